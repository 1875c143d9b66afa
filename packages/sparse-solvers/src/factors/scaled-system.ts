import { Block, type Determinant, EPSILON, estimateNorm1, residualErrors, SingularMatrixError } from '@colt-ts/kernels';
import { type Compressed, multiplyVector, norm1 } from '../basics/compressed.js';
import {
  equilibrate,
  scaleMatrix,
  scaleVector,
  type Scaling,
  scalingBetween,
  uniformScaling,
} from '../basics/scaling.js';
import { combine, fillPseudorandom, norm } from '../basics/vectors.js';
import { type Lanes, solveInLanes } from './refinement.js';

/** Below this, an estimate from the factors may be that of a singular matrix and their rounding errors. */
const DOUBTFUL_RCOND = 1e-9;
const NULL_VECTOR_STEPS = 2;
const PROBE_MARGIN = 1e6;

/** A factorization of a square matrix S with no zero pivot. */
export interface Factors {
  /** What to call it in reports. */
  readonly method: string;
  /** Whether a solve errs no more than computing its residual would, in every cell of S. It is then not refined. */
  readonly needsNoRefinement?: boolean;
  /** Overwrites x with S⁻¹ x. */
  solve(x: Float64Array): void;
  /** Overwrites x with S⁻ᵀ x. */
  solveTransposed(x: Float64Array): void;
  determinant(): Determinant;
  /** Fills X as {@link ScaledSystem.solveAll} does, if there is a faster way for so many columns. */
  solveMany?(transposed: boolean, S: Compressed, scaling: Scaling, B: Block, X: Block): Block | undefined;
}

type Solves = Pick<Factors, 'solve' | 'solveTransposed'>;

/** Solves, without refinement, with the matrix that `scaling` turns into the factored one. */
export function unscaled(factors: Solves, { rows, columns }: Scaling): Solves {
  return {
    solve(x) {
      scaleVector(x, rows);
      factors.solve(x);
      scaleVector(x, columns);
    },
    solveTransposed(x) {
      scaleVector(x, columns);
      factors.solveTransposed(x);
      scaleVector(x, rows);
    },
  };
}

/** The error for a matrix with a zero pivot or, if `rcond` is given, for one that is singular to working precision. */
export function singularError(operation: string, n: number, rcond = 0): SingularMatrixError {
  const how = rcond > 0 ? ` to working precision (rcond ${rcond.toExponential(1)} after scaling)` : '';
  return new SingularMatrixError(
    `${operation}: the ${n} x ${n} matrix is singular${how}. For the least-squares solution of minimum norm, use ` +
      'SparseQRDecomposition or lsqr, or pinv if the matrix is small',
    rcond,
  );
}

/** A square matrix A with the factors of a scaled copy S. It adds what all factorizations share. */
export class ScaledSystem<F extends Factors = Factors> {
  private cachedRcond?: number;
  private passedProbe?: boolean;
  private cachedVectors?: Float64Array[];

  constructor(
    readonly A: Compressed,
    readonly scaling: Scaling,
    readonly scaled: Compressed,
    readonly factors: F,
    /** The scaling under which A is best conditioned, as far as is known. */
    private readonly balanced: Scaling = scaling,
  ) {}

  get method(): string {
    return this.factors.method;
  }

  /** The system of a matrix that differs from A by rounding errors, which refinement makes up for. */
  standingFor(other: Compressed): ScaledSystem<F> {
    return other === this.A
      ? this
      : new ScaledSystem(other, this.scaling, scaleMatrix(other, this.scaling), this.factors);
  }

  /** The solution of A x = b, refined against residuals. */
  solve(b: Float64Array): Float64Array {
    return this.solveAll(Block.columnMajor(b.length, 1, b)).cells;
  }

