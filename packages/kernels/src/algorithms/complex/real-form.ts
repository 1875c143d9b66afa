// The real form of a complex matrix has the 2 x 2 block [[a, -b], [b, a]] for each cell a + b i. It keeps sums,
// products, adjoints and lengths. So it poses the same systems, least-squares problems and exponentials, and the real
// routines for those bring their scaling, their judgement of rank and their refinement along.
import { Block } from '../../machinery/blocks/block.js';
import { copyBlock } from '../../machinery/blocks/copy.js';
import { forEachCell } from './cellwise.js';
import { copyComplex, SplitBlock } from './split-block.js';

/** The complex matrix whose parts are the even and the odd rows of M, in every `step`-th column from `first` on. */
function pairedRows(M: Block, first = 0, step = 1): SplitBlock {
  const part = (row: number): Block =>
    new Block(M.cells, M.at(row, first), M.rows / 2, M.columns / step, 2 * M.rowStride, step * M.columnStride);
  return new SplitBlock(part(0), part(1));
}

export function realForm(A: SplitBlock): Block {
  const M = Block.rowMajor(2 * A.rows, 2 * A.columns);
  const { re, im } = pairedRows(M, 1, 2);
  copyComplex(A, pairedRows(M, 0, 2));
  copyBlock(A.re, im);
  forEachCell(re, (i, j) => re.set(i, j, 0 - A.im.get(i, j)));
  return M;
}

/**
 * The complex matrix whose real form is nearest to M. Each part is the mean of its two copies, which unlike either
 * alone keeps both residuals of a computed inverse as small as they were.
 */
export function complexForm(M: Block): SplitBlock {
  const A = SplitBlock.interleaved(M.rows / 2, M.columns / 2);
  const mean = (x: number, y: number): number => (x === y ? x + 0 : x / 2 + y / 2);
  forEachCell(A, (i, j) => {
    A.re.set(i, j, mean(M.get(2 * i, 2 * j), M.get(2 * i + 1, 2 * j + 1)));
    A.im.set(i, j, mean(M.get(2 * i + 1, 2 * j), -M.get(2 * i, 2 * j + 1)));
  });
  return A;
}

/** Solves A X = B, given `solve`, which does that for the real form of A. */
export function solveInRealForm(B: SplitBlock, solve: (B: Block) => Block): SplitBlock {
  const stacked = Block.rowMajor(2 * B.rows, B.columns);
  copyComplex(B, pairedRows(stacked));
  return copyComplex(pairedRows(solve(stacked)));
}
