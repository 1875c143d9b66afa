import { cellsFor } from '@colt-ts/kernels';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { iterateSquare, type Steps, type System } from './iterate.js';
import { precondition } from './resident.js';
import type { IterativeOptions, IterativeResult, LinearOperator } from './types.js';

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
  return iterateSquare('conjugateGradient', A, b, options, ({ rows }) => cellsFor(rows, 2), steps);
}

/** Hestenes and Stiefel (1952). */
function* steps({ space, A, M, keep }: System, x: Float64Array, r: Float64Array): Steps {
  const [direction, product] = [space.vector(x.length), space.vector(x.length)];
  let squaredResidual = space.dot(r, r);
  for (let previousRho = Infinity, sign = 0; ;) {
    const z = precondition(M, r, product);
    const rho = M ? space.dot(r, z) : squaredResidual;
    if (rho === 0) return undefined;
    space.combine(1, z, rho / previousRho, direction);
    const fused = A(direction, product);
    const curvature = typeof fused === 'number' ? fused : space.dot(direction, product);
    if (curvature === 0 || curvature * sign < 0) return 'found that the matrix is not definite (try minres or gmres)';
    sign = Math.sign(curvature);
    const before = squaredResidual;
    squaredResidual = space.combine(-rho / curvature, product, 1, r);
    if (!(squaredResidual < before)) keep();
    space.combine(rho / curvature, direction, 1, x);
    previousRho = rho;
    yield Math.sqrt(squaredResidual);
  }
}
