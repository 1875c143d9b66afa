import type { StencilFunction } from '../functions/types.js';
import { applyStencil } from '../operations/stencil.js';
import { REGION } from '../regions/region.js';
import { AbstractMatrix3D } from './abstract-matrix-3d.js';
import type { LIBRARY_CLASS } from './types.js';

/**
 * A 3-D matrix of doubles, in any storage: slices of rows of columns. A view shares its cells with the matrix that it
 * came from.
 *
 * @example
 * ```ts
 * const cube = new DenseDoubleMatrix3D([[[1, 2], [3, 4]], [[5, 6], [7, 8]]]);
 * cube.viewRow(0); // => [[1, 2], [5, 6]]
 * ```
 * @category Matrices
 */
export abstract class DoubleMatrix3D extends AbstractMatrix3D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DoubleMatrix3D;

  /**
   * Sets each cell of `B` that is not on its surface to `f` of the 3 x 3 x 3 cells of this matrix around the same
   * place. `B` has the same shape, and may be this matrix. Works on a dense copy, whatever the storage.
   */
  zAssign27Neighbors(B: DoubleMatrix3D, f: StencilFunction): void {
    applyStencil('zAssign27Neighbors', this[REGION], B, f);
  }
}
