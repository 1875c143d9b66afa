import type { IndexList } from '../basics/lists.js';
import { dotProduct } from '../operations/product.js';
import { REGION } from '../regions/region.js';
import { AbstractMatrix1D } from './abstract-matrix-1d.js';
import type { ElementTypes } from './types.js';

/**
 * A vector of doubles, floats, integers or complex numbers, which can be multiplied.
 *
 * @typeParam T - The types that go with the element type.
 * @category Matrices
 */
export abstract class NumericMatrix1D<T extends ElementTypes> extends AbstractMatrix1D<T> {
  /**
   * The sum of `this[i] * y[i]`, for the `length` indexes from `from` on that both vectors have, as in Colt.
   * `Algebra.mult` is the form that insists on equal sizes. If `nonZeroIndexes` is given, only those are used. A
   * complex y is conjugated.
   *
   * @example
   * ```ts
   * const x = new DenseDoubleMatrix1D([1, 2, 3]);
   * x.zDotProduct(x); // => 14
   * x.zDotProduct(x, 1, 2); // => 13
   * ```
   */
  zDotProduct(y: T['vector'], from?: number, length?: number, nonZeroIndexes?: IndexList | null): T['cell'] {
    return dotProduct(this[REGION], y, from, length, nonZeroIndexes);
  }
}
