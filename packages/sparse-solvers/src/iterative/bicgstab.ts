import { cellsFor, EPSILON, powerOfTwoScale } from '@colt-ts/kernels';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { fillPseudorandom } from '../basics/vectors.js';
import { iterateSquare, type Steps, type System } from './iterate.js';
import { precondition } from './resident.js';
import type { IterativeOptions, IterativeResult, LinearOperator } from './types.js';

/**
 * A smoothing step at a smaller cosine would ruin the next coefficients (Sleijpen and van der Vorst, 1995). Lengthening
 * it is no cure: on a wide real spectrum that feeds the largest eigenvalues.
 */
const MIN_COSINE = 0.7;
/** The fourth power of a size between this and its reciprocal is far from overflow and underflow. */
const ORDINARY = 1e20;

/**
 * Solves A x = b for any square A by BiCGstab, in a fixed amount of memory. Each iteration takes two products with A.
 * It smooths two iterations at once where one alone would stall, as under strong convection. After a breakdown it
 * starts again from where it is.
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
  return iterateSquare('bicgstab', A, b, options, ({ rows }) => cellsFor(rows, options.preconditioner ? 9 : 6), steps);
}

/**
 * Van der Vorst (1992), preconditioned on the right: each step of BiCG is followed by one that minimizes the residual.
 * Where that would achieve little, as it does for complex eigenvalues, it is put off, and two steps are smoothed at once
 * by a quadratic (Gutknecht, 1993; Sleijpen and Fokkema, 1993).
 */
function* steps({ space, A, M, keep }: System, x: Float64Array, r: Float64Array, restarts: number): Steps {
  const vector = (): Float64Array => space.vector(x.length);
  // With B = A M⁻¹: v = B u, w = B v, t = B r and z = B t.
  const [u, v, w, t, z] = [space.copy(r), vector(), vector(), vector(), vector()];
  const work = M ? [vector(), vector(), vector()] : [];
  // The usual shadow residual, r itself, would meet the same breakdown again.
  const shadow = restarts === 0 ? space.copy(r) : fillPseudorandom(space.copy(r), restarts);
  space.normalize(shadow);

  /** A is applied twice in a row, so one of an extreme size is multiplied by this. */
  let scale = 0;
  /** Sets `image` to B `source`, and returns M⁻¹ `source`. */
  const apply = (source: Float64Array, image: Float64Array, slot: number): Float64Array => {
    const preconditioned = precondition(M, source, work[slot]);
    A(preconditioned, image);
    scale ||= ordinaryScale(space.norm(image) / space.norm(source));
    if (scale !== 1) space.combine(0, image, scale, image);
    return preconditioned;
  };
  const advance = (length: number, direction: Float64Array, image: Float64Array): void => {
    space.combine(scale * length, direction, 1, x);
    space.combine(-length, image, 1, r);
  };
  /** The multiple of `onto` that is nearest to y. */
  const projection = (y: Float64Array, onto: Float64Array): number => space.dot(y, onto) / space.dot(onto, onto) || 0;
  /** The length of a step of BiCG, or NaN at a breakdown. */
  const stepLength = (rho: number, image: Float64Array): number => {
    const sigma = space.dot(shadow, image);
    return Math.abs(sigma) > EPSILON * space.norm(image) ? rho / sigma : NaN;
  };

  for (let rho = space.dot(shadow, r); ;) {
    const p = apply(u, v, 0);
    let alpha = stepLength(rho, v);
    if (Number.isNaN(alpha)) return undefined;
    advance(alpha, p, v);
    const s = apply(r, t, 1);
    const [length, overlap, squares] = [space.norm(r), space.dot(t, r), space.dot(t, t)];
    let omega = overlap / squares || 0;

    if (Math.abs(overlap) >= MIN_COSINE * length * Math.sqrt(squares)) {
      advance(omega, s, t);
      space.combine(-omega, v, 1, u);
    } else {
      yield length;
      keep();
      const beta = (-alpha / rho) * (rho = space.dot(shadow, t));
      space.combine(1, r, beta, u);
      space.combine(1, t, beta, v);
      if (M) space.combine(1, s, beta, p);
      const q = apply(v, w, 2);
      alpha = stepLength(rho, w);
      if (!alpha) return undefined;
      advance(alpha, p, v);
      space.combine(-alpha, w, 1, t);
      if (M) space.combine(-alpha, q, 1, s);

      // The least ‖r − gamma t − omega z‖, once z is orthogonal to t.
      const second = apply(t, z, 2);
      const along = projection(z, t);
      space.combine(-along, t, 1, z);
      const first = projection(r, t);
      omega = projection(r, z);
      const gamma = first - omega * along;
      space.combine(scale * gamma, s, 1, x);
      space.combine(-first, t, 1, r);
      advance(omega, second, z);
      space.combine(-gamma, v, 1, u);
      space.combine(-omega, w, 1, u);
    }
    yield space.norm(r);
    keep();

    const nextRho = space.dot(shadow, r);
    if (nextRho === 0 || omega === 0) return undefined;
    space.combine(1, r, (nextRho / rho) * (alpha / omega), u);
    rho = nextRho;
  }
}

/** 1 for an ordinary size, and otherwise the power of two that brings it near 1. */
function ordinaryScale(size: number): number {
  return size > 1 / ORDINARY && size < ORDINARY ? 1 : powerOfTwoScale(size);
}
