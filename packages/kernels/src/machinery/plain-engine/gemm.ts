import type { Block } from '../blocks/block.js';
import { scaleBlock } from '../blocks/cellwise.js';
import { plainGemv } from './gemv.js';

/** Panels of this depth and height keep their part of A in the cache while B passes by. */
const PANEL = 96;

/** The twin of the SIMD product. Its blocks may lie in different arrays. */
export function plainGemm(alpha: number, A: Block, B: Block, beta: number, C: Block, lowerOnly = false): void {
  const { rows: m, columns: n } = C;
  if (n === 1) return plainGemv(alpha, A, B, beta, C);
  if (m === 1) return plainGemv(alpha, B.transposed(), A.transposed(), beta, C.transposed());
  scaleBlock(C, beta);
  for (let p = 0; p < A.columns; p += PANEL) {
    const depth = Math.min(PANEL, A.columns - p);
    for (let top = 0; top < m; top += PANEL) {
      const bottom = Math.min(m, top + PANEL);
      for (let j = 0; j < n; j += 2) {
        const first = lowerOnly ? Math.max(top, j) : top;
        for (let i = first; i < bottom; i += 2) addTile(alpha, A, B, C, i, j, p, depth, i + 1 < bottom, j + 1 < n);
      }
    }
  }
}

/** Adds to the 2 x 2 tile of C at (i, j). At an edge the missing row or column repeats the first, and is dropped. */
// prettier-ignore
function addTile(
  alpha: number, A: Block, B: Block, C: Block,
  i: number, j: number, start: number, depth: number, twoRows: boolean, twoColumns: boolean,
): void {
  const { cells: a, columnStride: aStep } = A;
  const { cells: b, rowStride: bStep } = B;
  const down = twoRows ? A.rowStride : 0;
  const across = twoColumns ? B.columnStride : 0;
  let c00 = 0, c01 = 0, c10 = 0, c11 = 0;
  for (let p = A.at(i, start), q = B.at(start, j); depth > 0; depth--, p = (p + aStep) | 0, q = (q + bStep) | 0) {
    const a0 = a[p], a1 = a[(p + down) | 0], b0 = b[q], b1 = b[(q + across) | 0];
    c00 += a0 * b0;
    c01 += a0 * b1;
    c10 += a1 * b0;
    c11 += a1 * b1;
  }
  const c = C.cells, at = C.at(i, j);
  c[at] += alpha * c00;
  if (twoColumns) c[at + C.columnStride] += alpha * c01;
  if (twoRows) c[at + C.rowStride] += alpha * c10;
  if (twoRows && twoColumns) c[at + C.rowStride + C.columnStride] += alpha * c11;
}
