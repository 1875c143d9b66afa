import type { StencilFunction } from '../functions/types.js';
import { applyStencil } from '../operations/stencil.js';
import { REGION } from '../regions/region.js';
import { NumericMatrix2D } from './numeric-matrix-2d.js';
import type { DoubleTypes, LIBRARY_CLASS } from './types.js';

/**
 * A 2-D matrix of doubles, in any storage. A view shares its cells with the matrix that it came from, and views of
 * views cost no more than one.
 *
 * @example
 * ```ts
 * const A = new DenseDoubleMatrix2D([[1, 2, 3], [4, 5, 6]]);
 * A.viewDice().viewPart(1, 0, 2, 1).assign(F.mult(10));
 * A; // => [[1, 20, 30], [4, 5, 6]]
 * ```
 * @category Matrices
 */
export abstract class DoubleMatrix2D extends NumericMatrix2D<DoubleTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DoubleMatrix2D;

  /**
   * Sets each cell of `B` that is not on its border to `f` of the 3 x 3 cells of this matrix around the same place.
   * `B` has the same shape, and may be this matrix. Works on a dense copy, whatever the storage.
   */
  zAssign8Neighbors(B: DoubleMatrix2D, f: StencilFunction): void {
    applyStencil('zAssign8Neighbors', this[REGION], B, f);
  }
}
