import { checkIndex, isIndex } from '../basics/checks.js';
import type { DoubleDoubleFunction, DoubleFunction } from '../functions/types.js';
import type { Strided2D } from '../hierarchy/constructor-arguments.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { Convertible, LIBRARY_CLASS, StridedView } from '../hierarchy/types.js';
import { borrow } from '../operations/borrow.js';
import { constructDense } from '../operations/construction.js';
import { convert } from '../operations/convert.js';
import { product } from '../operations/product.js';
import { REGION, type Region } from '../regions/region.js';
import { type DenseRegion, StridedRegion } from '../regions/strided-region.js';
import { type Bare, bare } from './bare-constructor.js';
import { BareVector, DenseDoubleMatrix1D } from './dense-double-matrix-1d.js';
import { DENSE } from './dense-family.js';
import { smallProduct } from './small-product.js';

const isPlace = ({ rows, columns }: StridedRegion, row: number, column: number): boolean =>
  isIndex(row, rows) && isIndex(column, columns);

/**
 * A matrix that keeps every cell, row by row in a `Float64Array`.
 *
 * @example
 * ```ts
 * const A = new DenseDoubleMatrix2D([[1, 2], [3, 4]]);
 * A.set(0, 1, 5);
 * A.viewColumn(1); // => [5, 4]
 * ```
 * @category Dense storage
 */
export class DenseDoubleMatrix2D extends DoubleMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseDoubleMatrix2D;
  /** @internal */
  declare [REGION]: DenseRegion;

  /** Creates a matrix with a copy of `values`, which holds rows of one length. */
  constructor(values: ArrayLike<ArrayLike<number>>);
  /** Creates a matrix of zeros. */
  constructor(rows: number, columns: number);
  /** Shares `elements` under any offsets and strides, as Parallel Colt's constructor does. */
  constructor(...strided: Strided2D<Float64Array>);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(constructDense('new DenseDoubleMatrix2D', DENSE, 2, args));
  }

  /** A matrix on `cells` itself, which holds exactly its rows one after the other. Nothing is copied. */
  static wrap(cells: Float64Array, rows: number, columns: number): DenseDoubleMatrix2D {
    return borrow(DENSE, cells, [rows, columns]).open();
  }

  /** A dense copy of any 2-D matrix. */
  static from(matrix: Convertible<2>): DenseDoubleMatrix2D {
    return convert(DENSE, 2, matrix).open();
  }

  // The inherited `get` and `set` serve every class, so the engine inlines nothing into them. They still make the errors.
  override get(row: number, column: number): number {
    this[REGION].store.checkedBase();
    return isPlace(this[REGION], row, column) ? this.getQuick(row, column) : super.get(row, column);
  }

  override set(row: number, column: number, value: number): void {
    this[REGION].store.checkedBase();
    if (isPlace(this[REGION], row, column) && typeof value === 'number') this.setQuick(row, column, value);
    else super.set(row, column, value);
  }

  override getQuick(row: number, column: number): number {
    const { store, offset, rowStride, columnStride } = this[REGION];
    return store.cells[store.base + offset + row * rowStride + column * columnStride];
  }

  override setQuick(row: number, column: number, value: number): void {
    const { store, offset, rowStride, columnStride } = this[REGION];
    store.cells[store.base + offset + row * rowStride + column * columnStride] = value;
  }

  /** The array under this matrix and all its views. `index` tells where a cell lies in it. */
  override elements(): Float64Array {
    return super.elements() as Float64Array;
  }

  override like1D(size: number): DenseDoubleMatrix1D {
    return super.like1D(size) as DenseDoubleMatrix1D;
  }

  override viewRow(row: number): DenseDoubleMatrix1D {
    const { family, store, offset, rows, columns, rowStride, columnStride } = this[REGION];
    if (!isIndex(row, rows)) checkIndex('viewRow', 'row', row, rows);
    return new BareVector(
      new StridedRegion(family, store, 1, true, offset + row * rowStride, 1, 1, columns, 0, 0, columnStride),
    );
  }

  override viewColumn(column: number): DenseDoubleMatrix1D {
    const { family, store, offset, rows, columns, rowStride, columnStride } = this[REGION];
    if (!isIndex(column, columns)) checkIndex('viewColumn', 'column', column, columns);
    return new BareVector(
      new StridedRegion(family, store, 1, true, offset + column * columnStride, 1, 1, rows, 0, 0, rowStride),
    );
  }

  override viewDice(): StridedView<this> {
    return new BareMatrix(this[REGION].transposed()) as StridedView<this>;
  }

  override viewDiagonal(): DenseDoubleMatrix1D {
    return super.viewDiagonal() as DenseDoubleMatrix1D;
  }

  override aggregateRows(combine: DoubleDoubleFunction, f: DoubleFunction): DenseDoubleMatrix1D {
    return super.aggregateRows(combine, f) as DenseDoubleMatrix1D;
  }

  override aggregateColumns(combine: DoubleDoubleFunction, f: DoubleFunction): DenseDoubleMatrix1D {
    return super.aggregateColumns(combine, f) as DenseDoubleMatrix1D;
  }

  /** alpha A y, where A is this matrix or its transpose, as a new dense vector. */
  override zMult(y: DoubleMatrix1D, z?: null, alpha?: number, beta?: number, transposeA?: boolean): DenseDoubleMatrix1D;
  /** alpha A B, where either factor may be transposed, as a new dense matrix. */
  // prettier-ignore
  override zMult(
    B: DoubleMatrix2D, C?: null, alpha?: number, beta?: number, transposeA?: boolean, transposeB?: boolean,
  ): DenseDoubleMatrix2D;
  /** z = alpha A y + beta z. See {@link DoubleMatrix2D.zMult}. */
  // prettier-ignore
  override zMult(
    y: DoubleMatrix1D, z?: DoubleMatrix1D | null, alpha?: number, beta?: number, transposeA?: boolean,
  ): DoubleMatrix1D;
  /** C = alpha A B + beta C. */
  // prettier-ignore
  override zMult(
    B: DoubleMatrix2D, C?: DoubleMatrix2D | null, alpha?: number, beta?: number, transposeA?: boolean, transposeB?: boolean,
  ): DoubleMatrix2D;
  override zMult(
    B: unknown,
    C?: unknown,
    alpha?: number,
    beta?: number,
    transposeA = false,
    transposeB = false,
  ): unknown {
    const A = this[REGION];
    const isPlain = C == null && alpha === undefined && beta === undefined && !transposeA && !transposeB;
    const isDense = B instanceof DenseDoubleMatrix2D || B instanceof DenseDoubleMatrix1D;
    const result =
      (isPlain && isDense && smallProduct(A, B[REGION])) || product(A, B, C, alpha, beta, transposeA, transposeB);
    return C ?? (result.rank === 1 ? new BareVector(result as StridedRegion) : new BareMatrix(result as StridedRegion));
  }
}

export const BareMatrix: Bare<DenseDoubleMatrix2D> = /* @__PURE__ */ bare(DenseDoubleMatrix2D, function (region) {
  this[REGION] = region;
});
