import { UnsupportedOperationError } from '@colt-ts/kernels';
import { checkIndex, checkNumber, isArrayLike, refuse } from '../checks.js';
import { unary } from '../functions/traits.js';
import type { DoubleProcedure } from '../functions/types.js';
import * as views from '../layout/views.js';
import type { IndexList } from '../lists.js';
import { toNested } from '../operations/arrays.js';
import { cellsAt, listedPositions } from '../operations/listed-cells.js';
import { dotProduct } from '../operations/product.js';
import { type Region, regionOf } from '../region.js';
import { AbstractMatrix1D } from './abstract-matrix-1d.js';
import type { DoubleMatrix2D } from './double-matrix-2d.js';

function stretch(vector: Region, first: number, size: number): Region {
  const { layout } = vector;
  return size === layout.size ? vector : vector.view(views.part(layout, [first], [size]));
}

/**
 * A vector of doubles, in any storage. A view shares its cells with the vector that it came from.
 *
 * @example
 * ```ts
 * const x = new DenseDoubleMatrix1D([1, 2, 3, 4, 5]);
 * x.viewStrides(2).assign(0);
 * [...x]; // => [0, 2, 0, 4, 0]
 * ```
 * @category Matrices
 */
export abstract class DoubleMatrix1D extends AbstractMatrix1D implements Iterable<number> {
  /** The cell at `index`. Throws `IndexOutOfBoundsError` if there is none. */
  get(index: number): number {
    checkIndex('get', 'index', index, this.region.layout.axes[0].size);
    return this.getQuick(index);
  }

  /** Sets the cell at `index`. Throws `IndexOutOfBoundsError` if there is none. */
  set(index: number, value: number): void {
    checkIndex('set', 'index', index, this.region.layout.axes[0].size);
    checkNumber('set', value);
    this.setQuick(index, value);
  }

  /** The cell at `index`, which is not checked. */
  getQuick(index: number): number {
    return this.region.store.get(this.index(index));
  }

  /** Sets the cell at `index`, which is not checked. */
  setQuick(index: number, value: number): void {
    this.region.store.set(this.index(index), value);
  }

  /** A new vector of zeros with the same kind of storage, by default of the same size. */
  like(size: number = this.size()): this {
    return this.region.like('like', [size]).open();
  }

  /** A new 2-D matrix of zeros with the same kind of storage. */
  like2D(rows: number, columns: number): DoubleMatrix2D {
    return this.region.like('like2D', [rows, columns]).open();
  }

  /**
   * Drops the cells from `size` on, or appends zeros up to it. The vector moves to new storage, so its earlier views no
   * longer follow it. Throws `UnsupportedOperationError` on a view.
   */
  setSize(size: number): void {
    if (this.isView()) throw new UnsupportedOperationError(`setSize: a view of size ${this.size()} cannot be resized`);
    if (size === this.size()) return;
    const resized = this.region.like('setSize', [size]);
    const kept = Math.min(size, this.size());
    stretch(resized, 0, kept).copyFrom(stretch(this.region, 0, kept));
    Object.assign(this, resized.open());
  }

  /** The cells as a new array. */
  toArray(): number[];
  /** Writes the cells to the start of `values`, which must be long enough. */
  toArray(values: { length: number; [index: number]: number }): void;
  toArray(values?: { length: number; [index: number]: number }): number[] | undefined {
    if (values === undefined) return toNested(this.region) as number[];
    if (!isArrayLike(values) || values.length < this.size()) {
      refuse('toArray', `an array of length ${this.size()} or more`, values);
    }
    this.region.store.gather(this.region.layout).forEach((value, i) => (values[i] = value));
    return undefined;
  }

  /** Iterates over the cells. */
  *[Symbol.iterator](): Iterator<number> {
    for (let i = 0; i < this.size(); i++) yield this.getQuick(i);
  }

  /** The view with the last cell first. */
  viewFlip(): this {
    return this.view(views.flip(this.region.layout, 0));
  }

  /** The view of `width` cells from `index` on. */
  viewPart(index: number, width: number): this {
    return this.view(views.part(this.region.layout, [index], [width]));
  }

  /** The view of cells 0, `stride`, `2 * stride` and so on. */
  viewStrides(stride: number): this {
    return this.view(views.strides(this.region.layout, [stride]));
  }

  /** The view of the cells at `indexes`, which may come in any order and repeat. Null selects all. */
  viewSelection(indexes?: IndexList | null): DoubleMatrix1D;
  /** The view of the cells that now meet `condition`. */
  viewSelection(condition: DoubleProcedure): DoubleMatrix1D;
  viewSelection(which?: IndexList | DoubleProcedure | null): DoubleMatrix1D {
    const indexes =
      typeof which === 'function' ? views.indexesMeeting(this.region, unary('viewSelection', which)) : which;
    return this.view(views.selection(this.region.layout, [indexes]));
  }

  /** The view of the cells in ascending order, with NaN last. Equal cells keep their order. */
  viewSorted(): DoubleMatrix1D {
    return this.viewSelection(views.ascendingOrder(this.region.store.gather(this.region.layout)));
  }

  /**
   * The sum of `this[i] * y[i]`, for the `length` indexes from `from` on that both vectors have, as in Colt.
   * `Algebra.mult` is the form that insists on equal sizes. If `nonZeroIndexes` is given, only those are used.
   *
   * @example
   * ```ts
   * const x = new DenseDoubleMatrix1D([1, 2, 3]);
   * x.zDotProduct(x); // => 14
   * x.zDotProduct(x, 1, 2); // => 13
   * ```
   */
  zDotProduct(y: DoubleMatrix1D, from = 0, length: number = this.size(), nonZeroIndexes?: IndexList | null): number {
    const other = regionOf('zDotProduct', y, 1);
    for (const bound of [from, length]) if (!Number.isInteger(bound)) refuse('zDotProduct', 'an integer', bound);
    const end = Math.min(from + length, this.size(), y.size());
    if (from < 0 || end <= from) return 0;
    if (nonZeroIndexes == null)
      return dotProduct(stretch(this.region, from, end - from), stretch(other, from, end - from));
    const listed = listedPositions('zDotProduct', other.layout, [nonZeroIndexes]).filter((i) => i >= from && i < end);
    const factors = cellsAt(other, listed);
    return cellsAt(this.region, listed).reduce((sum, value, k) => sum + value * factors[k], 0);
  }
}
