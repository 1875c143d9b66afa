import type { LIBRARY_CLASS } from '../hierarchy/types.js';
import { assignStored } from '../operations/assign.js';
import { valuesOf } from '../operations/compressed-arrays.js';
import { REGION } from '../regions/region.js';
import type { Complex } from './complex.js';
import { DComplexMatrix2D, DenseDComplexMatrix2D } from './dcomplex-matrices.js';

/**
 * What {@link SparseRCDComplexMatrix2D} and {@link SparseCCDComplexMatrix2D} have in common. It is exported as a type
 * only.
 *
 * @category Complex matrices
 */
export abstract class CompressedDComplexMatrix2D extends DComplexMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: CompressedDComplexMatrix2D;

  /**
   * The interleaved non-zeros, row by row for compressed rows and column by column for compressed columns. Unless this
   * is a view, the array is the matrix's own until its pattern changes.
   */
  getValues(): Float64Array {
    return valuesOf(this[REGION]);
  }

  /** A dense copy. */
  getDense(): DenseDComplexMatrix2D {
    return DenseDComplexMatrix2D.from(this);
  }

  /** Replaces each non-zero x by f(x), or by a value, and leaves the zeros. It is Parallel Colt's `assign` for this class. */
  assignStored(source: ((a: Complex) => Complex | number) | Complex | number): this {
    assignStored(this[REGION], source);
    return this;
  }

  /** Drops the zeros that have been written into `getValues()`. Ask for the arrays again afterwards. */
  removeZeroes(): void {
    this[REGION].replace(this[REGION].entries());
  }

  /** Does nothing, since a cell is never stored twice. */
  removeDuplicates(): void {}

  /** The storage's own array of values. */
  override elements(): Float64Array {
    return super.elements() as Float64Array;
  }
}
