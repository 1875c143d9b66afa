import type { Matrix, WriteOptions } from '@colt-ts/io';
import { describeBytes } from '@colt-ts/kernels';
import { type DComplexMatrix2D, DenseDoubleMatrix2D, type DoubleMatrix2D, storageOf } from '@colt-ts/matrix';
import type { Job } from '../job.js';
import { type OptionSpecs, UsageError } from '../options.js';

export type Fact = number | string | boolean | readonly (number | string)[];

/** What a command has found. Its JSON form has a member for each fact and each matrix. */
export interface Result {
  facts?: Record<string, Fact | undefined>;
  matrices?: Record<string, Matrix>;
  /** Replaces the readable form. */
  text?: string;
  /** Replaces the members of the JSON form. */
  json?: Record<string, Fact | Matrix | undefined>;
  /** For writing the matrices to files. */
  writeOptions?: WriteOptions;
}

/** What a command does with `--type complex`, and which of its own options it then takes. */
export interface ComplexForm {
  options: string[];
  run(job: Job): Result;
}

export interface Command {
  name: string;
  /** For the help; optional ones are in brackets. */
  operands: string[];
  summary: string;
  example: string;
  options: OptionSpecs;
  /** What the result holds. A `file` is one matrix that has no readable form. */
  gives: 'facts' | 'picture' | 'matrices' | 'file';
  run(job: Job): Result;
  /** Unless `run` takes any element type. */
  complex?: ComplexForm;
}

/** A sparse matrix is made dense unasked up to this many cells, which take 32 MiB. */
export const SMALL_CELLS = 2048 ** 2;

export const DENSE_OPTION: OptionSpecs = { dense: { help: 'treat a large sparse matrix as dense' } };

export const isSparse = (A: Matrix): boolean => storageOf(A) !== 'dense';

/** Refuses to make a large sparse matrix dense without `--dense`. `alternative` starts the advice. */
export function checkMayBeDense(job: Job, A: DoubleMatrix2D | DComplexMatrix2D, alternative = ''): void {
  if (!isSparse(A) || A.size() <= SMALL_CELLS || job.options.switch('dense')) return;
  const bytes = describeBytes((A.elementType() === 'complex' ? 16 : 8) * A.size());
  const need = `this needs a dense copy of the sparse ${A.rows()} x ${A.columns()} matrix, ${bytes}`;
  throw new Error(`${need}; ${alternative}pass --dense to make it`);
}

/** `A` in dense storage, if {@link checkMayBeDense} allows it. */
export function asDense(job: Job, A: DoubleMatrix2D, alternative = ''): DoubleMatrix2D {
  checkMayBeDense(job, A, alternative);
  return isSparse(A) ? DenseDoubleMatrix2D.from(A) : A;
}

/** A and B of a system. A single row of the right length is taken for a column. */
export function readSystem<M extends DoubleMatrix2D | DComplexMatrix2D>(
  job: Job,
  read: (position: number) => M,
): [M, M] {
  const [first, second = '-'] = job.operands;
  if (first === '-' && second === '-') throw new UsageError('only one of A and B can be standard input');
  const [A, B] = [read(0), read(1)];
  const isRowVector = B.rows() === 1 && A.rows() !== 1 && B.columns() === A.rows();
  return [A, isRowVector ? (B.viewDice() as M) : B];
}
