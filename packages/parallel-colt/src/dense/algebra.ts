import { Algebra, EigenvalueDecomposition, LUDecomposition } from '@colt-ts/linalg';
import {
  checkMatrix,
  checkNumber,
  type DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  type DoubleDoubleFunction,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  type DoubleMatrix3D,
  Functions,
} from '@colt-ts/matrix';
import { constantWith, isReplacement } from '../basics/constants.js';
import { type Norm, normOf } from '../basics/norm.js';
import { DoubleProperty } from '../basics/properties.js';
import { DenseDoubleCholeskyDecomposition } from './cholesky.js';
import { DenseDoubleQRDecomposition } from './qr.js';
import { DenseDoubleSingularValueDecomposition } from './svd.js';

/**
 * `Algebra` with Parallel Colt's decompositions. Each other method gives what its namesake there does, on any storage.
 *
 * @example
 * ```ts
 * const A = new DenseDoubleMatrix2D([[3, 0], [0, 4], [0, 0]]);
 * DenseDoubleAlgebra.DEFAULT.svd(A).getS(); // => [[4, 0], [0, 3], [0, 0]]
 * DenseDoubleAlgebra.DEFAULT.norm(A, Norm.Frobenius); // => 5
 * ```
 * @category Parallel Colt
 */
export class DenseDoubleAlgebra {
  /** The instance that holds `DoubleProperty.DEFAULT`. It cannot be changed. */
  static readonly DEFAULT: DenseDoubleAlgebra = /* @__PURE__ */ constantWith(
    /* @__PURE__ */ new DenseDoubleAlgebra(),
    () => DoubleProperty.DEFAULT,
  );
  /** The instance that holds `DoubleProperty.ZERO`. It cannot be changed. */
  static readonly ZERO: DenseDoubleAlgebra = /* @__PURE__ */ constantWith(
    /* @__PURE__ */ new DenseDoubleAlgebra(),
    () => DoubleProperty.ZERO,
  );

  private heldProperty: DoubleProperty;

  /** Creates an instance whose `property()` has this tolerance. Default 1e-9. */
  constructor(tolerance?: number) {
    this.heldProperty = new DoubleProperty(tolerance);
  }

  /** √(a² + b²), without overflow or underflow on the way. */
  static hypot(a: number, b: number): number {
    for (const value of [a, b]) checkNumber('hypot', value);
    return Math.hypot(a, b);
  }

  /** `hypot` as a function for `assign` and `aggregate`. */
  static hypotFunction(): DoubleDoubleFunction {
    return Functions.pure((a: number, b: number) => Math.hypot(a, b));
  }

  /** The tests of structure that go with this instance. */
  property(): DoubleProperty {
    return this.heldProperty;
  }

  /** Replaces `property()`. Throws `UnsupportedOperationError` on `DEFAULT` and `ZERO`. */
  setProperty(property: DoubleProperty): void {
    if (isReplacement(this, this.heldProperty, property, DoubleProperty)) this.heldProperty = property;
  }

  /** A copy that can be changed. */
  clone(): DenseDoubleAlgebra {
    return new DenseDoubleAlgebra(this.heldProperty.tolerance());
  }

  /** The Cholesky decomposition. Throws `IllegalArgumentError` unless A is symmetric positive definite. */
  chol(A: DoubleMatrix2D): DenseDoubleCholeskyDecomposition {
    return new DenseDoubleCholeskyDecomposition(A);
  }

  /** The eigenvalue decomposition. */
  eig(A: DoubleMatrix2D): EigenvalueDecomposition {
    return new EigenvalueDecomposition(A);
  }

  /** The LU decomposition, whose `solve` returns the solution. */
  lu(A: DoubleMatrix2D): LUDecomposition {
    checkMatrix('lu', A);
    return new LUDecomposition(A);
  }

  /** The QR decomposition. */
  qr(A: DoubleMatrix2D): DenseDoubleQRDecomposition {
    return new DenseDoubleQRDecomposition(A);
  }

