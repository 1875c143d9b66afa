// When a command may make a sparse matrix dense.
import type { Matrix } from '@colt-ts/io';
import { describeBytes } from '@colt-ts/kernels';
import { type DComplexMatrix2D, DenseDoubleMatrix2D, type DoubleMatrix2D, storageOf } from '@colt-ts/matrix';
import { Job } from '../job.js';
import type { OptionSpecs } from '../option-specs.js';

/** A sparse matrix is made dense unasked up to this many cells, which take 32 MiB. */
export const SMALL_CELLS = 2048 ** 2;

export const DENSE_OPTION: OptionSpecs = { dense: { help: 'treat a large sparse matrix as dense' } };

export const isSparse = (A: Matrix): boolean => storageOf(A) !== 'dense';

/** Refuses to make a large sparse matrix dense without `--dense`. `alternative` starts the advice. */
function checkMayBeDense(job: Job, A: DoubleMatrix2D | DComplexMatrix2D, alternative = ''): void {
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

/** The complex input of a command whose `stage` makes it dense, if {@link checkMayBeDense} allows that. */
export function readDenseComplex(job: Job, stage: string): DComplexMatrix2D {
  const A = job.readComplex(0);
  checkMayBeDense(job, A);
  job.progress.enter(stage);
  return A;
}
