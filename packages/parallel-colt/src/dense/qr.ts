import { qrApplyQ, qrFormQ } from '@colt-ts/kernels';
import { QRDecomposition } from '@colt-ts/linalg';
import { DenseDoubleMatrix2D, type DoubleMatrix1D, DoubleMatrix2D, readBlock, wrapBlock } from '@colt-ts/matrix';
import { checkFlag } from '../basics/arguments.js';
import { checkOverwritable, overwriteWithSolution } from '../basics/in-place.js';

/**
 * The decomposition A = Q R of an m x n matrix, with LAPACK's signs, which solves in place.
 *
 * @example
 * ```ts
 * const qr = new DenseDoubleQRDecomposition(new DenseDoubleMatrix2D([[3, 0], [4, 5], [0, 4]]));
 * qr.getR(false); // => [[-5, -4], [0, -5], [0, 0]]
 * const b = new DenseDoubleMatrix1D([3, 14, 8]);
 * qr.solve(b);
 * b.viewPart(0, 2); // => [1, 2]
 * ```
 * @category Parallel Colt
 */
export class DenseDoubleQRDecomposition {
  private readonly qr: QRDecomposition;
  private readonly rows: number;
  private readonly columns: number;
  private heldNeedless?: number[];

  /** Decomposes a copy of A. */
  constructor(A: DoubleMatrix2D) {
    this.qr = new QRDecomposition(A);
    this.rows = A.rows();
    this.columns = A.columns();
  }

  /** Q: m x m, or with `economySize` its first min(m, n) columns. */
  getQ(economySize: boolean): DenseDoubleMatrix2D {
    const Q = checkFlag('getQ', economySize) ? this.qr.getQ() : wrapBlock(qrFormQ(this.qr.factors, this.rows));
    for (const k of this.needlessReflections()) Q.viewColumn(k).assign(negate);
    return Q;
  }

  /** R: m x n, or with `economySize` its first min(m, n) rows. */
  getR(economySize: boolean): DenseDoubleMatrix2D {
    const thin = this.qr.getR();
    const R = new DenseDoubleMatrix2D(checkFlag('getR', economySize) ? thin.rows() : this.rows, this.columns);
    R.viewPart(0, 0, thin.rows(), this.columns).assign(thin);
    for (const k of this.needlessReflections()) R.viewRow(k).assign(negate);
    return R;
  }

  /** Whether the rank is min(m, n) to working precision. */
  hasFullRank(): boolean {
    return this.qr.hasFullRank();
  }

  /**
   * Overwrites the first n rows of B, which has max(m, n), with the X that minimizes ‖A X - B‖. Any others get the rest
   * of Qᵀ B, which is as long as the residual. Throws `SingularMatrixError` unless `hasFullRank()`.
   */
  solve(B: DoubleMatrix1D | DoubleMatrix2D): void {
    const [m, n] = [this.rows, this.columns];
    checkOverwritable(B);
    const columns = DenseDoubleMatrix2D.from(B instanceof DoubleMatrix2D ? B : B.reshape(B.size(), 1));
    const given = columns.copy();
    overwriteWithSolution(this.qr, columns, m, n);
    if (m > n) {
      const rest = (M: DoubleMatrix2D): DoubleMatrix2D => M.viewPart(n, 0, m - n, M.columns());
      rest(columns).assign(rest(wrapBlock(qrApplyQ(this.qr.factors, readBlock(given), true))));
    }
    if (B instanceof DoubleMatrix2D) B.assign(columns);
    else B.assign(columns.viewColumn(0));
  }

  /** The rank test and the factors, as text. */
  toString(): string {
    return `DenseDoubleQRDecomposition\nhasFullRank = ${this.hasFullRank()}\n\nQ = ${this.getQ(true)}\n\nR = ${this.getR(true)}`;
  }

  /** The steps that had only zeros below the diagonal. Colt changes a sign there, and LAPACK does nothing. */
  private needlessReflections(): number[] {
    if (!this.heldNeedless) {
      const H = this.qr.getH();
      this.heldNeedless = [...Array(H.columns()).keys()].filter((k) => H.viewColumn(k).cardinality() === 1);
    }
    return this.heldNeedless;
  }
}

/** Unlike `F.neg`, this leaves the zeros positive. */
function negate(value: number): number {
  return 0 - value;
}
