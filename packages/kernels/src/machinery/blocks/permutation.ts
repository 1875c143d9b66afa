import type { Block } from './block.js';
import { copyBlock } from './copy.js';

export function identityPermutation(n: number): Int32Array {
  const order = new Int32Array(n);
  for (let i = 0; i < n; i++) order[i] = i;
  return order;
}

/** Whether the permutation takes an odd number of swaps. */
export function isOddPermutation(order: Int32Array): boolean {
  const seen = new Uint8Array(order.length);
  let odd = false;
  for (let start = 0; start < order.length; start++) {
    if (seen[start]) continue;
    for (let i = order[start]; i !== start; i = order[i]) {
      seen[i] = 1;
      odd = !odd;
    }
  }
  return odd;
}

/** The indexes of `keys` from the least key to the greatest; equal keys keep their order. */
export function ascendingOrder(keys: ArrayLike<number>): number[] {
  const order: number[] = [];
  for (let i = 0; i < keys.length; i++) order.push(i);
  return order.sort((i, j) => (keys[i] < keys[j] ? -1 : keys[i] > keys[j] ? 1 : 0));
}

/** Copies row `order[i]` of `from` to row i of `to`, and returns `to`. */
export function gatherRows(from: Block, order: ArrayLike<number>, to: Block): Block {
  for (let i = 0; i < to.rows; i++) copyRow(from, order[i], to, i);
  return to;
}

/** Copies row i of `from` to row `order[i]` of `to`, and returns `to`. */
export function scatterRows(from: Block, order: ArrayLike<number>, to: Block): Block {
  for (let i = 0; i < from.rows; i++) copyRow(from, i, to, order[i]);
  return to;
}

/** Copies column `order[j]` of `from` to column j of `to`, and returns `to`. */
export function gatherColumns(from: Block, order: ArrayLike<number>, to: Block): Block {
  gatherRows(from.transposed(), order, to.transposed());
  return to;
}

function copyRow(from: Block, source: number, to: Block, target: number): void {
  if (from.columns >= 64) return void copyBlock(from.part(source, 0, 1), to.part(target, 0, 1));
  const { cells, columns, columnStride } = from;
  for (
    let j = 0, p = from.at(source, 0), q = to.at(target, 0);
    j < columns;
    j++, p += columnStride, q += to.columnStride
  ) {
    to.cells[q] = cells[p];
  }
}
