import { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { convert } from '../operations/convert.js';
import { constructHash } from '../operations/sparse-construction.js';
import type { Region } from '../regions/region.js';
import type { SparseDoubleMatrix2D } from './sparse-double-matrix-2d.js';
import { HASH } from './sparse-families.js';

/**
 * A vector that keeps only its non-zeros, in a hash map.
 *
 * @category Sparse storage
 */
export class SparseDoubleMatrix1D extends DoubleMatrix1D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseDoubleMatrix1D;

  /** Creates a vector with a copy of the non-zeros of `values`. */
  constructor(values: ArrayLike<number>);
  /**
   * Creates a vector of zeros, with room for `initialCapacity` non-zeros. The map grows when it would be fuller than
   * `maxLoadFactor` (0.65 unless given), and shrinks when a deletion leaves it emptier than `minLoadFactor` (0.4).
   */
  constructor(size: number, initialCapacity?: number, minLoadFactor?: number, maxLoadFactor?: number);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(constructHash('new SparseDoubleMatrix1D', HASH, 1, args));
  }

  /** A copy of any vector in this storage, made in time linear in its non-zeros if it is sparse. */
  static from(matrix: Convertible<1>): SparseDoubleMatrix1D {
    return convert(HASH, 1, matrix).open();
  }

  override like2D(rows: number, columns: number): SparseDoubleMatrix2D {
    return super.like2D(rows, columns) as SparseDoubleMatrix2D;
  }

  /** A copy of the non-zeros under this vector and all its views, as a map from `index` to value. */
  override elements(): Map<number, number> {
    return super.elements() as Map<number, number>;
  }
}
