import { expm, type LogDeterminant, rowMajorCopy, UnsupportedOperationError } from '@colt-ts/kernels';
import {
  type AbstractMatrix,
  checkMatrix,
  checkSquareMatrix,
  type DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  DoubleMatrix1D,
  DoubleMatrix2D,
  readBlock,
  refuse,
  type RightHandSide,
  type Solution,
  solveFor,
  type StridedView,
  wrapBlock,
} from '@colt-ts/matrix';
import { CholeskyDecomposition } from '../decompositions/cholesky-decomposition.js';
import { type EigenOptions, EigenvalueDecomposition } from '../decompositions/eigenvalue-decomposition.js';
import { LUDecomposition, type LUOptions } from '../decompositions/lu-decomposition.js';
import { QRDecomposition, type QROptions } from '../decompositions/qr-decomposition.js';
import { SingularValueDecomposition, type SVDOptions } from '../decompositions/singular-value-decomposition.js';
import { Property } from '../property/property.js';
import { valueOrReason } from '../report.js';
import { determinantOf, inverseOf, rcondOf, solveBlock } from '../solve/dispatch.js';
import { substitute } from '../solve/substitution.js';
import { euclideanNorm, infinityNorm, oneNorm, traceOf } from './measures.js';
import { checkPermutation } from './permutation.js';
import { kroneckerProduct, multiplyOperands, outerProduct, power } from './products.js';
import { conditionOf, nullSpaceOf, pseudoInverse, rankOf, spectralNorm } from './spectral.js';

type Operand = DoubleMatrix1D | DoubleMatrix2D;

/**
 * Linear algebra on matrices of any storage. Arguments are left unchanged, except by `permute` and its kin. No result
 * depends on the tolerance, which only sets that of `property()`.
 *
 * @example
 * ```ts
 * const A = new DenseDoubleMatrix2D([[249, 66, 68], [104, 214, 108], [144, 146, 293]]);
 * Algebra.DEFAULT.det(A); // => 9638870
 * Algebra.DEFAULT.solve(A, [383, 426, 583]); // => [1, 1, 1]
 * ```
 * @category Algebra
 */
export class Algebra {
  /** The usual instance, which holds {@link Property.DEFAULT} and cannot be changed. */
  static readonly DEFAULT: Algebra = /* @__PURE__ */ Algebra.constant(() => Property.DEFAULT);
  /** The instance that holds {@link Property.ZERO}. It cannot be changed. */
  static readonly ZERO: Algebra = /* @__PURE__ */ Algebra.constant(() => Property.ZERO);

  private held: Property;

  /** Creates an instance whose `property()` has this tolerance. Default 1e-9. */
  constructor(tolerance?: number) {
    this.held = new Property(tolerance);
  }

  private static constant(property: () => Property): Algebra {
    const algebra = new Algebra();
    algebra.held = property();
    Object.freeze(algebra);
    return algebra;
  }

  /** The tests of structure that go with this instance. */
  property(): Property {
    return this.held;
  }

  /** Replaces `property()`. Throws {@link UnsupportedOperationError} on `DEFAULT` and `ZERO`. */
  setProperty(property: Property): void {
    if (!(property instanceof Property)) refuse('setProperty', 'a Property', property);
    if (property === this.held) return;
    if (Object.isFrozen(this))
      throw new UnsupportedOperationError('setProperty: this Algebra is a constant; clone() it');
    this.held = property;
  }

  /** A copy that can be changed, with a copy of the property. */
  clone(): Algebra {
    return new Algebra(this.held.tolerance());
  }

