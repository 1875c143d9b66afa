/** 0, 1, ..., n - 1. */
export function identityPermutation(n: number): Int32Array {
  const order = new Int32Array(n);
  for (let k = 0; k < n; k++) order[k] = k;
  return order;
}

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

/** Whether the permutation is an odd number of exchanges. */
export function isOdd(order: Int32Array): boolean {
  const visited = new Uint8Array(order.length);
  let exchanges = order.length;
  for (let start = 0; start < order.length; start++) {
    if (!visited[start]) exchanges--;
    for (let k = start; !visited[k]; k = order[k]) visited[k] = 1;
  }
  return exchanges % 2 === 1;
}

/** `target[k] = source[order[k]]`. */
export function gather(source: Float64Array, order: Int32Array, target: Float64Array): void {
  for (let k = 0; k < order.length; k++) target[k] = source[order[k]];
}

/** `target[order[k]] = source[k]`. */
export function scatter(source: Float64Array, order: Int32Array, target: Float64Array): void {
  for (let k = 0; k < order.length; k++) target[order[k]] = source[k];
}
