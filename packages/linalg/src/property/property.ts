import { IllegalArgumentError, UnsupportedOperationError } from '@colt-ts/kernels';
import {
  AbstractMatrix,
  checkMatrix,
  checkSquareMatrix,
  DEFAULT_TOLERANCE,
  type DoubleMatrix2D,
  equalsWithin,
  refuse,
} from '@colt-ts/matrix';
import { hasOrthonormalRows } from '@colt-ts/sparse-solvers';
import { bandOf } from '../band.js';
import { isLargeSparse, isSingular } from '../solve/dispatch.js';
import { describeProperties } from './describe.js';
import { countOnDiagonal, countWhere, isDominantByRow, isSkewWithin } from './structure.js';

function checkedTolerance(operation: string, tolerance: number): number {
  if (typeof tolerance !== 'number' || Number.isNaN(tolerance))
    refuse(operation, 'a number as the tolerance', tolerance);
  return Math.abs(tolerance);
}

function constant(property: Property): Property {
  Object.freeze(property);
  return property;
}

/**
 * Tests of a matrix's structure, with an absolute tolerance: two numbers are equal if they differ by no more than it.
 * On sparse storage each test but `isSingular` takes time that follows the non-zeros.
 *
 * @example
 * ```ts
 * const A = new DenseDoubleMatrix2D([[2, 1], [1e-12, 3]]);
 * Property.DEFAULT.isUpperTriangular(A); // => true
 * Property.ZERO.isUpperTriangular(A); // => false
 * ```
 * @category Algebra
 */
export class Property {
  /** The constant with tolerance 1e-9. */
  static readonly DEFAULT: Property = /* @__PURE__ */ constant(/* @__PURE__ */ new Property(DEFAULT_TOLERANCE));
  /** The constant with tolerance 0. */
  static readonly ZERO: Property = /* @__PURE__ */ constant(/* @__PURE__ */ new Property(0));
  /** The constant with tolerance 1e-12. */
  static readonly TWELVE: Property = /* @__PURE__ */ constant(/* @__PURE__ */ new Property(1e-12));

  private limit: number;

  /** Creates tests with the tolerance `|tolerance|`. */
  constructor(tolerance: number = DEFAULT_TOLERANCE) {
    this.limit = checkedTolerance('new Property', tolerance);
  }

  /** The largest difference at which two numbers count as equal. */
  tolerance(): number {
    return this.limit;
  }

  /** Sets the tolerance to `|tolerance|`. Throws `UnsupportedOperationError` on the shared constants. */
  setTolerance(tolerance: number): void {
    if (Object.isFrozen(this)) {
      throw new UnsupportedOperationError(`setTolerance: this Property is a constant; use new Property(${tolerance})`);
    }
    this.limit = checkedTolerance('setTolerance', tolerance);
  }

  /** Throws `IllegalArgumentError` if A has fewer rows than columns. */
  checkRectangular(A: DoubleMatrix2D): void {
    checkMatrix('checkRectangular', A);
    if (A.rows() < A.columns()) {
      throw new IllegalArgumentError(`checkRectangular: a ${A.toStringShort()} has fewer rows than columns`);
    }
  }

  /** Throws `NonSquareMatrixError` unless A is square. */
  checkSquare(A: DoubleMatrix2D): void {
    checkSquareMatrix('checkSquare', A);
  }

  /** The fraction of cells that are not exactly zero. */
  density(A: DoubleMatrix2D): number {
    checkMatrix('density', A);
    return A.cardinality() / A.size();
  }

  /**
   * Whether every cell of A equals `other`, if that is a number, or the same cell of `other`, if that is a matrix of
   * the same shape. NaN equals NaN, and null equals only null.
   */
  equals(A: AbstractMatrix | null, other: AbstractMatrix | number | null): boolean {
    if (A == null) return other == null;
    if (!(A instanceof AbstractMatrix)) refuse('equals', 'a matrix', A);
    return A === other || equalsWithin(A, other, this.limit);
  }

