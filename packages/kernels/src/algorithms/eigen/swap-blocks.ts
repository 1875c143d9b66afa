import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { fillBlock, maxAbs } from '../../machinery/blocks/cellwise.js';
import { EPSILON } from '../../basics/floating-point.js';
import { ORTHOGONAL } from '../../machinery/sets/orthogonal.js';
import { makeReflector } from '../reflectors/householder.js';

/** A swap may leave this many rounding errors of the two blocks below them. */
const ROUNDINGS = 10;

/**
 * Applies the reflector at v to the rows and the columns `from` up to `to` of T, and to those columns of U. The rows are
 * zero before column `left`, and the columns from row `bottom` on.
 */
// prettier-ignore
export function reflectSimilar(
  workspace: Workspace, v: number, tau: number,
  from: number, to: number, left: number, bottom: number, T: Block, U?: Block,
): void {
  const ops = workspace.use(ORTHOGONAL);
  ops.reflectColumns(to - from, T.columns - left, v, tau, T.at(from, left), T.columnStride);
  ops.reflectRows(bottom, to - from, v, tau, T.at(0, from), T.columnStride);
  if (U) ops.reflectRows(U.rows, to - from, v, tau, U.at(0, from), U.columnStride);
}

/**
 * Exchanges the adjacent diagonal blocks of orders p and q from row `at` of the quasi-triangular T, and transforms U
 * along (Bai and Demmel, 1993). Returns false, with nothing changed, if their values are too close for that to be stable.
 */
export function swapBlocks(workspace: Workspace, T: Block, U: Block, at: number, p: number, q: number): boolean {
  return workspace.scoped(() => {
    const end = p + q;
    const trial = workspace.load(T.part(at, at, end, end));
    const noise = EPSILON * maxAbs(trial);
    const basis = invariantBasis(workspace, trial, p, q, noise);
    const taus: number[] = [];
    for (let j = 0; j < q; j++) {
      const v = basis.at(j, j);
      taus[j] = makeReflector(workspace, end - j, v);
      workspace.use(ORTHOGONAL).reflectColumns(end - j, q - 1 - j, v, taus[j], basis.at(j, j + 1), basis.columnStride);
      reflectSimilar(workspace, v, taus[j], j, end, 0, end, trial);
    }
    if (!(maxAbs(trial.part(q, 0, p, q)) <= ROUNDINGS * noise)) return false;
    for (let j = 0; j < q; j++)
      reflectSimilar(workspace, basis.at(j, j), taus[j], at + j, at + end, at, at + end, T, U);
    fillBlock(T.part(at + q, at, p, q), 0);
    return true;
  });
}

/** For D = [A C; 0 B], the columns [X; I] with A X − X B = −C, which span the invariant subspace of B's values. */
function invariantBasis(workspace: Workspace, D: Block, p: number, q: number, leastPivot: number): Block {
  // Cell (i, j) of X is unknown i + p j, and the right-hand side is the last column.
  const m = p * q;
  const system = fillBlock(workspace.matrix(m, m + 1), 0);
  for (let row = 0; row < m; row++) {
    const i = row % p;
    const j = (row - i) / p;
    for (let k = 0; k < p; k++) system.set(row, k + p * j, D.get(i, k));
    for (let k = 0; k < q; k++) system.cells[system.at(row, i + p * k)] -= D.get(p + k, p + j);
    system.set(row, m, -D.get(i, p + j));
  }
  workspace.ops.eliminate(m, m + 1, system.offset, system.columnStride, workspace.vector(m));
  const basis = fillBlock(workspace.matrix(p + q, q), 0);
  for (let row = m - 1; row >= 0; row--) {
    let rest = system.get(row, m);
    for (let k = row + 1; k < m; k++) rest -= system.get(row, k) * system.get(k, m);
    system.set(row, m, (rest /= system.get(row, row) || leastPivot));
    basis.set(row % p, Math.floor(row / p), rest);
  }
  for (let j = 0; j < q; j++) basis.set(p + j, j, 1);
  return basis;
}
