import type { EigenProblem } from './eigen-problem.js';
import type { Standings } from './standings.js';
import { WeightBound } from './weight-bound.js';

/** An eigenvalue within this share of the norm from the last one wanted is left to a full run. */
const CLOSE_SHARE = 1e-6;
/**
 * A random vector is taken to hold at least these shares of its mean weight in any one direction. The chance that it
 * does not is about their square root. A new value must have escaped the first run as well, but a copy always has.
 */
const [LEAST_IN_NEW_VALUE, LEAST_IN_COPY] = [1e-8, 1e-14];

/**
 * Whether a Lanczos recurrence, given as its diagonal cells and couplings, shows that no pair would displace one of
 * those found. It must start from a random vector, and stay orthogonal to theirs.
 */
export function rulesOutMissedPairs(
  { order, dominance }: EigenProblem,
  standings: Standings,
  recurrence: Iterable<number[]>,
): boolean {
  const { found, norm } = standings;
  const boundAt = (place: number): WeightBound => new WeightBound(dominance(found[place].value) - CLOSE_SHARE * norm);
  let open: [WeightBound, number][] = [[boundAt(found.length - 1), LEAST_IN_NEW_VALUE]];
  // A copy of the last value would change nothing.
  const ahead = found.filter((pair) => standings.lead(pair, 0) > 0).length;
  if (ahead > 0) open.push([boundAt(ahead - 1), LEAST_IN_COPY]);
  for (const [diagonal, coupling] of recurrence) {
    if (!open.every(([bound]) => bound.extend(dominance(diagonal), coupling))) return false;
    open = open.filter(([{ weight }, least]) => weight * order > least);
    if (open.length === 0) return true;
  }
  return false;
}