  /** Overwrites the square matrix A with one that is diagonally dominant by row and by column. It has no zero. */
  generateNonSingular(A: DoubleMatrix2D): void {
    checkSquareMatrix('generateNonSingular', A);
    const n = A.rows();
    A.assign(2);
    for (let i = 0; i < n; i++) A.setQuick(i, i, 4 * n - 3);
  }

  /** Whether A is zero off its diagonal. It need not be square, here or in the other tests of its pattern. */
  isDiagonal(A: DoubleMatrix2D): boolean {
    return this.isWithinBand('isDiagonal', A, 0, 0);
  }

  /** Whether each diagonal cell is larger in magnitude than the rest of its column together. Ignores the tolerance. */
  isDiagonallyDominantByColumn(A: DoubleMatrix2D): boolean {
    checkMatrix('isDiagonallyDominantByColumn', A);
    return isDominantByRow(A.viewDice());
  }

  /** Whether each diagonal cell is larger in magnitude than the rest of its row together. Ignores the tolerance. */
  isDiagonallyDominantByRow(A: DoubleMatrix2D): boolean {
    checkMatrix('isDiagonallyDominantByRow', A);
    return isDominantByRow(A);
  }

  /** Whether A is diagonal with ones on its diagonal. */
  isIdentity(A: DoubleMatrix2D): boolean {
    return this.isWithinBand('isIdentity', A, 0, 0) && this.hasOnDiagonal(A, 1);
  }

  /** Whether A is zero but for its diagonal and the one below. */
  isLowerBidiagonal(A: DoubleMatrix2D): boolean {
    return this.isWithinBand('isLowerBidiagonal', A, -1, 0);
  }

  /** Whether A is zero above its diagonal. */
  isLowerTriangular(A: DoubleMatrix2D): boolean {
    return this.isWithinBand('isLowerTriangular', A, -Infinity, 0);
  }

  /** Whether every cell is at least 0. Ignores the tolerance. */
  isNonNegative(A: DoubleMatrix2D): boolean {
    checkMatrix('isNonNegative', A);
    return countWhere(A, (value) => !(value >= 0)) === 0;
  }

  /**
   * Whether A times its transpose is the identity. A must be square. If it is sparse, only those rows of the product
   * are formed that come near the tolerance, which with a tolerance near 0 may be all.
   */
  isOrthogonal(A: DoubleMatrix2D): boolean {
    checkSquareMatrix('isOrthogonal', A);
    return isLargeSparse(A) ? hasOrthonormalRows(A, this.limit) : this.isIdentity(A.zMult(A, null, 1, 0, false, true));
  }

  /** Whether every cell is above 0. Ignores the tolerance. */
  isPositive(A: DoubleMatrix2D): boolean {
    checkMatrix('isPositive', A);
    return countWhere(A, (value) => value > 0) === A.size();
  }

  /**
   * Whether the square matrix A is singular to working precision after its rows and columns are scaled, which is when
   * `Algebra.solve` refuses it. Ignores the tolerance.
   */
  isSingular(A: DoubleMatrix2D): boolean {
    return isSingular(A);
  }

  /** Whether A equals minus its transpose. A must be square. */
  isSkewSymmetric(A: DoubleMatrix2D): boolean {
    checkSquareMatrix('isSkewSymmetric', A);
    return isSkewWithin(A, this.limit);
  }

  /** Whether A has as many rows as columns. */
  isSquare(A: DoubleMatrix2D): boolean {
    checkMatrix('isSquare', A);
    return A.rows() === A.columns();
  }

  /** Whether A is zero on and above its diagonal. */
  isStrictlyLowerTriangular(A: DoubleMatrix2D): boolean {
    return this.isWithinBand('isStrictlyLowerTriangular', A, -Infinity, -1);
  }

