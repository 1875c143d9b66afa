import { checkIndex, checkNumber } from '../checks.js';
import type { StencilFunction } from '../functions/types.js';
import * as views from '../layout/views.js';
import type { IndexList } from '../lists.js';
import { toNested } from '../operations/arrays.js';
import { applyStencil } from '../operations/stencil.js';
import { AbstractMatrix3D } from './abstract-matrix-3d.js';
import type { DoubleMatrix2D } from './double-matrix-2d.js';

/**
 * A 3-D matrix of doubles, in any storage: slices of rows of columns. A view shares its cells with the matrix that it
 * came from.
 *
 * @example
 * ```ts
 * const cube = new DenseDoubleMatrix3D([[[1, 2], [3, 4]], [[5, 6], [7, 8]]]);
 * cube.viewRow(0); // => [[1, 2], [5, 6]]
 * ```
 * @category Matrices
 */
export abstract class DoubleMatrix3D extends AbstractMatrix3D {
  /** The cell at (slice, row, column). Throws `IndexOutOfBoundsError` if there is none. */
  get(slice: number, row: number, column: number): number {
    this.checkCell('get', slice, row, column);
    return this.getQuick(slice, row, column);
  }

  /** Sets the cell at (slice, row, column). Throws `IndexOutOfBoundsError` if there is none. */
  set(slice: number, row: number, column: number, value: number): void {
    this.checkCell('set', slice, row, column);
    checkNumber('set', value);
    this.setQuick(slice, row, column, value);
  }

  /** The cell at (slice, row, column), which are not checked. */
  getQuick(slice: number, row: number, column: number): number {
    return this.region.store.get(this.index(slice, row, column));
  }

  /** Sets the cell at (slice, row, column), which are not checked. */
  setQuick(slice: number, row: number, column: number, value: number): void {
    this.region.store.set(this.index(slice, row, column), value);
  }

  /** A new matrix of zeros with the same shape and kind of storage. */
  like(): this;
  /** A new matrix of zeros with the same kind of storage. */
  like(slices: number, rows: number, columns: number): this;
  like(...shape: number[]): this {
    const [slices, rows, columns] = shape.length === 0 ? this.region.layout.shape : shape;
    return this.region.like('like', [slices, rows, columns]).open();
  }

  /** A new 2-D matrix of zeros with the same kind of storage. */
  like2D(rows: number, columns: number): DoubleMatrix2D {
    return this.region.like('like2D', [rows, columns]).open();
  }

  /** The cells as new arrays, indexed by slice, row and column. */
  toArray(): number[][][] {
    return toNested(this.region) as number[][][];
  }

  /** The rows x columns view of one slice. */
  viewSlice(slice: number): DoubleMatrix2D {
    return this.view(views.pin('viewSlice', this.region.layout, 0, slice));
  }

  /** The slices x columns view of one row. */
  viewRow(row: number): DoubleMatrix2D {
    return this.view(views.pin('viewRow', this.region.layout, 1, row));
  }

  /** The slices x rows view of one column. */
  viewColumn(column: number): DoubleMatrix2D {
    return this.view(views.pin('viewColumn', this.region.layout, 2, column));
  }

  /** The view whose slices, rows and columns are the given axes of this matrix, a permutation of 0, 1, 2. */
  viewDice(axis0: number, axis1: number, axis2: number): this {
    return this.view(views.dice(this.region.layout, [axis0, axis1, axis2]));
  }

  /** The view with the last slice first. */
  viewSliceFlip(): this {
    return this.view(views.flip(this.region.layout, 0));
  }

  /** The view with the last row first. */
  viewRowFlip(): this {
    return this.view(views.flip(this.region.layout, 1));
  }

  /** The view with the last column first. */
  viewColumnFlip(): this {
    return this.view(views.flip(this.region.layout, 2));
  }

  /** The view of `depth` x `height` x `width` cells whose first is at (slice, row, column). */
  viewPart(slice: number, row: number, column: number, depth: number, height: number, width: number): this {
    return this.view(views.part(this.region.layout, [slice, row, column], [depth, height, width]));
  }

  /** The view that steps along each axis by its stride, starting with the first cell. */
  viewStrides(sliceStride: number, rowStride: number, columnStride: number): this {
    return this.view(views.strides(this.region.layout, [sliceStride, rowStride, columnStride]));
  }

  /** The view of the given slices, rows and columns, which may come in any order and repeat. Null selects all. */
  viewSelection(slices: IndexList | null, rows?: IndexList | null, columns?: IndexList | null): DoubleMatrix3D;
  /** The view of the slices that now meet `condition`. */
  viewSelection(condition: (slice: DoubleMatrix2D) => boolean): DoubleMatrix3D;
  viewSelection(
    which: IndexList | null | ((slice: DoubleMatrix2D) => boolean),
    rows?: IndexList | null,
    columns?: IndexList | null,
  ): DoubleMatrix3D {
    const slices =
      typeof which === 'function' ? views.indexesWhere(this.slices(), (k) => which(this.viewSlice(k))) : which;
    return this.view(views.selection(this.region.layout, [slices, rows, columns]));
  }

  /** The view of the slices in ascending order of their cell at (row, column), with NaN last. It is stable. */
  viewSorted(row: number, column: number): DoubleMatrix3D {
    const line = views.pin('viewSorted', views.pin('viewSorted', this.region.layout, 1, row), 1, column);
    return this.viewSelection(views.ascendingOrder(this.region.store.gather(line)));
  }

  /**
   * Sets each cell of `B` that is not on its surface to `f` of the 3 x 3 x 3 cells of this matrix around the same
   * place. `B` has the same shape, and may be this matrix. Works on a dense copy, whatever the storage.
   */
  zAssign27Neighbors(B: DoubleMatrix3D, f: StencilFunction): void {
    applyStencil('zAssign27Neighbors', this.region, B, f);
  }

  private checkCell(operation: string, slice: number, row: number, column: number): void {
    const { axes } = this.region.layout;
    checkIndex(operation, 'slice', slice, axes[0].size);
    checkIndex(operation, 'row', row, axes[1].size);
    checkIndex(operation, 'column', column, axes[2].size);
  }
}
