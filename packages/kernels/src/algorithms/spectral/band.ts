import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { powerOfTwoScale } from '../../basics/floating-point.js';

// Tridiagonal and bidiagonal matrices are both held as a diagonal d and an off-diagonal e, with e[i] between rows
// i and i + 1.

/** Calls `job` on each stretch of rows first..last, longer than one, that no negligible cell of e divides. */
export function forEachUnreduced(
  n: number,
  isNegligible: (i: number) => boolean,
  job: (first: number, last: number) => void,
): void {
  for (let first = 0, last = 0; first < n; first = ++last) {
    while (last + 1 < n && !isNegligible(last)) last++;
    if (last > first) job(first, last);
  }
}

/** Scales rows first..last to a largest magnitude near 1, and returns the factor. */
export function normalizeBand(d: Float64Array, e: Float64Array, first: number, last: number): number {
  let largest = Math.abs(d[last]);
  for (let i = first; i < last; i++) {
    if (Math.abs(d[i]) > largest) largest = Math.abs(d[i]);
    if (Math.abs(e[i]) > largest) largest = Math.abs(e[i]);
  }
  const factor = powerOfTwoScale(largest);
  scaleRange(d, first, last, factor);
  scaleRange(e, first, last - 1, factor);
  return factor;
}

export function scaleRange(x: Float64Array, first: number, last: number, factor: number): void {
  for (let i = first; i <= last; i++) x[i] *= factor;
}

/**
 * Reverses rows first..last, and those columns of each basis, if the band grows toward its end; returns whether it
 * did. A sweep from the large end to the small keeps the small values of a graded matrix accurate.
 */
export function putLargeEndFirst(
  { ops }: Workspace,
  d: Float64Array,
  e: Float64Array,
  first: number,
  last: number,
  ...bases: (Block | undefined)[]
): boolean {
  if (Math.abs(d[first]) >= Math.abs(d[last])) return false;
  for (let i = first, j = last; i < j; i++, j--) {
    exchange(d, i, j);
    exchange(e, i, j - 1);
    for (const basis of bases) if (basis) ops.swap(basis.rows, basis.at(0, i), basis.at(0, j));
  }
  return true;
}

export function exchange(x: Float64Array, i: number, j: number): void {
  const held = x[i];
  x[i] = x[j];
  x[j] = held;
}
