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

/** `target[k] = source[order[k]]`. */
export function gather(source: Float64Array, order: Int32Array, target: Float64Array): void {
  for (let k = 0; k < order.length; k++) target[k] = source[order[k]];
}

/** `target[order[k]] = source[k]`. */
export function scatter(source: Float64Array, order: Int32Array, target: Float64Array): void {
  for (let k = 0; k < order.length; k++) target[order[k]] = source[k];
}
