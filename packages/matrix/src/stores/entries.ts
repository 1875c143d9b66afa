import { allocateCells, describeBytes, IllegalArgumentError } from '@colt-ts/kernels';

/** The non-zeros of a matrix, by ascending position. Both arrays have one cell for each. */
export interface Entries<Values = Float64Array> {
  readonly positions: Float64Array;
  readonly values: Values;
}

/** Building a sparse matrix with more non-zeros than this would take over 10 GiB. */
const MAX_NON_ZEROS = 2 ** 28;
const BYTES_PER_ENTRY = 16;

export function checkNonZeroCount(operation: string, count: number): void {
  if (count > MAX_NON_ZEROS) {
    const bytes = describeBytes(BYTES_PER_ENTRY * count);
    throw new IllegalArgumentError(`${operation}: cannot store ${count} non-zeros, which need at least ${bytes}`);
  }
}

export function allocateEntries(count: number): Entries {
  return { positions: allocateCells(count, 'non-zeros'), values: allocateCells(count, 'non-zeros') };
}

export const NO_ENTRIES: Entries = /* @__PURE__ */ allocateEntries(0);

/** Collects entries in the order given, leaving out zeros. */
export class EntryList {
  private room: Entries;
  /** The number of entries so far. */
  count = 0;

  constructor(capacity = 0) {
    this.room = capacity === 0 ? NO_ENTRIES : allocateEntries(capacity);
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
    this.room = allocateEntries(capacity);
    copyFirst(this.count, positions, this.room.positions);
    copyFirst(this.count, values, this.room.values);
  }
}

/** A view of a small array costs more than the array did, so none is made. */
function copyFirst(count: number, from: Float64Array, to: Float64Array): void {
  if (from.length <= to.length) to.set(from);
  else for (let k = 0; k < count; k++) to[k] = from[k];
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
