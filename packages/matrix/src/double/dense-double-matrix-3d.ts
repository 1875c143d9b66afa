import { isIndex } from '../basics/checks.js';
import type { Strided3D } from '../hierarchy/constructor-arguments.js';
import { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { borrow } from '../operations/borrow.js';
import { constructDense } from '../operations/construction.js';
import { convert } from '../operations/convert.js';
import { REGION, type Region } from '../regions/region.js';
import type { DenseRegion } from '../regions/strided-region.js';
import type { DenseDoubleMatrix2D } from './dense-double-matrix-2d.js';
import { DENSE } from './dense-family.js';

/**
 * A 3-D matrix that keeps every cell, slice by slice and row by row in a `Float64Array`.
 *
 * @category Dense storage
 */
export class DenseDoubleMatrix3D extends DoubleMatrix3D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseDoubleMatrix3D;
  /** @internal */
  declare [REGION]: DenseRegion;

  /** Creates a matrix with a copy of `values`, which is indexed by slice, row and column. */
  constructor(values: ArrayLike<ArrayLike<ArrayLike<number>>>);
  /** Creates a matrix of zeros. */
  constructor(slices: number, rows: number, columns: number);
  /** Shares `elements` under any offsets and strides, as Parallel Colt's constructor does. */
  constructor(...strided: Strided3D<Float64Array>);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(constructDense('new DenseDoubleMatrix3D', DENSE, 3, args));
  }

  /** A matrix on `cells` itself, which holds exactly its cells in row-major order. Nothing is copied. */
  static wrap(cells: Float64Array, slices: number, rows: number, columns: number): DenseDoubleMatrix3D {
    return borrow(DENSE, cells, [slices, rows, columns]).open();
  }

  /** A dense copy of any 3-D matrix. */
  static from(matrix: Convertible<3>): DenseDoubleMatrix3D {
    return convert(DENSE, 3, matrix).open();
  }

  // As in the other ranks, these spare the common call the code that serves every class.
  override get(slice: number, row: number, column: number): number {
    const { store, slices, rows, columns } = this[REGION];
    store.checkedBase();
    const inside = isIndex(slice, slices) && isIndex(row, rows) && isIndex(column, columns);
    return inside ? this.getQuick(slice, row, column) : super.get(slice, row, column);
  }

  override set(slice: number, row: number, column: number, value: number): void {
    const { store, slices, rows, columns } = this[REGION];
    store.checkedBase();
    const inside = isIndex(slice, slices) && isIndex(row, rows) && isIndex(column, columns);
    if (inside && typeof value === 'number') this.setQuick(slice, row, column, value);
    else super.set(slice, row, column, value);
  }

  override getQuick(slice: number, row: number, column: number): number {
    const { store, offset, sliceStride, rowStride, columnStride } = this[REGION];
    return store.cells[store.base + offset + slice * sliceStride + row * rowStride + column * columnStride];
  }

  override setQuick(slice: number, row: number, column: number, value: number): void {
    const { store, offset, sliceStride, rowStride, columnStride } = this[REGION];
    store.cells[store.base + offset + slice * sliceStride + row * rowStride + column * columnStride] = value;
  }

  /** The array under this matrix and all its views. `index` tells where a cell lies in it. */
  override elements(): Float64Array {
    return super.elements() as Float64Array;
  }

  override like2D(rows: number, columns: number): DenseDoubleMatrix2D {
    return super.like2D(rows, columns) as DenseDoubleMatrix2D;
  }

  override viewSlice(slice: number): DenseDoubleMatrix2D {
    return super.viewSlice(slice) as DenseDoubleMatrix2D;
  }

  override viewRow(row: number): DenseDoubleMatrix2D {
    return super.viewRow(row) as DenseDoubleMatrix2D;
  }

  override viewColumn(column: number): DenseDoubleMatrix2D {
    return super.viewColumn(column) as DenseDoubleMatrix2D;
  }
}
