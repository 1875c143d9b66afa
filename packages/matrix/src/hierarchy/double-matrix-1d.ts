import { refuse } from '../basics/checks.js';
import type { IndexList } from '../basics/lists.js';
import { listedPositions } from '../operations/listed-cells.js';
import { dotProduct, listedDotProduct } from '../operations/product.js';
import { regionOf } from '../regions/blocks.js';
import { REGION, type Region } from '../regions/region.js';
import { AbstractMatrix1D } from './abstract-matrix-1d.js';
import type { LIBRARY_CLASS } from './types.js';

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
export abstract class DoubleMatrix1D extends AbstractMatrix1D implements Iterable<number> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DoubleMatrix1D;

  /**
   * The sum of `this[i] * y[i]`, for the `length` indexes from `from` on that both vectors have, as in Colt.
   * `Algebra.mult` is the form that insists on equal sizes. If `nonZeroIndexes` is given, only those are used.
   *
   * @example
   * ```ts
   * const x = new DenseDoubleMatrix1D([1, 2, 3]);
   * x.zDotProduct(x); // => 14
   * x.zDotProduct(x, 1, 2); // => 13
   * ```
   */
  zDotProduct(y: DoubleMatrix1D, from?: number, length?: number, nonZeroIndexes?: IndexList | null): number {
    return partialDotProduct(this[REGION], regionOf('zDotProduct', y, 1), from, length, nonZeroIndexes);
  }
}

function partialDotProduct(x: Region, y: Region, from = 0, length = x.size, indexes?: IndexList | null): number {
  for (const bound of [from, length]) if (!Number.isInteger(bound)) refuse('zDotProduct', 'an integer', bound);
  const end = Math.min(from + length, x.size, y.size);
  if (from < 0 || end <= from) return 0;
  const stretch = (vector: Region): Region =>
    end - from === vector.size ? vector : vector.slice(0, from, end - from, 1);
  if (indexes == null) return dotProduct(stretch(x), stretch(y));
  return listedDotProduct(
    x,
    y,
    listedPositions('zDotProduct', y, [indexes]).filter((i) => i >= from && i < end),
  );
}
