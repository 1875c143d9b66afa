import {
  Block,
  clearAboveDiagonal,
  clearBelowDiagonal,
  identityPermutation,
  leastSquares,
  qrApplyQ,
  qrFactor,
  type QRFactors,
  qrFormQ,
  rowMajorCopy,
  scaleBlock,
  scatterRows,
  setDiagonal,
  SingularMatrixError,
  solveTriangular,
  triangleHasFullRank,
} from '@colt-ts/kernels';
import {
  checkMatrix,
  checkOptions,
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
import { choiceOf } from './options.js';

/**
 * The options of {@link QRDecomposition}.
 *
 * @category Decompositions
 */
export interface QROptions {
  /** Whether each step takes the remaining column of the largest norm, so that |R(i, i)| descends. Default false. */
  pivoting?: boolean;
  /** Whether Q is m x m and R is m x n, rather than their economy shapes. Default false. */
  full?: boolean;
}

/**
 * The Householder decomposition A = Q R of any m x n matrix, or A P = Q R with column pivoting. With k = min(m, n),
 * Q is m x k with orthonormal columns and R is k x n and upper triangular. The factors are dense.
 *
 * Signs follow Colt: each R(i, i) has the sign opposite to the cell that its reflection replaced. LAPACK and NumPy
 * agree, except in a column with only zeros below the diagonal, such as the last of a square matrix, which they leave.
 *
 * @example
 * ```ts
 * const qr = new QRDecomposition(new DenseDoubleMatrix2D([[3, 0], [4, 5], [0, 4]]));
 * qr.getR(); // => [[-5, -4], [0, -5]]
 * qr.solve([3, 14, 8]); // => [1, 2]
 * ```
 * @category Decompositions
 */
export class QRDecomposition {
  /** @internal */
  readonly factors: QRFactors;
  private readonly full: boolean;
  private fullRank: boolean | undefined;

  /** Decomposes A, which is left unchanged. Throws {@link IllegalArgumentError} for NaN or Infinity. */
  constructor(A: DoubleMatrix2D, options: QROptions = {}) {
    const operation = 'QRDecomposition';
    checkMatrix(operation, A);
    checkOptions(operation, options, ['pivoting', 'full']);
    this.full = choiceOf(operation, 'full', options.full, false, true);
    this.factors = qrFactor(readBlock(A), choiceOf(operation, 'pivoting', options.pivoting, false, true), operation);
  }

  /** The m x k lower trapezoid whose column h defines the reflection I - h hᵀ / h(i) of step i, as in Colt. */
  getH(): DenseDoubleMatrix2D {
    const { QR, tau } = this.factors;
    const H = setDiagonal(clearAboveDiagonal(rowMajorCopy(QR.part(0, 0, QR.rows, tau.rows))), 1);
    for (let j = 0; j < H.columns; j++) scaleBlock(H.part(0, j, H.rows, 1), tau.get(j, 0));
    return wrapBlock(H);
  }

  /** Computes Q. */
  getQ(): DenseDoubleMatrix2D {
    return wrapBlock(qrFormQ(this.factors, this.innerSize(this.full)));
  }

  /** A copy of R. */
  getR(): DenseDoubleMatrix2D {
    return wrapBlock(this.triangle(this.full));
  }

  /** The order of the columns: column j of Q R is column `pivot[j]` of A. Without pivoting it is 0, 1, 2, …. */
  getPivot(): number[] {
    return Array.from(this.factors.order ?? identityPermutation(this.factors.QR.columns));
  }

  /** Whether the rank is min(m, n) to working precision, judged after scaling the columns to equal length. */
  hasFullRank(): boolean {
    return (this.fullRank ??= triangleHasFullRank(this.triangle(false), this.factors.QR.rows));
  }

  /**
   * The x that minimizes ‖A x - b‖; for a wide A, the solution of least norm. Throws {@link SingularMatrixError}
   * unless `hasFullRank()`. {@link Algebra.solve} takes any rank, and refines its result.
   */
  solve(b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** The same for each column of B. */
  solve(B: DoubleMatrix2D): DenseDoubleMatrix2D;
  solve(B: RightHandSide): Solution {
    const { QR, tau } = this.factors;
    return solveFor('solve', QR.rows, B, (given) =>
      this.solveWithR(qrApplyQ(this.factors, given, true).part(0, 0, tau.rows)),
    );
  }

  /** The rank test, the factors and the pseudo-inverse, as text. */
  toString(): string {
    return report('QRDecomposition', {
      hasFullRank: () => this.hasFullRank(),
      H: () => this.getH(),
      Q: () => this.getQ(),
      R: () => this.getR(),
      'pseudo inverse(A)': () => wrapBlock(this.solveWithR(qrFormQ(this.factors, this.innerSize(false)).transposed())),
    });
  }

  /** The X of least norm for which R Pᵀ X = C. */
  private solveWithR(C: Block): Block {
    const { QR, order } = this.factors;
    if (!this.hasFullRank()) {
      const advice = 'Algebra.pinv gives the solution of least norm';
      throw new SingularMatrixError(`solve: the ${QR.rows} x ${QR.columns} matrix is rank deficient; ${advice}`, NaN);
    }
    const isWide = QR.rows < QR.columns;
    const X = isWide ? leastSquares(this.triangle(false), C, 'solve').X : rowMajorCopy(C);
    if (!isWide) solveTriangular(QR.part(0, 0, QR.columns), X, 'upper');
    return order ? scatterRows(X, order, Block.rowMajor(X.rows, X.columns)) : X;
  }

  private innerSize(full: boolean): number {
    return full ? this.factors.QR.rows : this.factors.tau.rows;
  }

  private triangle(full: boolean): Block {
    return clearBelowDiagonal(rowMajorCopy(this.factors.QR.part(0, 0, this.innerSize(full))));
  }
}
