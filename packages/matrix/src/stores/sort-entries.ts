import { allocateEntries, type Entries } from './entries.js';

const RADIX = 2 ** 11;
/** Insertion is the fastest way to finish while no entry has to move further than this. */
const MAX_INSERTION_SORT = 96;
const ENTRIES_PER_BUCKET = 4;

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

/** Where each bucket starts, if a position belongs to bucket `(position * scale) & mask`; and the largest bucket. */
function countBuckets(positions: Float64Array, buckets: number, scale: number, mask: number): [Int32Array, number] {
  const starts = new Int32Array(buckets + 1);
  for (let k = 0; k < positions.length; k++) starts[((positions[k] * scale) & mask) + 1]++;
  let largest = 0;
  for (let bucket = 1; bucket <= buckets; bucket++) {
    largest = Math.max(largest, starts[bucket]);
    starts[bucket] += starts[bucket - 1];
  }
  return [starts, largest];
}

function distribute(
  { positions, values }: Entries,
  to: Entries,
  starts: Int32Array,
  scale: number,
  mask: number,
): void {
  const { positions: toPositions, values: toValues } = to;
  for (let k = 0; k < positions.length; k++) {
    const place = starts[(positions[k] * scale) & mask]++;
    toPositions[place] = positions[k];
    toValues[place] = values[k];
  }
}

/** Sorts by position, stably and in linear time. The argument is returned if it is sorted, and never changed. */
export function sortEntries(entries: Entries): Entries {
  const { positions } = entries;
  const count = positions.length;
  let highest = 0;
  let isSorted = true;
  for (let k = 0; k < count; k++) {
    if (positions[k] < highest) isSorted = false;
    else highest = positions[k];
  }
  if (isSorted) return entries;

  // Positions that are spread evenly, as in most real matrices, are nearly in place after one pass of buckets.
  let sorted = allocateEntries(count);
  const buckets = Math.ceil(count / ENTRIES_PER_BUCKET) + 1;
  const scale = (buckets - 1) / highest;
  const [starts, largest] = countBuckets(positions, buckets, scale, -1);
  if (largest <= MAX_INSERTION_SORT) {
    distribute(entries, sorted, starts, scale, -1);
    insertionSort(sorted);
    return sorted;
  }

  // Otherwise a radix sort, from the lowest digit up.
  let spare = allocateEntries(count);
  for (let unit = 1, from = entries; unit <= highest; unit *= RADIX, from = sorted) {
    [sorted, spare] = [spare, sorted];
    distribute(from, sorted, countBuckets(from.positions, RADIX, 1 / unit, RADIX - 1)[0], 1 / unit, RADIX - 1);
  }
  return sorted;
}
