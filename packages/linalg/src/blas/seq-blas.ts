import { singleThreaded } from '@colt-ts/kernels';
import type { Blas } from './blas.js';
import { MatrixBlas } from './matrix-blas.js';

/**
 * The {@link Blas} on one thread.
 *
 * @example
 * ```ts
 * const y = new DenseDoubleMatrix1D([1, 1]);
 * SeqBlas.seqBlas.daxpy(2, new DenseDoubleMatrix1D([1, 1.5]), y);
 * SeqBlas.seqBlas.dnrm2(y); // => 5
 * ```
 * @category Algebra
 */
export const SeqBlas: {
  /** The routines. */
  readonly seqBlas: Blas;
} = { seqBlas: /* @__PURE__ */ new MatrixBlas(singleThreaded) };
