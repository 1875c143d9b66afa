import { NumericMatrix1D } from './numeric-matrix-1d.js';
import type { DoubleTypes, LIBRARY_CLASS } from './types.js';

/**
 * A vector of doubles, in any storage. A view shares its cells with the vector that it came from.
 *
 * @example
 * ```ts
 * const x = new DenseDoubleMatrix1D([1, 2, 3, 4, 5]);
 * x.viewStrides(2).assign(0);
 * [...x]; // => [0, 2, 0, 4, 0]
 * ```
 * @category Matrices
 */
export abstract class DoubleMatrix1D extends NumericMatrix1D<DoubleTypes> implements Iterable<number> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DoubleMatrix1D;
}
