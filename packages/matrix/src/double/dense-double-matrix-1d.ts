import { isIndex } from '../basics/checks.js';
import type { IndexList } from '../basics/lists.js';
import { sumOfProducts } from '../elements/sums.js';
import type { Strided1D } from '../hierarchy/constructor-arguments.js';
import { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { borrow } from '../operations/borrow.js';
import { constructDense } from '../operations/construction.js';
import { convert } from '../operations/convert.js';
import { REGION, type Region } from '../regions/region.js';
import type { DenseRegion } from '../regions/strided-region.js';
import { type Bare, bare } from './bare-constructor.js';
import type { DenseDoubleMatrix2D } from './dense-double-matrix-2d.js';
import { DENSE } from './dense-family.js';

/**
 * A vector that keeps every cell, in a `Float64Array`.
 *
 * @category Dense storage
 */
export class DenseDoubleMatrix1D extends DoubleMatrix1D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseDoubleMatrix1D;
  /** @internal */
  declare [REGION]: DenseRegion;

  /** Creates a vector with a copy of `values`. */
  constructor(values: ArrayLike<number>);
  /** Creates a vector of `size` zeros. */
  constructor(size: number);
  /** Shares `elements` under any offsets and strides, as Parallel Colt's constructor does. */
  constructor(...strided: Strided1D<Float64Array>);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(constructDense('new DenseDoubleMatrix1D', DENSE, 1, args));
  }

  /** A vector on `cells` itself: nothing is copied, and each sees the other's changes. */
  static wrap(cells: Float64Array): DenseDoubleMatrix1D {
    return borrow(DENSE, cells, [cells?.length]).open();
  }

  /** A dense copy of any vector. */
  static from(vector: Convertible<1>): DenseDoubleMatrix1D {
    return convert(DENSE, 1, vector).open();
  }

  // The inherited `get` and `set` serve every class, so the engine inlines nothing into them. They still make the errors.
  override get(index: number): number {
    this[REGION].store.checkedBase();
    return isIndex(index, this[REGION].columns) ? this.getQuick(index) : super.get(index);
  }

  override set(index: number, value: number): void {
    this[REGION].store.checkedBase();
    if (isIndex(index, this[REGION].columns) && typeof value === 'number') this.setQuick(index, value);
    else super.set(index, value);
  }

  override getQuick(index: number): number {
    const { store, offset, columnStride } = this[REGION];
    return store.cells[store.base + offset + index * columnStride];
  }

  override setQuick(index: number, value: number): void {
    const { store, offset, columnStride } = this[REGION];
    store.cells[store.base + offset + index * columnStride] = value;
  }

  /** The array under this vector and all its views. `index` tells where a cell lies in it. */
  override elements(): Float64Array {
    return super.elements() as Float64Array;
  }

  override zDotProduct(y: DoubleMatrix1D, from?: number, length?: number, nonZeroIndexes?: IndexList | null): number {
    if (arguments.length === 1 && y instanceof DenseDoubleMatrix1D) {
      const a = this[REGION];
      const b = y[REGION];
      // prettier-ignore
      return sumOfProducts(
        a.store.cells, a.start, a.columnStride,
        b.store.cells, b.start, b.columnStride, Math.min(a.columns, b.columns),
      );
    }
    return super.zDotProduct(y, from, length, nonZeroIndexes);
  }

  override like2D(rows: number, columns: number): DenseDoubleMatrix2D {
    return super.like2D(rows, columns) as DenseDoubleMatrix2D;
  }
}

export const BareVector: Bare<DenseDoubleMatrix1D> = /* @__PURE__ */ bare(DenseDoubleMatrix1D, function (region) {
  this[REGION] = region;
});
