import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { patternOf } from '../operations/compressed-arrays.js';
import { convert } from '../operations/convert.js';
import { constructCompressed, fromTriplets } from '../operations/sparse-construction.js';
import { REGION, type Region } from '../regions/region.js';
import { CompressedDoubleMatrix2D } from './compressed-double-matrix-2d.js';
import { SparseCCDoubleMatrix2D } from './sparse-cc-double-matrix-2d.js';
import { ROW_COMPRESSED } from './sparse-families.js';

/**
 * A matrix with compressed rows (CSR): 12 bytes a non-zero and 4 a row, and the fastest sparse products. Cells may be
 * written in any order; new non-zeros are merged in when the arrays are next needed.
 *
 * @example
 * ```ts
 * const A = RCDoubleMatrix2D.fromTriplets(2, 3, [1, 0, 1], [2, 1, 2], [4, 7, 1]);
 * A; // => [[0, 7, 0], [0, 0, 5]]
 * A.getRowPointers(); // => [0, 1, 2]
 * ```
 * @category Sparse storage
 */
export class RCDoubleMatrix2D extends CompressedDoubleMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: RCDoubleMatrix2D;

  /** Creates a matrix with a copy of the non-zeros of `values`. */
  constructor(values: ArrayLike<ArrayLike<number>>);
  /** Creates a matrix of zeros. `capacity` is accepted for Parallel Colt's sake; the storage needs no notice. */
  constructor(rows: number, columns: number, capacity?: number);
  /** Creates a matrix from a copy of compressed arrays. Within a row, indexes may come in any order or repeat. */
  constructor(
    rows: number,
    columns: number,
    rowPointers: ArrayLike<number>,
    columnIndexes: ArrayLike<number>,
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
    super(constructCompressed('new RCDoubleMatrix2D', ROW_COMPRESSED, 0, args));
  }

  /** A copy of any 2-D matrix in this storage, made in time linear in its non-zeros if it is sparse. */
  static from(matrix: Convertible<2>): RCDoubleMatrix2D {
    return convert(ROW_COMPRESSED, 2, matrix).open();
  }

  /** The matrix with `values[k]` at `(rowIndexes[k], columnIndexes[k])`. Values given for one cell are summed. */
  static fromTriplets(
    rows: number,
    columns: number,
    rowIndexes: ArrayLike<number>,
    columnIndexes: ArrayLike<number>,
    values: ArrayLike<number>,
  ): RCDoubleMatrix2D {
    return fromTriplets('fromTriplets', ROW_COMPRESSED, [rows, columns, rowIndexes, columnIndexes, values]).open();
  }

  /** Where each row starts in the other two arrays, and then their length. Do not write to it. */
  getRowPointers(): Int32Array {
    return patternOf(this[REGION]).pointers;
  }

  /** The column of each non-zero, ascending within a row. Do not write to it. */
  getColumnIndexes(): Int32Array {
    return patternOf(this[REGION]).indexes;
  }

  /** A copy with compressed columns. */
  getColumnCompressed(): SparseCCDoubleMatrix2D {
    return SparseCCDoubleMatrix2D.from(this);
  }

  /** A transposed copy, again with compressed rows. */
  getTranspose(): RCDoubleMatrix2D {
    return RCDoubleMatrix2D.from(this.viewDice());
  }

  /** Does nothing, since the indexes are always sorted. */
  sortColumnIndexes(): void {}

  /** Always true. */
  hasColumnIndexesSorted(): boolean {
    return true;
  }
}
