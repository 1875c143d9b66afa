// Between lists of entries and arrays of cells, for any element type.
import { allocateCells } from '@colt-ts/kernels';
import type { Cells } from '../elements/element-type.js';
import type { Loops } from '../loops/loops.js';
import type { Entries } from './entries.js';

/** The cells in the given slots of `cells`, counted from `base`. */
export function picked(loops: Loops, cells: Cells, base: number, slots: Float64Array): Cells {
  const values = loops.type.allocate(slots.length, 'non-zeros');
  loops.transfers.take(values, 0, cells, base, slots);
  return values;
}

/** The non-zeros among `count` cells from `first` on. */
export function entriesOfCells(loops: Loops, cells: Cells, first: number, count: number): Entries<Cells> {
  const positions = allocateCells(loops.transfers.findNonZeros(cells, first, count), 'non-zeros');
  loops.transfers.findNonZeros(cells, first, count, positions);
  return { positions, values: picked(loops, cells, first, positions) };
}

/** The entries in the given slots of `entries`. */
function someEntries(loops: Loops, { positions, values }: Entries<Cells>, slots: Float64Array): Entries<Cells> {
  return { positions: slots.map((slot) => positions[slot]), values: picked(loops, values, 0, slots) };
}

/** `entries` without those that are zero: the argument itself, if there is none. */
export function withoutZeros(loops: Loops, entries: Entries<Cells>): Entries<Cells> {
  const { length } = entries.positions;
  const count = loops.transfers.findNonZeros(entries.values, 0, length);
  if (count === length) return entries;
  const slots = allocateCells(count, 'non-zeros');
  loops.transfers.findNonZeros(entries.values, 0, length, slots);
  return someEntries(loops, entries, slots);
}

/** The entries whose value passes `test`. */
export function entriesWhere(loops: Loops, entries: Entries<Cells>, test: (value: unknown) => unknown): Entries<Cells> {
  const slots = entries.positions.map((_, k) => k).filter((k) => test(loops.type.read(entries.values, k)));
  return someEntries(loops, entries, slots);
}

/** Lists of entries, one after the other. */
export function joinedEntries(loops: Loops, lists: Entries<Cells>[]): Entries<Cells> {
  if (lists.length === 1) return lists[0];
  const count = lists.reduce((total, list) => total + list.positions.length, 0);
  const all = { positions: allocateCells(count, 'non-zeros'), values: loops.type.allocate(count, 'non-zeros') };
  let first = 0;
  for (const { positions, values } of lists) {
    all.positions.set(positions, first);
    loops.transfers.copy(all.values, first, 0, 1, values, 0, 0, 1, 1, positions.length);
    first += positions.length;
  }
  return all;
}

/** The positions that are in either of two ascending lists: `a` itself, if it holds all of `b`. */
export function union(a: Float64Array, b: Float64Array): Float64Array {
  if (b.length === 0) return a;
  const all = allocateCells(a.length + b.length, 'non-zeros');
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length; count++) {
    const inA = i < a.length ? a[i] : Infinity;
    const inB = j < b.length ? b[j] : Infinity;
    all[count] = inA < inB ? inA : inB;
    if (inA <= inB) i++;
    if (inB <= inA) j++;
  }
  return count === a.length ? a : count === all.length ? all : all.slice(0, count);
}

/** The first place at which the ascending `positions` are at least `target`. */
export function placeOf(positions: Float64Array, target: number): number {
  let [low, high] = [0, positions.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (positions[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The cells at the ascending positions `wanted`, which include every entry from their first to their last. */
export function spread(loops: Loops, { positions, values }: Entries<Cells>, wanted: Float64Array): Cells {
  if (wanted === positions) return values;
  const cells = loops.type.allocate(wanted.length, 'non-zeros');
  if (wanted.length === 0) return cells;
  const first = placeOf(positions, wanted[0]);
  const slots = allocateCells(placeOf(positions, wanted[wanted.length - 1] + 1) - first, 'non-zeros');
  for (let k = 0, slot = 0; k < slots.length; slots[k++] = slot) while (wanted[slot] < positions[first + k]) slot++;
  loops.transfers.put(cells, 0, slots, values, first);
  return cells;
}
