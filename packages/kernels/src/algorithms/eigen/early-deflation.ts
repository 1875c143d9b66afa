import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { clearBelowDiagonal } from '../../machinery/blocks/cellwise.js';
import { EPSILON } from '../../basics/floating-point.js';
import { makeReflector } from '../reflectors/householder.js';
import { IterationBudget } from '../spectral/iteration-budget.js';
import { FrancisIteration, VANISHING } from './francis-iteration.js';
import { OPERATION } from './operation.js';
import { reflectSimilar, swapBlocks } from './swap-blocks.js';
import { eigenvaluesAt, type PairOfValues, startsPair } from './two-by-two.js';

/**
 * W is the last rows of a Hessenberg block, from their first subdiagonal cell on. In the Schur form of its square part
 * that cell spreads into a spike, and each eigenvalue whose share of it is negligible has converged. Those end up last,
 * the `kept` others return to Hessenberg form, and their values make the shifts. U, the identity, takes the similarity.
 */
export function deflateWindow(workspace: Workspace, W: Block, U: Block): { kept: number; shifts: PairOfValues[] } {
  const T = W.part(0, 1);
  const coupling = W.get(0, 0);
  new FrancisIteration(workspace, T, U).run(new IterationBudget(OPERATION, T.rows, undefined));
  const orderBefore = (end: number): number => (startsPair(T, end - 2) ? 2 : 1);

  let kept = T.rows;
  for (let tried = 0; tried < kept;) {
    const order = orderBefore(kept);
    let at = kept - order;
    const pair = order > 1 ? eigenvaluesAt(T, at) : undefined;
    const size = pair ? Math.abs(pair.second) + pair.imaginary : Math.abs(T.get(at, at));
    const spike = Math.abs(coupling) * Math.max(Math.abs(U.get(0, at)), Math.abs(U.get(0, kept - 1)));
    if (spike <= Math.max(VANISHING, EPSILON * (size || Math.abs(coupling)))) {
      kept = at;
      continue;
    }
    // It moves up to make way for the next. Those that it cannot pass stay untried.
    for (let above; at > tried && swapBlocks(workspace, T, U, at - (above = orderBefore(at)), above, order);)
      at -= above;
    tried = at + order;
  }

  const shifts = shiftsOf(T.part(0, 0, kept, kept));
  for (let i = 0; i < T.rows; i++) W.set(i, 0, i < kept ? coupling * U.get(0, i) : 0);
  for (let i = 0; kept < T.rows && i + 1 < kept; i++) {
    const v = W.at(i, i);
    reflectSimilar(workspace, v, makeReflector(workspace, kept - i, v), i, kept, i, kept, T, U);
  }
  clearBelowDiagonal(W.part(0, 0, kept, kept));
  return { kept, shifts };
}

/** The eigenvalues of the quasi-triangular T, two by two. An odd real one is taken twice. */
function shiftsOf(T: Block): PairOfValues[] {
  const shifts: PairOfValues[] = [];
  let single: PairOfValues | undefined;
  for (let i = 0; i < T.rows; i++) {
    const value = T.get(i, i);
    if (startsPair(T, i)) {
      shifts.push(eigenvaluesAt(T, i++));
    } else if (single) {
      single.second = value;
      single = undefined;
    } else {
      shifts.push((single = { first: value, second: value, imaginary: 0, lead: 0 }));
    }
  }
  return shifts;
}
