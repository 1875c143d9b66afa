import type { IndexList } from '../lists.js';
import { regionLike } from '../region.js';
import { AbstractMatrix } from './abstract-matrix.js';
import type { DoubleMatrix1D } from './double-matrix-1d.js';
import type { CellList1D } from './types.js';

/**
 * The shape of a vector, and where its cells lie.
 *
 * @category Matrices
 */
export abstract class AbstractMatrix1D extends AbstractMatrix<
  DoubleMatrix1D,
  ArrayLike<number>,
  [indexes: IndexList],
  CellList1D
> {
  /** Where cell `index` lies in `elements()` of dense or hash storage. Checks nothing. */
  index(index: number): number {
    const { base, axes } = this.region.layout;
    return base + axes[0].offset(index);
  }

  /** What `index` grows by from one cell to the next; NaN in a selection. */
  stride(): number {
    return this.region.layout.axes[0].stride;
  }

  /** Throws `IllegalArgumentError` unless `other` has the same size. */
  checkSize(other: AbstractMatrix1D): void {
    regionLike('checkSize', this.region, other);
  }
}
