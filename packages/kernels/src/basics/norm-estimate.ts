/** Higham found that a search longer than this almost never improves the estimate. */
const MAX_STEPS = 5;

function norm1(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += Math.abs(x[i]);
  return sum;
}

/**
 * A lower bound on the 1-norm of an n x n operator M, nearly always within a factor of 3, from a few products:
 * Hager's gradient search over the unit vectors, with Higham's alternating vector as a safeguard.
 * The callbacks overwrite their argument with M x and Mᵀ x. An operator that overflows gives Infinity.
 */
export function estimateNorm1(
  n: number,
  apply: (x: Float64Array) => void,
  applyTransposed: (x: Float64Array) => void,
  x: Float64Array = new Float64Array(n),
): number {
  for (let i = 0; i < n; i++) x[i] = 1 / n;
  apply(x);
  let estimate = norm1(x);
  for (let step = 1, column = -1; n > 1 && step < MAX_STEPS; step++) {
    for (let i = 0; i < n; i++) x[i] = x[i] < 0 ? -1 : 1;
    applyTransposed(x);
    let steepest = Math.max(column, 0);
    for (let i = 0; i < n; i++) if (Math.abs(x[i]) > Math.abs(x[steepest])) steepest = i;
    if (steepest === column) break;
    column = steepest;
    for (let i = 0; i < n; i++) x[i] = i === column ? 1 : 0;
    apply(x);
    const previous = estimate;
    estimate = Math.max(previous, norm1(x));
    if (!(estimate > previous)) break;
  }
  if (n > 1) {
    for (let i = 0; i < n; i++) x[i] = (i % 2 === 0 ? 1 : -1) * (1 + i / (n - 1));
    apply(x);
    estimate = Math.max(estimate, norm1(x) / (1.5 * n));
  }
  return Number.isNaN(estimate) ? Infinity : estimate;
}
