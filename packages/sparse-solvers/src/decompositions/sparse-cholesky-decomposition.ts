import { type Asymmetry, choleskyRefusal, type LogDeterminant } from '@colt-ts/kernels';
import {
  type DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  solveFor,
  type SparseCCDoubleMatrix2D,
} from '@colt-ts/matrix';
import type { Fronts } from '../analysis/fronts.js';
import { readSquareMatrix, toMatrix } from '../basics/arguments.js';
import { type Compressed, select, transpose } from '../basics/compressed.js';
import { invertPermutation, permuted } from '../basics/permutation.js';
import { negated, scaleRows } from '../basics/scaling.js';
import { symmetricPart } from '../basics/symmetry.js';
import { analyzeCholesky, factorCholesky } from '../cholesky/cholesky-factor.js';
import { explicitColumns } from '../factors/explicit.js';
import type { FrontalFactors } from '../factors/frontal-factors.js';
import { requireNonsingular, type ScaledSystem } from '../factors/scaled-system.js';
import { AnalysisCache } from './analysis-cache.js';
import { naturalTree, shownPositions } from './natural-order.js';
import { readSettings, type Settings, type SparseDecompositionOptions } from './options.js';

/**
 * The factorization P A Pᵀ = L Lᵀ of a sparse symmetric positive definite matrix, where L is lower triangular with a
 * positive diagonal and P keeps it sparse. Both triangles of A must be given. Where rounding has left mirror cells
 * apart, by at most 1.5e-8 √(A(i, i) A(j, j)), their mean is factored.
 *
 * As with the dense class, any square matrix can be decomposed. Unless `isSymmetricPositiveDefinite`, the methods that
 * need the factor throw {@link IllegalArgumentError}.
 *
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[4, 2, 0], [2, 5, 0], [0, 0, 9]]);
 * const cholesky = new SparseCholeskyDecomposition(A);
 * cholesky.isSymmetricPositiveDefinite(); // => true
 * cholesky.solve([8, 12, 27]); // => [1, 2, 3]
 * cholesky.det(); // => 144
 * ```
 * @category Sparse solvers
 */
export class SparseCholeskyDecomposition {
  private readonly settings: Settings;
  private readonly analyses = new AnalysisCache<Fronts>();
  private matrix!: Compressed;
  private asymmetry?: Asymmetry;
  private system?: ScaledSystem<FrontalFactors>;

  /**
   * Decomposes a copy of A, which may have any storage.
   *
   * @throws {@link NonSquareMatrixError}
   * @throws {@link IllegalArgumentError} for NaN, Infinity, or a factor above the memory limit.
   */
  constructor(A: DoubleMatrix2D, options: SparseDecompositionOptions = {}) {
    this.settings = readSettings('SparseCholeskyDecomposition', options);
    this.decompose('SparseCholeskyDecomposition', A);
  }

  /**
   * Decomposes another matrix of the same shape. The ordering and the analysis are reused unless it has non-zeros
   * outside the pattern that they were made for. If it throws, the old factor remains.
   */
  refactor(A: DoubleMatrix2D): this {
    this.decompose('SparseCholeskyDecomposition.refactor', A);
    return this;
  }

  /** Whether A is symmetric and every pivot was positive. */
  isSymmetricPositiveDefinite(): boolean {
    return this.system !== undefined;
  }

  /**
   * Returns the x with A x = b, refined iteratively.
   *
   * @throws {@link SingularMatrixError} if the pivots were positive but A is singular to working precision.
   */
  solve(b: DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D;
  /** Returns the X with A X = B, in the same way. */
  solve(B: DoubleMatrix2D): DenseDoubleMatrix2D;
  solve(B: DoubleMatrix2D | DoubleMatrix1D | ArrayLike<number>): DenseDoubleMatrix1D | DenseDoubleMatrix2D {
    const operation = 'SparseCholeskyDecomposition.solve';
    const n = this.matrix.rows;
    return solveFor(operation, n, B, (given) =>
      requireNonsingular(operation, n, this.definite('solve')).solveAll(given),
    );
  }

  /** The determinant of A. */
  det(): number {
    return this.definite('det').determinant().value();
  }

  /** The determinant as a sign, always 1, and a logarithm, which does not overflow. */
  logDet(): LogDeterminant {
    return this.definite('logDet').determinant().log();
  }

  /** An estimate of 1 / (‖A‖₁ ‖A⁻¹‖₁). */
  rcond(): number {
    return this.definite('rcond').rcond();
  }

  /** A copy of L. */
  getL(): SparseCCDoubleMatrix2D {
    return toMatrix(this.factor('getL'));
  }

  /** P as a list p, so that `A.viewSelection(p, p)` is L Lᵀ. */
  getPivot(): number[] {
    const order = this.definite('getPivot').factors.rowOrder;
    return Array.from(permuted(order, shownPositions(order, this.settings.isNatural)));
  }

  /** A copy of Lᵀ. */
  getLtranspose(): SparseCCDoubleMatrix2D {
    return toMatrix(transpose(this.factor('getLtranspose')));
  }

  private factor(method: string): Compressed {
    const { factors, scaling } = this.definite(method);
    const L = scaleRows(explicitColumns(factors.L), negated(permuted(scaling.rows, factors.rowOrder)));
    const shown = shownPositions(factors.rowOrder, this.settings.isNatural);
    return select(L, invertPermutation(shown), shown);
  }

  private decompose(operation: string, A: DoubleMatrix2D): void {
    const budget = this.settings.budgetFor(operation);
    const matrix = readSquareMatrix(operation, A);
    const { symmetric, asymmetry } = symmetricPart(matrix);
    const known = this.analyses.lookUp(operation, symmetric ?? matrix);
    const treeOf = this.settings.isNatural ? naturalTree : undefined;
    const fronts = known ?? (symmetric && analyzeCholesky(symmetric, budget, treeOf));
    this.system = symmetric && fronts && factorCholesky(symmetric, fronts, operation)?.standingFor(matrix);
    this.analyses.keep(symmetric ?? matrix, fronts);
    this.matrix = matrix;
    this.asymmetry = asymmetry;
  }

  private definite(method: string): ScaledSystem<FrontalFactors> {
    if (this.system) return this.system;
    throw choleskyRefusal(`SparseCholeskyDecomposition.${method}`, this.matrix.rows, this.asymmetry);
  }
}
