import { CHUNK } from '../../machinery/sets/krylov.js';

/** Rows at least this long are alike, as the end of one costs little beside its entries. */
const LONG_ROW = 32;
/** Rows are ragged if more than this share of them differ in length from the one before. */
const RAGGED_SHARE = 0.25;

/**
 * The order in which a product should visit compressed rows, or undefined for their own. The processor cannot predict
 * where a ragged row ends, and each miss costs as much as ten entries. So each chunk's rows are sorted by length.
 */
export function productOrder(starts: Int32Array): Int32Array | undefined {
  const n = starts.length - 1;
  if (n < CHUNK) return undefined;
  const lengthOf = (i: number): number => Math.min(LONG_ROW, starts[i + 1] - starts[i]);
  let changes = 0;
  for (let i = 1; i < n; i++) changes += Number(lengthOf(i) !== lengthOf(i - 1));
  if (changes <= RAGGED_SHARE * n) return undefined;
  const order = new Int32Array(n);
  const next = new Int32Array(LONG_ROW + 2);
  for (let from = 0; from < n; from += CHUNK) {
    const to = Math.min(n, from + CHUNK);
    next.fill(0)[0] = from;
    for (let i = from; i < to; i++) next[lengthOf(i) + 1]++;
    for (let length = 1; length <= LONG_ROW; length++) next[length] += next[length - 1];
    for (let i = from; i < to; i++) order[next[lengthOf(i)]++] = i;
  }
  return order;
}
