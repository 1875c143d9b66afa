import type { PrimitiveSet } from '../primitives/primitives.js';
import { COMPLEX_BINARIES } from '../simd-engine/binaries.generated.js';

/** What complex algorithms cannot build from real primitives. Imaginary parts lie `gap` cells after real ones. */
export interface ComplexPrimitives {
  /**
   * For i = 0 .. count - 1 in turn, replaces cells i and i + 1 of each line by (c x + s y, c y - s̄ x), from the i-th
   * triple (c, Re s, Im s) at `rotations`. Cells are `across` apart, and lines `along`.
   */
  rotateChain(
    count: number,
    rotations: number,
    lines: number,
    x: number,
    gap: number,
    across: number,
    along: number,
  ): void;
}

class PlainComplex implements ComplexPrimitives {
  constructor(private readonly cells: Float64Array) {}

  // prettier-ignore
  rotateChain(count: number, rotations: number, lines: number, x: number, gap: number, across: number, along: number): void {
    const { cells } = this;
    for (; count > 0; count--, rotations += 3, x += across) {
      const c = cells[rotations], sr = cells[rotations + 1], si = cells[rotations + 2];
      for (let line = 0, p = x, q = x + across; line < lines; line++, p += along, q += along) {
        const xr = cells[p], xi = cells[p + gap], yr = cells[q], yi = cells[q + gap];
        cells[p] = sr * yr - si * yi + c * xr;
        cells[p + gap] = sr * yi + si * yr + c * xi;
        cells[q] = c * yr - sr * xr - si * xi;
        cells[q + gap] = c * yi - sr * xi + si * xr;
      }
    }
  }
}

export const COMPLEX: PrimitiveSet<ComplexPrimitives> = { binaries: COMPLEX_BINARIES, Plain: PlainComplex };
