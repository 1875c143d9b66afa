import { accelerator } from '../../machinery/workspace/selection.js';
import { cellsFor, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { clearBelowDiagonal, setIdentity } from '../../machinery/blocks/cellwise.js';
import { formQ, reflectorCells } from '../reflectors/householder.js';
import { deferredUpdateCells } from '../reflectors/deferred-update.js';
import { reduceToHessenberg } from '../reductions/hessenberg.js';
import { IterationBudget } from '../spectral/iteration-budget.js';
import { OPERATION } from './operation.js';
import { hessenbergCells, hessenbergQR } from './hessenberg-qr.js';

/** The scratch cells of {@link reduceToSchur}. */
export function schurCells(n: number): number {
  return cellsFor(n) + hessenbergCells(n) + deferredUpdateCells(n, n) + reflectorCells(n, n, n);
}

/** Overwrites A with the quasi-triangular Zᵀ A Z, and fills Z if it is given. Without Z, only the diagonal blocks hold. */
export function reduceToSchur(
  workspace: Workspace,
  A: Block,
  Z: Block | undefined,
  maxIterations: number | undefined,
): void {
  const n = A.rows;
  const budget = new IterationBudget(OPERATION, n, maxIterations);
  if (n === 0 || (maxIterations === undefined && accelerator()?.schur(A, Z))) return;
  const tau = workspace.vector(n);
  reduceToHessenberg(workspace, A, tau);
  const reflectors = A.part(1, 0, n - 1, n - 1);
  if (Z) formQ(workspace, reflectors, tau, setIdentity(Z).part(1, 1));
  clearBelowDiagonal(reflectors);
  hessenbergQR(workspace, A, Z, budget);
}
