import { cellsFor, EPSILON, hypot } from '@colt-ts/kernels';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { requireSymmetric, symmetricPart } from '../basics/symmetry.js';
import { iterateSquare, type Steps, type System } from './iterate.js';
import type { Operator } from './operator.js';
import { precondition } from './resident.js';
import type { IterativeOptions, IterativeResult, LinearOperator } from './types.js';

/** A residual r with ‖A r‖ below this share of ‖A‖ ‖r‖ may be a null vector, which no x can remove. */
const NEARLY_NULL = 1e-7;
/** From then on, the residual that is carried along is compared with the true one after each so many steps. */
const CHECK_STEPS = 10;
/** The steps end once the two differ by this share. */
const MAX_DRIFT = 0.1;

/**
 * Solves A x = b for a symmetric A by MINRES, in a fixed amount of memory. A may be indefinite, or singular if the
 * system has a solution. A preconditioner must be symmetric and positive definite.
 *
 * @throws {@link NotConvergedError} with the best {@link IterativeResult}, if the tolerance is not met.
 * @throws {@link IllegalArgumentError} for shapes that do not fit, NaN, Infinity, or a matrix that is not symmetric.
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[2, 1], [1, 0]]);
 * minres(A, [4, 1]).x; // => [1, 2]
 * ```
 * @category Iterative solvers
 */
export function minres(
  A: DoubleMatrix2D | LinearOperator,
  b: DoubleMatrix1D | ArrayLike<number>,
  options: IterativeOptions = {},
): IterativeResult {
  const cells = ({ rows, stored }: Operator): number => {
    if (stored && !symmetricPart(stored).symmetric) requireSymmetric('minres', stored);
    return cellsFor(rows, 8);
  };
  return iterateSquare('minres', A, b, options, cells, steps);
}

/**
 * Paige and Saunders (1975). The method minimizes the residual in the norm of M⁻¹, so r is carried along to tell its
 * Euclidean length.
 */
function* steps({ space, A, M, keep }: System, x: Float64Array, r: Float64Array): Steps {
  const vector = (): Float64Array => space.vector(x.length);
  // The Lanczos vectors q are orthonormal under M⁻¹, and z = M⁻¹ q.
  let [q, previousQ, direction, previousDirection] = [space.copy(r), vector(), vector(), vector()];
  let [z, nextZ] = M ? [vector(), vector()] : [q, q];
  const product = vector();
  /** Normalizes a Lanczos vector and its image, and returns its length: NaN if M is not positive definite. */
  const normalize = (v: Float64Array, image: Float64Array): number => {
    const length = space.normalize(v);
    if (!M || length === 0) return length;
    const weight = Math.sqrt(space.dot(v, precondition(M, v, image))) || NaN;
    space.normalize(image, weight);
    return length * space.normalize(v, weight);
  };

  let [residual, length] = [normalize(q, z), space.norm(r)];
  // The last rotation, and what the one before it has left in the next column of the triangular factor.
  let [cosine, sine, near, far] = [-1, 0, 0, 0];
  /** r + A x, from the step at which r was last to be trusted. */
  let anchor: Float64Array | undefined;
  const drift = (from: Float64Array): number => {
    A(x, product);
    space.combine(1, r, 1, product);
    return space.norm(product, space.combine(-1, from, 1, product));
  };
  for (let step = 1, beta = 0, normA = 0; ; step++) {
    A(z, product);
    space.combine(1, product, -beta, previousQ);
    const alpha = space.dot(z, previousQ);
    space.combine(-alpha, q, 1, previousQ);
    [q, previousQ] = [previousQ, q];
    beta = normalize(q, nextZ);
    if (Number.isNaN(beta + residual)) return `met NaN${M ? ' or a preconditioner that is not positive definite' : ''}`;
    normA = Math.max(normA, hypot(alpha, beta));

    const [above, diagonal] = [cosine * near + sine * alpha, sine * near - cosine * alpha];
    const pivot = hypot(diagonal, beta);
    if (pivot <= EPSILON * normA) return undefined;
    // If the system has no solution, x blows up from here on while the estimates go on falling.
    if (!anchor && hypot(diagonal, cosine * beta) <= NEARLY_NULL * normA) {
      keep();
      A(x, (anchor = vector()));
      space.combine(1, r, 1, anchor);
    }
    space.combine(-above / pivot, direction, -far / pivot, previousDirection);
    space.combine(1 / pivot, z, 1, previousDirection);
    [direction, previousDirection] = [previousDirection, direction];
    [near, far] = [-cosine * beta, sine * beta];
    [cosine, sine] = [diagonal / pivot, beta / pivot];
    [z, nextZ] = M ? [nextZ, z] : [q, q];

    const before = length;
    length = Math.sqrt(space.combine(-cosine * sine * residual, q, sine * sine, r));
    if (!anchor && !(length < before)) keep();
    space.combine(cosine * residual, direction, 1, x);
    residual *= sine;
    yield length;
    if (beta === 0 || (anchor && step % CHECK_STEPS === 0 && drift(anchor) > MAX_DRIFT * length)) return undefined;
  }
}
