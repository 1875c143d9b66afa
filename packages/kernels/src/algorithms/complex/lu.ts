import { ORDINARY } from '../../basics/floating-point.js';
import { maxAbs, swapBlockRows } from '../../machinery/blocks/cellwise.js';
import { identityPermutation } from '../../machinery/blocks/permutation.js';
import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Pivoting } from '../lu/lu-factor.js';
import { divideCells, moduli } from './cellwise.js';
import { sizeOf } from './scalars.js';
import { complexGemm, copyComplex, loadComplex, type SplitBlock } from './split-block.js';
import { substitute } from './triangular.js';

export interface ComplexLU {
  /** L, without its unit diagonal, and U. */
  LU: SplitBlock;
  /** Row i of L U is row `order[i]` of A. */
  order: Int32Array;
}

/** P A = L U for any A. As in LAPACK, a pivot is measured by |re| + |im|. A zero one is left in U. */
export function complexLU(A: SplitBlock, pivoting: Pivoting = 'partial'): ComplexLU {
  const sizeOfRow = (i: number): number => (pivoting === 'scaled' ? maxAbs(moduli(A.part(i, 0, 1))) : 1);
  return withWorkspace(2 * cellsFor(A.rows, A.columns), 'LU', (workspace) => {
    const LU = loadComplex(workspace, A);
    const order = complexLuInPlace(workspace, LU, sizeOfRow);
    return { LU: copyComplex(LU), order };
  });
}

/** Toledo's recursion, with pivots chosen relative to the sizes of their rows. Returns the order of the rows. */
export function complexLuInPlace(workspace: Workspace, A: SplitBlock, sizeOfRow: (i: number) => number): Int32Array {
  const { re, im, rows: m } = A;
  const order = identityPermutation(m);
  const rowSizes = Float64Array.from(order, sizeOfRow);

  const eliminate = (j: number): void => {
    let best = j;
    for (let i = j, largest = -1; i < m; i++) {
      // A ratio may underflow to 0, and must still beat a cell that is 0.
      const size = Math.abs(re.get(i, j)) + Math.abs(im.get(i, j));
      if (size !== 0 && size / rowSizes[order[i]] > largest) [best, largest] = [i, size / rowSizes[order[i]]];
    }
    [order[j], order[best]] = [order[best], order[j]];
    for (const part of [re, im]) swapBlockRows(part, j, best);
    if (sizeOf(A.get(j, j)) !== 0) divideCells(A.column(j, j + 1), A.get(j, j));
  };

  /** Factors columns j to `end - 1`, which are up to date. */
  const factor = (j: number, end: number): void => {
    if (j >= m || j === end) return;
    if (end === j + 1) return eliminate(j);
    const half = Math.min((end - j) >> 1, m - j);
    const next = j + half;
    const U12 = A.part(j, next, half, end - next);
    factor(j, next);
    substitute(workspace, A.part(j, j, half, half), U12, true, true);
    complexGemm(workspace, -1, A.part(next, j, m - next, half), U12, 1, A.part(next, next, m - next, end - next));
    factor(next, end);
  };

  factor(0, A.columns);
  return order;
}

/**
 * The 1-norm of the square A of the workspace, measuring a cell by |re| + |im|, if its rows and columns are all of
 * ordinary size and within `ratio` of one another. Takes four vectors.
 */
export function evenNorm(workspace: Workspace, A: SplitBlock, ratio: number): number | undefined {
  const n = A.rows;
  const [sums, more] = [A.re, A.im].map((part) => {
    const at = workspace.vector(2 * n);
    workspace.ops.sumMagnitudes(n, n, part.offset, part.columnStride, at, at + n);
    return at;
  });
  workspace.ops.axpy(2 * n, 1, more, sums);
  const norm = maxAbs(workspace.column(sums + n, n));
  const sorted = workspace.arrayAt(sums, 2 * n).sort();
  const [smallest, largest] = [sorted[0], sorted[2 * n - 1]];
  return largest <= ratio * smallest && largest < ORDINARY && smallest > 1 / ORDINARY ? norm : undefined;
}
