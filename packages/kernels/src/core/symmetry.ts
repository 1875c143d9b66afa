import type { Block } from './block.js';
import { maxAbs } from './cellwise.js';
import { EPSILON } from './floating-point.js';

/** Mirror cells are compared in square tiles, so that the strided side stays in the cache. */
const TILE = 16;

/**
 * Whether the square A is symmetric up to the rounding of a product such as Q D Qᵀ: mirror cells may differ by
 * max(n, 8) · eps times the largest magnitude in the smaller of their two rows. Scaling A changes nothing.
 */
export function isSymmetric(A: Block): boolean {
  const { cells, rows: n, rowStride, columnStride } = A;
  const slack: number[] = [];
  for (let top = 0; top < n; top += TILE) {
    for (let j = 0; j < Math.min(n, top + TILE); j++) {
      const bottom = Math.min(n, top + TILE);
      let i = Math.max(top, j + 1);
      for (let p = A.at(i, j), q = A.at(j, i); i < bottom; i++, p += rowStride, q += columnStride) {
        if (cells[p] === cells[q]) continue;
        slack[j] ??= slackOfRow(A, j);
        const difference = Math.abs(cells[p] - cells[q]);
        if (!(difference <= slack[j] && difference <= (slack[i] ??= slackOfRow(A, i)))) return false;
      }
    }
  }
  return true;
}

function slackOfRow(A: Block, i: number): number {
  return Math.max(A.rows, 8) * EPSILON * Math.min(maxAbs(A.part(i, 0, 1)), Number.MAX_VALUE);
}
