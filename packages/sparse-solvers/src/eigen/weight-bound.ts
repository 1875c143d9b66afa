/** A random vector is taken to hold at least this share of its mean weight in any one direction. */
const LEAST_WEIGHT = 1e-8;

/**
 * Whether a Lanczos recurrence, given as its diagonal cells and couplings, rules out an eigenvalue from x on. While its
 * polynomials pₖ stay positive at x, the start vector has a weight of at most 1 / Σ pₖ(x)² there.
 */
export function rulesOut(x: number, order: number, recurrence: Iterable<number[]>): boolean {
  let [sum, p, previous, before] = [1, 1, 0, 0];
  for (const [diagonal, coupling] of recurrence) {
    [p, previous, before] = [((x - diagonal) * p - before * previous) / coupling, p, coupling];
    if (!(p > 0)) break;
    if ((sum += p * p) * LEAST_WEIGHT >= order) return true;
  }
  return false;
}
