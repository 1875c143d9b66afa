import { accelerator } from '../../machinery/workspace/selection.js';
import { splitPoint } from '../../machinery/primitives/split-point.js';
import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';

/** A triangle this small is factored a column at a time. */
export const UNBLOCKED_ORDER = 12;

/**
 * Overwrites the lower triangle of the column-major A with L, where A = L Lᵀ, and may leave anything above it.
 * Returns the order of the largest leading block that is positive definite, and so factored: A.rows on success.
 */
export function choleskyInPlace(workspace: Workspace, A: Block): number {
  const n = A.rows;
  if (n <= UNBLOCKED_ORDER) return factorColumns(A);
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

/** The same in plain loops, for a triangle with any strides. An infinite pivot fails too. */
export function factorColumns({ cells, offset, rows: n, rowStride: down, columnStride: across }: Block): number {
  for (let j = 0, pivotRow = offset; j < n; j++, pivotRow += down) {
    const at = pivotRow + j * across;
    let square = cells[at];
    for (let q = pivotRow; q !== at; q = (q + across) | 0) square -= cells[q] * cells[q];
    if (!(square > 0 && square < Infinity)) return j;
    const root = (cells[at] = Math.sqrt(square));
    for (let i = j + 1, below = down; i < n; i++, below += down) {
      let rest = cells[at + below];
      for (let q = pivotRow; q !== at; q = (q + across) | 0) rest -= cells[(q + below) | 0] * cells[q];
      cells[at + below] = rest / root;
    }
  }
  return n;
}
