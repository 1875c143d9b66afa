import { IllegalArgumentError } from '@colt-ts/kernels';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { combine, norm, normalize } from '../vectors.js';
import { iterate, type Method, type Steps, toleranceOf } from './iterate.js';
import { checkPreconditioner, precondition, toOperator } from './operator.js';
import type { IterativeOptions, IterativeResult, LinearOperator, Preconditioner } from './types.js';

/**
 * Minimizes ‖b − A x‖ for an A of any shape and rank by LSQR. It stops when the relative residual meets the tolerance,
 * or when ‖Aᵀ r‖ ≤ tolerance ‖A‖ ‖r‖, which says that the residual r can get no smaller. Without a preconditioner or an
 * initial guess, x is the solution of minimum norm.
 *
 * A preconditioner M acts on the columns: the method works with A M⁻¹, in the second test too.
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
  return iterate(new Lsqr(operator, M, toleranceOf('lsqr', options)), operator, b, options);
}

/** Paige and Saunders (1982). */
class Lsqr implements Method {
  readonly name = 'lsqr';
  /** A lower bound on the norm of A M⁻¹, which the iterations raise. */
  private normA = 0;
  private readonly product: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly A: LinearOperator,
    private readonly M: Preconditioner | undefined,
    private readonly tolerance: number,
  ) {
    this.product = new Float64Array(A.columns);
    this.work = new Float64Array(A.columns);
  }

  isOptimal(r: Float64Array): boolean {
    return norm(this.transposedProduct(r)) / norm(r) <= this.tolerance * this.normA;
  }

  *steps(x: Float64Array, u: Float64Array): Steps {
    const Av = new Float64Array(u.length);
    const direction = new Float64Array(x.length);
    let residual = normalize(u);
    const v = this.transposedProduct(u).slice();
    let alpha = normalize(v);
    for (let diagonal = alpha, carried = 0; ;) {
      // One step of Golub-Kahan bidiagonalization.
      const z = precondition(this.M, v, this.work);
      combine(1, z, -carried, direction);
      this.A.apply(z, Av);
      combine(1, Av, -alpha, u);
      const beta = normalize(u);
      this.normA = Math.max(this.normA, Math.hypot(alpha, beta));
      combine(1, this.transposedProduct(u), -beta, v);
      alpha = normalize(v);

      // A plane rotation folds the new row into the triangular factor.
      const pivot = Math.hypot(diagonal, beta);
      const [cosine, sine] = [diagonal / pivot, beta / pivot];
      combine((cosine * residual) / pivot, direction, 1, x);
      carried = (sine * alpha) / pivot;
      diagonal = -cosine * alpha;
      residual *= sine;
      yield residual;
      // The diagonal is now ‖Aᵀ r‖ / ‖r‖.
      if (Math.abs(diagonal) <= this.tolerance * this.normA) return undefined;
    }
  }

  /** M⁻ᵀ Aᵀ u, valid until the next call. */
  private transposedProduct(u: Float64Array): Float64Array {
    this.A.applyTransposed?.(u, this.product);
    this.M?.solveTransposed?.(this.product, this.work);
    return this.M ? this.work : this.product;
  }
}
