import {
  choleskyRefusal,
  complexCholesky,
  type ComplexCholesky,
  complexLuDeterminant,
  copyComplex,
  type DComplexLogDeterminant,
  identityPermutation,
  IllegalArgumentError,
  solveComplexTriangular,
  type SplitBlock,
} from '@colt-ts/kernels';
import type { DComplexMatrix1D, DComplexMatrix2D, DenseDComplexMatrix1D, DenseDComplexMatrix2D } from '@colt-ts/matrix';
import { report } from '../report.js';
import { type ComplexRightHandSide, type ComplexSolution, readSquare, solveComplexFor, wrap } from './operands.js';

/**
 * The decomposition A = L Lᴴ of a Hermitian positive definite matrix, with L dense and lower triangular and its diagonal
 * real and positive. As {@link CholeskyDecomposition} does, it accepts any other square matrix, and allows for rounding
 * between mirror cells.
 *
 * @example
 * ```ts
 * const cholesky = new DComplexCholeskyDecomposition(new DenseDComplexMatrix2D([[4, 0, 0, -2], [0, 2, 10, 0]]));
 * cholesky.getL(); // => [[2, 0, 0, 0], [0, 1, 3, 0]]
 * ```
 * @category Decompositions
 */
export class DComplexCholeskyDecomposition {
  private readonly factor: ComplexCholesky;

  /** Decomposes A, which is left unchanged. Throws {@link IllegalArgumentError} for NaN or Infinity. */
  constructor(A: DComplexMatrix2D) {
    const operation = 'DComplexCholeskyDecomposition';
    this.factor = complexCholesky(readSquare(operation, A), operation);
  }

  /** Whether every pivot was positive, and A equals its conjugate transpose but for rounding. */
  isHermitianPositiveDefinite(): boolean {
    return this.factor.order === this.factor.L.rows;
  }

  /** `isHermitianPositiveDefinite()`, under the name that it has for real matrices. */
  isSymmetricPositiveDefinite(): boolean {
    return this.isHermitianPositiveDefinite();
  }

  /** A copy of L. If A has no factor, it is that of the largest leading block that has one, padded with zeros. */
  getL(): DenseDComplexMatrix2D {
    return wrap(copyComplex(this.factor.L));
  }

  /** The determinant of A as a sign, which is `[1, 0]`, and a logarithm. Throws as `solve` does. */
  logDet(): DComplexLogDeterminant {
    const L = this.completeFactor('logDet');
    const { sign, log } = complexLuDeterminant({ LU: L, order: identityPermutation(L.rows) });
    return { sign, log: 2 * log };
  }

  /** The x for which A x = b. Throws {@link IllegalArgumentError} unless `isHermitianPositiveDefinite()`. */
  solve(b: DComplexMatrix1D | ArrayLike<number>): DenseDComplexMatrix1D;
  /** The X for which A X = B. */
  solve(B: DComplexMatrix2D): DenseDComplexMatrix2D;
  solve(B: ComplexRightHandSide): ComplexSolution {
    const L = this.completeFactor('solve');
    return solveComplexFor(L.rows, B, (given) =>
      solveComplexTriangular(L.adjoint(), solveComplexTriangular(L, copyComplex(given), true), false),
    );
  }

  /** The test and the factor, as text. */
  toString(): string {
    return report('DComplexCholeskyDecomposition', {
      isHermitianPositiveDefinite: () => this.isHermitianPositiveDefinite(),
      L: () => this.getL(),
    });
  }

  private completeFactor(operation: string): SplitBlock {
    const { L, asymmetry, order } = this.factor;
    if (order === L.rows) return L;
    if (!asymmetry) throw choleskyRefusal(operation, L.rows, undefined, `pivot ${order}`);
    const [i, j] = asymmetry;
    throw new IllegalArgumentError(
      `${operation}: in the ${L.rows} x ${L.rows} matrix, (${i}, ${j}) is not the conjugate of (${j}, ${i}): it is not Hermitian`,
    );
  }
}
