import { checkFunction, checkIndex, checkNumber } from '../checks.js';
import type { IntIntDoubleFunction, StencilFunction } from '../functions/types.js';
import * as views from '../layout/views.js';
import type { IndexList } from '../lists.js';
import { toNested } from '../operations/arrays.js';
import { product } from '../operations/product.js';
import { visitNonZerosOf } from '../operations/queries.js';
import { applyStencil } from '../operations/stencil.js';
import { AbstractMatrix2D } from './abstract-matrix-2d.js';
import type { DoubleMatrix1D } from './double-matrix-1d.js';
import type { StridedView } from './types.js';

/**
 * A 2-D matrix of doubles, in any storage. A view shares its cells with the matrix that it came from, and views of
 * views cost no more than one.
 *
 * @example
 * ```ts
 * const A = new DenseDoubleMatrix2D([[1, 2, 3], [4, 5, 6]]);
 * A.viewDice().viewPart(1, 0, 2, 1).assign(F.mult(10));
 * A; // => [[1, 20, 30], [4, 5, 6]]
 * ```
 * @category Matrices
 */
export abstract class DoubleMatrix2D extends AbstractMatrix2D {
  /** The cell at (row, column). Throws `IndexOutOfBoundsError` if there is none. */
  get(row: number, column: number): number {
    this.checkCell('get', row, column);
    return this.getQuick(row, column);
  }

  /** Sets the cell at (row, column). Throws `IndexOutOfBoundsError` if there is none. */
  set(row: number, column: number, value: number): void {
    this.checkCell('set', row, column);
    checkNumber('set', value);
    this.setQuick(row, column, value);
  }

  /** The cell at (row, column), which are not checked. */
  getQuick(row: number, column: number): number {
    return this.region.store.get(this.index(row, column));
  }

  /** Sets the cell at (row, column), which are not checked. */
  setQuick(row: number, column: number, value: number): void {
    this.region.store.set(this.index(row, column), value);
  }

  /** A new matrix of zeros with the same shape and kind of storage. */
  like(): this;
  /** A new matrix of zeros with the same kind of storage. */
  like(rows: number, columns: number): this;
  like(...shape: number[]): this {
    return this.region.like('like', shape.length === 0 ? this.region.layout.shape : [shape[0], shape[1]]).open();
  }

  /** A new vector of zeros: dense if this matrix is, and otherwise in hash storage. */
  like1D(size: number): DoubleMatrix1D {
    return this.region.like('like1D', [size]).open();
  }

  /** The cells as new arrays, one for each row. */
  toArray(): number[][] {
    return toNested(this.region) as number[][];
  }

  /** Replaces each cell that is not zero by `f(row, column, value)`, in row order. Return `value` to keep it. */
  forEachNonZero(f: IntIntDoubleFunction): this {
    checkFunction('forEachNonZero', f);
    visitNonZerosOf(this.region, (row, column, value) => {
      const result = f(row, column, value);
      // A JavaScript callback that only reads returns nothing.
      if (result !== value && result !== undefined) this.setQuick(row, column, +result);
    });
    return this;
  }

  /** The view of one row. */
  viewRow(row: number): DoubleMatrix1D {
    return this.view(views.pin('viewRow', this.region.layout, 0, row));
  }

  /** The view of one column. */
  viewColumn(column: number): DoubleMatrix1D {
    return this.view(views.pin('viewColumn', this.region.layout, 1, column));
  }

  /** The transposed view. */
  viewDice(): StridedView<this> {
    return this.view(this.region.layout.transposed());
  }

  /** The view with the last row first. */
  viewRowFlip(): StridedView<this> {
    return this.view(views.flip(this.region.layout, 0));
  }

  /** The view with the last column first. */
  viewColumnFlip(): StridedView<this> {
    return this.view(views.flip(this.region.layout, 1));
  }

  /** The view of `height` x `width` cells whose first is at (row, column). */
  viewPart(row: number, column: number, height: number, width: number): StridedView<this> {
    return this.view(views.part(this.region.layout, [row, column], [height, width]));
  }

  /** The view of every `rowStride`-th row and `columnStride`-th column, starting with the first. */
  viewStrides(rowStride: number, columnStride: number): StridedView<this> {
    return this.view(views.strides(this.region.layout, [rowStride, columnStride]));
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
  viewSelection(rows: IndexList | null, columns?: IndexList | null): DoubleMatrix2D;
  /** The view of the rows that now meet `condition`. */
  viewSelection(condition: (row: DoubleMatrix1D) => boolean): DoubleMatrix2D;
  viewSelection(
    which: IndexList | null | ((row: DoubleMatrix1D) => boolean),
    columns?: IndexList | null,
  ): DoubleMatrix2D {
    const rows = typeof which === 'function' ? views.indexesWhere(this.rows(), (i) => which(this.viewRow(i))) : which;
    return this.view(views.selection(this.region.layout, [rows, columns]));
  }

  /** The view of the rows in ascending order of their cell in `column`, with NaN last. Equal rows keep their order. */
  viewSorted(column: number): DoubleMatrix2D {
    const keys = this.region.store.gather(views.pin('viewSorted', this.region.layout, 1, column));
    return this.viewSelection(views.ascendingOrder(keys));
  }

  /**
   * z = alpha A y + beta z, where A is this matrix or its transpose. Returns z, or a new vector if it is null. With
   * beta 0, z is not read. It may share cells with A or y.
   *
   * @example
   * ```ts
   * const A = new DenseDoubleMatrix2D([[1, 2], [3, 4]]);
   * A.zMult(new DenseDoubleMatrix1D([1, 1])); // => [3, 7]
   * A.zMult(A, null, 1, 0, true); // => [[10, 14], [14, 20]]
   * ```
   */
  zMult(
    y: DoubleMatrix1D,
    z?: DoubleMatrix1D | null,
    alpha?: number,
    beta?: number,
    transposeA?: boolean,
  ): DoubleMatrix1D;
  /**
   * C = alpha A B + beta C, where A is this matrix and either factor may be transposed. Returns C, or if it is null a
   * new matrix, which is sparse when both factors are. With beta 0, C is not read. It may share cells with A or B,
   * but as in Colt it must not be the very same object.
   */
  zMult(
    B: DoubleMatrix2D,
    C?: DoubleMatrix2D | null,
    alpha?: number,
    beta?: number,
    transposeA?: boolean,
    transposeB?: boolean,
  ): DoubleMatrix2D;
  zMult(B: unknown, C?: unknown, alpha = 1, beta = 0, transposeA = false, transposeB = false): unknown {
    const result = product(this.region, B, C, alpha, beta, transposeA, transposeB);
    return C ?? result.open();
  }

  /**
   * Sets each cell of `B` that is not on its border to `f` of the 3 x 3 cells of this matrix around the same place.
   * `B` has the same shape, and may be this matrix. Works on a dense copy, whatever the storage.
   */
  zAssign8Neighbors(B: DoubleMatrix2D, f: StencilFunction): void {
    applyStencil('zAssign8Neighbors', this.region, B, f);
  }

  private checkCell(operation: string, row: number, column: number): void {
    const { axes } = this.region.layout;
    checkIndex(operation, 'row', row, axes[0].size);
    checkIndex(operation, 'column', column, axes[1].size);
  }
}
