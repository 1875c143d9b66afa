import { allocateCells } from '@colt-ts/kernels';

/** The non-zeros of a matrix, by ascending position. Both arrays have one element for each. */
export interface Entries {
  readonly positions: Float64Array;
  readonly values: Float64Array;
}

const RADIX_BITS = 11;
const RADIX = 1 << RADIX_BITS;
/** Up to here insertion beats clearing the radix sort's counters. */
const MAX_INSERTION_SORT = 96;

function allocateEntries(count: number): Entries {
  return { positions: allocateCells(count, 'non-zeros'), values: allocateCells(count, 'non-zeros') };
}

/** Collects entries in the order given, leaving out zeros. */
export class EntryList {
  private room: Entries;
  private count = 0;

  constructor(capacity = 8) {
    this.room = allocateEntries(capacity);
  }

  add(position: number, value: number): void {
    if (value === 0) return;
    if (this.count === this.room.values.length) this.resize(2 * this.count + 8);
    this.room.positions[this.count] = position;
    this.room.values[this.count++] = value;
  }

  finish(): Entries {
    if (this.count < this.room.values.length) this.resize(this.count);
    return this.room;
  }

  private resize(capacity: number): void {
    const { positions, values } = this.room;
    const room = (this.room = allocateEntries(capacity));
    for (let k = 0; k < this.count; k++) {
      room.positions[k] = positions[k];
      room.values[k] = values[k];
    }
  }
}

export function entriesOfCells(cells: Float64Array): Entries {
  const list = new EntryList();
  for (let position = 0; position < cells.length; position++) list.add(position, cells[position]);
  return list.finish();
}

export function cellsOfEntries({ positions, values }: Entries, cells: Float64Array): Float64Array {
  for (let k = 0; k < values.length; k++) cells[positions[k]] = values[k];
  return cells;
}

/** The entries with new values, without those that become zero. */
export function mapEntries({ positions, values }: Entries, f: (value: number, position: number) => number): Entries {
  const list = new EntryList(values.length);
  for (let k = 0; k < values.length; k++) list.add(positions[k], +f(values[k], positions[k]));
  return list.finish();
}

/** Visits, in order, each position at which `a` or `b` is not zero. */
export function forEachPair(a: Entries, b: Entries, visit: (position: number, a: number, b: number) => void): void {
  for (let i = 0, j = 0; i < a.values.length || j < b.values.length;) {
    const inA = i < a.values.length ? a.positions[i] : Infinity;
    const inB = j < b.values.length ? b.positions[j] : Infinity;
    visit(Math.min(inA, inB), inA <= inB ? a.values[i++] : 0, inB <= inA ? b.values[j++] : 0);
  }
}

function insertionSort({ positions, values }: Entries): void {
  for (let k = 1; k < values.length; k++) {
    const position = positions[k];
    const value = values[k];
    let to = k;
    for (; to > 0 && positions[to - 1] > position; to--) {
      positions[to] = positions[to - 1];
      values[to] = values[to - 1];
    }
    positions[to] = position;
    values[to] = value;
  }
}

/** One stable pass of the radix sort, on the digit that `scale` brings to the units. */
function distribute({ positions, values }: Entries, to: Entries, scale: number): void {
  const starts = new Int32Array(RADIX + 1);
  for (let k = 0; k < positions.length; k++) starts[((positions[k] * scale) & (RADIX - 1)) + 1]++;
  for (let digit = 1; digit < RADIX; digit++) starts[digit] += starts[digit - 1];
  for (let k = 0; k < positions.length; k++) {
    const place = starts[(positions[k] * scale) & (RADIX - 1)]++;
    to.positions[place] = positions[k];
    to.values[place] = values[k];
  }
}

/** Sorts by position, stably and in linear time. The argument is overwritten. */
export function sortEntries(entries: Entries): Entries {
  const { positions } = entries;
  let largest = 0;
  let isSorted = true;
  for (let k = 0; k < positions.length; k++) {
    if (positions[k] < largest) isSorted = false;
    else largest = positions[k];
  }
  if (isSorted) return entries;
  if (positions.length <= MAX_INSERTION_SORT) {
    insertionSort(entries);
    return entries;
  }
  let spare = allocateEntries(positions.length);
  for (let unit = 1; unit <= largest; unit *= RADIX) {
    distribute(entries, spare, 1 / unit);
    [entries, spare] = [spare, entries];
  }
  return entries;
}

/** Adds up the values that sorted entries give for one position. */
export function sumDuplicates({ positions, values }: Entries): Entries {
  const list = new EntryList(values.length);
  for (let k = 0; k < values.length;) {
    const position = positions[k];
    let total = values[k++];
    while (k < values.length && positions[k] === position) total += values[k++];
    list.add(position, total);
  }
  return list.finish();
}
