import { ConcurrencyUtils } from '@colt-ts/kernels';
import type { Blas } from './blas.js';
import { MatrixBlas } from './matrix-blas.js';

/**
 * The {@link Blas} whose large products use the library's threads, as `zMult` does.
 *
 * @category Algebra
 */
export const SmpBlas: {
  /** The routines. */
  readonly smpBlas: Blas;
  /**
   * Sets the number of threads for the whole library, like `ConcurrencyUtils.setNumberOfThreads`. Colt's second argument
   * is accepted and not used, since every thread runs the same kernels.
   */
  allocateBlas(maxThreads: number, seqBlas?: Blas): void;
} = {
  smpBlas: /* @__PURE__ */ new MatrixBlas((product) => product()),
  allocateBlas: (maxThreads) => ConcurrencyUtils.setNumberOfThreads(maxThreads),
};
