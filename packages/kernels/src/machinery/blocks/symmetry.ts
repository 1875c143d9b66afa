import type { Block } from './block.js';
import { maxAbs } from './cellwise.js';
import { EPSILON } from '../../basics/floating-point.js';

/** Mirror cells are compared in square tiles, so that the strided side stays in the cache. */
const TILE = 64;

/**
 * Whether the square A is symmetric up to the rounding of a product such as Q D Qᵀ: mirror cells may differ by
 * max(n, 8) · eps times the largest magnitude in the smaller of their two rows. Scaling A changes nothing.
 */
export function isSymmetric(A: Block): boolean {
  const { cells, rows: n, rowStride, columnStride } = A;
  const slack: number[] = [];
  for (let top = 0; top < n; top += TILE) {
    const bottom = Math.min(n, top + TILE);
    for (let left = 0; left < bottom; left += TILE) {
      for (let i = Math.max(top, left + 1); i < bottom; i++) {
        const end = Math.min(i, left + TILE);
        for (let j = left, p = A.at(i, j), q = A.at(j, i); j < end; j++, p += columnStride, q += rowStride) {
          if (cells[p] !== cells[q] && !mirrorsAgree(A, i, j, slack)) return false;
        }
      }
    }
  }
  return true;
}

/** `slack` remembers each row's allowance. */
function mirrorsAgree(A: Block, i: number, j: number, slack: number[]): boolean {
  const difference = Math.abs(A.get(i, j) - A.get(j, i));
  return difference <= (slack[j] ??= slackOfRow(A, j)) && difference <= (slack[i] ??= slackOfRow(A, i));
}

function slackOfRow(A: Block, i: number): number {
  return Math.max(A.rows, 8) * EPSILON * Math.min(maxAbs(A.part(i, 0, 1)), Number.MAX_VALUE);
}
