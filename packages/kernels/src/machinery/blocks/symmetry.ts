import type { Block } from './block.js';
import { maxAbs } from './cellwise.js';
import { EPSILON } from '../../basics/floating-point.js';

/** Mirror cells are compared in square tiles, so that the strided side stays in the cache. */
const TILE = 64;

/**
 * Whether `settle` returns true for every cell (i, j) below the diagonal of the square A that differs from its mirror
 * image. It stops at the first that does not.
 */
export function settleMirrors(A: Block, settle: (i: number, j: number) => boolean): boolean {
  const { cells, rows: n, rowStride, columnStride } = A;
  for (let top = 0; top < n; top += TILE) {
    const bottom = Math.min(n, top + TILE);
    for (let left = 0; left < bottom; left += TILE) {
      for (let i = Math.max(top, left + 1); i < bottom; i++) {
        const end = Math.min(i, left + TILE);
        for (let j = left, p = A.at(i, j), q = A.at(j, i); j < end; j++, p += columnStride, q += rowStride) {
          if (cells[p] !== cells[q] && !settle(i, j)) return false;
        }
      }
    }
  }
  return true;
}

const never = (): boolean => false;

/** Whether A is square and equals its transpose. */
export function isExactlySymmetric(A: Block): boolean {
  return A.rows === A.columns && settleMirrors(A, never);
}

/**
 * Whether the square A is symmetric up to the rounding of a product such as Q D Qᵀ: mirror cells may differ by
 * max(n, 8) · eps times the largest magnitude in the smaller of their two rows. Scaling A changes nothing.
 */
export function isSymmetric(A: Block): boolean {
  return settleMirrors(A, never) || isNearlySymmetric(A);
}

function isNearlySymmetric(A: Block): boolean {
  const slack: number[] = [];
  return settleMirrors(A, (i, j) => {
    const difference = Math.abs(A.get(i, j) - A.get(j, i));
    return difference <= (slack[j] ??= slackOfRow(A, j)) && difference <= (slack[i] ??= slackOfRow(A, i));
  });
}

export function slackOfRow(A: Block, i: number): number {
  return Math.max(A.rows, 8) * EPSILON * Math.min(maxAbs(A.part(i, 0, 1)), Number.MAX_VALUE);
}

/**
 * Overwrites the square A with (A + Aᵀ) / 2. For a computed inverse this keeps the residual small, which copying one
 * triangle over the other does not: the errors of an inverse are large, and harmless only as a whole.
 */
export function symmetrize(A: Block): Block {
  const { cells, rows: n, rowStride, columnStride } = A;
  for (let left = 0; left < n; left += TILE) {
    for (let i = left + 1; i < n; i++) {
      const end = Math.min(i, left + TILE);
      for (let j = left, p = A.at(i, j), q = A.at(j, i); j < end; j++, p += columnStride, q += rowStride) {
        if (cells[p] !== cells[q]) cells[p] = cells[q] = cells[p] / 2 + cells[q] / 2;
      }
    }
  }
  return A;
}
