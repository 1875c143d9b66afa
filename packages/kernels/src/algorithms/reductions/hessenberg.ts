import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { copyBlock } from '../../machinery/blocks/copy.js';
import { expandReflector, makeReflector } from '../reflectors/householder.js';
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
  for (let j = 0; j < n; j++) {
    if (update.isFull) update.flush(0, j);
    update.updateColumn(0, j);
    const next = j + 1;
    const factor = (workspace.cells[tau + j] = next + 1 < n ? makeReflector(workspace, n - next, A.at(next, j)) : 0);
    if (factor === 0) continue;

    const v = expandReflector(workspace, A.at(next, j), update.nextLeft(next));
    update.multiplyTransposed(factor, next, next, v, update.nextRight(next));
    update.commit(next);
    update.multiply(factor, 0, next, copyBlock(v, update.nextRight(next)), update.nextLeft(0));
    update.commit();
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
