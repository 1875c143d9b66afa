import type { Contents2D, Triplets } from '../hierarchy/constructor-arguments.js';
import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { patternOf } from '../operations/compressed-arrays.js';
import { convert } from '../operations/convert.js';
import { constructCompressed, fromTriplets } from '../operations/sparse-construction.js';
import { REGION } from '../regions/region.js';
import type { SparseFamily } from '../regions/sparse-family.js';
import { compressedFamily } from '../typed/families.js';
import { CompressedDComplexMatrix2D } from './compressed-dcomplex-matrix-2d.js';
import { HASH_COMPLEX } from './sparse-dcomplex-matrices.js';
// eslint-disable-next-line import-x/no-cycle -- each makes copies of the other kind, but only in calls
import { SparseRCDComplexMatrix2D } from './sparse-rc-dcomplex-matrix-2d.js';

/**
 * A complex matrix with compressed columns, as {@link SparseCCDoubleMatrix2D} is a real one. Arrays of values interleave.
 *
 * @category Complex matrices
 */
export class SparseCCDComplexMatrix2D extends CompressedDComplexMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseCCDComplexMatrix2D;

  /** Creates a matrix with a copy of the non-zeros of the values, or one of zeros. */
  constructor(...args: Contents2D<number> | [rows: number, columns: number, capacity: number]);
  /** Creates a matrix from a copy of compressed arrays. */
  constructor(
    rows: number,
    columns: number,
    rowIndexes: ArrayLike<number>,
    columnPointers: ArrayLike<number>,
    values: ArrayLike<number>,
  );
  /** Parallel Colt's forms of `fromTriplets`, told apart by their flags. One value may stand for all. */
  constructor(
    ...args: [...Triplets, ...flags: [boolean, ...boolean[]]] | [...Triplets<number>, im: number, flag: boolean]
  );
  constructor(...args: unknown[]) {
    super(constructCompressed('new SparseCCDComplexMatrix2D', COLUMNS, 1, args));
  }

  /** A copy of any matrix of numbers in this storage. */
  static from(matrix: Convertible<2>): SparseCCDComplexMatrix2D {
    return convert(COLUMNS, 2, matrix).open();
  }

  /** The matrix with the given triplets, whose values are interleaved. */
  static fromTriplets(...triplets: Triplets): SparseCCDComplexMatrix2D {
    return fromTriplets('fromTriplets', COLUMNS, triplets).open();
  }

  /** Where each column starts among the non-zeros, and then their number. Do not write to it. */
  getColumnPointers(): Int32Array {
    return patternOf(this[REGION]).pointers;
  }

  /** The row of each non-zero, ascending within a column. Do not write to it. */
  getRowIndexes(): Int32Array {
    return patternOf(this[REGION]).indexes;
  }

  /** A copy with compressed rows. */
  getRowCompressed(): SparseRCDComplexMatrix2D {
    return SparseRCDComplexMatrix2D.from(this);
  }

  /** A transposed copy, which is not conjugated. */
  getTranspose(): SparseCCDComplexMatrix2D {
    return SparseCCDComplexMatrix2D.from(this.viewDice());
  }

  /** Does nothing, since the indexes are always sorted. */
  sortRowIndexes(): void {}
}

const COLUMNS: SparseFamily = /* @__PURE__ */ compressedFamily(HASH_COMPLEX, 1, SparseCCDComplexMatrix2D);
