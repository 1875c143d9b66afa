import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { swapBlockRows } from '../../machinery/blocks/cellwise.js';
import { identityPermutation } from '../../machinery/blocks/permutation.js';
import { DeferredUpdate } from '../reflectors/deferred-update.js';
import { expandReflector, makeReflector, norm2 } from '../reflectors/householder.js';

/** √eps: a downdated norm whose square has shrunk this much has lost half its digits (Drmač and Bujanović). */
const STALE_NORM = 1.5e-8;

/**
 * Like `qrInPlace`, but each step first takes the remaining column of the largest norm (Businger and Golub).
 * Returns their order: column j of Q R is column `order[j]` of A. Needs `deferredUpdateCells` and two vectors of n.
 */
export function qrPivotedInPlace(workspace: Workspace, A: Block, tau: number): Int32Array {
  const { cells, ops } = workspace;
  const { rows: m, columns: n } = A;
  const order = identityPermutation(n);
  const update = new DeferredUpdate(workspace, A);
  const norms = workspace.vector(n);
  const lastMeasured = workspace.vector(n);
  const measure = (top: number, j: number): void => {
    cells[norms + j] = cells[lastMeasured + j] = norm2(workspace, m - top, A.at(top, j));
  };
  for (let j = 0; j < n; j++) measure(0, j);

  for (let j = 0; j < m && j < n; j++) {
    const pivot = j + ops.indexOfLargest(n - j, norms + j);
    swapBlockRows(A.transposed(), j, pivot);
    swapBlockRows(update.Q, j, pivot);
    [order[j], order[pivot]] = [order[pivot], order[j]];
    cells[norms + pivot] = cells[norms + j];
    cells[lastMeasured + pivot] = cells[lastMeasured + j];

    const next = j + 1;
    update.updateColumn(j, j);
    cells[tau + j] = makeReflector(workspace, m - j, A.at(j, j));
    const v = expandReflector(workspace, A.at(j, j), update.nextLeft(j));
    update.multiplyTransposed(cells[tau + j], j, next, v, update.nextRight(next));
    update.commit();
    update.updateRow(j, next, A.part(j, next, 1).transposed());

    const stale: number[] = [];
    for (let k = next; k < n; k++) {
      if (cells[norms + k] === 0) continue;
      cells[norms + k] *= Math.sqrt(Math.max(0, 1 - (A.get(j, k) / cells[norms + k]) ** 2));
      if ((cells[norms + k] / cells[lastMeasured + k]) ** 2 <= STALE_NORM) stale.push(k);
    }
    if (update.isFull || stale.length > 0) update.flush(next, next);
    for (const k of stale) measure(next, k);
  }
  return order;
}
