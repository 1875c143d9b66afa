import {
  Block,
  type CholeskyFactor,
  choleskyFactor,
  choleskyRefusal,
  Determinant,
  type LogDeterminant,
  rowMajorCopy,
  setIdentity,
  solveTriangular,
} from '@colt-ts/kernels';
import {
  checkSquareMatrix,
  type DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  readBlock,
  type RightHandSide,
  type Solution,
  solveFor,
  wrapBlock,
} from '@colt-ts/matrix';
import { report } from '../report.js';

/**
 * The decomposition A = L Lᵀ of a symmetric positive definite matrix, with L dense and lower triangular and its
 * diagonal positive. Any other square matrix is accepted, so that `isSymmetricPositiveDefinite()` can serve as a test.
 * Where rounding has left mirror cells apart, as in a computed inverse or B P Bᵀ, their mean is factored.
 *
 * @example
 * ```ts
 * const cholesky = new CholeskyDecomposition(new DenseDoubleMatrix2D([[4, 2], [2, 10]]));
 * cholesky.getL(); // => [[2, 0], [1, 3]]
 * cholesky.solve([6, 12]); // => [1, 1]
 * ```
 * @category Decompositions
 */
export class CholeskyDecomposition {
  private readonly factor: CholeskyFactor;

  /** Decomposes A, which is left unchanged. Throws {@link IllegalArgumentError} for NaN or Infinity. */
  constructor(A: DoubleMatrix2D) {
    const operation = 'CholeskyDecomposition';
    checkSquareMatrix(operation, A);
    this.factor = choleskyFactor(readBlock(A), operation);
  }

  /** Whether every pivot was positive, and no A(i, j) is further from A(j, i) than 1.5e-8 √(A(i, i) A(j, j)). */
  isSymmetricPositiveDefinite(): boolean {
    return this.factor.order === this.factor.L.rows;
  }

  /**
   * A copy of L. Unless `isSymmetricPositiveDefinite()` it is partial, as in Colt: the factor of the largest leading
   * block that has one, padded with zeros.
   */
  getL(): DenseDoubleMatrix2D {
    return wrapBlock(rowMajorCopy(this.factor.L));
  }

  /** A copy of Lᵀ. */
  getLtranspose(): DenseDoubleMatrix2D {
    return wrapBlock(rowMajorCopy(this.factor.L.transposed()));
  }

  /** The determinant of A as a sign, which is 1, and a logarithm. Throws as `solve` does. */
  logDet(): LogDeterminant {
    const L = this.completeFactor('logDet');
    const product = new Determinant();
    for (let i = 0; i < L.rows; i++) product.multiply(L.get(i, i)).multiply(L.get(i, i));
    return product.log();
  }

  /** The x for which A x = b. Throws {@link IllegalArgumentError} unless `isSymmetricPositiveDefinite()`. */
  solve(b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** The X for which A X = B. */
  solve(B: DoubleMatrix2D): DenseDoubleMatrix2D;
  solve(B: RightHandSide): Solution {
    const L = this.completeFactor('solve');
    return solveFor('solve', L.rows, B, (given) => {
      const X = rowMajorCopy(given);
      solveTriangular(L, X, 'lower');
      solveTriangular(L.transposed(), X, 'upper');
      return X;
    });
  }

  /** The test, the factor and the inverse, as text. */
  toString(): string {
    const n = this.factor.L.rows;
    return report('CholeskyDecomposition', {
      isSymmetricPositiveDefinite: () => this.isSymmetricPositiveDefinite(),
      L: () => this.getL(),
      'inverse(A)': () => this.solve(wrapBlock(setIdentity(Block.rowMajor(n, n)))),
    });
  }

  private completeFactor(operation: string): Block {
    const { L, asymmetry, order } = this.factor;
    if (order === L.rows) return L;
    throw choleskyRefusal(operation, L.rows, asymmetry, `pivot ${order}`);
  }
}
