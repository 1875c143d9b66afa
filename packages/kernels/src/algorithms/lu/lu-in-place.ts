import { accelerator } from '../../machinery/workspace/selection.js';
import { splitPoint } from '../../machinery/primitives/split-point.js';
import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { swapBlockRows } from '../../machinery/blocks/cellwise.js';

/** A panel this narrow is eliminated a column at a time. */
const PANEL_COLUMNS = 16;

/**
 * Overwrites the column-major A with L (unit diagonal omitted) and U, where P A = L U, by Toledo's recursive
 * algorithm. Step i swaps row i with the row `cells[swaps + i]` below it. A zero pivot is left in U.
 * With `rowSizes`, the offset of a size for each row, pivots are chosen relative to those, which are permuted.
 */
export function luInPlace(workspace: Workspace, A: Block, swaps: number, rowSizes?: number): void {
  if (rowSizes === undefined && accelerator()?.lu(A, swaps)) return;
  const { rows: m, columns: n } = A;
  const steps = Math.min(m, n);
  if (n <= PANEL_COLUMNS || steps === 0) return eliminate(workspace, A, swaps, rowSizes);

  const half = steps <= PANEL_COLUMNS ? steps : splitPoint(steps);
  const A12 = A.part(0, half, half);
  const A21 = A.part(half, 0, m - half, half);
  const A22 = A.part(half, half);
  luInPlace(workspace, A.part(0, 0, m, half), swaps, rowSizes);
  workspace.swapRows(half, swaps, A.part(0, half));
  workspace.solveLower(A.part(0, 0, half, half), A12, true);
  workspace.gemm(-1, A21, A12, 1, A22);
  luInPlace(workspace, A22, swaps + half, rowSizes === undefined ? undefined : rowSizes + half);
  workspace.swapRows(steps - half, swaps + half, A21);
}

function eliminate({ cells, ops }: Workspace, A: Block, swaps: number, rowSizes: number | undefined): void {
  const { rows: m, columns: n } = A;
  if (rowSizes === undefined) return ops.eliminate(m, n, A.offset, A.columnStride, swaps);
  for (let j = 0; j < m && j < n; j++) {
    const distance = (cells[swaps + j] = takeScaledPivot(cells, m - j, A.at(j, j), rowSizes + j));
    ops.eliminateColumn(m, n, j, distance, A.offset, A.columnStride);
  }
}

/** Finds the cell that is largest relative to its row's size, and moves the displaced row's size to its place. */
function takeScaledPivot(cells: Float64Array, count: number, column: number, sizes: number): number {
  let index = 0;
  for (let i = 0, largest = -1; i < count; i++) {
    const ratio = Math.abs(cells[column + i]) / cells[sizes + i];
    // A ratio may underflow to 0, and must still beat a cell that is 0.
    if (cells[column + i] !== 0 && ratio > largest) [index, largest] = [i, ratio];
  }
  cells[sizes + index] = cells[sizes];
  return index;
}

/** B = A⁻¹ B for a column-major B, from the result of {@link luInPlace}. */
export function luSolveInPlace(workspace: Workspace, LU: Block, swaps: number, B: Block): void {
  workspace.swapRows(LU.rows, swaps, B);
  workspace.solveLower(LU, B, true);
  workspace.solveUpper(LU, B);
}

/** B = A⁻ᵀ B, from the result of {@link luInPlace}. */
export function luSolveTransposedInPlace(workspace: Workspace, LU: Block, swaps: number, B: Block): void {
  const transposed = LU.transposed();
  workspace.solveLower(transposed, B);
  workspace.solveUpper(transposed, B, true);
  for (let i = LU.rows - 1; i >= 0; i--) swapBlockRows(B, i, i + (workspace.cells[swaps + i] | 0));
}
