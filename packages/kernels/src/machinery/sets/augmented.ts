import type { PrimitiveSet } from '../primitives/primitives.js';
import { AUGMENTED_BINARIES } from '../simd-engine/binaries.generated.js';

/**
 * Gaussian elimination on a small row-major matrix [A B] at the offset `a`, where A is n x n and rows are `width` long.
 * In SIMD, `width` and `first` are multiples of 4, and the rows after the last up to such a multiple are overwritten.
 */
export interface AugmentedPrimitives {
  /**
   * With partial pivoting, P A = L U, where U has a unit diagonal (Crout). Leaves the pivots on the diagonal, U above
   * it and L⁻¹ P B beside it, and returns the determinant of P. A zero pivot leaves cells that are not finite.
   */
  eliminateRows(n: number, width: number, a: number): number;
  /** Then multiplies the columns from `first` on by U⁻¹. */
  substituteRows(n: number, width: number, a: number, first: number): void;
}

export class PlainAugmented implements AugmentedPrimitives {
  constructor(private readonly cells: Float64Array) {}

  eliminateRows(n: number, width: number, a: number): number {
    const { cells } = this;
    const end = a + n * width;
    let sign = 1;
    for (let k = 0, pivot = a; k < n; k++, pivot += width + 1) {
      let best = pivot;
      for (let p = pivot + width; p < end; p += width) if (Math.abs(cells[p]) > Math.abs(cells[best])) best = p;
      if (best !== pivot) sign = -sign;
      const divisor = cells[best];
      cells[best] = cells[pivot];
      cells[pivot] = divisor;
      for (let j = width - k - 1; j > 0; j--) {
        const cell = cells[best + j] / divisor;
        cells[best + j] = cells[pivot + j];
        cells[pivot + j] = cell;
        for (let p = pivot + width; p < end; p += width) cells[p + j] -= cells[p] * cell;
      }
    }
    return sign;
  }

  substituteRows(n: number, width: number, a: number, first: number): void {
    const { cells } = this;
    for (let i = n - 2, row = a + i * width; i >= 0; i--, row -= width) {
      for (let at = row + first; at < row + width; at++) {
        let rest = cells[at];
        for (let k = i + 1, q = at + width; k < n; k++, q += width) rest -= cells[row + k] * cells[q];
        cells[at] = rest;
      }
    }
  }
}

export const AUGMENTED: PrimitiveSet<AugmentedPrimitives> = { binaries: AUGMENTED_BINARIES, Plain: PlainAugmented };
