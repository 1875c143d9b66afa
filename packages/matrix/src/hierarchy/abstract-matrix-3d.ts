import type { IndexList } from '../lists.js';
import { regionLike } from '../region.js';
import { AbstractMatrix } from './abstract-matrix.js';
import type { DoubleMatrix3D } from './double-matrix-3d.js';
import type { CellList3D } from './types.js';

/**
 * The shape of a 3-D matrix, and where its cells lie.
 *
 * @category Matrices
 */
export abstract class AbstractMatrix3D extends AbstractMatrix<
  DoubleMatrix3D,
  ArrayLike<ArrayLike<ArrayLike<number>>>,
  [slices: IndexList, rows: IndexList, columns: IndexList],
  CellList3D
> {
  /** The number of slices. */
  slices(): number {
    return this.region.layout.axes[0].size;
  }

  /** The number of rows. */
  rows(): number {
    return this.region.layout.axes[1].size;
  }

  /** The number of columns. */
  columns(): number {
    return this.region.layout.axes[2].size;
  }

  /** Where a cell lies in `elements()`. Checks nothing. */
  index(slice: number, row: number, column: number): number {
    const { base, axes } = this.region.layout;
    return base + axes[0].offset(slice) + axes[1].offset(row) + axes[2].offset(column);
  }

  /** What `index` grows by from one slice to the next; NaN if the slices are a selection. */
  sliceStride(): number {
    return this.region.layout.axes[0].stride;
  }

  /** What `index` grows by from one row to the next; NaN if the rows are a selection. */
  rowStride(): number {
    return this.region.layout.axes[1].stride;
  }

  /** What `index` grows by from one column to the next; NaN if the columns are a selection. */
  columnStride(): number {
    return this.region.layout.axes[2].stride;
  }

  /** Throws `IllegalArgumentError` unless `B`, and `C` if given, have the same shape as this matrix. */
  checkShape(B: AbstractMatrix3D, C: AbstractMatrix3D = B): void {
    for (const other of [B, C]) regionLike('checkShape', this.region, other);
  }
}
