import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { fillBlock } from '../../machinery/blocks/cellwise.js';
import { copyBlock } from '../../machinery/blocks/copy.js';
import { expandReflector, makeReflector } from '../reflectors/householder.js';
import { DeferredUpdate, UNBLOCKED_ORDER } from '../reflectors/deferred-update.js';
import { reduceToHessenberg } from './hessenberg.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';

/**
 * Reduces the symmetric A, of which only the lower triangle is read, to the tridiagonal Qᵀ A Q. Its diagonal and
 * subdiagonal replace those of A, and the n - 1 reflectors of Q are stored below, with their factors at `tau`.
 */
export function tridiagonalize(workspace: Workspace, A: Block, tau: number): void {
  const { cells, ops } = workspace;
  const n = A.rows;
  if (n <= UNBLOCKED_ORDER) {
    // The Hessenberg form of a symmetric matrix is tridiagonal.
    for (let j = 1; j < n; j++) {
      for (let p = A.at(0, j), q = A.at(j, 0); p !== q; p++, q += A.columnStride) cells[p] = cells[q];
    }
    return reduceToHessenberg(workspace, A, tau);
  }
  const update = new DeferredUpdate(workspace, A);
  for (let j = 0; j < n; j++) {
    if (update.isFull) update.flush(j, j, true);
    update.updateColumn(j, j);
    const next = j + 1;
    const length = n - next;
    const factor = (cells[tau + j] = length > 1 ? makeReflector(workspace, length, A.at(next, j)) : 0);
    if (factor === 0) continue;

    // H A H = A - v wᵀ - w vᵀ, where w = p - (tau pᵀ v / 2) v and p = tau A v.
    const v = expandReflector(workspace, A.at(next, j), update.nextLeft(next));
    const w = fillBlock(update.nextRight(next), 0);
    workspace.use(ORTHOGONAL).symv(length, A.at(next, next), A.columnStride, v.offset, w.offset);
    update.correct(1, next, next, v, w);
    ops.scale(length, factor, w.offset);
    ops.axpy(length, (-factor / 2) * ops.dot(length, w.offset, v.offset), v.offset, w.offset);
    update.commit();
    copyBlock(w, update.nextLeft(next));
    copyBlock(v, update.nextRight(next));
    update.commit();
  }
}
