// The order and signs of computed vectors, which are the same on every backend.
import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { exchange } from './band.js';

/** Magnitudes this close count as tied, so that rounding does not decide a sign differently on each backend. */
const TIE = 1 - 1e-8;

/** The first index at which the magnitude of the n cells at x is largest. With `imaginary`, they are complex. */
export function leadingIndex(cells: Float64Array, n: number, x: number, imaginary?: number): number {
  let index = 0;
  for (let i = 0, largest = 0; i < n; i++) {
    const square = cells[x + i] * cells[x + i] + (imaginary === undefined ? 0 : cells[imaginary + i] ** 2);
    if (TIE * square > largest) {
      index = i;
      largest = square;
    }
  }
  return index;
}

/** Whether the unit vector of n cells at x must be negated to make its largest cell positive. */
export function pointsBackward(cells: Float64Array, n: number, x: number): boolean {
  return cells[x + leadingIndex(cells, n, x)] < 0;
}

/** Sorts the values, which ascend or else descend, and the leading columns of each basis along with them. */
export function sortWithColumns({ ops }: Workspace, d: Float64Array, ascending: boolean, ...bases: Block[]): void {
  if (bases.length === 0) {
    d.sort();
    if (!ascending) d.reverse();
    return;
  }
  // Selection moves each column once, and its comparisons are nothing beside finding the vectors.
  for (let j = 0; j + 1 < d.length; j++) {
    let best = j;
    for (let k = j + 1; k < d.length; k++) if (ascending ? d[k] < d[best] : d[k] > d[best]) best = k;
    if (best === j) continue;
    exchange(d, j, best);
    for (const basis of bases) ops.swap(basis.rows, basis.at(0, j), basis.at(0, best));
  }
}
