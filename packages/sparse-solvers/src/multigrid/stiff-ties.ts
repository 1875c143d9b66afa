// A flat element, or a material that is much stiffer in one way than in others, ties several unknowns together: they can
// move as a set at little cost, but not one by one. A is stored by rows and has a unit diagonal, and the modes are scaled
// to suit, so that the square of a mode's cell is the diagonal cell of the user's matrix in the units of that mode.
import type { Compressed } from '../basics/compressed.js';
import type { Modes } from './modes.js';

/** A cell above this that pushes its two unknowns apart shows a tie. Plain diffusion has none. */
const LEAST_PUSH = 0.01;
/** A diagonal cell stands out if it is this many times those of most neighbours. */
const OUTSTANDING = 2;
/** If more than this share of the finest level look like corners of flat elements, they are no exceptions. */
const MOST_CORNERS = 0.15;
/** On a coarse level they are let go once they are this share, since they would keep it from shrinking. */
const MOST_INHERITED = 0.7;

/** Whether Gauss-Seidel, which moves one unknown at a time, may be a poor smoother. With nodes it often is. */
export function hasStiffTies(
  { columns, starts, indexes, values }: Compressed,
  { vectors, nodeStarts }: Modes,
): boolean {
  if (nodeStarts) return true;
  const [mode] = vectors;
  for (let i = 0, p = 0; i < columns; i++) {
    const isNegative = mode[i] < 0;
    for (const end = starts[i + 1]; p < end; p++) {
      const j = indexes[p];
      if (j !== i && (isNegative === mode[j] < 0 ? values[p] : -values[p]) > LEAST_PUSH) return true;
    }
  }
  return false;
}

/** The share of each diagonal cell that is ordinary: the median of its neighbours' if it stands out, and else all. */
export function ordinaryShares({ columns: n, starts, indexes }: Compressed, vectors: Float64Array[]): Float64Array {
  const [diagonal, smaller, shares] = [new Float64Array(n), new Float64Array(n), new Float64Array(n).fill(1)];
  for (const vector of vectors) for (let i = 0; i < n; i++) diagonal[i] += vector[i] ** 2;
  for (let i = 0, p = 0; i < n; i++) {
    let count = 0;
    for (const end = starts[i + 1]; p < end; p++) {
      // Where the modes vanish, they give no units.
      const other = diagonal[indexes[p]];
      if (other > 0 && OUTSTANDING * other < diagonal[i]) smaller[count++] = other;
    }
    const middle = Math.max(0, starts[i + 1] - starts[i] - 1) >> 1;
    if (count > middle) shares[i] = smaller.subarray(0, count).sort()[middle] / diagonal[i];
  }
  return shares;
}

/**
 * The corners of flat elements, which show as a push between two unknowns that outweighs an ordinary diagonal cell. Such
 * an element holds the solution to a straight line. No interpolation of one mode does so, and its corners are therefore
 * kept out of all groups.
 *
 * @param inherited - On a coarse level, the number of last unknowns that are such corners. No others are considered.
 */
export function flatCorners(A: Compressed, mode: Float64Array, shares: Float64Array, inherited?: number): Int32Array {
  const { columns: n, starts, indexes, values } = A;
  const first = Math.max(0, n - (inherited ?? n));
  const corners = new Set<number>();
  for (let i = first; i < n; i++) {
    let push = 0;
    for (let p = starts[i]; p < starts[i + 1]; p++) {
      if (indexes[p] !== i) push = Math.max(push, values[p] * mode[i] * mode[indexes[p]]);
    }
    if (push <= shares[i] * mode[i] ** 2) continue;
    // The corner between the two pulls on each harder than they push.
    for (let p = starts[i]; p < starts[i + 1]; p++) {
      if (indexes[p] >= first && Math.abs(values[p] * mode[i] * mode[indexes[p]]) >= push) corners.add(indexes[p]);
    }
  }
  const most = (inherited === undefined ? MOST_CORNERS : MOST_INHERITED) * n;
  return Int32Array.from(corners.size > most ? [] : corners).sort();
}
