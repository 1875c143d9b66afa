import { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { LIBRARY_CLASS } from '../hierarchy/types.js';
import { assignStored } from '../operations/assign.js';
import { valuesOf } from '../operations/compressed-arrays.js';
import { REGION } from '../regions/region.js';
import type { CompressedStore } from '../stores/compressed-store.js';
import { DenseDoubleMatrix2D } from './dense-double-matrix-2d.js';

/**
 * What {@link RCDoubleMatrix2D} and {@link SparseCCDoubleMatrix2D} have in common. It is exported as a type only.
 *
 * @category Sparse storage
 */
export abstract class CompressedDoubleMatrix2D extends DoubleMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: CompressedDoubleMatrix2D;

  /**
   * The non-zeros, row by row for compressed rows and column by column for compressed columns. Unless this is a view,
   * the array is the matrix's own until its pattern changes.
   */
  getValues(): Float64Array {
    return valuesOf(this[REGION]);
  }

  /** A dense copy. */
  getDense(): DenseDoubleMatrix2D {
    return DenseDoubleMatrix2D.from(this);
  }

  /**
   * Replaces each non-zero x by f(x), or by a value, and leaves the zeros. It is Parallel Colt's `assign` for this class.
   *
   * @example
   * ```ts
   * new RCDoubleMatrix2D([[2, 0], [0, 4]]).assignStored(F.inv); // => [[0.5, 0], [0, 0.25]]
   * ```
   */
  assignStored(source: ((a: number) => number) | number): this {
    assignStored(this[REGION], source);
    return this;
  }

  /** Drops the zeros that have been written into `getValues()`. Ask for the arrays again afterwards. */
  removeZeroes(): void {
    (this[REGION].store as CompressedStore).settled(true);
  }

  /** Does nothing, since a cell is never stored twice. */
  removeDuplicates(): void {}

  /** The storage's own array of values. */
  override elements(): Float64Array {
    return super.elements() as Float64Array;
  }
}
