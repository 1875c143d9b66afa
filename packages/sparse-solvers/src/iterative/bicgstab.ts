import { EPSILON } from '@colt-ts/kernels';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { combine, dot, fillPseudorandom, norm, normalize } from '../vectors.js';
import { iterate, type Steps } from './iterate.js';
import { checkPreconditioner, precondition, toSquareOperator } from './operator.js';
import type { IterativeOptions, IterativeResult, LinearOperator, Preconditioner } from './types.js';

/** A smoothing step at a smaller cosine would ruin the next coefficients (Sleijpen and van der Vorst, 1995). */
const MIN_COSINE = 0.7;

/**
 * Solves A x = b for any square A by BiCGstab, in a fixed amount of memory. Each iteration takes two products with A.
 * After a breakdown it starts again from where it is.
 *
 * @throws {@link NotConvergedError} with the best {@link IterativeResult}, if the tolerance is not met.
 * @throws {@link IllegalArgumentError} for shapes that do not fit, NaN or Infinity.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[4, 1], [2, 3]]);
 * const { x } = bicgstab(A, [6, 8], { preconditioner: incompleteLU(A) });
 * x; // => [1, 2]
 * ```
 * @category Iterative solvers
 */
export function bicgstab(
  A: DoubleMatrix2D | LinearOperator,
  b: DoubleMatrix1D | ArrayLike<number>,
  options: IterativeOptions = {},
): IterativeResult {
  const name = 'bicgstab';
  const operator = toSquareOperator(name, A);
  const M = checkPreconditioner(name, operator, options.preconditioner);
  return iterate({ name, steps: (x, r, restarts) => steps(operator, M, x, r, restarts) }, operator, b, options);
}

/** Van der Vorst (1992), preconditioned on the right. */
function* steps(
  A: LinearOperator,
  M: Preconditioner | undefined,
  x: Float64Array,
  r: Float64Array,
  restarts: number,
): Steps {
  const [v, t, work] = [0, 1, 2].map(() => new Float64Array(x.length));
  const direction = r.slice();
  // The usual shadow residual, r itself, would meet the same breakdown again.
  const shadow = restarts === 0 ? r.slice() : fillPseudorandom(r.slice(), restarts);
  normalize(shadow);
  for (let rho = dot(shadow, r); ;) {
    const p = precondition(M, direction, work);
    A.apply(p, v);
    const sigma = dot(shadow, v);
    if (!(Math.abs(sigma) > EPSILON * norm(v))) return undefined;
    const alpha = rho / sigma;
    combine(alpha, p, 1, x);
    combine(-alpha, v, 1, r);

    const s = precondition(M, r, work);
    A.apply(s, t);
    const omega = smoothingLength(r, t);
    combine(omega, s, 1, x);
    combine(-omega, t, 1, r);
    yield norm(r);

    const nextRho = dot(shadow, r);
    if (nextRho === 0 || omega === 0) return undefined;
    combine(-omega, v, 1, direction);
    combine(1, r, (nextRho / rho) * (alpha / omega), direction);
    rho = nextRho;
  }
}

/** The omega that minimizes ‖s − omega t‖, kept away from zero. */
function smoothingLength(s: Float64Array, t: Float64Array): number {
  const [normS, normT] = [norm(s), norm(t)];
  if (normS === 0 || normT === 0) return 0;
  const cosine = dot(s, t) / normT / normS;
  return (cosine < 0 ? Math.min(cosine, -MIN_COSINE) : Math.max(cosine, MIN_COSINE)) * (normS / normT);
}
