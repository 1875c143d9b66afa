import { accelerator } from '../../machinery/workspace/selection.js';
import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { scaleBlock, setIdentity } from '../../machinery/blocks/cellwise.js';
import { runsDownColumns } from '../../machinery/blocks/copy.js';
import { checkFinite, safeScale } from '../../machinery/workspace/input-range.js';
import { applyQ, reflectorCells } from '../reflectors/householder.js';
import { deferredUpdateCells } from '../reflectors/deferred-update.js';
import { tridiagonalize } from '../reductions/tridiagonalize.js';
import { IterationBudget } from '../spectral/iteration-budget.js';
import { jacobi } from '../spectral/jacobi.js';
import { mergeCells } from '../spectral/rank-one-merge.js';
import { pointsBackward, sortWithColumns } from '../spectral/results.js';
import { OPERATION } from './operation.js';
import { divideTridiagonal } from './tridiagonal-divide.js';
import { tridiagonalQR } from './tridiagonal-qr.js';

export interface SymmetricEigen {
  /** Ascending. */
  values: Float64Array;
  /** Orthonormal; the largest cell of each column is positive. */
  V: Block | undefined;
}

/** The eigenvalues of the symmetric A, of which one triangle is used, and its eigenvectors if wanted. */
export function symmetricEigen(A: Block, vectors: boolean, maxIterations?: number): SymmetricEigen {
  const tiny = maxIterations === undefined && jacobi(A, true, vectors);
  return tiny ? { values: tiny.values, V: vectors ? tiny.V : undefined } : reduceAndIterate(A, vectors, maxIterations);
}

function reduceAndIterate(A: Block, vectors: boolean, maxIterations: number | undefined): SymmetricEigen {
  const n = A.rows;
  const scale = safeScale(checkFinite(A, OPERATION));
  const budget = new IterationBudget(OPERATION, n, maxIterations);
  const forVectors = vectors ? cellsFor(n, n + 2) + mergeCells(n) + reflectorCells(n, n, n) : 0;
  return withWorkspace(cellsFor(n, n + 3) + deferredUpdateCells(n, n) + forVectors, OPERATION, (workspace) => {
    const scaled = scaleBlock(workspace.load(runsDownColumns(A) ? A : A.transposed()), scale);
    const offset = workspace.vector(n);
    const d = workspace.arrayAt(offset, n);
    const Z = vectors ? workspace.matrix(n, n) : undefined;
    const accelerated = maxIterations === undefined && accelerator()?.symmetricEigen(scaled, offset, Z);
    if (!accelerated && n > 0) diagonalize(workspace, scaled, d, Z, budget);

    if (Z) sortWithColumns(workspace, d, true, Z);
    else sortWithColumns(workspace, d, true);
    const values = new Float64Array(n);
    for (let j = 0; j < n; j++) {
      values[j] = d[j] / scale;
      if (Z && pointsBackward(Z.cells, n, Z.at(0, j))) workspace.ops.scale(n, -1, Z.at(0, j));
    }
    return { values, V: Z && workspace.store(Z) };
  });
}

function diagonalize(
  workspace: Workspace,
  A: Block,
  d: Float64Array,
  Z: Block | undefined,
  budget: IterationBudget,
): void {
  const n = A.rows;
  const tau = workspace.vector(n);
  const e = workspace.array(n - 1);
  tridiagonalize(workspace, A, tau);
  for (let i = 0; i < n; i++) d[i] = A.get(i, i);
  for (let i = 0; i + 1 < n; i++) e[i] = A.get(i + 1, i);
  if (!Z) return tridiagonalQR(workspace, d, e, undefined, budget);
  divideTridiagonal(workspace, d, e, setIdentity(Z), budget);
  applyQ(workspace, A.part(1, 0, n - 1, n - 1), tau, Z.part(1, 0));
}
