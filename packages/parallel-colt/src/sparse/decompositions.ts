import { type DoubleMatrix1D, type DoubleMatrix2D, RCDoubleMatrix2D, SparseCCDoubleMatrix2D } from '@colt-ts/matrix';
import { SparseCholeskyDecomposition, SparseLUDecomposition, SparseQRDecomposition } from '@colt-ts/sparse-solvers';
import { checkFlag, notDefinite, orderingOf, rankDeficient } from '../basics/arguments.js';
import { overwriteWithSolution } from '../basics/in-place.js';

type Conversion = (factor: SparseCCDoubleMatrix2D) => DoubleMatrix2D;

/** Factors have compressed rows if A has, and otherwise compressed columns. */
function storedLike(A: DoubleMatrix2D): Conversion {
  return A instanceof RCDoubleMatrix2D ? (factor) => factor.getRowCompressed() : (factor) => factor;
}

/**
 * The sparse decomposition P A Pᵀ = L Lᵀ, which solves in place.
 *
 * @example
 * ```ts
 * const cholesky = new SparseDoubleCholeskyDecomposition(new SparseCCDoubleMatrix2D([[4, 2], [2, 10]]), 0);
 * cholesky.getL(); // => [[2, 0], [1, 3]]
 * ```
 * @category Parallel Colt
 */
export class SparseDoubleCholeskyDecomposition {
  private readonly cholesky: SparseCholeskyDecomposition;
  private readonly size: number;
  private readonly inStorageOfA: Conversion;

  /**
   * Decomposes a copy of A. With `order` 0, P is the identity; with 1 it keeps L sparse. Throws `IllegalArgumentError`
   * unless A is symmetric positive definite.
   */
  constructor(A: DoubleMatrix2D, order: number) {
    const operation = 'SparseDoubleCholeskyDecomposition';
    this.cholesky = new SparseCholeskyDecomposition(A, { ordering: orderingOf(operation, order, 1) });
    this.size = A.rows();
    this.inStorageOfA = storedLike(A);
    if (!this.cholesky.isSymmetricPositiveDefinite()) throw notDefinite(operation, A);
  }

  /** A copy of L. */
  getL(): DoubleMatrix2D {
    return this.inStorageOfA(this.cholesky.getL());
  }

  /** A copy of Lᵀ. */
  getLtranspose(): DoubleMatrix2D {
    return this.inStorageOfA(this.cholesky.getLtranspose());
  }

  /** P as a list p, so that `A.viewSelection(p, p)` is L Lᵀ. It takes the place of `getSymbolicAnalysis`. */
  getPivot(): number[] {
    return this.cholesky.getPivot();
  }

  /** Overwrites b with the x for which A x = b. */
  solve(b: DoubleMatrix1D): void {
    overwriteWithSolution(this.cholesky, b, this.size);
  }
}

/**
 * The sparse decomposition P A Q = L U of a square matrix, which solves in place.
 *
 * @category Parallel Colt
 */
export class CSparseDoubleLUDecomposition {
  private readonly lu: SparseLUDecomposition;
  private readonly size: number;
  private readonly inStorageOfA: Conversion;

  /**
   * Decomposes a copy of A. With `order` 0, Q is the identity and pivoting is partial; with 1, 2 or 3, Q keeps the
   * factors sparse. A singular matrix is found out whatever `checkIfSingular` says.
   */
  constructor(A: DoubleMatrix2D, order: number, checkIfSingular = true) {
    const operation = 'SparseDoubleLUDecomposition';
    checkFlag(operation, checkIfSingular);
    this.lu = new SparseLUDecomposition(A, {
      ordering: orderingOf(operation, order, 3),
      ...(order === 0 && { pivotThreshold: 1 }),
    });
    this.size = A.rows();
    this.inStorageOfA = storedLike(A);
  }

  /** The determinant of A. */
  det(): number {
    return this.lu.det();
  }

  /** A copy of L, which has a unit diagonal. */
  getL(): DoubleMatrix2D {
    return this.inStorageOfA(this.lu.getL());
  }

  /** A copy of U. */
  getU(): DoubleMatrix2D {
    return this.inStorageOfA(this.lu.getU());
  }

  /** P as a list: row k of P A is row `getPivot()[k]` of A. */
  getPivot(): number[] {
    return this.lu.getPivot();
  }

  /** Q as a list, so that `A.viewSelection(getPivot(), getColumnPivot())` is L U. It takes the place of `getSymbolicAnalysis`. */
  getColumnPivot(): number[] {
    return this.lu.getColumnPivot();
  }

  /** Whether A is nonsingular to working precision. */
  isNonsingular(): boolean {
    return this.lu.isNonsingular();
  }

  /** Overwrites b with the x for which A x = b. Throws `SingularMatrixError` unless `isNonsingular()`. */
  solve(b: DoubleMatrix1D): void {
    overwriteWithSolution(this.lu, b, this.size);
  }
}

/**
 * The same decomposition, with the constructors of the class that wraps KLU.
 *
 * @category Parallel Colt
 */
export class SparseDoubleKLUDecomposition extends CSparseDoubleLUDecomposition {
  /** Decomposes a copy of A. Every `order` but 0 permutes to block triangular form, whatever `preOrder` says. */
  constructor(A: DoubleMatrix2D, order: number, checkIfSingular = true, preOrder = true) {
    checkFlag('SparseDoubleKLUDecomposition', preOrder);
    super(A, order, checkIfSingular);
  }
}

/**
 * Either sparse LU decomposition.
 *
 * @category Parallel Colt
 */
export type SparseDoubleLUDecomposition = CSparseDoubleLUDecomposition;

/**
 * The sparse decomposition A P = Q R of an m x n matrix, or of its transpose if it is wide, which solves in place.
 *
 * @category Parallel Colt
 */
export class SparseDoubleQRDecomposition {
  private readonly qr: SparseQRDecomposition;
  private readonly shape: [rows: number, columns: number];
  private readonly inStorageOfA: Conversion;

  /** Decomposes a copy of A. With `order` 0 and full rank, P is the identity; with 1, 2 or 3 it keeps R sparse. */
  constructor(A: DoubleMatrix2D, order: number) {
    this.qr = new SparseQRDecomposition(A, { ordering: orderingOf('SparseDoubleQRDecomposition', order, 3) });
    this.shape = [A.rows(), A.columns()];
    this.inStorageOfA = storedLike(A);
  }

  /** A copy of R in its full shape, max(m, n) x min(m, n). */
  getR(): DoubleMatrix2D {
    const R = this.qr.getR();
    const rows = Math.max(...this.shape);
    return this.inStorageOfA(
      new SparseCCDoubleMatrix2D(rows, R.columns(), R.getRowIndexes(), R.getColumnPointers(), R.getValues()),
    );
  }

  /** P as a list of columns. It takes the place of `getSymbolicAnalysis`. */
  getPivot(): number[] {
    return this.qr.getPivot();
  }

  /** Whether the rank is min(m, n) to working precision. */
  hasFullRank(): boolean {
    return this.qr.hasFullRank();
  }

  /**
   * Reads the first m cells of b, which has max(m, n), and overwrites the first n with the least-squares solution, or
   * for a wide matrix the shortest. Throws `SingularMatrixError` unless `hasFullRank()`.
   */
  solve(b: DoubleMatrix1D): void {
    if (!this.hasFullRank()) throw rankDeficient(...this.shape);
    overwriteWithSolution(this.qr, b, ...this.shape);
  }
}
