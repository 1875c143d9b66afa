import {
  clearBelowDiagonal,
  complexQR,
  type ComplexQR,
  complexQrApplyQ,
  copyComplex,
  gatherComplexRows,
  ascendingOrder,
  multiplyComplex,
  realForm,
  setComplexIdentity,
  SingularMatrixError,
  solveComplexTriangular,
  SplitBlock,
  triangleHasFullRank,
} from '@colt-ts/kernels';
import {
  checkOptions,
  type DComplexMatrix1D,
  type DComplexMatrix2D,
  type DenseDComplexMatrix1D,
  type DenseDComplexMatrix2D,
} from '@colt-ts/matrix';
import { choiceOf } from '../decompositions/options.js';
import type { QROptions } from '../decompositions/qr-decomposition.js';
import { report } from '../report.js';
import { type ComplexRightHandSide, type ComplexSolution, read, solveComplexFor, wrap } from './operands.js';
import { solveDenseComplex } from './solve.js';

/**
 * The Householder decomposition A = Q R of any complex matrix, or A P = Q R with column pivoting, with the shapes and
 * options of {@link QRDecomposition}. Qᴴ Q = I. The diagonal of R is real, and each of its cells has the sign opposite
 * to the real part that its reflection replaced.
 *
 * @example
 * ```ts
 * const qr = new DComplexQRDecomposition(new DenseDComplexMatrix2D([[3, 0], [0, 4]]));
 * qr.getR(); // => [[-5, 0]]
 * qr.getQ(); // => [[-0.6, 0], [0, -0.8]]
 * ```
 * @category Decompositions
 */
export class DComplexQRDecomposition {
  private readonly factors: ComplexQR;
  /** The columns of Q, and rows of R. */
  private readonly innerSize: number;
  private fullRank: boolean | undefined;

  /** Decomposes A, which is left unchanged. Throws {@link IllegalArgumentError} for NaN or Infinity. */
  constructor(A: DComplexMatrix2D, options: QROptions = {}) {
    const operation = 'DComplexQRDecomposition';
    checkOptions(operation, options, ['pivoting', 'full']);
    const full = choiceOf(operation, 'full', options.full, false, true);
    this.factors = complexQR(
      read(operation, A),
      choiceOf(operation, 'pivoting', options.pivoting, false, true),
      operation,
    );
    this.innerSize = full ? A.rows() : this.factors.taus.length;
  }

  /** The m x k lower trapezoid whose column h defines the factor I - h hᴴ / conj(h(i)) of Q for step i. */
  getH(): DenseDComplexMatrix2D {
    const { QR, taus } = this.factors;
    const H = SplitBlock.interleaved(QR.rows, taus.length);
    taus.forEach((tau, j) => {
      H.set(j, j, ...tau);
      multiplyComplex([1, 0], QR.column(j, j + 1), false, H.part(j, j, 1, 1), false, [0, 0], H.column(j, j + 1));
    });
    return wrap(H);
  }

  /** Computes Q. */
  getQ(): DenseDComplexMatrix2D {
    return wrap(
      complexQrApplyQ(
        this.factors,
        setComplexIdentity(SplitBlock.interleaved(this.factors.QR.rows, this.innerSize)),
        false,
      ),
    );
  }

  /** A copy of R. */
  getR(): DenseDComplexMatrix2D {
    return wrap(this.triangle(this.innerSize));
  }

  /** The order of the columns: column j of Q R is column `pivot[j]` of A. Without pivoting it is 0, 1, 2, …. */
  getPivot(): number[] {
    return Array.from(this.factors.order);
  }

  /** Whether the rank is min(m, n) to working precision, judged after scaling the columns to equal length. */
  hasFullRank(): boolean {
    // With a real diagonal, the real form is a triangle too.
    return (this.fullRank ??= triangleHasFullRank(realForm(this.triangle()), this.factors.QR.rows));
  }

  /**
   * The x that minimizes ‖A x - b‖; for a wide A, the solution of least norm. Throws {@link SingularMatrixError}
   * unless `hasFullRank()`. {@link DComplexAlgebra.solve} takes any rank, and refines its result.
   */
  solve(b: DComplexMatrix1D | ArrayLike<number>): DenseDComplexMatrix1D;
  /** The same for each column of B. */
  solve(B: DComplexMatrix2D): DenseDComplexMatrix2D;
  solve(B: ComplexRightHandSide): ComplexSolution {
    const { QR, taus, order } = this.factors;
    return solveComplexFor(QR.rows, B, (given) => {
      if (!this.hasFullRank()) {
        const advice = 'DComplexAlgebra.pinv gives the solution of least norm';
        throw new SingularMatrixError(`solve: the ${QR.rows} x ${QR.columns} matrix is rank deficient; ${advice}`, NaN);
      }
      const C = complexQrApplyQ(this.factors, given, true).part(0, 0, taus.length);
      const X =
        QR.rows < QR.columns
          ? solveDenseComplex(this.triangle(), C)
          : solveComplexTriangular(QR.part(0, 0, QR.columns), C, false);
      return gatherComplexRows(X, ascendingOrder(order));
    });
  }

  /** The rank test and the factors, as text. */
  toString(): string {
    return report('DComplexQRDecomposition', {
      hasFullRank: () => this.hasFullRank(),
      Q: () => this.getQ(),
      R: () => this.getR(),
    });
  }

  private triangle(rows = this.factors.taus.length): SplitBlock {
    return copyComplex(this.factors.QR.part(0, 0, rows)).map(clearBelowDiagonal);
  }
}
