import { EPSILON, powerOfTwoScale } from '@colt-ts/kernels';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { combine, dot, fillPseudorandom, norm, normalize } from '../vectors.js';
import { iterate, type Steps } from './iterate.js';
import { checkPreconditioner, precondition, toSquareOperator } from './operator.js';
import type { IterativeOptions, IterativeResult, LinearOperator, Preconditioner } from './types.js';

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
  const name = 'bicgstab';
  const operator = toSquareOperator(name, A);
  const M = checkPreconditioner(name, operator, options.preconditioner);
  return iterate({ name, steps: (x, r, restarts) => steps(operator, M, x, r, restarts) }, operator, b, options);
}

/**
 * Van der Vorst (1992), preconditioned on the right: each step of BiCG is followed by one that minimizes the residual.
 * Where that would achieve little, as it does for complex eigenvalues, it is put off, and two steps are smoothed at once
 * by a quadratic (Gutknecht, 1993; Sleijpen and Fokkema, 1993).
 */
function* steps(
  A: LinearOperator,
  M: Preconditioner | undefined,
  x: Float64Array,
  r: Float64Array,
  restarts: number,
): Steps {
  const vector = (): Float64Array => new Float64Array(x.length);
  // With B = A M⁻¹: v = B u, w = B v, t = B r and z = B t.
  const [u, v, w, t, z] = [r.slice(), vector(), vector(), vector(), vector()];
  const work = M ? [vector(), vector(), vector()] : [];
  // The usual shadow residual, r itself, would meet the same breakdown again.
  const shadow = restarts === 0 ? r.slice() : fillPseudorandom(r.slice(), restarts);
  normalize(shadow);

  /** A is applied twice in a row, so one of an extreme size is multiplied by this. */
  let scale = 0;
  /** Sets `image` to B `source`, and returns M⁻¹ `source`. */
  const apply = (source: Float64Array, image: Float64Array, slot: number): Float64Array => {
    const preconditioned = precondition(M, source, work[slot]);
    A.apply(preconditioned, image);
    scale ||= ordinaryScale(norm(image) / norm(source));
    if (scale !== 1) combine(0, image, scale, image);
    return preconditioned;
  };
  const advance = (length: number, direction: Float64Array, image: Float64Array): void => {
    combine(scale * length, direction, 1, x);
    combine(-length, image, 1, r);
  };
  /** The length of a step of BiCG, or NaN at a breakdown. */
  const stepLength = (rho: number, image: Float64Array): number => {
    const sigma = dot(shadow, image);
    return Math.abs(sigma) > EPSILON * norm(image) ? rho / sigma : NaN;
  };

  for (let rho = dot(shadow, r); ;) {
    const p = apply(u, v, 0);
    let alpha = stepLength(rho, v);
    if (Number.isNaN(alpha)) return undefined;
    advance(alpha, p, v);
    const s = apply(r, t, 1);
    const [length, overlap, squares] = [norm(r), dot(t, r), dot(t, t)];
    let omega = overlap / squares || 0;

    if (Math.abs(overlap) >= MIN_COSINE * length * Math.sqrt(squares)) {
      advance(omega, s, t);
      combine(-omega, v, 1, u);
    } else {
      yield length;
      const beta = (-alpha / rho) * (rho = dot(shadow, t));
      combine(1, r, beta, u);
      combine(1, t, beta, v);
      if (M) combine(1, s, beta, p);
      const q = apply(v, w, 2);
      alpha = stepLength(rho, w);
      if (!alpha) return undefined;
      advance(alpha, p, v);
      combine(-alpha, w, 1, t);
      if (M) combine(-alpha, q, 1, s);

      // The least ‖r − gamma t − omega z‖, once z is orthogonal to t.
      const second = apply(t, z, 2);
      const along = projection(z, t);
      combine(-along, t, 1, z);
      const first = projection(r, t);
      omega = projection(r, z);
      const gamma = first - omega * along;
      combine(scale * gamma, s, 1, x);
      combine(-first, t, 1, r);
      advance(omega, second, z);
      combine(-gamma, v, 1, u);
      combine(-omega, w, 1, u);
    }
    yield norm(r);

    const nextRho = dot(shadow, r);
    if (nextRho === 0 || omega === 0) return undefined;
    combine(1, r, (nextRho / rho) * (alpha / omega), u);
    rho = nextRho;
  }
}

/** The multiple of `onto` that is nearest to x. */
function projection(x: Float64Array, onto: Float64Array): number {
  return dot(x, onto) / dot(onto, onto) || 0;
}

/** 1 for an ordinary size, and otherwise the power of two that brings it near 1. */
function ordinaryScale(size: number): number {
  return size > 1 / ORDINARY && size < ORDINARY ? 1 : powerOfTwoScale(size);
}
