import type { DoubleDoubleFunction, DoubleFunction, DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';

/**
 * Colt's subset of the Basic Linear Algebra Subprograms, on any storage and view. Operands may share cells. Shapes
 * that do not fit throw `IllegalArgumentError` and change nothing.
 *
 * @category Algebra
 */
export interface Blas {
  /** Replaces each cell a of A by f(a). */
  assign(A: DoubleMatrix2D, f: DoubleFunction): void;
  /** Replaces each cell a of A by f(a, b), where b is the same cell of B. */
  assign(A: DoubleMatrix2D, B: DoubleMatrix2D, f: DoubleDoubleFunction): void;
  /** The sum of the magnitudes of x. */
  dasum(x: DoubleMatrix1D): number;
  /** y = y + alpha x. */
  daxpy(alpha: number, x: DoubleMatrix1D, y: DoubleMatrix1D): void;
  /** B = B + alpha A. */
  daxpy(alpha: number, A: DoubleMatrix2D, B: DoubleMatrix2D): void;
  /** y = x. */
  dcopy(x: DoubleMatrix1D, y: DoubleMatrix1D): void;
  /** B = A. */
  dcopy(A: DoubleMatrix2D, B: DoubleMatrix2D): void;
  /** The dot product of two vectors of one size. */
  ddot(x: DoubleMatrix1D, y: DoubleMatrix1D): number;
  /** C = alpha A B + beta C, where either factor may be transposed. */
  dgemm(
    transposeA: boolean,
    transposeB: boolean,
    alpha: number,
    A: DoubleMatrix2D,
    B: DoubleMatrix2D,
    beta: number,
    C: DoubleMatrix2D,
  ): void;
  /** y = alpha A x + beta y, where A may be transposed. */
  dgemv(
    transposeA: boolean,
    alpha: number,
    A: DoubleMatrix2D,
    x: DoubleMatrix1D,
    beta: number,
    y: DoubleMatrix1D,
  ): void;
  /** A = A + alpha x y'. */
  dger(alpha: number, x: DoubleMatrix1D, y: DoubleMatrix1D, A: DoubleMatrix2D): void;
  /** The Euclidean norm of x, without overflow or underflow on the way. */
  dnrm2(x: DoubleMatrix1D): number;
  /** The plane rotation (x, y) = (c x + s y, c y - s x). */
  drot(x: DoubleMatrix1D, y: DoubleMatrix1D, c: number, s: number): void;
  /**
   * The rotation that turns (a, b) into (r, 0). Writes `[r, z, c, s]` to `rotation` and returns it; z is the one number
   * from which the reference BLAS can recover c and s.
   */
  drotg(a: number, b: number, rotation?: number[] | Float64Array): number[] | Float64Array;
  /** x = alpha x, for a vector or a matrix. */
  dscal(alpha: number, x: DoubleMatrix1D | DoubleMatrix2D): void;
  /** Exchanges the cells of x and y. */
  dswap(x: DoubleMatrix1D, y: DoubleMatrix1D): void;
  /** Exchanges the cells of A and B. */
  dswap(A: DoubleMatrix2D, B: DoubleMatrix2D): void;
  /** y = alpha S x + beta y, where S is the symmetric matrix given by the upper or the lower triangle of A. */
  dsymv(
    isUpperTriangular: boolean,
    alpha: number,
    A: DoubleMatrix2D,
    x: DoubleMatrix1D,
    beta: number,
    y: DoubleMatrix1D,
  ): void;
  /** x = T x or T' x, where T is the upper or the lower triangle of A, with ones on its diagonal if it is unit. */
  dtrmv(
    isUpperTriangular: boolean,
    transposeA: boolean,
    isUnitTriangular: boolean,
    A: DoubleMatrix2D,
    x: DoubleMatrix1D,
  ): void;
  /** The index of the first cell of largest magnitude, or of the first NaN; -1 if x is empty. */
  idamax(x: DoubleMatrix1D): number;
}
