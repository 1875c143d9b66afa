import { ArithmeticError, Determinant, IllegalArgumentError, type LogDeterminant } from '@colt-ts/kernels';
import {
  type DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  describe,
  type DoubleMatrix1D,
  DoubleMatrix2D,
  type RightHandSide,
  type Solution,
  solveFor,
  type SparseCCDoubleMatrix2D,
} from '@colt-ts/matrix';
import { readSquareMatrix, toMatrix } from '../basics/arguments.js';
import type { Compressed } from '../basics/compressed.js';
import { permuted } from '../basics/permutation.js';
import { negated, scaleMatrix } from '../basics/scaling.js';
import { explicitColumns, explicitUpper } from '../factors/explicit.js';
import type { FrontalFactors } from '../factors/frontal-factors.js';
import { requireNonsingular, type ScaledSystem, singularError } from '../factors/scaled-system.js';
import type { LuAnalysis } from '../lu/lu-analysis.js';
import { DEFAULT_PIVOT_THRESHOLD, factorLu } from '../lu/lu-factor.js';
import { factorLuInOrder } from '../lu/natural-lu.js';
import { AnalysisCache } from './analysis-cache.js';
import { readSettings, type Settings, type SparseLUOptions } from './options.js';

/**
 * The factorization P A Q = L U of a square sparse matrix, where L is unit lower triangular and U is upper triangular.
 * P and Q keep the factors sparse and the pivots large. Pivots are chosen after scaling the rows and columns, so the
 * entries of L may exceed 1.
 *
 * As with the dense class, a singular matrix can be decomposed: `isNonsingular` says so, and `solve` throws.
 *
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[0, 2, 0], [1, 0, 0], [0, 1, 4]]);
 * const lu = new SparseLUDecomposition(A);
 * lu.solve([4, 1, 14]); // => [1, 2, 3]
 * lu.det(); // => -8
 * A.set(2, 2, 2);
 * lu.refactor(A).solve([4, 1, 14]); // => [1, 2, 6]
 * ```
 * @category Sparse solvers
 */
export class SparseLUDecomposition {
  private readonly settings: Settings;
  private readonly threshold: number;
  private readonly analyses = new AnalysisCache<LuAnalysis>();
  private matrix!: Compressed;
  private system?: ScaledSystem<FrontalFactors>;

  /**
   * Decomposes a copy of A, which may have any storage.
   *
   * @throws {@link NonSquareMatrixError}
   * @throws {@link IllegalArgumentError} for NaN, Infinity, or factors above the memory limit.
   * @throws {@link ArithmeticError} for the rare matrix whose factors grow so large as to be useless.
   */
  constructor(A: DoubleMatrix2D, options: SparseLUOptions = {}) {
    const operation = 'SparseLUDecomposition';
    this.settings = readSettings(operation, options, 'pivotThreshold');
    const threshold = (this.threshold = options.pivotThreshold ?? DEFAULT_PIVOT_THRESHOLD);
    if (!(typeof threshold === 'number' && threshold > 0 && threshold <= 1)) {
      throw new IllegalArgumentError(`${operation}: pivotThreshold must be in (0, 1], but is ${describe(threshold)}`);
    }
    this.decompose(operation, A);
  }

  /**
   * Decomposes another matrix of the same shape, with new pivots. The ordering and the analysis are reused unless it
   * has non-zeros outside the pattern that they were made for. If it throws, the old factors remain.
   */
  refactor(A: DoubleMatrix2D): this {
    this.decompose('SparseLUDecomposition.refactor', A);
    return this;
  }

  /** Whether A is nonsingular to working precision, after its rows and columns are scaled. */
  isNonsingular(): boolean {
    return this.system?.isNonsingular() ?? false;
  }

