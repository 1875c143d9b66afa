import type { IndexList } from '../lists.js';
import { regionLike } from '../region.js';
import { AbstractMatrix } from './abstract-matrix.js';
import type { DoubleMatrix2D } from './double-matrix-2d.js';
import type { CellList2D } from './types.js';

/**
 * The shape of a 2-D matrix, and where its cells lie.
 *
 * @category Matrices
 */
export abstract class AbstractMatrix2D extends AbstractMatrix<
  DoubleMatrix2D,
  ArrayLike<ArrayLike<number>>,
  [rows: IndexList, columns: IndexList],
  CellList2D
> {
  /** The number of rows. */
  rows(): number {
    return this.region.layout.axes[0].size;
  }

  /** The number of columns. */
  columns(): number {
    return this.region.layout.axes[1].size;
  }

  /** Where a cell lies in `elements()` of dense or hash storage. Checks nothing. */
  index(row: number, column: number): number {
    const { base, axes } = this.region.layout;
    return base + axes[0].offset(row) + axes[1].offset(column);
  }

  /** What `index` grows by from one row to the next; NaN if the rows are a selection. */
  rowStride(): number {
    return this.region.layout.axes[0].stride;
  }

  /** What `index` grows by from one column to the next; NaN if the columns are a selection. */
  columnStride(): number {
    return this.region.layout.axes[1].stride;
  }

  /** Throws `IllegalArgumentError` unless `B`, and `C` if given, have the same shape as this matrix. */
  checkShape(B: AbstractMatrix2D, C: AbstractMatrix2D = B): void {
    for (const other of [B, C]) regionLike('checkShape', this.region, other);
  }
}
