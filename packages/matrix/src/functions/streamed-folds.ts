// Folds of many doubles on SIMD, with the bits of the plain loop. They hang on the members of Functions that can use
// them, so that a program without those bundles none of this.
import { Block, type Fold, foldColumns, getBackend, type Term } from '@colt-ts/kernels';
import type { Formula, StreamedFold } from './formula.js';

/** A maximum takes its cells in any order, so one long line is folded as this many columns. */
const LANES = 64;

export function streamedFold(fold: Fold): StreamedFold {
  const termOf = (f: Formula): Term | undefined => (getBackend() === 'js' ? undefined : f.operation.term);
  return {
    columns(A, f, y) {
      const term = termOf(f);
      if (term) foldColumns(A, fold, term, y);
      return term !== undefined;
    },
    line(cells, start, count, f) {
      const term = termOf(f);
      if (!term || fold === 'add') return undefined;
      // The second row ends at the last cell. That it repeats some cells of the first does no harm.
      const extremes = Block.rowMajor(2, LANES);
      foldColumns(new Block(cells, start, Math.floor(count / LANES), LANES, LANES, 1), fold, term, extremes);
      foldColumns(new Block(cells, start + count - LANES, 1, LANES, LANES, 1), fold, term, extremes.part(1, 0));
      return Math[fold](...extremes.cells);
    },
  };
}
