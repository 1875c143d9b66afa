import { splitPoint } from '../../machinery/primitives/split-point.js';
import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { divideCells, subtractMultiple } from './cellwise.js';
import { complexGemm, copyComplex, loadComplex, type SplitBlock } from './split-block.js';

/** Up to this order, plain loops are faster than halving. */
const UNDIVIDED_ORDER = 4;

/** B = T⁻¹ B in a workspace, reading only the lower or else the upper triangle of T, and not its diagonal if `unit`. */
export function substitute(workspace: Workspace, T: SplitBlock, B: SplitBlock, lower: boolean, unit = false): void {
  const n = T.rows;
  if (n <= UNDIVIDED_ORDER) return substituteRows(workspace, T, B, lower, unit);
  const half = splitPoint(n);
  const [first, count, second] = lower ? [0, half, half] : [half, n - half, 0];
  const [solved, rest] = [B.part(first, 0, count), B.part(second, 0, n - count)];
  substitute(workspace, T.part(first, first, count, count), solved, lower, unit);
  complexGemm(workspace, -1, T.part(second, first, n - count, count), solved, 1, rest);
  substitute(workspace, T.part(second, second, n - count, n - count), rest, lower, unit);
}

function substituteRows(workspace: Workspace, T: SplitBlock, B: SplitBlock, lower: boolean, unit: boolean): void {
  const n = T.rows;
  const rows = B.transposed();
  for (let step = 0; step < n; step++) {
    const k = lower ? step : n - 1 - step;
    const solved = rows.column(k);
    if (!unit) divideCells(solved, T.get(k, k));
    for (let i = lower ? k + 1 : 0; i < (lower ? n : k); i++) {
      subtractMultiple(workspace, B.columns, T.get(i, k), solved, rows.column(i));
    }
  }
}

/** {@link substitute} for blocks that lie anywhere. It returns B. */
export function solveComplexTriangular(T: SplitBlock, B: SplitBlock, lower: boolean, unit = false): SplitBlock {
  return withWorkspace(2 * cellsFor(T.rows, T.rows + B.columns), 'solve', (workspace) => {
    const X = loadComplex(workspace, B);
    substitute(workspace, loadComplex(workspace, T), X, lower, unit);
    return copyComplex(X, B);
  });
}
