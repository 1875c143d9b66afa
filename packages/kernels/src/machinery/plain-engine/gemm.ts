import type { Block } from '../blocks/block.js';
import { plainGemv, updated } from './gemv.js';

/** Panels of this depth and height keep their part of A in the cache while B passes by. */
const PANEL = 96;

/** The twin of the SIMD product. Its blocks may lie in different arrays. */
export function plainGemm(alpha: number, A: Block, B: Block, beta: number, C: Block, lowerOnly = false): void {
  const { rows: m, columns: n } = C;
  if (n === 1) return plainGemv(alpha, A, B, beta, C);
  if (m === 1) return plainGemv(alpha, B.transposed(), A.transposed(), beta, C.transposed());
  for (let p = 0; p === 0 || p < A.columns; p += PANEL) {
    for (let top = 0; top < m; top += PANEL) {
      updatePanel(alpha, A, B, p === 0 ? beta : 1, C, top, p, lowerOnly);
    }
  }
}

/** Takes C in 2 x 2 tiles. At an edge the missing row or column repeats the first, and is written twice. */
// prettier-ignore
function updatePanel(
  alpha: number, A: Block, B: Block, beta: number, C: Block, top: number, start: number, lowerOnly: boolean,
): void {
  const { cells: a, columnStride: aStep } = A;
  const { cells: b, rowStride: bStep } = B;
  const { cells: c, columns: n } = C;
  const bottom = Math.min(C.rows, top + PANEL), depth = Math.min(PANEL, A.columns - start);
  for (let j = 0; j < n; j += 2) {
    const across = j + 1 < n ? B.columnStride : 0, right = j + 1 < n ? C.columnStride : 0;
    for (let i = lowerOnly ? Math.max(top, j) : top; i < bottom; i += 2) {
      const down = i + 1 < bottom ? A.rowStride : 0, at = C.at(i, j), below = i + 1 < bottom ? at + C.rowStride : at;
      let c00 = 0, c01 = 0, c10 = 0, c11 = 0;
      for (let k = 0, p = A.at(i, start), q = B.at(start, j); k < depth; k++, p = (p + aStep) | 0, q = (q + bStep) | 0) {
        const a0 = a[p], a1 = a[(p + down) | 0], b0 = b[q], b1 = b[(q + across) | 0];
        c00 += a0 * b0;
        c01 += a0 * b1;
        c10 += a1 * b0;
        c11 += a1 * b1;
      }
      c00 = updated(alpha, c00, beta, c, at);
      c01 = updated(alpha, c01, beta, c, at + right);
      c10 = updated(alpha, c10, beta, c, below);
      c[below + right] = updated(alpha, c11, beta, c, below + right);
      c[below] = c10;
      c[at + right] = c01;
      c[at] = c00;
    }
  }
}
