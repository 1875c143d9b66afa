import { Block } from '../../machinery/blocks/block.js';
import { copyBlock } from '../../machinery/blocks/copy.js';
import { FOLDS } from '../../machinery/sets/folds.js';
import { withWorkspace } from '../../machinery/workspace/workspace.js';

export type Fold = 'add' | 'max' | 'min';
export type Term = 'identity' | 'abs' | 'square';

/** Cells pass through scratch memory in pieces that stay in the level 2 cache. */
const STAGED_CELLS = 16_384;
const STAGED_COLUMNS = STAGED_CELLS / 4;

/** Writes to the one-row block y the left fold down each column of A, whose rows are contiguous and not empty. */
export function foldColumns(A: Block, fold: Fold, term: Term, y: Block): void {
  withWorkspace(STAGED_CELLS + STAGED_COLUMNS + 4, 'aggregate', (workspace) => {
    const { cells } = workspace;
    const ops = workspace.use(FOLDS);
    const [staged, folds] = [workspace.vector(STAGED_CELLS + 2), workspace.vector(STAGED_COLUMNS + 2)];
    // The least is minus the largest of the negated cells, and -0 leaves every sum as it is.
    const sign = fold === 'min' ? -1 : 1;
    const neutral = fold === 'add' ? -0 : -Infinity;
    for (let left = 0; left < A.columns; left += STAGED_COLUMNS) {
      const width = Math.min(STAGED_COLUMNS, A.columns - left);
      const height = Math.floor(STAGED_COLUMNS / width) * 4;
      cells.fill(neutral, folds, folds + width + 1);
      for (let top = 0; top < A.rows; top += height) {
        const rows = Math.min(height, A.rows - top);
        const padded = (rows + 3) & ~3;
        copyBlock(A.part(top, left, rows, width), new Block(cells, staged, rows, width, width, 1));
        if (term !== 'identity' || sign < 0)
          ops.takeTerms(rows * width, staged, +(term === 'abs'), +(term === 'square'), sign);
        if (padded > rows) cells.fill(neutral, staged + rows * width, staged + padded * width);
        ops.foldLines(padded, width, staged, folds, +(fold !== 'add'));
      }
      for (let j = 0; j < width; j++) y.set(0, left + j, sign * cells[folds + j]);
    }
  });
}