  /** The same for each column of B, with A or with Aᵀ, as a new row-major block. */
  solveAll(B: Block, transposed = false): Block {
    const { factors, scaled } = this;
    const { rows, columns } = this.scaling;
    const scaling = transposed ? { rows: columns, columns: rows } : this.scaling;
    const X = Block.rowMajor(B.rows, B.columns);
    if (factors.solveMany?.(transposed, scaled, scaling, B, X)) return X;
    const arrays = this.vectors();
    const lanes: Lanes = {
      width: 1,
      arrays,
      solve(x, base) {
        if (transposed) factors.solveTransposed(x);
        else factors.solve(x);
        if (base) combine(1, base, 1, x);
      },
      measure: factors.needsNoRefinement
        ? undefined
        : (x) => residualErrors(scaled, transposed, x, [arrays[0], arrays[1], arrays[4]]),
    };
    return solveInLanes(lanes, scaling, B, X);
  }

  determinant(): Determinant {
    const determinant = this.factors.determinant();
    const { rows, columns } = this.scaling;
    for (let k = 0; k < rows.length; k++) determinant.multiplyByPowerOfTwo(-rows[k] - columns[k]);
    return determinant;
  }

  /** An estimate of the reciprocal condition number of A itself, in the 1-norm. */
  rcond(): number {
    return this.rcondUnder(uniformScaling(this.A));
  }

  /** The same after scaling: balanced or, if it fails there, equilibrated as a dense matrix would be. */
  scaledRcond(): number {
    if (this.cachedRcond === undefined) {
      const rcond = this.rcondUnder(this.balanced);
      this.cachedRcond = rcond >= EPSILON ? rcond : Math.max(rcond, this.rcondUnder(equilibrate(this.A)));
    }
    return this.cachedRcond;
  }

  isNonsingular(): boolean {
    return (this.passedProbe ??= this.probe()) || this.scaledRcond() >= EPSILON;
  }

  /**
   * One solve clears most matrices, where an estimate takes five. For a random r, ‖S⁻¹ r‖ falls short of ‖S⁻¹‖ by a
   * factor t only with a probability of about 1 / t (Dixon, 1983).
   */
  private probe(): boolean {
    const x = fillPseudorandom(this.vectors()[0], 0);
    this.factors.solve(x);
    return PROBE_MARGIN * Math.sqrt(x.length) * norm(x) * norm1(this.scaled) * EPSILON <= 1;
  }

  /** Fresh memory costs as much as a cheap solve, so the probe and all solves share these. */
  private vectors(): Float64Array[] {
    const length = this.factors.needsNoRefinement ? 1 : 5;
    return (this.cachedVectors ??= Array.from({ length }, () => new Float64Array(this.A.columns)));
  }

  private rcondUnder(scaling: Scaling): number {
    const n = this.A.columns;
    if (n === 0) return 1;
    const { solve, solveTransposed } = unscaled(this.factors, scalingBetween(scaling, this.scaling));
    const inverseNorm = estimateNorm1(n, solve, solveTransposed);
    const matrix = scaling === this.scaling ? this.scaled : scaleMatrix(this.A, scaling);
    const rcond = Math.min(1, 1 / inverseNorm / norm1(matrix));
    return rcond >= EPSILON && rcond < DOUBTFUL_RCOND ? Math.min(rcond, nullVectorBound(matrix, solve)) : rcond;
  }
}

/**
 * ‖A y‖ / (‖A‖ ‖y‖) for a y refined towards a null vector, which bounds rcond from above. The factors are those of a
 * matrix near A, and with growth that may be far enough to hide that A is singular. This bound measures A itself.
 */
function nullVectorBound(A: Compressed, solve: (x: Float64Array) => void): number {
  const y = fillPseudorandom(new Float64Array(A.columns), 0);
  const product = new Float64Array(A.columns);
  solve(y);
  multiplyVector(A, y, product);
  for (let step = 0; step < NULL_VECTOR_STEPS; step++) {
    solve(product);
    combine(-1, product, 1, y);
    multiplyVector(A, y, product);
  }
  const sum = (x: Float64Array): number => x.reduce((total, cell) => total + Math.abs(cell), 0);
  return sum(y) > 0 ? sum(product) / sum(y) / norm1(A) : 1;
}

/** Returns the system, or throws if it is missing for a zero pivot or singular to working precision. */
export function requireNonsingular<S extends ScaledSystem>(operation: string, n: number, system: S | undefined): S {
  if (system?.isNonsingular()) return system;
  throw singularError(operation, n, system?.scaledRcond());
}