  /**
   * Returns the x with A x = b, refined iteratively.
   *
   * @throws {@link SingularMatrixError} unless {@link isNonsingular}.
   */
  solve(b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** Returns the X with A X = B, in the same way. */
  solve(B: DoubleMatrix2D): DenseDoubleMatrix2D;
  solve(B: DoubleMatrix2D | DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D | DenseDoubleMatrix2D {
    return this.solveEither('SparseLUDecomposition.solve', B, false);
  }

  /**
   * Returns the x with Aᵀ x = b, from the same factors and refined in the same way.
   *
   * @throws {@link SingularMatrixError} unless {@link isNonsingular}.
   */
  solveTranspose(b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** Returns the X with X A = B, as `Algebra.solveTranspose` does: each row of B is a right-hand side. */
  solveTranspose(B: DoubleMatrix2D): DenseDoubleMatrix2D;
  solveTranspose(B: DoubleMatrix2D | DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D | DenseDoubleMatrix2D {
    const operation = 'SparseLUDecomposition.solveTranspose';
    if (!(B instanceof DoubleMatrix2D)) return this.solveEither(operation, B, true);
    const n = this.matrix.rows;
    if (B.columns() !== n) {
      throw new IllegalArgumentError(
        `${operation}: the right-hand side must have ${n} columns, but has ${B.columns()}`,
      );
    }
    return (this.solveEither(operation, B.viewDice(), true) as DenseDoubleMatrix2D).viewDice().copy();
  }

  /** The determinant of A. */
  det(): number {
    return this.determinant().value();
  }

  /** The determinant as a sign and a logarithm, which do not overflow. */
  logDet(): LogDeterminant {
    return this.determinant().log();
  }

  /** An estimate of 1 / (‖A‖₁ ‖A⁻¹‖₁), and 0 if a pivot is zero. */
  rcond(): number {
    return this.system?.rcond() ?? 0;
  }

  /**
   * A copy of L.
   *
   * @throws {@link SingularMatrixError} if elimination stopped at a zero pivot, as do the other three getters.
   */
  getL(): SparseCCDoubleMatrix2D {
    const { factors, scaling } = this.completed('getL');
    const rows = permuted(scaling.rows, factors.rowOrder);
    return toMatrix(scaleMatrix(explicitColumns(factors.L), { rows: negated(rows), columns: rows }));
  }

  /**
   * A copy of U. If A can be permuted to block triangular form, only this method needs and computes what U has above
   * the diagonal blocks.
   *
   * @throws {@link IllegalArgumentError} if that is above the memory limit.
   */
  getU(): SparseCCDoubleMatrix2D {
    const { factors, scaling } = this.completed('getU');
    const rows = negated(permuted(scaling.rows, factors.rowOrder));
    const columns = negated(permuted(scaling.columns, factors.columnOrder));
    const U = explicitUpper(factors, this.settings.budgetFor('SparseLUDecomposition.getU'));
    return toMatrix(scaleMatrix(U, { rows, columns }));
  }

  /** P as a list: row k of P A is row `getPivot()[k]` of A. */
  getPivot(): number[] {
    return Array.from(this.completed('getPivot').factors.rowOrder);
  }

  /** Q as a list, so that `A.viewSelection(getPivot(), getColumnPivot())` is L U. */
  getColumnPivot(): number[] {
    return Array.from(this.completed('getColumnPivot').factors.columnOrder);
  }

  private solveEither(operation: string, B: RightHandSide, transposed: boolean): Solution {
    const n = this.matrix.rows;
    return solveFor(operation, n, B, (given) =>
      requireNonsingular(operation, n, this.system).solveAll(given, transposed),
    );
  }

  private decompose(operation: string, A: DoubleMatrix2D): void {
    const budget = this.settings.budgetFor(operation);
    const matrix = readSquareMatrix(operation, A);
    const known = this.analyses.lookUp(operation, matrix);
    const factor = this.settings.isNatural ? factorLuInOrder : factorLu;
    const { analysis, system, unstableUnder } = factor(matrix, this.threshold, budget, known);
    if (unstableUnder) {
      throw new ArithmeticError(
        `${operation}: even partial pivoting is unstable; use Algebra.solve or SparseQRDecomposition`,
      );
    }
    this.analyses.keep(matrix, analysis);
    this.matrix = matrix;
    this.system = system;
  }

  private determinant(): Determinant {
    return this.system?.determinant() ?? new Determinant().multiply(0);
  }

  private completed(method: string): ScaledSystem<FrontalFactors> {
    if (this.system) return this.system;
    throw singularError(`SparseLUDecomposition.${method}`, this.matrix.rows);
  }
}
