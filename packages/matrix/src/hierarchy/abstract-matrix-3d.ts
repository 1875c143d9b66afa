import { checkIndex } from '../basics/checks.js';
import type { IndexList } from '../basics/lists.js';
import { checkCallback } from '../functions/arguments.js';
import { toNested } from '../operations/arrays.js';
import { dice, flip, indexesWhere, isSpan, pin, refusePart, selection, sorted, strides } from '../operations/views.js';
import { cellOf, checkedCell, regionLike } from '../regions/arguments.js';
import { REGION, Region } from '../regions/region.js';
import { subclassRegion } from '../regions/subclass-family.js';
import type { CellOwner } from '../stores/subclass-store.js';
import { AbstractMatrix } from './abstract-matrix.js';
import type { CellList3D, Derived, DoubleTypes, ElementTypes, Holding, LIBRARY_CLASS } from './types.js';

function checkPlace(operation: string, region: Region, slice: number, row: number, column: number): void {
  checkIndex(operation, 'slice', slice, region.slices);
  checkIndex(operation, 'row', row, region.rows);
  checkIndex(operation, 'column', column, region.columns);
  region.store.checkedBase?.();
}

/**
 * A 3-D matrix of any element type: its shape, its cells and its views.
 *
 * @typeParam T - The types that go with the element type.
 * @category Matrices
 */
export abstract class AbstractMatrix3D<T extends ElementTypes = DoubleTypes> extends AbstractMatrix<
  T['cube'],
  ArrayLike<ArrayLike<ArrayLike<T['item']>>>,
  [slices: IndexList, rows: IndexList, columns: IndexList],
  CellList3D<T['array']>,
  T
> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: AbstractMatrix3D<T>;

  /** Sets the shape of a subclass, which keeps the cells itself and overrides `getQuick` and `setQuick`. */
  constructor(slices: number, rows: number, columns: number);
  /** @internal */
  constructor(region: Region);
  constructor(slices: number | Region, rows?: number, columns?: number) {
    super();
    this[REGION] =
      slices instanceof Region
        ? slices
        : subclassRegion(new.target.denseFamily(), this, AbstractMatrix3D.prototype, [slices, rows, columns]);
  }

  /** The number of slices. */
  slices(): number {
    return this[REGION].slices;
  }

  /** The number of rows. */
  rows(): number {
    return this[REGION].rows;
  }

  /** The number of columns. */
  columns(): number {
    return this[REGION].columns;
  }

  /** Where a cell lies in `elements()`. Checks nothing. */
  index(slice: number, row: number, column: number): number {
    return this[REGION].unit * this[REGION].keyOf(slice, row, column);
  }

  /** What `index` grows by from one slice to the next; NaN if the slices are a selection. */
  sliceStride(): number {
    return this[REGION].unit * this[REGION].layout.axes[0].stride;
  }

  /** What `index` grows by from one row to the next; NaN if the rows are a selection. */
  rowStride(): number {
    return this[REGION].unit * this[REGION].layout.axes[1].stride;
  }

  /** What `index` grows by from one column to the next; NaN if the columns are a selection. */
  columnStride(): number {
    return this[REGION].unit * this[REGION].layout.axes[2].stride;
  }

  /** Throws `IllegalArgumentError` unless `B`, and `C` if given, have the same shape as this matrix. */
  checkShape(B: AbstractMatrix3D<T>, C: AbstractMatrix3D<T> = B): void {
    for (const other of [B, C]) regionLike('checkShape', this[REGION], other);
  }

  /** The cell at (slice, row, column). Throws `IndexOutOfBoundsError` if there is none. */
  get(slice: number, row: number, column: number): T['cell'] {
    checkPlace('get', this[REGION], slice, row, column);
    return this.getQuick(slice, row, column);
  }

  /** Sets the cell at (slice, row, column). Throws `IndexOutOfBoundsError` if there is none. */
  set(slice: number, row: number, column: number, ...value: T['written']): void;
  set(slice: number, row: number, column: number, value?: unknown, imaginary?: unknown): void {
    const region = this[REGION];
    checkPlace('set', region, slice, row, column);
    (this as unknown as CellOwner).setQuick(slice, row, column, checkedCell('set', region, value, imaginary));
  }

  /** The cell at (slice, row, column), which are not checked. */
  getQuick(slice: number, row: number, column: number): T['cell'] {
    const region = this[REGION];
    return region.store.get(region.keyOf(slice, row, column));
  }

  /** Sets the cell at (slice, row, column), which are not checked. */
  setQuick(slice: number, row: number, column: number, ...value: T['written']): void;
  setQuick(slice: number, row: number, column: number, value?: unknown, imaginary?: unknown): void {
    const region = this[REGION];
    region.store.set(region.keyOf(slice, row, column), cellOf(region, value, imaginary));
  }

  /** A new matrix of zeros with the same shape and kind of storage. A subclass gives a dense one, unless it overrides this. */
  like<Self extends { [LIBRARY_CLASS]: unknown }>(this: Self): Derived<Self>;
  /** A new matrix of zeros with the same kind of storage. */
  like<Self extends this>(this: Self, slices: number, rows: number, columns: number): Derived<Self>;
  like(...shape: number[]): unknown {
    const [slices, rows, columns] = shape.length === 0 ? this[REGION].shape : shape;
    return this[REGION].like('like', [slices, rows, columns]).open();
  }

  /** A new 2-D matrix of zeros with the same kind of storage. */
  like2D(rows: number, columns: number): T['plane'] {
    return this[REGION].like('like2D', [rows, columns]).open();
  }

  /** The cells as new arrays, indexed by slice, row and column. */
  toArray(): T['item'][][][] {
    return toNested(this[REGION]) as T['item'][][][];
  }

  /** The rows x columns view of one slice. */
  viewSlice(slice: number): T['plane'] {
    return pin('viewSlice', this[REGION], 0, slice).open();
  }

  /** The slices x columns view of one row. */
  viewRow(row: number): T['plane'] {
    return pin('viewRow', this[REGION], 1, row).open();
  }

  /** The slices x rows view of one column. */
  viewColumn(column: number): T['plane'] {
    return pin('viewColumn', this[REGION], 2, column).open();
  }

  /** The view whose slices, rows and columns are the given axes of this matrix, a permutation of 0, 1, 2. */
  viewDice(axis0: number, axis1: number, axis2: number): Derived<this> {
    return dice(this[REGION], [axis0, axis1, axis2]).open();
  }

  /** The view with the last slice first. */
  viewSliceFlip(): Derived<this> {
    return flip(this[REGION], 0).open();
  }

  /** The view with the last row first. */
  viewRowFlip(): Derived<this> {
    return flip(this[REGION], 1).open();
  }

  /** The view with the last column first. */
  viewColumnFlip(): Derived<this> {
    return flip(this[REGION], 2).open();
  }

  /** The view of `depth` x `height` x `width` cells whose first is at (slice, row, column). */
  viewPart(slice: number, row: number, column: number, depth: number, height: number, width: number): Derived<this> {
    const region = this[REGION];
    const [starts, sizes] = [
      [slice, row, column],
      [depth, height, width],
    ];
    if (!region.shape.every((size, d) => isSpan(starts[d], sizes[d], size))) refusePart(region, starts, sizes);
    return starts.reduce((view, first, d) => view.slice(d, first, sizes[d], 1), region).open();
  }

  /** The view that steps along each axis by its stride, starting with the first cell. */
  viewStrides(sliceStride: number, rowStride: number, columnStride: number): Derived<this> {
    return strides(this[REGION], [sliceStride, rowStride, columnStride]).open();
  }

  /** The view of the given slices, rows and columns, which may come in any order and repeat. Null selects all. */
  viewSelection(slices: IndexList | null, rows?: IndexList | null, columns?: IndexList | null): T['cube'];
  /** The view of the slices that now meet `condition`. */
  viewSelection(condition: (slice: T['matrix']) => boolean): T['cube'];
  viewSelection(
    which: IndexList | null | ((slice: T['matrix']) => boolean),
    rows?: IndexList | null,
    columns?: IndexList | null,
  ): T['cube'] {
    if (typeof which === 'function') checkCallback('viewSelection', which);
    const slices = typeof which === 'function' ? indexesWhere(this.slices(), (k) => which(this.viewSlice(k))) : which;
    return selection(this[REGION], [slices, rows, columns]).open();
  }

  /** The view of the slices in ascending order of their cell at (row, column), with NaN last. It is stable. */
  viewSorted(this: Holding<'double' | 'float' | 'int' | 'object'>, row: number, column: number): T['cube'] {
    const line = pin('viewSorted', pin('viewSorted', this[REGION], 1, row), 1, column);
    return sorted(this[REGION], line).open();
  }
}
