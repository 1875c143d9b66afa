import {
  DComplexCholeskyDecomposition,
  DComplexLUDecomposition,
  DComplexQRDecomposition,
  sparseRealForm,
} from '@colt-ts/linalg';
import {
  checkComplex,
  checkSquare,
  type Complex,
  type DComplexMatrix1D,
  type DComplexMatrix2D,
  type DoubleMatrix1D,
  SparseCCDComplexMatrix2D,
} from '@colt-ts/matrix';
import { SparseCholeskyDecomposition, SparseLUDecomposition, SparseQRDecomposition } from '@colt-ts/sparse-solvers';
import { checkFlag, notDefinite, orderingOf, rankDeficient } from '../basics/arguments.js';
import { checkRoom } from '../basics/in-place.js';

/** The checked copy from which dense factors are made if they are asked for. They are in the natural order. */
function copyOf(operation: string, A: DComplexMatrix2D, order: number, highestOrder: number): DComplexMatrix2D {
  checkComplex(operation, A, 2);
  orderingOf(operation, order, highestOrder);
  return SparseCCDComplexMatrix2D.from(A);
}

/** Solves in place with a decomposition of A's real form, whose unknowns are the interleaved parts. */
function solveByRealForm(
  solver: { solve(b: ArrayLike<number>): DoubleMatrix1D },
  A: DComplexMatrix2D,
  b: DComplexMatrix1D,
): void {
  checkComplex('solve', b, 1);
  checkRoom(b.size(), A.rows(), A.columns());
  b.viewPart(0, A.columns()).assign(solver.solve(b.viewPart(0, A.rows()).toArray()).toArray());
}

/**
 * The decomposition A = L Lᴴ of a sparse Hermitian positive definite matrix. Solving stays sparse; the getters work on
 * a dense copy.
 *
 * @category Parallel Colt
 */
export class SparseDComplexCholeskyDecomposition {
  private readonly copyOfA: DComplexMatrix2D;
  private readonly realSolver: SparseCholeskyDecomposition;
  private heldDense?: DComplexCholeskyDecomposition;

  /** Decomposes a copy of A, for `order` 0 or 1. Throws `IllegalArgumentError` unless it is Hermitian positive definite. */
  constructor(A: DComplexMatrix2D, order: number) {
    const operation = 'SparseDComplexCholeskyDecomposition';
    this.copyOfA = copyOf(operation, A, order, 1);
    checkSquare(operation, A);
    this.realSolver = new SparseCholeskyDecomposition(sparseRealForm(A, operation));
    if (!this.realSolver.isSymmetricPositiveDefinite()) throw notDefinite(operation, A, 'Hermitian');
  }

  /** A copy of L. */
  getL(): DComplexMatrix2D {
    this.heldDense ??= new DComplexCholeskyDecomposition(this.copyOfA);
    return SparseCCDComplexMatrix2D.from(this.heldDense.getL());
  }

  /** A copy of the conjugate transpose of L. */
  getLtranspose(): DComplexMatrix2D {
    return this.getL().getConjugateTranspose();
  }

  /** Overwrites b with the x for which A x = b. */
  solve(b: DComplexMatrix1D): void {
    solveByRealForm(this.realSolver, this.copyOfA, b);
  }
}

/**
 * The decomposition P A = L U of a square sparse complex matrix. Solving stays sparse; `det` and the getters work on a
 * dense copy.
 *
 * @category Parallel Colt
 */
export class SparseDComplexLUDecomposition {
  private readonly copyOfA: DComplexMatrix2D;
  private readonly realSolver: SparseLUDecomposition;
  private heldDense?: DComplexLUDecomposition;

  /** Decomposes a copy of A, for `order` 0 to 3. A singular matrix is found out whatever `checkIfSingular` says. */
  constructor(A: DComplexMatrix2D, order: number, checkIfSingular = true) {
    const operation = 'SparseDComplexLUDecomposition';
    checkFlag(operation, checkIfSingular);
    this.copyOfA = copyOf(operation, A, order, 3);
    checkSquare(operation, A);
    this.realSolver = new SparseLUDecomposition(sparseRealForm(A, operation));
  }

  /** The determinant of A. */
  det(): Complex {
    return this.denseFactors().det();
  }

  /** A copy of L, which has a unit diagonal. */
  getL(): DComplexMatrix2D {
    return SparseCCDComplexMatrix2D.from(this.denseFactors().getL());
  }

  /** A copy of U. */
  getU(): DComplexMatrix2D {
    return SparseCCDComplexMatrix2D.from(this.denseFactors().getU());
  }

  /** P as a list: row k of L U is row `getPivot()[k]` of A. */
  getPivot(): number[] {
    return this.denseFactors().getPivot();
  }

  /** Whether A is nonsingular to working precision. */
  isNonsingular(): boolean {
    return this.realSolver.isNonsingular();
  }

  /** Overwrites b with the x for which A x = b. Throws `SingularMatrixError` unless `isNonsingular()`. */
  solve(b: DComplexMatrix1D): void {
    solveByRealForm(this.realSolver, this.copyOfA, b);
  }

  private denseFactors(): DComplexLUDecomposition {
    return (this.heldDense ??= new DComplexLUDecomposition(this.copyOfA));
  }
}

/**
 * The decomposition A = Q R of an m x n sparse complex matrix, or of Aᴴ if it is wide. Solving stays sparse; `getR`
 * works on a dense copy.
 *
 * @category Parallel Colt
 */
export class SparseDComplexQRDecomposition {
  private readonly copyOfA: DComplexMatrix2D;
  private readonly realSolver: SparseQRDecomposition;

  /** Decomposes a copy of A, for `order` 0 to 3. */
  constructor(A: DComplexMatrix2D, order: number) {
    const operation = 'SparseDComplexQRDecomposition';
    this.copyOfA = copyOf(operation, A, order, 3);
    this.realSolver = new SparseQRDecomposition(sparseRealForm(A, operation));
  }

  /** Computes R in its full shape, max(m, n) x min(m, n). */
  getR(): DComplexMatrix2D {
    const tall = this.copyOfA.rows() < this.copyOfA.columns() ? this.copyOfA.getConjugateTranspose() : this.copyOfA;
    return SparseCCDComplexMatrix2D.from(new DComplexQRDecomposition(tall, { full: true }).getR());
  }

  /** Whether the rank is min(m, n) to working precision. */
  hasFullRank(): boolean {
    return this.realSolver.hasFullRank();
  }

  /** Solves in place, as {@link SparseDoubleQRDecomposition.solve} does. */
  solve(b: DComplexMatrix1D): void {
    if (!this.hasFullRank()) throw rankDeficient(this.copyOfA.rows(), this.copyOfA.columns());
    solveByRealForm(this.realSolver, this.copyOfA, b);
  }
}
