import { product } from '../operations/product.js';
import { REGION } from '../regions/region.js';
import { AbstractMatrix2D } from './abstract-matrix-2d.js';
import type { ElementTypes } from './types.js';

/**
 * A 2-D matrix of doubles, floats, integers or complex numbers, which can be multiplied.
 *
 * @typeParam T - The types that go with the element type.
 * @category Matrices
 */
export abstract class NumericMatrix2D<T extends ElementTypes> extends AbstractMatrix2D<T> {
  /** alpha A y, where A is this matrix or its transpose, as a new vector. It is dense if A is. */
  zMult(y: T['vector'], z?: null, alpha?: T['value'], beta?: T['value'], transposeA?: boolean): T['vectorProduct'];
  /** alpha A B, where either factor may be transposed, as a new matrix. It is dense if A is. */
  // prettier-ignore
  zMult(
    B: T['matrix'], C?: null, alpha?: T['value'], beta?: T['value'], transposeA?: boolean, transposeB?: boolean,
  ): T['matrixProduct'];
  /**
   * z = alpha A y + beta z, where A is this matrix or its transpose. Returns z, or a new vector if it is null. With
   * beta 0, z is not read. It may share cells with A or y. A complex matrix is conjugated when it is transposed.
   *
   * @example
   * ```ts
   * const A = new DenseDoubleMatrix2D([[1, 2], [3, 4]]);
   * A.zMult(new DenseDoubleMatrix1D([1, 1])); // => [3, 7]
   * A.zMult(A, null, 1, 0, true); // => [[10, 14], [14, 20]]
   * ```
   */
  zMult(
    y: T['vector'],
    z?: T['vector'] | null,
    alpha?: T['value'],
    beta?: T['value'],
    transposeA?: boolean,
  ): T['vector'];
  /**
   * C = alpha A B + beta C, where A is this matrix and either factor may be transposed. Returns C, or if it is null a
   * new matrix, which is sparse when both factors are. With beta 0, C is not read. It may share cells with A or B,
   * but as in Colt it must not be the very same object.
   */
  // prettier-ignore
  zMult(
    B: T['matrix'], C?: T['matrix'] | null, alpha?: T['value'], beta?: T['value'], transposeA?: boolean, transposeB?: boolean,
  ): T['matrix'];
  zMult(B: unknown, C?: unknown, alpha?: unknown, beta?: unknown, transposeA = false, transposeB = false): unknown {
    const result = product(this[REGION], B, C, alpha, beta, transposeA, transposeB);
    return C ?? result.open();
  }
}