  /** The singular value decomposition, with square U and V. */
  svd(A: DoubleMatrix2D): DenseDoubleSingularValueDecomposition {
    return new DenseDoubleSingularValueDecomposition(A, true, true);
  }

  /** The x for which A x = b, or the least-squares solution. b is left unchanged. */
  solve(A: DoubleMatrix2D, b: DoubleMatrix1D): DenseDoubleMatrix1D;
  /** The same for each column of B. */
  solve(A: DoubleMatrix2D, B: DoubleMatrix2D): DenseDoubleMatrix2D;
  solve(A: DoubleMatrix2D, B: unknown): unknown {
    return Algebra.DEFAULT.solve(A, B as DoubleMatrix2D);
  }

  /** The product A B. */
  mult(A: DoubleMatrix2D, B: DoubleMatrix2D): DoubleMatrix2D;
  /** The product A x. */
  mult(A: DoubleMatrix2D, x: DoubleMatrix1D): DoubleMatrix1D;
  /** The dot product. */
  mult(x: DoubleMatrix1D, y: DoubleMatrix1D): number;
  mult(A: unknown, B: unknown): unknown {
    return Algebra.DEFAULT.mult(A as DoubleMatrix2D, B as DoubleMatrix2D);
  }

  /** The Kronecker product. */
  kron(A: DoubleMatrix2D, B: DoubleMatrix2D): DoubleMatrix2D;
  /** The Kronecker product of two vectors. */
  kron(x: DoubleMatrix1D, y: DoubleMatrix1D): DoubleMatrix1D;
  kron(A: unknown, B: unknown): unknown {
    return Algebra.DEFAULT.kron(A as DoubleMatrix2D, B as DoubleMatrix2D);
  }

  /** Reorders x in place, so that cell i takes the value of cell `indexes[i]`, and returns it. */
  permute(x: DoubleMatrix1D, indexes: ArrayLike<number>, work?: ArrayLike<number> | null): DoubleMatrix1D;
  /** The view `A.viewSelection(rows, columns)`. */
  permute(A: DoubleMatrix2D, rows: ArrayLike<number> | null, columns: ArrayLike<number> | null): DoubleMatrix2D;
  permute(A: unknown, rows: ArrayLike<number> | null, columns?: ArrayLike<number> | null): unknown {
    return Algebra.DEFAULT.permute(A as DoubleMatrix2D, rows, columns);
  }

  /** The view of a range of rows and one of columns, both ends included. */
  subMatrix(A: DoubleMatrix2D, fromRow: number, toRow: number, fromColumn: number, toColumn: number): DoubleMatrix2D;
  /** The view of the listed rows and a range of columns. */
  subMatrix(A: DoubleMatrix2D, rows: ArrayLike<number>, fromColumn: number, toColumn: number): DoubleMatrix2D;
  /** The view of a range of rows and the listed columns. */
  subMatrix(A: DoubleMatrix2D, fromRow: number, toRow: number, columns: ArrayLike<number>): DoubleMatrix2D;
  subMatrix(A: DoubleMatrix2D, ...args: unknown[]): DoubleMatrix2D {
    return Algebra.DEFAULT.subMatrix(A, ...(args as [number, number, number, number]));
  }

  /** The norm of the given kind. */
  norm(A: DoubleMatrix1D | DoubleMatrix2D, type: Norm): number {
    return normOf(A, type);
  }

  /** Makes A zero above its diagonal, and returns it. */
  trapezoidalLower(A: DoubleMatrix2D): DoubleMatrix2D {
    checkMatrix('trapezoidalLower', A);
    return A.forEachNonZero((row, column, value) => (column > row ? 0 : value));
  }

  /** The X for which X A = B. */
  solveTranspose(A: DoubleMatrix2D, B: DoubleMatrix2D): DenseDoubleMatrix2D {
    return Algebra.DEFAULT.solveTranspose(A, B);
  }

  /** The x for which L x = b, reading only the lower triangle. */
  forwardSolve(L: DoubleMatrix2D, b: DoubleMatrix1D): DenseDoubleMatrix1D {
    return Algebra.DEFAULT.forwardSolve(L, b);
  }

