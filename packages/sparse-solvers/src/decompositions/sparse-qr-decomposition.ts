import { identityPermutation } from '@colt-ts/kernels';
import {
  type DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  solveFor,
  type SparseCCDoubleMatrix2D,
} from '@colt-ts/matrix';
import { readFiniteMatrix, toMatrix } from '../basics/arguments.js';
import { ColumnBuilder, ENTRY_BYTES } from '../basics/column-builder.js';
import { type Compressed, select, transpose } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { invertPermutation, permuted } from '../basics/permutation.js';
import { negated, scaleColumns } from '../basics/scaling.js';
import { solveColumns } from '../basics/solve-columns.js';
import { columnExponents } from '../qr/column-units.js';
import { analyzeLeastSquares, LeastSquares, tallForm } from '../qr/least-squares.js';
import { analyzeQr, type QrAnalysis } from '../qr/qr-analysis.js';
import { AnalysisCache } from './analysis-cache.js';
import { shownPositions } from './natural-order.js';
import { readSettings, type Settings, type SparseDecompositionOptions } from './options.js';

/**
 * The factorization A P = Q R of an m x n sparse matrix of rank r, where Q is m x r with orthonormal columns, R is r x n
 * and upper triangular, and P keeps R sparse and puts dependent columns last. The rank is judged after scaling the
 * columns. A wide matrix is decomposed through its transpose: Aᵀ P = Q R.
 *
 * One dense row makes all of R dense. `Algebra.solve` and {@link lsqr} can still solve such a problem.
 *
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[1, 0], [0, 1], [1, 1]]);
 * const qr = new SparseQRDecomposition(A);
 * qr.rank(); // => 2
 * qr.solve([2, 3, 2]); // => [1, 2]
 * ```
 * @category Sparse solvers
 */
export class SparseQRDecomposition {
  private readonly settings: Settings;
  private readonly analyses = new AnalysisCache<QrAnalysis>();
  private leastSquares!: LeastSquares;

  /**
   * Decomposes a copy of A, which may have any shape and storage.
   *
   * @throws {@link IllegalArgumentError} for NaN, Infinity, or factors above the memory limit.
   */
  constructor(A: DoubleMatrix2D, options: SparseDecompositionOptions = {}) {
    this.settings = readSettings('SparseQRDecomposition', options);
    this.decompose('SparseQRDecomposition', A);
  }

  /**
   * Decomposes another matrix of the same shape. The ordering and the analysis are reused unless it has non-zeros
   * outside the pattern that they were made for. If it throws, the old factors remain.
   */
  refactor(A: DoubleMatrix2D): this {
    this.decompose('SparseQRDecomposition.refactor', A);
    return this;
  }

  /** The numerical rank. */
  rank(): number {
    return this.leastSquares.factors.rank;
  }

  /** Whether the rank is the smaller of m and n. */
  hasFullRank(): boolean {
    return this.rank() === this.leastSquares.factors.columnOrder.length;
  }

  /** Returns the x of least norm among those that minimize ‖b − A x‖, whatever the shape and rank of A. */
  solve(b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** Does the same for each column of B. */
  solve(B: DoubleMatrix2D): DenseDoubleMatrix2D;
  solve(B: DoubleMatrix2D | DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D | DenseDoubleMatrix2D {
    const { rows, columns } = this.leastSquares.A;
    return solveFor('SparseQRDecomposition.solve', rows, B, (given) => solveColumns(given, columns, this.leastSquares));
  }

  /**
   * Forms Q, which usually has far more non-zeros than R. Solving does not need it.
   *
   * @throws {@link IllegalArgumentError} if it outgrows the memory limit.
   */
  getQ(): SparseCCDoubleMatrix2D {
    const { factors, A } = this.leastSquares;
    const budget = this.settings.budgetFor('SparseQRDecomposition.getQ');
    const rows = identityPermutation(Math.max(A.rows, A.columns));
    const Q = new ColumnBuilder(factors.rank, rows.length);
    const unit = new Float64Array(factors.rank);
    for (const k of this.shown().subarray(0, factors.rank)) {
      unit.fill(0)[k] = 1;
      Q.append(rows, 0, rows.length, factors.multiplyQ(unit), 0, 1);
      budget.require(Q.entries, Q.entries * ENTRY_BYTES);
    }
    return toMatrix(Q.finish(rows.length));
  }

  /** A copy of R. */
  getR(): SparseCCDoubleMatrix2D {
    const { factors, A } = this.leastSquares;
    const columns = negated(permuted(columnExponents(tallForm(A)), factors.columnOrder));
    const R = scaleColumns(transpose(factors.transposedR), columns);
    const shown = this.shown();
    return toMatrix(select(R, invertPermutation(shown), shown));
  }

  /** P as a list, so that `A.viewSelection(null, getPivot())` is Q R; for a wide matrix, take `A.viewDice()`. */
  getPivot(): number[] {
    return Array.from(permuted(this.leastSquares.factors.columnOrder, this.shown()));
  }

  private shown(): Int32Array {
    const { columnOrder, rank } = this.leastSquares.factors;
    return shownPositions(columnOrder, this.settings.isNatural, rank);
  }

  private analyze(A: Compressed, budget: Budget): QrAnalysis {
    if (!this.settings.isNatural) return analyzeLeastSquares(A, budget);
    return analyzeQr(tallForm(A), identityPermutation(Math.min(A.rows, A.columns)), budget);
  }

  private decompose(operation: string, A: DoubleMatrix2D): void {
    const budget = this.settings.budgetFor(operation);
    const matrix = readFiniteMatrix(operation, A);
    const analysis = this.analyses.lookUp(operation, matrix) ?? this.analyze(matrix, budget);
    this.leastSquares = new LeastSquares(matrix, analysis, budget);
    this.analyses.keep(matrix, analysis);
  }
}
