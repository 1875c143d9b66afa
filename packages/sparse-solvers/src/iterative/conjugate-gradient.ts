import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { combine, dot } from '../vectors.js';
import { iterate, type Steps } from './iterate.js';
import { checkPreconditioner, precondition, toSquareOperator } from './operator.js';
import type { IterativeOptions, IterativeResult, LinearOperator, Preconditioner } from './types.js';

/**
 * Solves A x = b for a symmetric definite A by conjugate gradients. A preconditioner must be symmetric and definite
 * too. A semidefinite A will do if the system has a solution.
 *
 * @throws {@link NotConvergedError} with the best {@link IterativeResult}, if the tolerance is not met.
 * @throws {@link IllegalArgumentError} for shapes that do not fit, NaN or Infinity.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[4, 1], [1, 3]]);
 * const { x } = conjugateGradient(A, [6, 7], { preconditioner: incompleteCholesky(A) });
 * x; // => [1, 2]
 * ```
 * @category Iterative solvers
 */
export function conjugateGradient(
  A: DoubleMatrix2D | LinearOperator,
  b: DoubleMatrix1D | ArrayLike<number>,
  options: IterativeOptions = {},
): IterativeResult {
  const name = 'conjugateGradient';
  const operator = toSquareOperator(name, A);
  const M = checkPreconditioner(name, operator, options.preconditioner);
  return iterate({ name, steps: (x, r) => steps(operator, M, x, r) }, operator, b, options);
}

/** Hestenes and Stiefel (1952). */
function* steps(A: LinearOperator, M: Preconditioner | undefined, x: Float64Array, r: Float64Array): Steps {
  const [direction, product, work] = [0, 1, 2].map(() => new Float64Array(x.length));
  let squaredResidual = dot(r, r);
  for (let previousRho = Infinity, sign = 0; ;) {
    const z = precondition(M, r, work);
    const rho = M ? dot(r, z) : squaredResidual;
    if (rho === 0) return undefined;
    combine(1, z, rho / previousRho, direction);
    A.apply(direction, product);
    const curvature = dot(direction, product);
    if (curvature === 0 || curvature * sign < 0) return 'found that the matrix is not definite (try gmres)';
    sign = Math.sign(curvature);
    squaredResidual = advance(rho / curvature, direction, product, x, r);
    previousRho = rho;
    yield Math.sqrt(squaredResidual);
  }
}

/** x += length p and r -= length A p in one pass. Returns rᵀ r. */
function advance(length: number, p: Float64Array, Ap: Float64Array, x: Float64Array, r: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) {
    x[i] += length * p[i];
    const residual = (r[i] -= length * Ap[i]);
    sum += residual * residual;
  }
  return sum;
}
