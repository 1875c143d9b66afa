import { UnsupportedOperationError } from '@colt-ts/kernels';
import { checkIndex, isArrayLike, refuse } from '../basics/checks.js';
import type { IndexList } from '../basics/lists.js';
import { unary } from '../functions/arguments.js';
import { toNested } from '../operations/arrays.js';
import { flip, indexesMeeting, isSpan, refusePart, selection, sorted, strides } from '../operations/views.js';
import { cellOf, checkedCell, regionLike } from '../regions/arguments.js';
import { REGION, Region } from '../regions/region.js';
import { subclassRegion } from '../regions/subclass-family.js';
import { type CellOwner, SubclassStore } from '../stores/subclass-store.js';
import { AbstractMatrix } from './abstract-matrix.js';
import type { CellList1D, Derived, DoubleTypes, ElementTypes, Holding, LIBRARY_CLASS } from './types.js';

function checkPlace(operation: string, region: Region, index: number): void {
  checkIndex(operation, 'index', index, region.columns);
  region.store.checkedBase?.();
}

/**
 * A vector of any element type: its shape, its cells and its views.
 *
 * @typeParam T - The types that go with the element type.
 * @category Matrices
 */
export abstract class AbstractMatrix1D<T extends ElementTypes = DoubleTypes> extends AbstractMatrix<
  T['vector'],
  ArrayLike<T['item']>,
  [indexes: IndexList],
  CellList1D<T['array']>,
  T
> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: AbstractMatrix1D<T>;

  /** Sets the size of a subclass, which keeps the cells itself and overrides `getQuick` and `setQuick`. */
  constructor(size: number);
  /** @internal */
  constructor(region: Region);
  constructor(size: number | Region) {
    super();
    this[REGION] =
      size instanceof Region
        ? size
        : subclassRegion(new.target.denseFamily(), this, AbstractMatrix1D.prototype, [size]);
  }

  /** Where cell `index` lies in `elements()` of dense or hash storage. Checks nothing. */
  index(index: number): number {
    return this[REGION].unit * this[REGION].keyOf(0, 0, index);
  }

  /** What `index` grows by from one cell to the next; NaN in a selection. */
  stride(): number {
    return this[REGION].unit * this[REGION].layout.axes[0].stride;
  }

  /** Throws `IllegalArgumentError` unless `other` has the same size. */
  checkSize(other: AbstractMatrix1D<T>): void {
    regionLike('checkSize', this[REGION], other);
  }

  /** The cell at `index`. Throws `IndexOutOfBoundsError` if there is none. */
  get(index: number): T['cell'] {
    checkPlace('get', this[REGION], index);
    return this.getQuick(index);
  }

  /** Sets the cell at `index`. Throws `IndexOutOfBoundsError` if there is none. */
  set(index: number, ...value: T['written']): void;
  set(index: number, value?: unknown, imaginary?: unknown): void {
    const region = this[REGION];
    checkPlace('set', region, index);
    (this as unknown as CellOwner).setQuick(index, checkedCell('set', region, value, imaginary));
  }

  /** The cell at `index`, which is not checked. */
  getQuick(index: number): T['cell'] {
    const region = this[REGION];
    return region.store.get(region.keyOf(0, 0, index));
  }

  /** Sets the cell at `index`, which is not checked. */
  setQuick(index: number, ...value: T['written']): void;
  setQuick(index: number, value?: unknown, imaginary?: unknown): void {
    const region = this[REGION];
    region.store.set(region.keyOf(0, 0, index), cellOf(region, value, imaginary));
  }

  /** A new vector of zeros with the same size and kind of storage. A subclass gives a dense one, unless it overrides this. */
  like<Self extends { [LIBRARY_CLASS]: unknown }>(this: Self): Derived<Self>;
  /** A new vector of `size` zeros with the same kind of storage. */
  like<Self extends this>(this: Self, size: number | undefined): Derived<Self>;
  like(size: number = this.size()): unknown {
    return this[REGION].like('like', [size]).open();
  }

  /** A new 2-D matrix of zeros with the same kind of storage. */
  like2D(rows: number, columns: number): T['plane'] {
    return this[REGION].like('like2D', [rows, columns]).open();
  }

  /**
   * Drops the cells from `size` on, or appends zeros up to it. The vector moves to new storage, so its earlier views no
   * longer follow it. Throws `UnsupportedOperationError` on a view.
   */
  setSize(size: number): void {
    if (this.isView()) throw new UnsupportedOperationError(`setSize: a view of size ${this.size()} cannot be resized`);
    if (size === this.size()) return;
    const region = this[REGION];
    if (region.store instanceof SubclassStore)
      throw new UnsupportedOperationError('setSize: a subclass keeps its own cells');
    const resized = region.like('setSize', [size]);
    const kept = Math.min(size, this.size());
    resized.slice(0, 0, kept, 1).copyFrom(region.slice(0, 0, kept, 1));
    this[REGION] = resized;
  }

  /** The cells as a new array. */
  toArray(): T['item'][];
  /** Writes the cells to the start of `values`, which must be long enough. */
  toArray(values: { length: number; [index: number]: T['item'] }): void;
  toArray(values?: { length: number; [index: number]: unknown }): unknown[] | undefined {
    if (values === undefined) return toNested(this[REGION]);
    const length = this.size() * this[REGION].type.width;
    if (!isArrayLike(values) || values.length < length)
      refuse('toArray', `an array of length ${length} or more`, values);
    this[REGION].gather().forEach((item, i) => (values[i] = item));
    return undefined;
  }

  /** Iterates over the cells. */
  *[Symbol.iterator](): Iterator<T['cell']> {
    this[REGION].store.checkedBase?.();
    for (let i = 0; i < this.size(); i++) yield this.getQuick(i);
  }

  /** The view with the last cell first. */
  viewFlip(): Derived<this> {
    return flip(this[REGION], 0).open();
  }

  /** The view of `width` cells from `index` on. */
  viewPart(index: number, width: number): Derived<this> {
    const region = this[REGION];
    if (!isSpan(index, width, region.columns)) refusePart(region, [index], [width]);
    return region.slice(0, index, width, 1).open();
  }

  /** The view of cells 0, `stride`, `2 * stride` and so on. */
  viewStrides(stride: number): Derived<this> {
    return strides(this[REGION], [stride]).open();
  }

  /** The view of the cells at `indexes`, which may come in any order and repeat. Null selects all. */
  viewSelection(indexes?: IndexList | null): T['vector'];
  /** The view of the cells that now meet `condition`. */
  viewSelection(condition: (a: T['cell']) => boolean): T['vector'];
  viewSelection(which?: IndexList | ((a: T['cell']) => boolean) | null): T['vector'] {
    const indexes =
      typeof which === 'function'
        ? indexesMeeting(this[REGION], unary('viewSelection', which, this[REGION].type))
        : which;
    return selection(this[REGION], [indexes]).open();
  }

  /** The view of the cells in ascending order, with NaN last. Equal cells keep their order. */
  viewSorted(this: Holding<'double' | 'float' | 'int' | 'object'>): T['vector'] {
    return sorted(this[REGION], this[REGION]).open();
  }
}
