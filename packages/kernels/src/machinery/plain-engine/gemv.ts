import type { Block } from '../blocks/block.js';
import { scaleBlock } from '../blocks/cellwise.js';

/** y = alpha A x + beta y for blocks of one column, reading A once and in the order in which it is stored. */
export function plainGemv(alpha: number, A: Block, x: Block, beta: number, y: Block): void {
  if (A.rows >= 16 && Math.abs(A.rowStride) < Math.abs(A.columnStride)) addColumns(alpha, A, x, scaleBlock(y, beta));
  else takeRowProducts(alpha, A, x, beta, y);
}

/** alpha sum + beta cells[at]. With beta 0 the cell is not read. */
export function updated(alpha: number, sum: number, beta: number, cells: Float64Array, at: number): number {
  return alpha * sum + (beta === 0 ? 0 : beta * cells[at]);
}

function takeRowProducts(alpha: number, A: Block, x: Block, beta: number, y: Block): void {
  const { cells: a, rows, columns, rowStride: down, columnStride: across } = A;
  const { cells: xs, rowStride: xStep } = x;
  const { cells: ys, rowStride: yStep } = y;
  let i = 0;
  let at = y.offset;
  for (; i + 4 <= rows; i += 4, at += yStep) {
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0; // prettier-ignore
    for (let j = 0, p = A.at(i, 0), q = x.offset; j < columns; j++, p = (p + across) | 0, q = (q + xStep) | 0) {
      const value = xs[q];
      s0 += a[p] * value;
      s1 += a[(p + down) | 0] * value;
      s2 += a[(p + down + down) | 0] * value;
      s3 += a[(p + down + down + down) | 0] * value;
    }
    ys[at] = updated(alpha, s0, beta, ys, at);
    ys[(at += yStep)] = updated(alpha, s1, beta, ys, at);
    ys[(at += yStep)] = updated(alpha, s2, beta, ys, at);
    ys[(at += yStep)] = updated(alpha, s3, beta, ys, at);
  }
  for (; i < rows; i++, at += yStep) {
    let sum = 0;
    for (let j = 0, p = A.at(i, 0), q = x.offset; j < columns; j++, p += across, q += xStep) sum += a[p] * xs[q];
    ys[at] = updated(alpha, sum, beta, ys, at);
  }
}

function addColumns(alpha: number, A: Block, x: Block, y: Block): void {
  const { cells: a, rows, columns, rowStride: down, columnStride: across } = A;
  const { cells: ys, rowStride: yStep } = y;
  let j = 0;
  for (; j + 4 <= columns; j += 4) {
    const x0 = x.get(j, 0), x1 = x.get(j + 1, 0), x2 = x.get(j + 2, 0), x3 = x.get(j + 3, 0); // prettier-ignore
    for (let i = 0, p = A.at(0, j), q = y.offset; i < rows; i++, p = (p + down) | 0, q = (q + yStep) | 0) {
      const near = a[p] * x0 + a[(p + across) | 0] * x1;
      ys[q] += alpha * (near + a[(p + across + across) | 0] * x2 + a[(p + across + across + across) | 0] * x3);
    }
  }
  for (; j < columns; j++) {
    const value = x.get(j, 0);
    for (let i = 0, p = A.at(0, j), q = y.offset; i < rows; i++, p += down, q += yStep) ys[q] += alpha * (a[p] * value);
  }
}
