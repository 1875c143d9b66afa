// The hash and compressed classes share a file because each makes the others.
import { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import { Layout } from '../layout/layout.js';
import { type Family, Region } from '../region.js';
import { compressedArrays, CompressedStore } from '../stores/compressed-store.js';
import { HashStore } from '../stores/hash-store.js';
import { constructCompressed, constructHash, convert, fromTriplets } from './construction.js';
import { DenseDoubleMatrix2D } from './dense.js';
import { generalView } from './general-view.js';

export const HASH: Family = {
  open(region) {
    const rank = region.layout.axes.length;
    if (rank === 1) return new SparseDoubleMatrix1D(region);
    return rank === 2 ? new SparseDoubleMatrix2D(region) : new SparseDoubleMatrix3D(region);
  },
  create: (shape) => new Region(HASH, new HashStore(), Layout.rowMajor(shape)),
};

export const ROW_COMPRESSED: Family = {
  open: (region) => (region.layout.axes.length === 2 ? new RCDoubleMatrix2D(region) : generalView(region)),
  create(shape) {
    if (shape.length !== 2) return HASH.create(shape, true);
    return new Region(
      ROW_COMPRESSED,
      new CompressedStore('row-compressed', shape[0], shape[1]),
      Layout.rowMajor(shape),
    );
  },
};

export const COLUMN_COMPRESSED: Family = {
  open: (region) => (region.layout.axes.length === 2 ? new SparseCCDoubleMatrix2D(region) : generalView(region)),
  create(shape) {
    if (shape.length !== 2) return HASH.create(shape, true);
    const store = new CompressedStore('column-compressed', shape[1], shape[0]);
    return new Region(COLUMN_COMPRESSED, store, Layout.columnMajor(shape[0], shape[1]));
  },
};

/**
 * A vector that keeps only its non-zeros, in a hash map.
 *
 * @category Sparse storage
 */
export class SparseDoubleMatrix1D extends DoubleMatrix1D {
  /** Creates a matrix with a copy of the non-zeros of `values`. */
  constructor(values: ArrayLike<number>);
  /**
   * Creates a matrix of zeros, with room for `initialCapacity` non-zeros. The map grows when it would be fuller than
   * `maxLoadFactor` (0.65 unless given), and shrinks when a deletion leaves it emptier than `minLoadFactor` (0.4).
   */
  constructor(size: number, initialCapacity?: number, minLoadFactor?: number, maxLoadFactor?: number);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(constructHash('new SparseDoubleMatrix1D', HASH, 1, args));
  }

  /** A copy of any 1-D matrix in this storage, made in time linear in its non-zeros if it is sparse. */
  static from(matrix: DoubleMatrix1D): SparseDoubleMatrix1D {
    return convert(HASH, 1, matrix).open();
  }

  override like2D(rows: number, columns: number): SparseDoubleMatrix2D {
    return super.like2D(rows, columns) as SparseDoubleMatrix2D;
  }
}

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
  static from(matrix: DoubleMatrix2D): SparseDoubleMatrix2D {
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
}

/**
 * A 3-D matrix that keeps only its non-zeros, in a hash map.
 *
 * @category Sparse storage
 */
export class SparseDoubleMatrix3D extends DoubleMatrix3D {
  /** Creates a matrix with a copy of the non-zeros of `values`. */
  constructor(values: ArrayLike<ArrayLike<ArrayLike<number>>>);
  /**
   * Creates a matrix of zeros, with room for `initialCapacity` non-zeros. The map grows when it would be fuller than
   * `maxLoadFactor` (0.65 unless given), and shrinks when a deletion leaves it emptier than `minLoadFactor` (0.4).
   */
  constructor(
    slices: number,
    rows: number,
    columns: number,
    initialCapacity?: number,
    minLoadFactor?: number,
    maxLoadFactor?: number,
  );
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(constructHash('new SparseDoubleMatrix3D', HASH, 3, args));
  }

  /** A copy of any 3-D matrix in this storage, made in time linear in its non-zeros if it is sparse. */
  static from(matrix: DoubleMatrix3D): SparseDoubleMatrix3D {
    return convert(HASH, 3, matrix).open();
  }

  override like2D(rows: number, columns: number): SparseDoubleMatrix2D {
    return super.like2D(rows, columns) as SparseDoubleMatrix2D;
  }

  override viewSlice(slice: number): SparseDoubleMatrix2D {
    return super.viewSlice(slice) as SparseDoubleMatrix2D;
  }

  override viewRow(row: number): SparseDoubleMatrix2D {
    return super.viewRow(row) as SparseDoubleMatrix2D;
  }

  override viewColumn(column: number): SparseDoubleMatrix2D {
    return super.viewColumn(column) as SparseDoubleMatrix2D;
  }
}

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
export class RCDoubleMatrix2D extends DoubleMatrix2D {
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
  static from(matrix: DoubleMatrix2D): RCDoubleMatrix2D {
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
    return compressedArrays(this.region, 0).pointers;
  }

  /** The column of each non-zero, ascending within a row. Do not write to it. */
  getColumnIndexes(): Int32Array {
    return compressedArrays(this.region, 0).indexes;
  }

  /** The non-zeros, row by row. Unless this is a view, the array is the matrix's own until its pattern changes. */
  getValues(): Float64Array {
    return compressedArrays(this.region, 0).values;
  }

  /** A copy with compressed columns. */
  getColumnCompressed(): SparseCCDoubleMatrix2D {
    return SparseCCDoubleMatrix2D.from(this);
  }

  /** A dense copy. */
  getDense(): DenseDoubleMatrix2D {
    return DenseDoubleMatrix2D.from(this);
  }

  /** A transposed copy, again with compressed rows. */
  getTranspose(): RCDoubleMatrix2D {
    return RCDoubleMatrix2D.from(this.viewDice());
  }
}

/**
 * A matrix with compressed columns (CSC): 12 bytes a non-zero and 4 a column. Cells may be written in any order; new
 * non-zeros are merged in when the arrays are next needed.
 *
 * @category Sparse storage
 */
export class SparseCCDoubleMatrix2D extends DoubleMatrix2D {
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
  static from(matrix: DoubleMatrix2D): SparseCCDoubleMatrix2D {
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
    return compressedArrays(this.region, 1).pointers;
  }

  /** The row of each non-zero, ascending within a column. Do not write to it. */
  getRowIndexes(): Int32Array {
    return compressedArrays(this.region, 1).indexes;
  }

  /** The non-zeros, column by column. Unless this is a view, the array is the matrix's own until its pattern changes. */
  getValues(): Float64Array {
    return compressedArrays(this.region, 1).values;
  }

  /** A copy with compressed rows. */
  getRowCompressed(): RCDoubleMatrix2D {
    return RCDoubleMatrix2D.from(this);
  }

  /** A dense copy. */
  getDense(): DenseDoubleMatrix2D {
    return DenseDoubleMatrix2D.from(this);
  }

  /** A transposed copy, again with compressed columns. */
  getTranspose(): SparseCCDoubleMatrix2D {
    return SparseCCDoubleMatrix2D.from(this.viewDice());
  }
}
