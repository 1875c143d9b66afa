import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { copyBlock } from '../../machinery/blocks/copy.js';
import { expandReflector, makeReflector } from '../reflectors/householder.js';
import { DeferredUpdate, UNBLOCKED_ORDER } from '../reflectors/deferred-update.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';

/**
 * Reduces the tall or square A to the upper bidiagonal Qᵀ A P (Golub and Kahan). Its two diagonals replace those of A.
 * The n reflectors of Q are stored below them, and the n - 1 of P to their right, with factors at the two offsets.
 */
export function bidiagonalize(workspace: Workspace, A: Block, leftTau: number, rightTau: number): void {
  const { cells } = workspace;
  const { rows: m, columns: n } = A;
  if (m <= UNBLOCKED_ORDER) return reduceUnblocked(workspace, A, leftTau, rightTau);
  const update = new DeferredUpdate(workspace, A);
  for (let j = 0; j < n; j++) {
    if (update.isFull) update.flush(j, j);
    const next = j + 1;
    update.updateColumn(j, j);
    cells[leftTau + j] = makeReflector(workspace, m - j, A.at(j, j));
    if (next === n) return;
    const u = expandReflector(workspace, A.at(j, j), update.nextLeft(j));
    update.multiplyTransposed(cells[leftTau + j], j, next, u, update.nextRight(next));
    update.commit();

    const row = A.part(j, next, 1).transposed();
    const v = copyBlock(row, update.nextRight(next));
    update.updateRow(j, next, v);
    cells[rightTau + j] = makeReflector(workspace, v.rows, v.offset);
    copyBlock(v, row);
    cells[v.offset] = 1;
    update.multiply(cells[rightTau + j], next, next, v, update.nextLeft(next));
    update.commit();
  }
}

function reduceUnblocked(workspace: Workspace, A: Block, leftTau: number, rightTau: number): void {
  const { cells } = workspace;
  const ops = workspace.use(ORTHOGONAL);
  const { rows: m, columns: n, columnStride: lda } = A;
  const v = workspace.vector(n);
  for (let j = 0, next = 1; j < n; j++, next++) {
    cells[leftTau + j] = makeReflector(workspace, m - j, A.at(j, j));
    if (next === n) return;
    ops.reflectColumns(m - j, n - next, A.at(j, j), cells[leftTau + j], A.at(j, next), lda);
    for (let k = next; k < n; k++) cells[v + k] = A.get(j, k);
    cells[rightTau + j] = makeReflector(workspace, n - next, v + next);
    for (let k = next; k < n; k++) A.set(j, k, cells[v + k]);
    ops.reflectRows(m - next, n - next, v + next, cells[rightTau + j], A.at(next, next), lda);
  }
}
