import { pooledCells } from '@colt-ts/kernels';
// The three ranks share a file because each makes the others: a row of a matrix, a matrix like a vector.
import { checkDimensions, refuse } from '../checks.js';
import { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import { Layout } from '../layout/layout.js';
import { type Family, Region } from '../region.js';
import { allocateFor, DenseStore } from '../stores/dense-store.js';
import { construct, convert } from './construction.js';
import { generalView } from './general-view.js';

export const DENSE: Family = {
  open(region) {
    if (!region.layout.isStrided) return generalView(region);
    const rank = region.layout.axes.length;
    if (rank === 1) return new DenseDoubleMatrix1D(region);
    return rank === 2 ? new DenseDoubleMatrix2D(region) : new DenseDoubleMatrix3D(region);
  },
  create(shape) {
    const layout = Layout.rowMajor(shape);
    return new Region(DENSE, new DenseStore(allocateFor(layout, pooledCells)), layout);
  },
};

function borrow(cells: Float64Array, shape: number[]): Region {
  const isFloat64Array = Object.prototype.toString.call(cells) === '[object Float64Array]';
  if (!isFloat64Array) refuse('wrap', 'a Float64Array', cells);
  const size = checkDimensions('wrap', shape);
  if (cells.length !== size) refuse('wrap', `${size} cells for a ${shape.join(' x ')} matrix`, cells);
  return new Region(DENSE, new DenseStore(cells, true), Layout.rowMajor(shape));
}

/**
 * A vector that keeps every cell, in a `Float64Array`.
 *
 * @category Dense storage
 */
export class DenseDoubleMatrix1D extends DoubleMatrix1D {
  // The layout again, as plain 32-bit fields for getQuick and setQuick.
  declare private readonly store: DenseStore;
  declare private readonly origin: number;
  declare private readonly step: number;

  /** Creates a vector with a copy of `values`. */
  constructor(values: ArrayLike<number>);
  /** Creates a vector of `size` zeros. */
  constructor(size: number);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(construct('new DenseDoubleMatrix1D', DENSE, 1, args));
    const { store, layout } = this.region;
    this.store = store as DenseStore;
    this.origin = layout.origin | 0;
    this.step = layout.axes[0].stride | 0;
  }

  /** A vector on `cells` itself: nothing is copied, and each sees the other's changes. */
  static wrap(cells: Float64Array): DenseDoubleMatrix1D {
    return borrow(cells, [cells?.length]).open();
  }

  /** A dense copy of any vector. */
  static from(vector: DoubleMatrix1D): DenseDoubleMatrix1D {
    return convert(DENSE, 1, vector).open();
  }

  override getQuick(index: number): number {
    return this.store.cells[this.origin + index * this.step];
  }

  override setQuick(index: number, value: number): void {
    this.store.cells[this.origin + index * this.step] = value;
  }

  /** The array under this vector and all its views. `index` tells where a cell lies in it. */
  override elements(): Float64Array {
    return this.store.elements();
  }

  override like2D(rows: number, columns: number): DenseDoubleMatrix2D {
    return new DenseDoubleMatrix2D(rows, columns);
  }
}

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
  declare private readonly store: DenseStore;
  declare private readonly origin: number;
  declare private readonly rowStep: number;
  declare private readonly columnStep: number;

  /** Creates a matrix with a copy of `values`, which holds rows of one length. */
  constructor(values: ArrayLike<ArrayLike<number>>);
  /** Creates a matrix of zeros. */
  constructor(rows: number, columns: number);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(construct('new DenseDoubleMatrix2D', DENSE, 2, args));
    const { store, layout } = this.region;
    this.store = store as DenseStore;
    this.origin = layout.origin | 0;
    this.rowStep = layout.axes[0].stride | 0;
    this.columnStep = layout.axes[1].stride | 0;
  }

  /** A matrix on `cells` itself, which holds exactly its rows one after the other. Nothing is copied. */
  static wrap(cells: Float64Array, rows: number, columns: number): DenseDoubleMatrix2D {
    return borrow(cells, [rows, columns]).open();
  }

  /** A dense copy of any 2-D matrix. */
  static from(matrix: DoubleMatrix2D): DenseDoubleMatrix2D {
    return convert(DENSE, 2, matrix).open();
  }

  override getQuick(row: number, column: number): number {
    return this.store.cells[this.origin + row * this.rowStep + column * this.columnStep];
  }

  override setQuick(row: number, column: number, value: number): void {
    this.store.cells[this.origin + row * this.rowStep + column * this.columnStep] = value;
  }

  /** The array under this matrix and all its views. `index` tells where a cell lies in it. */
  override elements(): Float64Array {
    return this.store.elements();
  }

  override like1D(size: number): DenseDoubleMatrix1D {
    return new DenseDoubleMatrix1D(size);
  }

  override viewRow(row: number): DenseDoubleMatrix1D {
    return super.viewRow(row) as DenseDoubleMatrix1D;
  }

  override viewColumn(column: number): DenseDoubleMatrix1D {
    return super.viewColumn(column) as DenseDoubleMatrix1D;
  }
}

/**
 * A 3-D matrix that keeps every cell, slice by slice and row by row in a `Float64Array`.
 *
 * @category Dense storage
 */
export class DenseDoubleMatrix3D extends DoubleMatrix3D {
  declare private readonly store: DenseStore;
  declare private readonly origin: number;
  declare private readonly steps: readonly number[];

  /** Creates a matrix with a copy of `values`, which is indexed by slice, row and column. */
  constructor(values: ArrayLike<ArrayLike<ArrayLike<number>>>);
  /** Creates a matrix of zeros. */
  constructor(slices: number, rows: number, columns: number);
  /** @internal */
  constructor(region: Region);
  constructor(...args: unknown[]) {
    super(construct('new DenseDoubleMatrix3D', DENSE, 3, args));
    const { store, layout } = this.region;
    this.store = store as DenseStore;
    this.origin = layout.origin | 0;
    this.steps = layout.axes.map((axis) => axis.stride | 0);
  }

  /** A matrix on `cells` itself, which holds exactly its cells in row-major order. Nothing is copied. */
  static wrap(cells: Float64Array, slices: number, rows: number, columns: number): DenseDoubleMatrix3D {
    return borrow(cells, [slices, rows, columns]).open();
  }

  /** A dense copy of any 3-D matrix. */
  static from(matrix: DoubleMatrix3D): DenseDoubleMatrix3D {
    return convert(DENSE, 3, matrix).open();
  }

  override index(slice: number, row: number, column: number): number {
    return this.origin + slice * this.steps[0] + row * this.steps[1] + column * this.steps[2];
  }

  override getQuick(slice: number, row: number, column: number): number {
    return this.store.cells[this.index(slice, row, column)];
  }

  override setQuick(slice: number, row: number, column: number, value: number): void {
    this.store.cells[this.index(slice, row, column)] = value;
  }

  /** The array under this matrix and all its views. `index` tells where a cell lies in it. */
  override elements(): Float64Array {
    return this.store.elements();
  }

  override like2D(rows: number, columns: number): DenseDoubleMatrix2D {
    return new DenseDoubleMatrix2D(rows, columns);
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
