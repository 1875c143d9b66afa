// Stable sorts that give indexes, and leave the keys where they are.

/** Ascending order, with NaN last. */
function compareNumbers(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** The indexes below `size`, sorted stably. */
export function sortedIndexes(size: number, compare: (i: number, j: number) => number): Int32Array {
  return new Int32Array(size).map((_, i) => i).sort(compare);
}

/** The indexes that put `keys` in ascending order, stably. */
export function ascendingOrder(keys: ArrayLike<number>): Int32Array {
  return sortedIndexes(keys.length, (i, j) => compareNumbers(keys[i], keys[j]));
}
