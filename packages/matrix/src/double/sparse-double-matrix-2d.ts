import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { convert } from '../operations/convert.js';
import { constructHash, fromTriplets } from '../operations/sparse-construction.js';
import type { Region } from '../regions/region.js';
import { RCDoubleMatrix2D } from './rc-double-matrix-2d.js';
import { SparseCCDoubleMatrix2D } from './sparse-cc-double-matrix-2d.js';
import type { SparseDoubleMatrix1D } from './sparse-double-matrix-1d.js';
import { HASH } from './sparse-families.js';

/**
 * A matrix that keeps only its non-zeros, in a hash map: the storage for assembling cell by cell. Each dimension may
 * reach 2^31 - 1 and their product 2^53; a non-zero takes at most 52 bytes at the default load factors.
 *
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D(10_000_000, 10_000_000);
 * A.set(9_999_999, 3, 2);
 * A.viewDice().assign(F.mult(3)).zSum(); // => 6
 * ```
 * @category Sparse storage
 */
export class SparseDoubleMatrix2D extends DoubleMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseDoubleMatrix2D;

  /** Creates a matrix with a copy of the non-zeros of `values`. */
  constructor(values: ArrayLike<ArrayLike<number>>);
  /**
   * Creates a matrix of zeros, with room for `initialCapacity` non-zeros. The map grows when it would be fuller than
   * `maxLoadFactor` (0.65 unless given), and shrinks when a deletion leaves it emptier than `minLoadFactor` (0.4).
   */
  constructor(rows: number, columns: number, initialCapacity?: number, minLoadFactor?: number, maxLoadFactor?: number);
  /** Parallel Colt's form of {@link fromTriplets}. `values` may be one number for all triplets. */
  constructor(
    rows: number,
    columns: number,
    rowIndexes: ArrayLike<number>,
    columnIndexes: ArrayLike<number>,
    values: ArrayLike<number> | number,
  );
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(constructHash('new SparseDoubleMatrix2D', HASH, 2, args));
  }

  /** A copy of any 2-D matrix in this storage, made in time linear in its non-zeros if it is sparse. */
  static from(matrix: Convertible<2>): SparseDoubleMatrix2D {
    return convert(HASH, 2, matrix).open();
  }

  /** The matrix with `values[k]` at `(rowIndexes[k], columnIndexes[k])`. Values given for one cell are summed. */
  static fromTriplets(
    rows: number,
    columns: number,
    rowIndexes: ArrayLike<number>,
    columnIndexes: ArrayLike<number>,
    values: ArrayLike<number>,
  ): SparseDoubleMatrix2D {
    return fromTriplets('fromTriplets', HASH, [rows, columns, rowIndexes, columnIndexes, values]).open();
  }

  /** A copy with compressed rows. Parallel Colt's flag is accepted, but the indexes are always sorted. */
  getRowCompressed(_sortColumnIndexes?: boolean): RCDoubleMatrix2D {
    return RCDoubleMatrix2D.from(this);
  }

  /** A copy with compressed columns. Parallel Colt's flag is accepted, but the indexes are always sorted. */
  getColumnCompressed(_sortRowIndexes?: boolean): SparseCCDoubleMatrix2D {
    return SparseCCDoubleMatrix2D.from(this);
  }

  override like1D(size: number): SparseDoubleMatrix1D {
    return super.like1D(size) as SparseDoubleMatrix1D;
  }

  override viewRow(row: number): SparseDoubleMatrix1D {
    return super.viewRow(row) as SparseDoubleMatrix1D;
  }

  override viewColumn(column: number): SparseDoubleMatrix1D {
    return super.viewColumn(column) as SparseDoubleMatrix1D;
  }

  /** A copy of the non-zeros under this matrix and all its views, as a map from `index` to value. */
  override elements(): Map<number, number> {
    return super.elements() as Map<number, number>;
  }
}
