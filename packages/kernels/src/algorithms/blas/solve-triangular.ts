import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { plainSolveLower } from '../../machinery/plain-engine/triangular.js';

/** With so few right-hand sides or so little work, copying the triangle costs more than SIMD saves. */
const PLAIN_COLUMNS = 2;
const PLAIN_FLOPS = 1000;
/** Right-hand sides pass through scratch memory this many at a time. */
export const SOLVE_COLUMNS = 512;

/** B = T⁻¹ B, reading only the named triangle of T, and not its diagonal if `unit`. B must not overlap T. */
export function solveTriangular(T: Block, B: Block, triangle: 'lower' | 'upper', unit = false): void {
  const { rows: n, columns } = B;
  if (columns <= PLAIN_COLUMNS || n * n * columns < PLAIN_FLOPS) {
    if (triangle === 'lower') plainSolveLower(T, B, unit);
    else plainSolveLower(T.flipped(), B.rowsFlipped(), unit);
    return;
  }
  const width = Math.min(columns, SOLVE_COLUMNS);
  withWorkspace(cellsFor(n, n + width), 'solve', (workspace) => {
    const factor = workspace.copy(T, workspace.matrixLike(T));
    const buffer = workspace.matrix(n, width);
    for (let left = 0; left < columns; left += width) {
      const panel = B.part(0, left, n, Math.min(width, columns - left));
      const X = workspace.copy(panel, buffer.part(0, 0, n, panel.columns));
      if (triangle === 'lower') workspace.solveLower(factor, X, unit);
      else workspace.solveUpper(factor, X, unit);
      workspace.copy(X, panel);
    }
  });
}
