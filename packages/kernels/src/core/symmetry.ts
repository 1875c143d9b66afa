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
  let slack: number[] | undefined;
  for (let top = 0; top < n; top += TILE) {
    for (let j = 0; j < Math.min(n, top + TILE); j++) {
      const bottom = Math.min(n, top + TILE);
      let i = Math.max(top, j + 1);
      for (let p = A.at(i, j), q = A.at(j, i); i < bottom; i++, p += rowStride, q += columnStride) {
        if (cells[p] === cells[q]) continue;
        slack ??= slackOfRows(A);
        if (!(Math.abs(cells[p] - cells[q]) <= Math.min(slack[i], slack[j], Number.MAX_VALUE))) return false;
      }
    }
  }
  return true;
}

function slackOfRows(A: Block): number[] {
  const slack: number[] = [];
  for (let i = 0; i < A.rows; i++) slack.push(Math.max(A.rows, 8) * EPSILON * maxAbs(A.part(i, 0, 1)));
  return slack;
}
