import type { Strided } from '../blocks/strided.js';

// Each type has its own loop, which therefore meets one kind of array. Two rows go together: their sums do not wait for
// each other. A last odd row is taken twice, and stored once.

/** C = alpha A B + beta C, with sums in doubles. With beta 0, C is not read. */
// prettier-ignore
export function plainFloatProduct(
  alpha: number, A: Strided<Float32Array>, B: Strided<Float32Array>, beta: number, C: Strided<Float32Array>,
): void {
  const { cells: a, columnStride: aStep } = A, { cells: b, rowStride: bStep } = B, c = C.cells;
  for (let i = 0; i < C.rows; i += 2) {
    const twoRows = i + 1 < C.rows, down = twoRows ? A.rowStride : 0;
    for (let j = 0, at = C.offset + i * C.rowStride; j < C.columns; j++, at += C.columnStride) {
      let upper = 0, lower = 0, p = A.offset + i * A.rowStride, q = B.offset + j * B.columnStride;
      for (let left = A.columns; left > 0; left--, p = (p + aStep) | 0, q = (q + bStep) | 0) {
        upper += a[p] * b[q];
        lower += a[(p + down) | 0] * b[q];
      }
      c[at] = alpha * upper + (beta === 0 ? 0 : beta * c[at]);
      if (twoRows) c[at + C.rowStride] = alpha * lower + (beta === 0 ? 0 : beta * c[at + C.rowStride]);
    }
  }
}

/** C = alpha A B + beta C, wrapping at 32 bits. */
// prettier-ignore
export function plainIntProduct(
  alpha: number, A: Strided<Int32Array>, B: Strided<Int32Array>, beta: number, C: Strided<Int32Array>,
): void {
  const { cells: a, columnStride: aStep } = A, { cells: b, rowStride: bStep } = B, c = C.cells;
  for (let i = 0; i < C.rows; i += 2) {
    const twoRows = i + 1 < C.rows, down = twoRows ? A.rowStride : 0;
    for (let j = 0, at = C.offset + i * C.rowStride; j < C.columns; j++, at += C.columnStride) {
      let upper = 0, lower = 0, p = A.offset + i * A.rowStride, q = B.offset + j * B.columnStride;
      for (let left = A.columns; left > 0; left--, p = (p + aStep) | 0, q = (q + bStep) | 0) {
        upper = (upper + Math.imul(a[p], b[q])) | 0;
        lower = (lower + Math.imul(a[(p + down) | 0], b[q])) | 0;
      }
      c[at] = Math.imul(alpha, upper) + Math.imul(beta, c[at]);
      if (twoRows) c[at + C.rowStride] = Math.imul(alpha, lower) + Math.imul(beta, c[at + C.rowStride]);
    }
  }
}
