import { ORDINARY } from '../../basics/floating-point.js';
import { maxAbs, swapBlockRows } from '../../machinery/blocks/cellwise.js';
import { identityPermutation } from '../../machinery/blocks/permutation.js';
import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { EVEN_RATIO } from '../lu/equilibrate.js';
import type { Pivoting } from '../lu/lu-factor.js';
import { CLEARLY_REGULAR, SUSPECT_GROWTH } from '../lu/scaled-lu.js';
import { divideCells, gatherComplexRows, moduli, setComplexIdentity } from './cellwise.js';
import { sizeOf } from './scalars.js';
import { smallComplexSolution } from './small-system.js';
import { complexGemm, copyComplex, loadComplex, SplitBlock } from './split-block.js';
import { substitute } from './triangular.js';

/** L⁻¹ is formed in panels this wide, each of which skips the zeros above it. */
const INVERSE_PANEL = 64;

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
    const order = factorInPlace(workspace, LU, sizeOfRow);
    return { LU: copyComplex(LU), order };
  });
}

/** Toledo's recursion, with pivots chosen relative to the sizes of their rows. Returns the order of the rows. */
function factorInPlace(workspace: Workspace, A: SplitBlock, sizeOfRow: (i: number) => number): Int32Array {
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

/**
 * A⁻¹ B, or without B the inverse, for a square A that the real solver would neither scale, suspect nor refine.
 * Undefined for any other, which is left to that solver and the real form, at twice the work.
 */
export function solveIfBenign(A: SplitBlock, B?: SplitBlock): SplitBlock | undefined {
  const small = smallComplexSolution(A, B);
  if (small) return small;
  const n = A.rows;
  const width = B?.columns ?? n;
  return withWorkspace(2 * (cellsFor(n, n + 3) + cellsFor(width, n)), 'solve', (workspace) => {
    const sizeOfColumn = ({ re, im }: SplitBlock): number =>
      workspace.ops.sumAbs(n, re.offset) + workspace.ops.sumAbs(n, im.offset);
    const LU = loadComplex(workspace, A);
    const norm = evenNorm(workspace, LU, EVEN_RATIO);
    if (!norm) return undefined;
    const lastColumn = sizeOfColumn(LU.column(n - 1));
    const order = factorInPlace(workspace, LU, () => 1);
    if (sizeOfColumn(LU.column(n - 1)) > SUSPECT_GROWTH * lastColumn) return undefined;

    const solve = (X: SplitBlock): SplitBlock => {
      substitute(workspace, LU, X, true, true);
      substitute(workspace, LU, X, false);
      return X;
    };
    // How much the inverse enlarges one patternless vector.
    const probe = SplitBlock.in(workspace, n, 1);
    for (let i = 0; i < n; i++) probe.set(i, 0, Math.sin((i + 1) ** 2), Math.cos(3 * i * i));
    if (!(sizeOfColumn(probe) >= CLEARLY_REGULAR * norm * sizeOfColumn(solve(probe)))) return undefined;

    // Substitution works on rows, so those are contiguous.
    const X = SplitBlock.in(workspace, width, n).transposed();
    if (B) return copyComplex(solve(gatherComplexRows(B, order, width > 1 ? X : probe)));
    setComplexIdentity(X);
    for (let left = 0; left < n; left += INVERSE_PANEL) {
      substitute(
        workspace,
        LU.part(left, left),
        X.part(left, left, n - left, Math.min(INVERSE_PANEL, n - left)),
        true,
        true,
      );
    }
    substitute(workspace, LU, X, false);
    const inverse = SplitBlock.interleaved(n, n);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) inverse.set(i, order[j], X.re.get(i, j), X.im.get(i, j));
    return inverse;
  });
}
