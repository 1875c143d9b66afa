import type { StencilFunction } from '../functions/types.js';
import { product } from '../operations/product.js';
import { applyStencil } from '../operations/stencil.js';
import { REGION } from '../regions/region.js';
import { AbstractMatrix2D } from './abstract-matrix-2d.js';
import type { DoubleMatrix1D } from './double-matrix-1d.js';
import type { LIBRARY_CLASS } from './types.js';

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
export abstract class DoubleMatrix2D extends AbstractMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DoubleMatrix2D;

  /**
   * z = alpha A y + beta z, where A is this matrix or its transpose. Returns z, or a new vector if it is null. With
   * beta 0, z is not read. It may share cells with A or y.
   *
   * @example
   * ```ts
   * const A = new DenseDoubleMatrix2D([[1, 2], [3, 4]]);
   * A.zMult(new DenseDoubleMatrix1D([1, 1])); // => [3, 7]
   * A.zMult(A, null, 1, 0, true); // => [[10, 14], [14, 20]]
   * ```
   */
  zMult(
    y: DoubleMatrix1D,
    z?: DoubleMatrix1D | null,
    alpha?: number,
    beta?: number,
    transposeA?: boolean,
  ): DoubleMatrix1D;
  /**
   * C = alpha A B + beta C, where A is this matrix and either factor may be transposed. Returns C, or if it is null a
   * new matrix, which is sparse when both factors are. With beta 0, C is not read. It may share cells with A or B,
   * but as in Colt it must not be the very same object.
   */
  zMult(
    B: DoubleMatrix2D,
    C?: DoubleMatrix2D | null,
    alpha?: number,
    beta?: number,
    transposeA?: boolean,
    transposeB?: boolean,
  ): DoubleMatrix2D;
  zMult(B: unknown, C?: unknown, alpha = 1, beta = 0, transposeA = false, transposeB = false): unknown {
    const result = product(this[REGION], B, C, alpha, beta, transposeA, transposeB);
    return C ?? result.open();
  }

  /**
   * Sets each cell of `B` that is not on its border to `f` of the 3 x 3 cells of this matrix around the same place.
   * `B` has the same shape, and may be this matrix. Works on a dense copy, whatever the storage.
   */
  zAssign8Neighbors(B: DoubleMatrix2D, f: StencilFunction): void {
    applyStencil('zAssign8Neighbors', this[REGION], B, f);
  }
}
