import { type Strided, strided } from '../blocks/strided.js';
import { plainFloatProduct, plainIntProduct } from '../plain-engine/narrow.js';
import type { PrimitiveSet } from '../primitives/primitives.js';
import { NARROW_BINARIES } from '../simd-engine/binaries.generated.js';

/** The product of floats or of ints. Offsets and strides count cells of 32 bits. */
export interface NarrowPrimitives {
  /** C = A B for k >= 1. The rows of C are contiguous, and it has room for whole tiles of 4 x 8. */
  // prettier-ignore
  product(
    isInt: number, m: number, n: number, k: number,
    a: number, aRow: number, aColumn: number,
    b: number, bRow: number, bColumn: number,
    c: number, cRow: number,
  ): void;
}

class PlainNarrow implements NarrowPrimitives {
  constructor(private readonly cells: Float64Array) {}

  product(...[isInt, m, n, k, a, aRow, aColumn, b, bRow, bColumn, c, cRow]: number[]): void {
    const operands = <Cells>(cells: Cells): [number, Strided<Cells>, Strided<Cells>, number, Strided<Cells>] => [
      1,
      strided(cells, a, m, k, aRow, aColumn),
      strided(cells, b, k, n, bRow, bColumn),
      0,
      strided(cells, c, m, n, cRow, 1),
    ];
    if (isInt) plainIntProduct(...operands(new Int32Array(this.cells.buffer)));
    else plainFloatProduct(...operands(new Float32Array(this.cells.buffer)));
  }
}

export const NARROW: PrimitiveSet<NarrowPrimitives> = { binaries: NARROW_BINARIES, Plain: PlainNarrow };
