import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { patternOf } from '../operations/compressed-arrays.js';
import { convert } from '../operations/convert.js';
import { constructCompressed, fromTriplets } from '../operations/sparse-construction.js';
import { REGION, type Region } from '../regions/region.js';
import { CompressedDoubleMatrix2D } from './compressed-double-matrix-2d.js';
import { RCDoubleMatrix2D } from './rc-double-matrix-2d.js';
import { COLUMN_COMPRESSED } from './sparse-families.js';

/**
 * A matrix with compressed columns (CSC): 12 bytes a non-zero and 4 a column. Cells may be written in any order; new
 * non-zeros are merged in when the arrays are next needed.
 *
 * @category Sparse storage
 */
export class SparseCCDoubleMatrix2D extends CompressedDoubleMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseCCDoubleMatrix2D;

  /** Creates a matrix with a copy of the non-zeros of `values`. */
  constructor(values: ArrayLike<ArrayLike<number>>);
  /** Creates a matrix of zeros. `capacity` is accepted for Parallel Colt's sake; the storage needs no notice. */
  constructor(rows: number, columns: number, capacity?: number);
  /** Creates a matrix from a copy of compressed arrays. Within a column, indexes may come in any order or repeat. */
  constructor(
    rows: number,
    columns: number,
    rowIndexes: ArrayLike<number>,
    columnPointers: ArrayLike<number>,
    values: ArrayLike<number>,
  );
  /**
   * Parallel Colt's form of {@link fromTriplets}, told apart by its flags. Whatever they say, duplicates are summed,
   * zeros dropped and indexes sorted. `values` may be one number for all triplets.
   */
  constructor(
    rows: number,
    columns: number,
    rowIndexes: ArrayLike<number>,
    columnIndexes: ArrayLike<number>,
    values: ArrayLike<number> | number,
    removeDuplicates: boolean,
    ...otherFlags: boolean[]
  );
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(constructCompressed('new SparseCCDoubleMatrix2D', COLUMN_COMPRESSED, 1, args));
  }

  /** A copy of any 2-D matrix in this storage, made in time linear in its non-zeros if it is sparse. */
  static from(matrix: Convertible<2>): SparseCCDoubleMatrix2D {
    return convert(COLUMN_COMPRESSED, 2, matrix).open();
  }

  /** The matrix with `values[k]` at `(rowIndexes[k], columnIndexes[k])`. Values given for one cell are summed. */
  static fromTriplets(
    rows: number,
    columns: number,
    rowIndexes: ArrayLike<number>,
    columnIndexes: ArrayLike<number>,
    values: ArrayLike<number>,
  ): SparseCCDoubleMatrix2D {
    return fromTriplets('fromTriplets', COLUMN_COMPRESSED, [rows, columns, rowIndexes, columnIndexes, values]).open();
  }

  /** Where each column starts in the other two arrays, and then their length. Do not write to it. */
  getColumnPointers(): Int32Array {
    return patternOf(this[REGION]).pointers;
  }

  /** The row of each non-zero, ascending within a column. Do not write to it. */
  getRowIndexes(): Int32Array {
    return patternOf(this[REGION]).indexes;
  }

  /** A copy with compressed rows. */
  getRowCompressed(): RCDoubleMatrix2D {
    return RCDoubleMatrix2D.from(this);
  }

  /** A transposed copy, again with compressed columns. */
  getTranspose(): SparseCCDoubleMatrix2D {
    return SparseCCDoubleMatrix2D.from(this.viewDice());
  }

  /** Does nothing, since the indexes are always sorted. */
  sortRowIndexes(): void {}

  /** Always true. */
  hasRowIndexesSorted(): boolean {
    return true;
  }
}
