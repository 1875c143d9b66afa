import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import type { IterationBudget } from '../spectral/iteration-budget.js';
import { mergeEigen, UNDIVIDED_ORDER } from '../spectral/rank-one-merge.js';
import { splitsTridiagonal, tridiagonalQR } from './tridiagonal-qr.js';

/**
 * Overwrites d with the eigenvalues of the symmetric tridiagonal (d, e), in no order, and the identity Z with its
 * eigenvectors, by Cuppen's divide and conquer. Needs `mergeCells` of scratch.
 */
export function divideTridiagonal(
  workspace: Workspace,
  d: Float64Array,
  e: Float64Array,
  Z: Block,
  budget: IterationBudget,
): void {
  const n = d.length;
  if (n <= UNDIVIDED_ORDER) return tridiagonalQR(workspace, d, e, Z, budget);

  // The matrix is two halves plus |coupling| u uᵀ, where u is 1 and ±1 on either side of the cut.
  const half = n >> 1;
  const coupling = splitsTridiagonal(d, e, half - 1) ? 0 : e[half - 1];
  d[half - 1] -= Math.abs(coupling);
  d[half] -= Math.abs(coupling);
  divideTridiagonal(workspace, d.subarray(0, half), e, Z.part(0, 0, half, half), budget);
  divideTridiagonal(workspace, d.subarray(half), e.subarray(half), Z.part(half, half), budget);
  if (coupling === 0) return;
  workspace.scoped(() => {
    const z = workspace.array(n);
    for (let j = 0; j < n; j++) z[j] = j < half ? Z.get(half - 1, j) : Math.sign(coupling) * Z.get(half, j);
    mergeEigen(workspace, d, z, Math.abs(coupling), Z, half);
  });
}
