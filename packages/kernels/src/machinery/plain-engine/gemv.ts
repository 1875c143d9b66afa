import type { Block } from '../blocks/block.js';
import { scaleBlock } from '../blocks/cellwise.js';

/** y = alpha A x + beta y for blocks of one column, reading A once and in the order in which it is stored. */
export function plainGemv(alpha: number, A: Block, x: Block, beta: number, y: Block): void {
  scaleBlock(y, beta);
  if (A.rows >= 16 && Math.abs(A.rowStride) < Math.abs(A.columnStride)) addColumns(alpha, A, x, y);
  else addRowProducts(alpha, A, x, y);
}

function addRowProducts(alpha: number, A: Block, x: Block, y: Block): void {
  const { cells: a, rows, columns, rowStride: down, columnStride: across } = A;
  const { cells: xs, rowStride: xStep } = x;
  const { cells: ys, rowStride: yStep } = y;
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0; // prettier-ignore
    for (let j = 0, p = A.at(i, 0), q = x.offset; j < columns; j++, p = (p + across) | 0, q = (q + xStep) | 0) {
      const value = xs[q];
      s0 += a[p] * value;
      s1 += a[(p + down) | 0] * value;
      s2 += a[(p + down + down) | 0] * value;
      s3 += a[(p + down + down + down) | 0] * value;
    }
    const at = y.at(i, 0);
    ys[at] += alpha * s0;
    ys[at + yStep] += alpha * s1;
    ys[at + 2 * yStep] += alpha * s2;
    ys[at + 3 * yStep] += alpha * s3;
  }
  for (; i < rows; i++) {
    let sum = 0;
    for (let j = 0, p = A.at(i, 0), q = x.offset; j < columns; j++, p += across, q += xStep) sum += a[p] * xs[q];
    ys[y.at(i, 0)] += alpha * sum;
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
