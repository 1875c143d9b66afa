import { Block } from '../blocks/block.js';
import { plainGemm } from '../plain-engine/gemm.js';
import type { PrimitiveSet } from '../primitives/primitives.js';
import { COMPLEX_PRODUCT_BINARIES } from '../simd-engine/binaries.generated.js';

/** The product of interleaved complex matrices. Offsets and strides count doubles. */
export interface ComplexProductPrimitives {
  /** C = A B for k >= 1. The rows of C are contiguous, and it has room for whole tiles of 2 x 4. */
  // prettier-ignore
  product(
    m: number, n: number, k: number,
    a: number, aRow: number, aColumn: number,
    b: number, bRow: number, bColumn: number,
    c: number, cRow: number,
  ): void;
}

class PlainComplexProduct implements ComplexProductPrimitives {
  constructor(private readonly cells: Float64Array) {}

  product(...[m, n, k, a, aRow, aColumn, b, bRow, bColumn, c, cRow]: number[]): void {
    for (const i of [0, 1]) {
      for (const j of [0, 1]) {
        const A = new Block(this.cells, a + i, m, k, aRow, aColumn);
        const B = new Block(this.cells, b + j, k, n, bRow, bColumn);
        plainGemm(i & j ? -1 : 1, A, B, i, new Block(this.cells, c + (i ^ j), m, n, cRow, 2));
      }
    }
  }
}

export const COMPLEX_PRODUCT: PrimitiveSet<ComplexProductPrimitives> = {
  binaries: COMPLEX_PRODUCT_BINARIES,
  Plain: PlainComplexProduct,
};
