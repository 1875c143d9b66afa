import { checkIndex } from '../basics/checks.js';
import type { IndexList } from '../basics/lists.js';
import { checkCallback } from '../functions/arguments.js';
import { aggregateRows } from '../operations/aggregate.js';
import { toNested } from '../operations/arrays.js';
import { assignRows } from '../operations/assign.js';
import { visitNonZerosOf } from '../operations/queries.js';
import { flip, indexesWhere, isSpan, pin, refusePart, selection, sorted, strides } from '../operations/views.js';
import { cellOf, checkedCell, regionLike } from '../regions/arguments.js';
import { REGION, Region } from '../regions/region.js';
import { subclassRegion } from '../regions/subclass-family.js';
import type { CellOwner } from '../stores/subclass-store.js';
import { AbstractMatrix } from './abstract-matrix.js';
import type { CellList2D, Derived, DoubleTypes, ElementTypes, Holding, LIBRARY_CLASS, StridedView } from './types.js';

function checkPlace(operation: string, region: Region, row: number, column: number): void {
  checkIndex(operation, 'row', row, region.rows);
  checkIndex(operation, 'column', column, region.columns);
  region.store.checkedBase?.();
}

/**
 * A 2-D matrix of any element type: its shape, its cells and its views.
 *
 * @typeParam T - The types that go with the element type.
 * @category Matrices
 */
export abstract class AbstractMatrix2D<T extends ElementTypes = DoubleTypes> extends AbstractMatrix<
  T['matrix'],
  ArrayLike<ArrayLike<T['item']>>,
  [rows: IndexList, columns: IndexList],
  CellList2D<T['array']>,
  T
> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: AbstractMatrix2D<T>;

  /** Sets the shape of a subclass, which keeps the cells itself and overrides `getQuick` and `setQuick`. */
  constructor(rows: number, columns: number);
  /** @internal */
  constructor(region: Region);
  constructor(rows: number | Region, columns?: number) {
    super();
    this[REGION] =
      rows instanceof Region
        ? rows
        : subclassRegion(new.target.denseFamily(), this, AbstractMatrix2D.prototype, [rows, columns]);
  }

  /** The number of rows. */
  rows(): number {
    return this[REGION].rows;
  }

  /** The number of columns. */
  columns(): number {
    return this[REGION].columns;
  }

  /** Where a cell lies in `elements()` of dense or hash storage. Checks nothing. */
  index(row: number, column: number): number {
    return this[REGION].unit * this[REGION].keyOf(0, row, column);
  }

  /** What `index` grows by from one row to the next; NaN if the rows are a selection. */
  rowStride(): number {
    return this[REGION].unit * this[REGION].layout.axes[0].stride;
  }

  /** What `index` grows by from one column to the next; NaN if the columns are a selection. */
  columnStride(): number {
    return this[REGION].unit * this[REGION].layout.axes[1].stride;
  }

  /** Throws `IllegalArgumentError` unless `B`, and `C` if given, have the same shape as this matrix. */
  checkShape(B: AbstractMatrix2D<T>, C: AbstractMatrix2D<T> = B): void {
    for (const other of [B, C]) regionLike('checkShape', this[REGION], other);
  }

  /** The cell at (row, column). Throws `IndexOutOfBoundsError` if there is none. */
  get(row: number, column: number): T['cell'] {
    checkPlace('get', this[REGION], row, column);
    return this.getQuick(row, column);
  }

  /** Sets the cell at (row, column). Throws `IndexOutOfBoundsError` if there is none. */
  set(row: number, column: number, ...value: T['written']): void;
  set(row: number, column: number, value?: unknown, imaginary?: unknown): void {
    const region = this[REGION];
    checkPlace('set', region, row, column);
    (this as unknown as CellOwner).setQuick(row, column, checkedCell('set', region, value, imaginary));
  }

  /** The cell at (row, column), which are not checked. */
  getQuick(row: number, column: number): T['cell'] {
    const region = this[REGION];
    return region.store.get(region.keyOf(0, row, column));
  }

  /** Sets the cell at (row, column), which are not checked. */
  setQuick(row: number, column: number, ...value: T['written']): void;
  setQuick(row: number, column: number, value?: unknown, imaginary?: unknown): void {
    const region = this[REGION];
    region.store.set(region.keyOf(0, row, column), cellOf(region, value, imaginary));
  }

  /** A new matrix of zeros with the same shape and kind of storage. A subclass gives a dense one, unless it overrides this. */
  like<Self extends { [LIBRARY_CLASS]: unknown }>(this: Self): Derived<Self>;
  /** A new matrix of zeros with the same kind of storage. */
  like<Self extends this>(this: Self, rows: number, columns: number): Derived<Self>;
  like(...shape: number[]): unknown {
    return this[REGION].like('like', shape.length === 0 ? this[REGION].shape : [shape[0], shape[1]]).open();
  }

  /** A new vector of zeros: dense if this matrix is, and otherwise in hash storage. */
  like1D(size: number): T['line'] {
    return this[REGION].like('like1D', [size]).open();
  }

  /** The cells as new arrays, one for each row. */
  toArray(): T['item'][][] {
    return toNested(this[REGION]) as T['item'][][];
  }

  /**
   * Replaces each cell that is not zero by `f(row, column, value)`, in row order. A callback that returns nothing
   * keeps the cell.
   */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a callback that only reads returns nothing
  forEachNonZero(f: (row: number, column: number, value: T['cell']) => T['value'] | void): this {
    checkCallback('forEachNonZero', f);
    const { cast, width } = this[REGION].type;
    visitNonZerosOf<T['cell']>(this[REGION], (row, column, value) => {
      const result = f(row, column, value);
      // A cell of several items may have been changed in place.
      if (result !== undefined && (result !== value || width > 1))
        (this as unknown as CellOwner).setQuick(row, column, cast(result));
    });
    return this;
  }

  /**
   * A vector with `aggregate(combine, f)` of each row. It is dense, or for sparse storage in hash storage.
   *
   * @example
   * ```ts
   * new DenseDoubleMatrix2D([[1, -2], [3, 4]]).aggregateRows(F.max, F.abs); // => [2, 4]
   * ```
   */
  aggregateRows(combine: (a: T['cell'], b: T['cell']) => T['value'], f: (a: T['cell']) => T['value']): T['line'] {
    return aggregateRows('aggregateRows', this[REGION], combine, f).open();
  }

  /** A vector with `aggregate(combine, f)` of each column. */
  aggregateColumns(combine: (a: T['cell'], b: T['cell']) => T['value'], f: (a: T['cell']) => T['value']): T['line'] {
    return aggregateRows('aggregateColumns', this[REGION].transposed(), combine, f).open();
  }

  /**
   * Does `assign(x, f)` to each row, so x has a cell for each column. It may be a view of this matrix.
   *
   * @example
   * ```ts
   * const A = new DenseDoubleMatrix2D([[1, 10], [3, 30]]);
   * const means = A.aggregateColumns(F.plus, F.div(A.rows()));
   * A.assignRows(means, F.minus); // => [[-1, -10], [1, 10]]
   * ```
   */
  assignRows(x: T['vector'], f: (a: T['cell'], b: T['cell']) => T['value']): this {
    assignRows('assignRows', this[REGION], x, f);
    return this;
  }

  /** Does `assign(x, f)` to each column, so x has a cell for each row. */
  assignColumns(x: T['vector'], f: (a: T['cell'], b: T['cell']) => T['value']): this {
    assignRows('assignColumns', this[REGION].transposed(), x, f);
    return this;
  }

  /** The view of one row. */
  viewRow(row: number): T['line'] {
    return pin('viewRow', this[REGION], 0, row).open();
  }

  /** The view of one column. */
  viewColumn(column: number): T['line'] {
    return pin('viewColumn', this[REGION], 1, column).open();
  }

  /** The view of the cells (i, i), as many as the shorter side has. */
  viewDiagonal(): T['line'] {
    return this[REGION].diagonal().open();
  }

  /** The transposed view. */
  viewDice(): StridedView<this> {
    return this[REGION].transposed().open();
  }

  /** The view with the last row first. */
  viewRowFlip(): StridedView<this> {
    return flip(this[REGION], 0).open();
  }

  /** The view with the last column first. */
  viewColumnFlip(): StridedView<this> {
    return flip(this[REGION], 1).open();
  }

  /** The view of `height` x `width` cells whose first is at (row, column). */
  viewPart(row: number, column: number, height: number, width: number): StridedView<this> {
    const region = this[REGION];
    if (!isSpan(row, height, region.rows) || !isSpan(column, width, region.columns)) {
      refusePart(region, [row, column], [height, width]);
    }
    return region.slice(0, row, height, 1).slice(1, column, width, 1).open();
  }

  /** The view of every `rowStride`-th row and `columnStride`-th column, starting with the first. */
  viewStrides(rowStride: number, columnStride: number): StridedView<this> {
    return strides(this[REGION], [rowStride, columnStride]).open();
  }

  /**
   * The view of the given rows and columns, which may come in any order and repeat. Null selects all.
   *
   * @example
   * ```ts
   * const A = new DenseDoubleMatrix2D([[1, 2], [3, 4], [5, 6]]);
   * A.viewSelection([2, 0], [1]); // => [[6], [2]]
   * A.viewSelection((row) => row.zSum() > 5); // => [[3, 4], [5, 6]]
   * ```
   */
  viewSelection(rows: IndexList | null, columns?: IndexList | null): T['matrix'];
  /** The view of the rows that now meet `condition`. */
  viewSelection(condition: (row: T['vector']) => boolean): T['matrix'];
  viewSelection(which: IndexList | null | ((row: T['vector']) => boolean), columns?: IndexList | null): T['matrix'] {
    if (typeof which === 'function') checkCallback('viewSelection', which);
    const rows = typeof which === 'function' ? indexesWhere(this.rows(), (i) => which(this.viewRow(i))) : which;
    return selection(this[REGION], [rows, columns]).open();
  }

  /** The view of the rows in ascending order of their cell in `column`, with NaN last. Equal rows keep their order. */
  viewSorted(this: Holding<'double' | 'float' | 'int' | 'object'>, column: number): T['matrix'] {
    return sorted(this[REGION], pin('viewSorted', this[REGION], 1, column)).open();
  }
}
