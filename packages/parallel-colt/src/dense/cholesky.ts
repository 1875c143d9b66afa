import { CholeskyDecomposition } from '@colt-ts/linalg';
import type { DenseDoubleMatrix2D, DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { notDefinite } from '../basics/arguments.js';
import { overwriteWithSolution } from '../basics/in-place.js';

/**
 * The decomposition A = L Lᵀ, which solves in place.
 *
 * @example
 * ```ts
 * const b = new DenseDoubleMatrix1D([6, 12]);
 * new DenseDoubleCholeskyDecomposition(new DenseDoubleMatrix2D([[4, 2], [2, 10]])).solve(b);
 * b; // => [1, 1]
 * ```
 * @category Parallel Colt
 */
export class DenseDoubleCholeskyDecomposition {
  private readonly cholesky: CholeskyDecomposition;
  private readonly size: number;

  /** Decomposes a copy of A. Throws `IllegalArgumentError` unless it is symmetric positive definite. */
  constructor(A: DoubleMatrix2D) {
    this.cholesky = new CholeskyDecomposition(A);
    this.size = A.rows();
    if (!this.cholesky.isSymmetricPositiveDefinite()) throw notDefinite('DenseDoubleCholeskyDecomposition', A);
  }

  /** A copy of L. */
  getL(): DenseDoubleMatrix2D {
    return this.cholesky.getL();
  }

  /** A copy of Lᵀ. */
  getLtranspose(): DenseDoubleMatrix2D {
    return this.cholesky.getLtranspose();
  }

  /** Overwrites B with the X for which A X = B. */
  solve(B: DoubleMatrix1D | DoubleMatrix2D): void {
    overwriteWithSolution(this.cholesky, B, this.size);
  }

  /** The factor and the inverse, as text. */
  toString(): string {
    return this.cholesky.toString();
  }
}
