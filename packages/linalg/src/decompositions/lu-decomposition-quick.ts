import {
  ArithmeticError,
  Block,
  type Determinant,
  identityPermutation,
  type LogDeterminant,
  luDeterminant,
  type Pivoting,
  setIdentity,
  SingularMatrixError,
  symmetrize,
} from '@colt-ts/kernels';
import {
  AbstractMatrix,
  checkCount,
  checkMatrix,
  checkSquare,
  DEFAULT_TOLERANCE,
  type DenseDoubleMatrix2D,
  DoubleMatrix1D,
  type DoubleMatrix2D,
  readRightHandSide,
  refuse,
  type RightHandSide,
  type Solution,
  solveFor,
  storageOf,
  wrapBlock,
} from '@colt-ts/matrix';
import { report } from '../report.js';
import { factorLU, factorsOf, type LUFactors, triangleOf } from './lu-factors.js';
import { checkTolerance } from './options.js';

/**
 * A reusable LU decomposition with partial pivoting, P A = L U, that overwrites its arguments. For an m x n matrix and
 * k = min(m, n), L is m x k with a unit diagonal and U is k x n. {@link LUDecomposition} is the form that copies.
 *
 * @example
 * ```ts
 * const lu = new LUDecompositionQuick();
 * lu.decompose(new DenseDoubleMatrix2D([[2, 1], [4, 4]]));
 * const b = new DenseDoubleMatrix1D([3, 8]);
 * lu.solve(b);
 * b; // => [1, 1]
 * ```
 * @category Decompositions
 */
export class LUDecompositionQuick {
  private held: LUFactors | undefined;

  /**
   * Creates a decomposition that holds nothing yet; until it does, its methods throw {@link ArithmeticError}.
   *
   * @param tolerance - A pivot of at most this magnitude counts as zero in `isNonsingular` and `solve`. Default 1e-9.
   */
  constructor(private readonly tolerance: number = DEFAULT_TOLERANCE) {
    checkTolerance('new LUDecompositionQuick', tolerance);
  }

  /**
   * Overwrites A with U and, below the diagonal, L. Do not change A while the decomposition is in use. A tridiagonal or
   * diagonal storage that cannot hold its factors is left as it is, and `getLU()` has them.
   *
   * @param semiBandwidth - 1 if A is diagonal, 2 if it is tridiagonal: it then takes one pass to check that, and linear
   * time to factor and to solve. Any other matrix is factored through a dense copy.
   */
  decompose(A: DoubleMatrix2D, semiBandwidth?: number | null): void {
    checkMatrix('decompose', A);
    if (semiBandwidth != null) checkCount('decompose', semiBandwidth);
    this.held = factorLU(A, 'partial', true, storageOf(A) !== 'dense' || (semiBandwidth ?? 3) <= 2);
  }

  /** @internal */
  decomposeCopy(A: DoubleMatrix2D, pivoting: Pivoting): void {
    checkMatrix('decompose', A);
    this.held = factorLU(A, pivoting, false, storageOf(A) !== 'dense');
  }

  /** The determinant of the square A. The tolerance does not round it. */
  det(): number {
    return this.determinant('det').value();
  }

  /** The determinant as a sign and a logarithm, for matrices whose determinant is out of range. */
  logDet(): LogDeterminant {
    return this.determinant('logDet').log();
  }

  /** A copy of L. */
  getL(): DoubleMatrix2D {
    return triangleOf(this.factors('getL').LU, 'lower');
  }

  /** A copy of U. */
  getU(): DoubleMatrix2D {
    return triangleOf(this.factors('getU').LU, 'upper');
  }

  /** A copy of the matrix that holds both factors. */
  getLU(): DoubleMatrix2D {
    return this.factors('getLU').LU.copy();
  }

  /** Takes `LU`, without copying it, as the factors of a matrix that needed no row swaps. */
  setLU(LU: DoubleMatrix2D): void {
    checkMatrix('setLU', LU);
    this.held = factorsOf(LU, identityPermutation(LU.rows()));
  }

  /** The order of the rows: row i of L U is row `pivot[i]` of A. */
  getPivot(): number[] {
    return Array.from(this.factors('getPivot').order);
  }

  /** Whether no pivot is within the tolerance of zero. */
  isNonsingular(): boolean {
    return this.firstSmallPivot(this.factors('isNonsingular').LU) < 0;
  }

  /**
   * Overwrites the vector or matrix B with the X for which A X = B.
   *
   * @throws {@link NonSquareMatrixError}, or {@link SingularMatrixError} unless `isNonsingular()`.
   */
  solve(B: DoubleMatrix1D | DoubleMatrix2D): void {
    const { LU } = this.factors('solve');
    if (!(B instanceof AbstractMatrix)) refuse('solve', 'a vector or a matrix to overwrite', B);
    const X = wrapBlock(this.solveBlock(readRightHandSide('solve', LU.rows(), B)));
    if (B instanceof DoubleMatrix1D) B.assign(X.viewColumn(0));
    else B.assign(X);
  }

  /** @internal */
  solveCopy(B: RightHandSide): Solution {
    return solveFor('solve', this.factors('solve').LU.rows(), B, (given) => this.solveBlock(given));
  }

  /** @internal */
  inverse(): DenseDoubleMatrix2D {
    const { LU, symmetric } = this.factors('inverse');
    checkSquare('inverse', LU);
    const X = this.solveBlock(setIdentity(Block.rowMajor(LU.rows(), LU.rows())));
    return wrapBlock(symmetric ? symmetrize(X) : X);
  }

  /** The determinant, the pivot order, the factors and the inverse, as text. */
  toString(): string {
    if (!this.held) return 'An LU decomposition that has not been performed';
    return report('LUDecompositionQuick', {
      isNonSingular: () => this.isNonsingular(),
      det: () => this.det(),
      pivot: () => this.getPivot(),
      L: () => this.getL(),
      U: () => this.getU(),
      'inverse(A)': () => this.inverse(),
    });
  }

  /** @internal */
  factors(operation: string): LUFactors {
    if (this.held) return this.held;
    throw new ArithmeticError(`${operation}: no LU decomposition has been performed; call decompose(A) first`);
  }

  private determinant(operation: string): Determinant {
    const { LU, order } = this.factors(operation);
    checkSquare(operation, LU);
    return luDeterminant((i) => LU.getQuick(i, i), order);
  }

  private solveBlock(B: Block): Block {
    const { LU, solve } = this.factors('solve');
    checkSquare('solve', LU);
    const i = this.firstSmallPivot(LU);
    if (i < 0) return solve(B);
    const pivot = LU.getQuick(i, i);
    throw new SingularMatrixError(
      `solve: the ${LU.toStringShort()} is singular: pivot ${i} is ${pivot}, within the tolerance ${this.tolerance}`,
      pivot === 0 ? 0 : NaN,
    );
  }

  private firstSmallPivot(LU: DoubleMatrix2D): number {
    const count = Math.min(LU.rows(), LU.columns());
    for (let i = 0; i < count; i++) if (Math.abs(LU.getQuick(i, i)) <= this.tolerance) return i;
    return -1;
  }
}
