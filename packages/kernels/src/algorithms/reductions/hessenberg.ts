import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { applyQ, expandReflector, makeReflector, REFLECTOR_BLOCK } from '../reflectors/householder.js';
import { DeferredUpdate, UNBLOCKED_ORDER } from '../reflectors/deferred-update.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';

/**
 * Reduces the square A to the upper Hessenberg Qᵀ A Q. The n - 1 reflectors of Q are stored below the subdiagonal,
 * with their factors at `tau`.
 */
export function reduceToHessenberg(workspace: Workspace, A: Block, tau: number): void {
  const n = A.rows;
  if (n <= UNBLOCKED_ORDER) return reduceUnblocked(workspace, A, tau);
  const update = new DeferredUpdate(workspace, A);
  // Only the reflections from the right are deferred. Those from the left follow a panel at a time (Dongarra et al.).
  for (let first = 0; first < n - 1; first += REFLECTOR_BLOCK) {
    const end = Math.min(n - 1, first + REFLECTOR_BLOCK);
    const reflectLeft = (j: number, columns: number): void =>
      applyQ(
        workspace,
        A.part(first + 1, first, n - first - 1, j - first),
        tau + first,
        A.part(first + 1, j, n - first - 1, columns),
        true,
      );
    for (let j = first, next = j + 1; j < end; j = next++) {
      update.updateColumn(0, j);
      reflectLeft(j, 1);
      const factor = (workspace.cells[tau + j] = makeReflector(workspace, n - next, A.at(next, j)));
      if (factor === 0) continue;
      update.multiply(
        factor,
        0,
        next,
        expandReflector(workspace, A.at(next, j), update.nextRight(next)),
        update.nextLeft(0),
      );
      update.commit();
    }
    update.flush(0, end);
    reflectLeft(end, n - end);
  }
}

function reduceUnblocked(workspace: Workspace, A: Block, tau: number): void {
  const ops = workspace.use(ORTHOGONAL);
  const { rows: n, columnStride: lda } = A;
  for (let next = 1; next < n; next++) {
    const v = A.at(next, next - 1);
    const factor = (workspace.cells[tau + next - 1] = makeReflector(workspace, n - next, v));
    if (factor === 0) continue;
    ops.reflectColumns(n - next, n - next, v, factor, v + lda, lda);
    ops.reflectRows(n, n - next, v, factor, A.at(0, next), lda);
  }
}