  /** The x for which U x = b, reading only the upper triangle. */
  backwardSolve(U: DoubleMatrix2D, b: DoubleMatrix1D): DenseDoubleMatrix1D {
    return Algebra.DEFAULT.backwardSolve(U, b);
  }

  /** The inverse, or the least-squares inverse. */
  inverse(A: DoubleMatrix2D): DoubleMatrix2D {
    return Algebra.DEFAULT.inverse(A);
  }

  /** The largest singular value over the smallest. */
  cond(A: DoubleMatrix2D): number {
    return Algebra.DEFAULT.cond(A);
  }

  /** The determinant. */
  det(A: DoubleMatrix2D): number {
    return Algebra.DEFAULT.det(A);
  }

  /** The numerical rank. */
  rank(A: DoubleMatrix2D): number {
    return Algebra.DEFAULT.rank(A);
  }

  /** The sum of the diagonal. */
  trace(A: DoubleMatrix2D): number {
    return Algebra.DEFAULT.trace(A);
  }

  /** `norm(A, Norm.One)`. */
  norm1(A: DoubleMatrix1D | DoubleMatrix2D): number {
    return Algebra.DEFAULT.norm1(A);
  }

  /** `norm(A, Norm.Two)`. */
  norm2(A: DoubleMatrix1D | DoubleMatrix2D): number {
    return Algebra.DEFAULT.norm2(A);
  }

  /** `norm(A, Norm.Frobenius)`. */
  normF(A: DoubleMatrix1D | DoubleMatrix2D): number {
    return Algebra.DEFAULT.normF(A);
  }

  /** `norm(A, Norm.Infinity)`. */
  normInfinity(A: DoubleMatrix1D | DoubleMatrix2D): number {
    return Algebra.DEFAULT.normInfinity(A);
  }

  /** The Euclidean length of all cells taken as one vector. */
  vectorNorm2(A: DoubleMatrix2D | DoubleMatrix3D): number {
    return Algebra.DEFAULT.vectorNorm2(A);
  }

  /** The outer product x yᵀ, written to A if it is given. */
  multOuter(x: DoubleMatrix1D, y: DoubleMatrix1D, A?: DoubleMatrix2D | null): DoubleMatrix2D {
    return Algebra.DEFAULT.multOuter(x, y, A);
  }

  /** The outer product x yᵀ, as a new matrix. */
  xmultOuter(x: DoubleMatrix1D, y: DoubleMatrix1D): DoubleMatrix2D {
    return Algebra.DEFAULT.multOuter(x, y);
  }

  /** Aᵖ for an integer p. */
  pow(A: DoubleMatrix2D, p: number): DoubleMatrix2D {
    return Algebra.DEFAULT.pow(A, p);
  }

  /** The same as `pow`. */
  xpowSlow(A: DoubleMatrix2D, p: number): DoubleMatrix2D {
    return Algebra.DEFAULT.pow(A, p);
  }

  /** The transposed view. */
  transpose(A: DoubleMatrix2D): DoubleMatrix2D {
    return Algebra.DEFAULT.transpose(A);
  }

  /** Reorders A in place, so that row i takes the values of row `indexes[i]`, and returns it. */
  permuteRows(A: DoubleMatrix2D, indexes: ArrayLike<number>, work?: ArrayLike<number> | null): DoubleMatrix2D {
    return Algebra.DEFAULT.permuteRows(A, indexes, work);
  }

  /** The same for columns. */
  permuteColumns(A: DoubleMatrix2D, indexes: ArrayLike<number>, work?: ArrayLike<number> | null): DoubleMatrix2D {
    return Algebra.DEFAULT.permuteColumns(A, indexes, work);
  }

  /** The condition number, determinant, norms, rank and trace of A, as text. */
  toString(A?: DoubleMatrix2D): string {
    return this.withTolerance().toString(A);
  }

  /** A, its measures, its properties and its decompositions, as text. */
  toVerboseString(A: DoubleMatrix2D): string {
    return this.withTolerance().toVerboseString(A);
  }

  private withTolerance(): Algebra {
    return new Algebra(this.heldProperty.tolerance());
  }
}
