import { IllegalArgumentError } from '@colt-ts/kernels';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { combine, fillPseudorandom, norm, normalize } from '../vectors.js';
import { iterate, type Method, type Steps, toleranceOf } from './iterate.js';
import { checkPreconditioner, precondition, toOperator } from './operator.js';
import { forColumns } from './preconditioners.js';
import type { IterativeOptions, IterativeResult, LinearOperator, Preconditioner } from './types.js';

/** The random vectors from which the lengths of an operator's columns are estimated. */
const LENGTH_PROBES = 4;

/**
 * Minimizes ‖b − A x‖ for an A of any shape and rank by LSQR. It stops when the relative residual meets the tolerance,
 * or when the residual r can get no smaller: ‖Aᵀ r‖ ≤ tolerance ‖A‖ ‖r‖, and |aᵀ r| ≤ tolerance ‖a‖ ‖r‖ for each
 * column a, however short. Without a preconditioner or an initial guess, x is the solution of minimum norm.
 *
 * A preconditioner M acts on the columns: the method works with A M⁻¹, but each column of A itself must pass the test.
 *
 * @throws {@link NotConvergedError} with the best {@link IterativeResult}, if neither test is met.
 * @throws {@link IllegalArgumentError} for shapes that do not fit, NaN, Infinity, or a missing transposed product.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[1, 0], [0, 1], [1, 1]]);
 * lsqr(A, [2, 3, 2]).x; // => [1, 2]
 * ```
 * @category Iterative solvers
 */
export function lsqr(
  A: DoubleMatrix2D | LinearOperator,
  b: DoubleMatrix1D | ArrayLike<number>,
  options: IterativeOptions = {},
): IterativeResult {
  const operator = toOperator('lsqr', A);
  const M = checkPreconditioner('lsqr', operator, options.preconditioner);
  if (!operator.applyTransposed) throw new IllegalArgumentError('lsqr: the operator needs an applyTransposed method');
  if (M && !M.solveTransposed)
    throw new IllegalArgumentError('lsqr: the preconditioner needs a solveTransposed method');
  return iterate(new Lsqr(operator, forColumns(M), toleranceOf('lsqr', options)), operator, b, options);
}

/** Paige and Saunders (1982). */
export class Lsqr implements Method {
  readonly name = 'lsqr';
  /** A lower bound on the norm of A M⁻¹, which the iterations raise. */
  private normA = 0;
  private lengths?: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly A: LinearOperator,
    private readonly M: Preconditioner | undefined,
    private readonly tolerance: number,
    /** The run ends with a reason if it meets a direction that A shrinks to less than this share of its norm. */
    private readonly cutOff = 0,
  ) {
    this.work = new Float64Array(A.columns);
  }

  isOptimal(r: Float64Array): boolean {
    const gradient = new Float64Array(this.A.columns);
    this.A.applyTransposed?.(r, gradient);
    return this.isStationary(gradient, norm(this.preconditioned(gradient, this.work)), 1 / norm(r));
  }

  *steps(x: Float64Array, u: Float64Array): Steps {
    const Av = new Float64Array(u.length);
    const [direction, product, gradient] = [0, 1, 2].map(() => new Float64Array(x.length));
    // The gradient is Mᵀ v, and so a multiple of Aᵀ r.
    const v = this.M ? new Float64Array(x.length) : gradient;
    const nextV = (beta: number): number => {
      this.A.applyTransposed?.(u, product);
      combine(1, product, -beta, gradient);
      const alpha = normalize(this.preconditioned(gradient, v));
      if (this.M && alpha > 0) for (let j = 0; j < x.length; j++) gradient[j] /= alpha;
      return alpha;
    };
    let residual = normalize(u);
    let alpha = nextV(0);
    for (let diagonal = alpha, carried = 0; ;) {
      // One step of Golub-Kahan bidiagonalization.
      const z = precondition(this.M, v, this.work);
      combine(1, z, -carried, direction);
      this.A.apply(z, Av);
      combine(1, Av, -alpha, u);
      const beta = normalize(u);
      this.normA = Math.max(this.normA, Math.hypot(alpha, beta));
      alpha = nextV(beta);

      // A plane rotation folds the new row into the triangular factor.
      const pivot = Math.hypot(diagonal, beta);
      if (this.cutOff > 0 && pivot < this.cutOff * this.normA * norm(direction)) return 'met a singular direction';
      const [cosine, sine] = [diagonal / pivot, beta / pivot];
      combine((cosine * residual) / pivot, direction, 1, x);
      carried = (sine * alpha) / pivot;
      diagonal = -cosine * alpha;
      residual *= sine;
      yield residual;
      if (this.isStationary(gradient, 1, Math.abs(diagonal))) return undefined;
    }
  }

  /** Both tests, given that Aᵀ r / ‖r‖ is `factor` times `gradient`, which has the given length under M⁻ᵀ. */
  private isStationary(gradient: Float64Array, length: number, factor: number): boolean {
    if (!(factor * length <= this.tolerance * this.normA)) return false;
    const lengths = (this.lengths ??= estimateLengths(this.A));
    return gradient.every((value, j) => factor * Math.abs(value) <= this.tolerance * lengths[j]);
  }

  /** M⁻ᵀ g: in z, or g itself if there is no preconditioner. */
  private preconditioned(g: Float64Array, z: Float64Array): Float64Array {
    this.M?.solveTransposed?.(g, z);
    return this.M ? z : g;
  }
}

/** The lengths of the columns of an operator, to within a small factor. */
function estimateLengths(A: LinearOperator): Float64Array {
  const [lengths, product] = [0, 1].map(() => new Float64Array(A.columns));
  const random = new Float64Array(A.rows);
  for (let probe = 0; probe < LENGTH_PROBES; probe++) {
    A.applyTransposed?.(fillPseudorandom(random, probe), product);
    for (let j = 0; j < A.columns; j++) lengths[j] = Math.hypot(lengths[j], product[j]);
  }
  return lengths;
}