  /** Whether A is triangular with zeros on its diagonal. */
  isStrictlyTriangular(A: DoubleMatrix2D): boolean {
    return this.isTriangular(A) && this.hasOnDiagonal(A, 0);
  }

  /** Whether A is zero on and below its diagonal. */
  isStrictlyUpperTriangular(A: DoubleMatrix2D): boolean {
    return this.isWithinBand('isStrictlyUpperTriangular', A, 1, Infinity);
  }

  /** Whether A equals its transpose. A must be square. */
  isSymmetric(A: DoubleMatrix2D): boolean {
    checkSquareMatrix('isSymmetric', A);
    return this.equals(A, A.viewDice());
  }

  /** Whether A is lower or upper triangular. */
  isTriangular(A: DoubleMatrix2D): boolean {
    const { low, high } = bandOf('isTriangular', A, this.limit);
    return low >= 0 || high <= 0;
  }

  /** Whether A is zero but for its diagonal and the two beside it. */
  isTridiagonal(A: DoubleMatrix2D): boolean {
    return this.isWithinBand('isTridiagonal', A, -1, 1);
  }

  /** Whether A is triangular with ones on its diagonal. */
  isUnitTriangular(A: DoubleMatrix2D): boolean {
    return this.isTriangular(A) && this.hasOnDiagonal(A, 1);
  }

  /** Whether A is zero but for its diagonal and the one above. */
  isUpperBidiagonal(A: DoubleMatrix2D): boolean {
    return this.isWithinBand('isUpperBidiagonal', A, 0, 1);
  }

  /** Whether A is zero below its diagonal. */
  isUpperTriangular(A: DoubleMatrix2D): boolean {
    return this.isWithinBand('isUpperTriangular', A, 0, Infinity);
  }

  /** Whether every cell is zero. */
  isZero(A: DoubleMatrix2D): boolean {
    return this.isWithinBand('isZero', A, Infinity, -Infinity);
  }

  /** How far below the diagonal of the square matrix A its non-zeros reach; 0 if it is upper triangular. */
  lowerBandwidth(A: DoubleMatrix2D): number {
    checkSquareMatrix('lowerBandwidth', A);
    return Math.max(0, -bandOf('lowerBandwidth', A, this.limit).low);
  }

  /** How far above the diagonal of the square matrix A its non-zeros reach; 0 if it is lower triangular. */
  upperBandwidth(A: DoubleMatrix2D): number {
    checkSquareMatrix('upperBandwidth', A);
    return Math.max(0, bandOf('upperBandwidth', A, this.limit).high);
  }

  /** One more than the larger of the two bandwidths: 1 for a diagonal matrix, 2 for a tridiagonal one. */
  semiBandwidth(A: DoubleMatrix2D): number {
    checkSquareMatrix('semiBandwidth', A);
    const { low, high } = bandOf('semiBandwidth', A, this.limit);
    return 1 + Math.max(0, -low, high);
  }

  /** One line for each property of A, with its value or the reason that it has none. Without A, the tolerance. */
  toString(A?: DoubleMatrix2D): string {
    if (A === undefined) return `Property with tolerance ${this.limit}`;
    checkMatrix('toString', A);
    return describeProperties(this, A);
  }

  /** Whether column minus row is from `low` to `high` in every cell that is not zero. */
  private isWithinBand(operation: string, A: DoubleMatrix2D, low: number, high: number): boolean {
    const band = bandOf(operation, A, this.limit);
    return band.low >= low && band.high <= high;
  }

  private hasOnDiagonal(A: DoubleMatrix2D, expected: number): boolean {
    const isClose = (value: number): boolean => Math.abs(value - expected) <= this.limit;
    // Zeros are not visited: if they pass, count the cells that fail, and otherwise those that pass.
    if (isClose(0)) return countOnDiagonal(A, (value) => !isClose(value)) === 0;
    return countOnDiagonal(A, isClose) === Math.min(A.rows(), A.columns());
  }
}
