import type { Entries } from './entries.js';

/** Line i (a row, or a column) has the entries from `pointers[i]` up to `pointers[i + 1]`, by ascending index. */
export interface Compressed {
  readonly pointers: Int32Array;
  readonly indexes: Int32Array;
  readonly values: Float64Array;
}

/** Compresses the rows of a `lines` x `length` matrix. The array of values is kept. */
export function compress({ positions, values }: Entries, lines: number, length: number): Compressed {
  const pointers = new Int32Array(lines + 1);
  const indexes = new Int32Array(positions.length);
  if (positions.length === 0) return { pointers, indexes, values };
  for (let line = 0, k = 0; line < lines; line++) {
    const first = line * length;
    for (; k < positions.length && positions[k] < first + length; k++) indexes[k] = positions[k] - first;
    pointers[line + 1] = k;
  }
  return { pointers, indexes, values };
}

/** The inverse of {@link compress}, on new arrays. */
export function expand({ pointers, indexes, values }: Compressed, length: number): Entries {
  const positions = new Float64Array(values.length);
  for (let line = 0, k = 0; k < values.length; line++) {
    for (const end = pointers[line + 1]; k < end; k++) positions[k] = line * length + indexes[k];
  }
  return { positions, values: values.slice() };
}

/** The first place from `low` up to `high` at which the ascending `array` is at least `target`, or `high`. */
export function lowerBound(array: Int32Array, target: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (array[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}