  /**
   * The x for which A x = b.
   *
   * - A square A is factored by LU. It is refused with {@link SingularMatrixError} if it is singular to working
   *   precision even after its rows and columns are scaled. Where scaling or growth casts doubt on x, it is checked in
   *   every row, and found again by the sparse solver if it fails.
   * - For any other, x minimizes ‖A x - b‖, and has the least norm of those that do. The rank is judged after the
   *   columns are scaled, and the result is refined with residuals in twice the precision.
   * - A sparse A stays sparse, and gets Cholesky, LU or QR as suits it.
   *
   * @example
   * ```ts
   * const design = new DenseDoubleMatrix2D([[1, 0], [1, 1], [1, 2]]);
   * Algebra.DEFAULT.solve(design, [1, 2, 6]); // => [0.5, 2.5]
   * ```
   */
  solve(A: DoubleMatrix2D, b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** The same for each column of B. */
  solve(A: DoubleMatrix2D, B: DoubleMatrix2D): DenseDoubleMatrix2D;
  solve(A: DoubleMatrix2D, B: RightHandSide): Solution {
    checkMatrix('solve', A);
    return solveFor('solve', A.rows(), B, (given) => solveBlock('solve', A, given).X);
  }

  /** The x for which xᵀ A = bᵀ, in the sense of `solve`. */
  solveTranspose(A: DoubleMatrix2D, b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** The X for which X A = B, in the sense of `solve`. */
  solveTranspose(A: DoubleMatrix2D, B: DoubleMatrix2D): DenseDoubleMatrix2D;
  solveTranspose(A: DoubleMatrix2D, B: RightHandSide): Solution {
    const operation = 'solveTranspose';
    checkMatrix(operation, A);
    const isMatrix = B instanceof DoubleMatrix2D;
    if (isMatrix && B.columns() !== A.columns()) refuse(operation, `a right-hand side with ${A.columns()} columns`, B);
    return solveFor(operation, A.columns(), isMatrix ? B.viewDice() : B, (given) => {
      const { X } = solveBlock(operation, A.viewDice(), given);
      return isMatrix ? rowMajorCopy(X.transposed()) : X;
    });
  }

  /** The x for which L x = b, reading only the lower triangle. A zero on its diagonal is a {@link SingularMatrixError}. */
  forwardSolve(L: DoubleMatrix2D, b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** The same for each column of B. */
  forwardSolve(L: DoubleMatrix2D, B: DoubleMatrix2D): DenseDoubleMatrix2D;
  forwardSolve(L: DoubleMatrix2D, B: RightHandSide): Solution {
    return substitute('forwardSolve', L, B, 'lower');
  }

  /** The x for which U x = b, reading only the upper triangle. A zero on its diagonal is a {@link SingularMatrixError}. */
  backwardSolve(U: DoubleMatrix2D, b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** The same for each column of B. */
  backwardSolve(U: DoubleMatrix2D, B: DoubleMatrix2D): DenseDoubleMatrix2D;
  backwardSolve(U: DoubleMatrix2D, B: RightHandSide): Solution {
    return substitute('backwardSolve', U, B, 'upper');
  }

  /**
   * What `solve` gives for B = I: the inverse of a square matrix, or else the least-squares inverse. The result is
   * dense, unless A is large, sparse and diagonal. It is exactly symmetric if A is.
   *
   * @example
   * ```ts
   * Algebra.DEFAULT.inverse(new DenseDoubleMatrix2D([[2, 1], [1, 1]])); // => [[1, -1], [-1, 2]]
   * ```
   */
  inverse(A: DenseDoubleMatrix2D): DenseDoubleMatrix2D;
  /** The same for any storage. */
  inverse(A: DoubleMatrix2D): DoubleMatrix2D;
  inverse(A: DoubleMatrix2D): DoubleMatrix2D {
    return inverseOf('inverse', A);
  }

  /**
   * The Moore-Penrose pseudo-inverse of any matrix, from a dense SVD.
   *
   * @param tolerance - Singular values up to this fraction of the largest count as 0. Default max(m, n) · 2⁻⁵².
   * @example
   * ```ts
   * Algebra.DEFAULT.pinv(new DenseDoubleMatrix2D([[1, 1], [1, 1]])); // => [[0.25, 0.25], [0.25, 0.25]]
   * ```
   */
  pinv(A: DoubleMatrix2D, tolerance?: number): DenseDoubleMatrix2D {
    return pseudoInverse(A, tolerance);
  }

  /** An orthonormal basis, as n - rank columns, of the x for which A x = 0. `tolerance` is as for `pinv`. */
  nullSpace(A: DoubleMatrix2D, tolerance?: number): DenseDoubleMatrix2D {
    return nullSpaceOf(A, tolerance);
  }

  /** The determinant of a square matrix: 1 if it is empty. It overflows only if the result does; then see `logDet`. */
  det(A: DoubleMatrix2D): number {
    return determinantOf('det', A).value();
  }

  /**
   * The sign of the determinant, and the natural logarithm of its magnitude.
   *
   * @example
   * ```ts
   * const A = new DenseDoubleMatrix2D([[0, 1e200], [1e200, 0]]);
   * Algebra.DEFAULT.logDet(A); // => { sign: -1, log: 921.0340371976183 }
   * ```
   */
  logDet(A: DoubleMatrix2D): LogDeterminant {
    return determinantOf('logDet', A).log();
  }

  /** An estimate of 1 / (‖A‖₁ ‖A⁻¹‖₁), in O(n²) from the LU: near 1 is well conditioned, and 0 is singular. */
  rcond(A: DoubleMatrix2D): number {
    return rcondOf(A);
  }

  /** The largest singular value over the smallest, from a dense copy. For a large sparse matrix see `rcond`. */
  cond(A: DoubleMatrix2D): number {
    return conditionOf(A);
  }

  /** The number of singular values beyond `tolerance` (see `pinv`), from a dense copy of the rows and columns in use. */
  rank(A: DoubleMatrix2D, tolerance?: number): number {
    return rankOf(A, tolerance);
  }

  /** The sum of the diagonal. */
  trace(A: DoubleMatrix2D): number {
    return traceOf(A);
  }

  /** The sum of a vector's magnitudes, or the largest such sum of a matrix's columns. */
  norm1(A: DoubleMatrix1D | DoubleMatrix2D): number {
    return oneNorm(A);
  }

  /** A vector's Euclidean length (Colt gives its square), or a matrix's largest singular value, by Lanczos if it is large and sparse. */
  norm2(A: DoubleMatrix1D | DoubleMatrix2D): number {
    return A instanceof DoubleMatrix1D ? euclideanNorm('norm2', A) : spectralNorm(A);
  }

  /** The Frobenius norm: the root of the sum of squares of all cells. */
  normF(A: AbstractMatrix): number {
    return euclideanNorm('normF', A);
  }

  /** The Euclidean length of all cells taken as one vector, which is `normF`. */
  vectorNorm2(A: AbstractMatrix): number {
    return euclideanNorm('vectorNorm2', A);
  }

  /** A vector's largest magnitude, or the largest sum of magnitudes of a matrix's rows. */
  normInfinity(A: DoubleMatrix1D | DoubleMatrix2D): number {
    return infinityNorm(A);
  }

  /**
   * The matrix product A B, which is sparse if both factors are.
   *
   * @example
   * ```ts
   * const A = new DenseDoubleMatrix2D([[1, 2], [3, 4]]);
   * Algebra.DEFAULT.mult(A, A.viewDice()); // => [[5, 11], [11, 25]]
   * ```
   */
  mult(A: DenseDoubleMatrix2D, B: DoubleMatrix2D): DenseDoubleMatrix2D;
  /** The product with a dense B, which is dense too. */
  mult(A: DoubleMatrix2D, B: DenseDoubleMatrix2D): DenseDoubleMatrix2D;
  /** The product for any storages. */
  mult(A: DoubleMatrix2D, B: DoubleMatrix2D): DoubleMatrix2D;
  /** The product A x for a dense A. */
  mult(A: DenseDoubleMatrix2D, x: DoubleMatrix1D): DenseDoubleMatrix1D;
  /** The product A x for a dense x. */
  mult(A: DoubleMatrix2D, x: DenseDoubleMatrix1D): DenseDoubleMatrix1D;
  /** The product A x for any storages. */
  mult(A: DoubleMatrix2D, x: DoubleMatrix1D): DoubleMatrix1D;
  /** The dot product of two vectors of one size. */
  mult(x: DoubleMatrix1D, y: DoubleMatrix1D): number;
  mult(A: Operand, B: Operand): number | Operand {
    return multiplyOperands(A, B);
  }

  /** The outer product x yᵀ, written to A if it is given. */
  multOuter(x: DenseDoubleMatrix1D, y: DoubleMatrix1D, A?: null): DenseDoubleMatrix2D;
  /** The same for any storages. */
  multOuter(x: DoubleMatrix1D, y: DoubleMatrix1D, A?: DoubleMatrix2D | null): DoubleMatrix2D;
  multOuter(x: DoubleMatrix1D, y: DoubleMatrix1D, A?: DoubleMatrix2D | null): DoubleMatrix2D {
    return outerProduct(x, y, A);
  }

  /** The Kronecker product, whose block (i, j) is A(i, j) B. It is sparse if either factor is. */
  kron(A: DenseDoubleMatrix2D, B: DenseDoubleMatrix2D): DenseDoubleMatrix2D;
  /** The same for any storages. */
  kron(A: DoubleMatrix2D, B: DoubleMatrix2D): DoubleMatrix2D;
  /** The Kronecker product of two vectors: x(0) y, then x(1) y, and so on. */
  kron(x: DenseDoubleMatrix1D, y: DenseDoubleMatrix1D): DenseDoubleMatrix1D;
  /** The same for any storages. */
  kron(x: DoubleMatrix1D, y: DoubleMatrix1D): DoubleMatrix1D;
  kron(A: Operand, B: Operand): Operand {
    return kroneckerProduct(A, B);
  }

  /** Aᵖ for a square matrix and an integer p. A negative p takes powers of the inverse. */
  pow(A: DenseDoubleMatrix2D, p: number): DenseDoubleMatrix2D;
  /** The same for any storage. */
  pow(A: DoubleMatrix2D, p: number): DoubleMatrix2D;
  pow(A: DoubleMatrix2D, p: number): DoubleMatrix2D {
    return power(A, p);
  }

  /**
   * The exponential of a square matrix, which is dense.
   *
   * @example
   * ```ts
   * Algebra.DEFAULT.expm(new DenseDoubleMatrix2D([[0, 2], [0, 0]])); // => [[1, 2], [0, 1]]
   * ```
   */
  expm(A: DoubleMatrix2D): DenseDoubleMatrix2D {
    checkSquareMatrix('expm', A);
    return wrapBlock(expm(readBlock(A)));
  }

  /** The transposed view, `A.viewDice()`. */
  transpose<Matrix extends DoubleMatrix2D>(A: Matrix): StridedView<Matrix> {
    checkMatrix('transpose', A);
    return A.viewDice();
  }

  /** The view of the given rows and columns, both ends included. */
  subMatrix<Matrix extends DoubleMatrix2D>(
    A: Matrix,
    fromRow: number,
    toRow: number,
    fromColumn: number,
    toColumn: number,
  ): StridedView<Matrix>;
  /** The view of the listed rows, and of a range of columns with both ends included. */
  subMatrix(A: DoubleMatrix2D, rows: ArrayLike<number>, fromColumn: number, toColumn: number): DoubleMatrix2D;
  /** The view of a range of rows with both ends included, and of the listed columns. */
  subMatrix(A: DoubleMatrix2D, fromRow: number, toRow: number, columns: ArrayLike<number>): DoubleMatrix2D;
  subMatrix(A: DoubleMatrix2D, a: never, b: number, c: never, d = NaN): DoubleMatrix2D {
    checkMatrix('subMatrix', A);
    if (typeof a === 'object') return A.viewPart(0, b, A.rows(), c - b + 1).viewSelection(a, null);
    if (typeof c === 'object') return A.viewPart(a, 0, b - a + 1, A.columns()).viewSelection(null, c);
    return A.viewPart(a, c, b - a + 1, d - c + 1);
  }

  /** Reorders x in place, so that cell i takes the value of cell `indexes[i]`, and returns it. `work` is not needed. */
  permute<Vector extends DoubleMatrix1D>(
    x: Vector,
    indexes: ArrayLike<number>,
    work?: ArrayLike<number> | null,
  ): Vector;
  /** The view `A.viewSelection(rows, columns)`. */
  permute(A: DoubleMatrix2D, rows: ArrayLike<number> | null, columns?: ArrayLike<number> | null): DoubleMatrix2D;
  permute(A: Operand, indexes: ArrayLike<number> | null, columns?: ArrayLike<number> | null): Operand {
    if (A instanceof DoubleMatrix1D) return A.assign(A.viewSelection(checkPermutation('permute', indexes, A.size())));
    checkMatrix('permute', A);
    return A.viewSelection(indexes, columns);
  }

  /** Reorders A in place, so that row i takes the values of row `indexes[i]`, and returns it. `work` is not needed. */
  permuteRows<Matrix extends DoubleMatrix2D>(
    A: Matrix,
    indexes: ArrayLike<number>,
    _work?: ArrayLike<number> | null,
  ): Matrix {
    checkMatrix('permuteRows', A);
    return A.assign(A.viewSelection(checkPermutation('permuteRows', indexes, A.rows()), null));
  }

  /** The same for columns. */
  permuteColumns<Matrix extends DoubleMatrix2D>(
    A: Matrix,
    indexes: ArrayLike<number>,
    _work?: ArrayLike<number> | null,
  ): Matrix {
    checkMatrix('permuteColumns', A);
    return A.assign(A.viewSelection(null, checkPermutation('permuteColumns', indexes, A.columns())));
  }

  /** `new LUDecomposition(A, options)`. */
  lu<Matrix extends DoubleMatrix2D>(A: Matrix, options?: LUOptions): LUDecomposition<Matrix> {
    checkMatrix('lu', A);
    return new LUDecomposition(A, options);
  }

  /** `new QRDecomposition(A, options)`. */
  qr(A: DoubleMatrix2D, options?: QROptions): QRDecomposition {
    return new QRDecomposition(A, options);
  }

  /** `new CholeskyDecomposition(A)`. */
  chol(A: DoubleMatrix2D): CholeskyDecomposition {
    return new CholeskyDecomposition(A);
  }

  /** `new EigenvalueDecomposition(A, options)`. */
  eig(A: DoubleMatrix2D, options?: EigenOptions): EigenvalueDecomposition {
    return new EigenvalueDecomposition(A, options);
  }

  /** `new SingularValueDecomposition(A, options)`. */
  svd(A: DoubleMatrix2D, options?: SVDOptions): SingularValueDecomposition {
    return new SingularValueDecomposition(A, options);
  }

  /** The condition number, determinant, norms, rank and trace of A, one a line. Without A, the instance's tolerance. */
  toString(A?: DoubleMatrix2D): string {
    if (A === undefined) return `Algebra with tolerance ${this.held.tolerance()}`;
    checkMatrix('toString', A);
    const measures = ['cond', 'det', 'norm1', 'norm2', 'normF', 'normInfinity', 'rank', 'trace'] as const;
    return measures.map((name) => `${name.padEnd(12)} : ${valueOrReason(() => this[name](A))}`).join('\n');
  }

  /** A, `toString(A)`, its properties and each of its decompositions, as text. */
  toVerboseString(A: DoubleMatrix2D): string {
    checkMatrix('toVerboseString', A);
    const decompositions = (['lu', 'qr', 'chol', 'eig', 'svd'] as const).map((name) =>
      valueOrReason(() => this[name](A)),
    );
    return [`A = ${A.toString()}`, this.toString(A), this.held.toString(A), ...decompositions].join('\n\n');
  }
}
