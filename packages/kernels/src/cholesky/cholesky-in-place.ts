import { accelerator } from '../backend/selection.js';
import { splitPoint } from '../backend/split-point.js';
import type { Workspace } from '../backend/workspace.js';
import type { Block } from '../core/block.js';

/** A triangle this small is factored a column at a time. */
export const UNBLOCKED_ORDER = 12;

/**
 * Overwrites the lower triangle of the column-major A with L, where A = L Lᵀ, and may leave anything above it.
 * Returns the order of the largest leading block that is positive definite, and so factored: A.rows on success.
 */
export function choleskyInPlace(workspace: Workspace, A: Block): number {
  const n = A.rows;
  if (n <= UNBLOCKED_ORDER) return factorColumns(A, A);
  const accelerated = accelerator()?.cholesky(A);
  if (accelerated !== undefined) return accelerated;

  const half = splitPoint(n);
  const L11 = A.part(0, 0, half, half);
  const L21 = A.part(half, 0, n - half, half);
  const factored = choleskyInPlace(workspace, L11);
  if (factored < half) return factored;
  workspace.solveLower(L11, L21.transposed());
  workspace.gemmLower(-1, L21, L21.transposed(), A.part(half, half));
  return half + choleskyInPlace(workspace, A.part(half, half));
}

/** The same in plain loops, from the lower triangle of A to that of L, which may be A. An infinite pivot fails too. */
export function factorColumns(A: Block, L: Block): number {
  const { cells: a, rowStride: aDown } = A;
  const { cells, rows: n, rowStride: down, columnStride: across } = L;
  for (let j = 0; j < n; j++) {
    const pivotRow = L.at(j, 0);
    let root = 0;
    for (let i = j, row = pivotRow, source = A.at(j, j); i < n; i++, row += down, source += aDown) {
      let rest = a[source];
      let step = 0;
      for (let k = 0; k < j; k++, step += across) rest -= cells[row + step] * cells[pivotRow + step];
      if (i > j) cells[row + step] = rest / root;
      else if (rest > 0 && rest < Infinity) cells[row + step] = root = Math.sqrt(rest);
      else return j;
    }
  }
  return n;
}
