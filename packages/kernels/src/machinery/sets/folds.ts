import type { PrimitiveSet } from '../primitives/primitives.js';
import { FOLDS_BINARIES } from '../simd-engine/binaries.generated.js';

/** Sums and maxima across lines, with the bits of a plain loop. An odd length may touch one cell more. */
export interface FoldPrimitives {
  /** x = sign x, sign |x| or sign x². */
  takeTerms(n: number, x: number, magnitude: number, square: number, sign: number): void;
  /** y += line, or y = max(y, line), for `count` adjacent lines of n cells in turn. The count is a multiple of 4. */
  foldLines(count: number, n: number, a: number, y: number, largest: number): void;
}

class PlainFolds implements FoldPrimitives {
  constructor(private readonly cells: Float64Array) {}

  takeTerms(n: number, x: number, magnitude: number, square: number, sign: number): void {
    const { cells } = this;
    for (let p = x; p < x + n; p++)
      cells[p] = sign * (square ? cells[p] * cells[p] : magnitude ? Math.abs(cells[p]) : cells[p]);
  }

  foldLines(count: number, n: number, a: number, y: number, largest: number): void {
    const { cells } = this;
    for (; count > 0; count--) {
      for (let q = y; q < y + n; q++, a++) cells[q] = largest ? Math.max(cells[q], cells[a]) : cells[q] + cells[a];
    }
  }
}

export const FOLDS: PrimitiveSet<FoldPrimitives> = { binaries: FOLDS_BINARIES, Plain: PlainFolds };
