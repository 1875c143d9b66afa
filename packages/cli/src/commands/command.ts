import type { AnyMatrix, WriteOptions } from '@colt-ts/io';
import { describeBytes } from '@colt-ts/kernels';
import { DenseDoubleMatrix2D, type DoubleMatrix2D, storageOf } from '@colt-ts/matrix';
import type { Job } from '../job.js';
import type { OptionSpecs } from '../options.js';

export type Fact = number | string | boolean | readonly (number | string)[];

/** What a command has found. Its JSON form has a member for each fact and each matrix. */
export interface Result {
  facts?: Record<string, Fact | undefined>;
  matrices?: Record<string, AnyMatrix>;
  /** Replaces the readable form. */
  text?: string;
  /** Replaces the members of the JSON form. */
  json?: Record<string, Fact | AnyMatrix | undefined>;
  /** For writing the matrices to files. */
  writeOptions?: WriteOptions;
}

export interface Command {
  name: string;
  /** For the help; optional ones are in brackets. */
  operands: string[];
  summary: string;
  example: string;
  options: OptionSpecs;
  /** What the result holds. A `file` is one matrix that has no readable form. */
  gives: 'facts' | 'matrices' | 'file';
  run(job: Job): Result;
}

/** A sparse matrix is made dense unasked up to this many cells, which take 32 MiB. */
export const SMALL_CELLS = 2048 ** 2;

export const DENSE_OPTION: OptionSpecs = { dense: { help: 'treat a large sparse matrix as dense' } };

export const isSparse = (A: DoubleMatrix2D): boolean => storageOf(A) !== 'dense';

/** `A` in dense storage, which for a large sparse matrix needs `--dense`. `alternative` starts the advice. */
export function asDense(job: Job, A: DoubleMatrix2D, alternative = ''): DoubleMatrix2D {
  if (!isSparse(A)) return A;
  if (A.size() <= SMALL_CELLS || job.options.switch('dense')) return DenseDoubleMatrix2D.from(A);
  const need = `this needs a dense copy of the sparse ${A.rows()} x ${A.columns()} matrix, ${describeBytes(8 * A.size())}`;
  throw new Error(`${need}; ${alternative}pass --dense to make it`);
}
