import { countsToStarts } from './compressed.js';

/** The position of each item in `order`. */
export function invertPermutation(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) position[order[k]] = k;
  return position;
}

/** `items[order[k]]` for each k. */
export function permuted(items: Int32Array, order: Int32Array): Int32Array {
  const result = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) result[k] = items[order[k]];
  return result;
}

/** The order with its items grouped by ascending key, and otherwise as they were. No key exceeds the number of items. */
export function groupedBy(order: Int32Array, keys: Int32Array | Uint8Array): Int32Array {
  const counts = new Int32Array(keys.length + 2);
  for (let k = 0; k < order.length; k++) counts[keys[order[k]] + 1]++;
  const next = countsToStarts(counts);
  const grouped = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) grouped[next[keys[order[k]]]++] = order[k];
  return grouped;
}

/** The same order with the flagged items moved to the end. */
export function withFlaggedLast(order: Int32Array, flags: Uint8Array): Int32Array {
  return flags.includes(1) ? groupedBy(order, flags) : order;
}

/** `target[k] = source[order[k]]`. */
export function gather(source: Float64Array, order: Int32Array, target: Float64Array): void {
  for (let k = 0; k < order.length; k++) target[k] = source[order[k]];
}

/** `target[order[k]] = source[k]`. */
export function scatter(source: Float64Array, order: Int32Array, target: Float64Array): void {
  for (let k = 0; k < order.length; k++) target[order[k]] = source[k];
}
