import type { Contents2D, Triplets } from '../hierarchy/constructor-arguments.js';
import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { patternOf } from '../operations/compressed-arrays.js';
import { convert } from '../operations/convert.js';
import { constructCompressed, fromTriplets } from '../operations/sparse-construction.js';
import { REGION } from '../regions/region.js';
import type { SparseFamily } from '../regions/sparse-family.js';
import { compressedFamily } from '../typed/families.js';
import { CompressedDComplexMatrix2D } from './compressed-dcomplex-matrix-2d.js';
// eslint-disable-next-line import-x/no-cycle -- each makes copies of the other kind, but only in calls
import { SparseCCDComplexMatrix2D } from './sparse-cc-dcomplex-matrix-2d.js';
import { HASH_COMPLEX } from './sparse-dcomplex-matrices.js';

/**
 * A complex matrix with compressed rows, as {@link RCDoubleMatrix2D} is a real one. Arrays of values interleave.
 *
 * @category Complex matrices
 */
export class SparseRCDComplexMatrix2D extends CompressedDComplexMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseRCDComplexMatrix2D;

  /** Creates a matrix with a copy of the non-zeros of the values, or one of zeros. */
  constructor(...args: Contents2D<number> | [rows: number, columns: number, capacity: number]);
  /** Creates a matrix from a copy of compressed arrays. */
  constructor(
    rows: number,
    columns: number,
    rowPointers: ArrayLike<number>,
    columnIndexes: ArrayLike<number>,
    values: ArrayLike<number>,
  );
  /** Parallel Colt's forms of `fromTriplets`, told apart by their flags. One value may stand for all. */
  constructor(
    ...args: [...Triplets, ...flags: [boolean, ...boolean[]]] | [...Triplets<number>, im: number, flag: boolean]
  );
  constructor(...args: unknown[]) {
    super(constructCompressed('new SparseRCDComplexMatrix2D', ROWS, 0, args));
  }

  /** A copy of any matrix of numbers in this storage. */
  static from(matrix: Convertible<2>): SparseRCDComplexMatrix2D {
    return convert(ROWS, 2, matrix).open();
  }

  /** The matrix with the given triplets, whose values are interleaved. */
  static fromTriplets(...triplets: Triplets): SparseRCDComplexMatrix2D {
    return fromTriplets('fromTriplets', ROWS, triplets).open();
  }

  /** Where each row starts among the non-zeros, and then their number. Do not write to it. */
  getRowPointers(): Int32Array {
    return patternOf(this[REGION]).pointers;
  }

  /** The column of each non-zero, ascending within a row. Do not write to it. */
  getColumnIndexes(): Int32Array {
    return patternOf(this[REGION]).indexes;
  }

  /** A copy with compressed columns. */
  getColumnCompressed(): SparseCCDComplexMatrix2D {
    return SparseCCDComplexMatrix2D.from(this);
  }

  /** A transposed copy, which is not conjugated. */
  getTranspose(): SparseRCDComplexMatrix2D {
    return SparseRCDComplexMatrix2D.from(this.viewDice());
  }
}

const ROWS: SparseFamily = /* @__PURE__ */ compressedFamily(HASH_COMPLEX, 0, SparseRCDComplexMatrix2D);
