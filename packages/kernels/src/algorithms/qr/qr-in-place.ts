import { accelerator } from '../../machinery/workspace/selection.js';
import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { applyReflectorBlock, makeReflector, REFLECTOR_BLOCK } from '../reflectors/householder.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';

/**
 * Overwrites the column-major A with R and, below the diagonal, the reflectors of Q, whose min(m, n) factors go to
 * offset `tau`. Needs `reflectorCells(m, min(m, n), n)` of scratch.
 */
export function qrInPlace(workspace: Workspace, A: Block, tau: number): void {
  if (accelerator()?.qr(A, tau)) return;
  const { rows: m, columns: n } = A;
  const steps = Math.min(m, n);
  if (n <= REFLECTOR_BLOCK) return factorPanel(workspace, A, tau);
  for (let j = 0; j < steps; j += REFLECTOR_BLOCK) {
    const width = Math.min(REFLECTOR_BLOCK, steps - j);
    const panel = A.part(j, j, m - j, width);
    factorPanel(workspace, panel, tau + j);
    if (j + width < n) applyReflectorBlock(workspace, panel, tau + j, A.part(j, j + width), true);
  }
}

function factorPanel(workspace: Workspace, A: Block, tau: number): void {
  const { rows: m, columns: n, columnStride: lda } = A;
  for (let j = 0; j < m && j < n; j++) {
    const v = A.at(j, j);
    const factor = (workspace.cells[tau + j] = makeReflector(workspace, m - j, v));
    if (factor !== 0) workspace.use(ORTHOGONAL).reflectColumns(m - j, n - j - 1, v, factor, v + lda, lda);
  }
}
