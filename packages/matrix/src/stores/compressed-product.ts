// Compressed lines times a dense vector.
import type { Block } from '@colt-ts/kernels';
import type { Compressed } from './compressed.js';

/** y = alpha A x + beta y for one-column blocks, where the lines are the rows of A. */
export function multiplyByRows(A: Compressed, alpha: number, x: Block, beta: number, y: Block): void {
  const { pointers, indexes, values } = A;
  const { rows, rowStride, cells: out } = y;
  const source = contiguous(x);
  for (let i = 0, k = 0, p = y.offset; i < rows; i++, p += rowStride) {
    let sum = 0;
    for (const end = pointers[i + 1]; k < end; k++) sum += values[k] * source[indexes[k]];
    if (sum !== sum) sum = productOfNonZeros(A, i, source);
    out[p] = beta === 0 ? alpha * sum : alpha * sum + beta * out[p];
  }
}

/** Line i times x, without the zeros that a user may have written into the values: 0 times Infinity adds nothing. */
function productOfNonZeros({ pointers, indexes, values }: Compressed, i: number, x: Float64Array): number {
  let sum = 0;
  for (let k = pointers[i]; k < pointers[i + 1]; k++) if (values[k] !== 0) sum += values[k] * x[indexes[k]];
  return sum;
}

/** y = alpha A x + beta y for one-column blocks, where the lines are the columns of A. */
export function multiplyByColumns(A: Compressed, alpha: number, x: Block, beta: number, y: Block): void {
  const { pointers, indexes, values } = A;
  const isDirect = alpha === 1 && beta === 0 && y.rowStride === 1;
  const sums = isDirect ? contiguous(y).fill(0) : new Float64Array(y.rows);
  const source = contiguous(x);
  for (let j = 0, k = 0; j < source.length; j++) {
    const factor = source[j];
    const end = pointers[j + 1];
    if (factor - factor === 0) for (; k < end; k++) sums[indexes[k]] += values[k] * factor;
    else for (; k < end; k++) if (values[k] !== 0) sums[indexes[k]] += values[k] * factor;
  }
  if (isDirect) return;
  for (let i = 0; i < y.rows; i++) y.set(i, 0, beta === 0 ? alpha * sums[i] : alpha * sums[i] + beta * y.get(i, 0));
}

/** The cells of a one-column block: its own if they are adjacent, else a copy. */
function contiguous(x: Block): Float64Array {
  if (x.rowStride === 1) return x.cells.subarray(x.offset, x.offset + x.rows);
  const copy = new Float64Array(x.rows);
  for (let i = 0; i < copy.length; i++) copy[i] = x.get(i, 0);
  return copy;
}
