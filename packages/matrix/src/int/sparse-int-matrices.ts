import type { Contents1D, Contents2D, Contents3D, HashSettings, Triplets } from '../hierarchy/constructor-arguments.js';
import type { Convertible, LIBRARY_CLASS, StoredAs } from '../hierarchy/types.js';
import { convert } from '../operations/convert.js';
import { constructHash, fromTriplets } from '../operations/sparse-construction.js';
import type { SparseFamily } from '../regions/sparse-family.js';
import { hashFamily } from '../typed/families.js';
import { DENSE_INT, IntMatrix1D, IntMatrix2D, IntMatrix3D, type IntTypes } from './int-matrices.js';

/**
 * The {@link ElementTypes} of 32-bit integers in hash storage.
 *
 * @category Int matrices
 */
export type SparseIntTypes = StoredAs<IntTypes, SparseIntMatrix1D, SparseIntMatrix2D, Map<number, number>>;

/**
 * A vector that keeps only the cells that are not zero, in a hash map.
 *
 * @category Int matrices
 */
export class SparseIntMatrix1D extends IntMatrix1D<SparseIntTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseIntMatrix1D;

  /** Creates a vector with a copy of the values, or an empty one. */
  constructor(...args: Contents1D<number> | [size: number, ...settings: HashSettings]) {
    super(constructHash('new SparseIntMatrix1D', HASH_INT, 1, args));
  }

  /** A copy of any vector of numbers in this storage. */
  static from(matrix: Convertible<1>): SparseIntMatrix1D {
    return convert(HASH_INT, 1, matrix).open();
  }
}

/**
 * A matrix that keeps only the cells that are not zero, in a hash map.
 *
 * @category Int matrices
 */
export class SparseIntMatrix2D extends IntMatrix2D<SparseIntTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseIntMatrix2D;

  /** Creates a matrix with a copy of the values, or an empty one, or one from triplets. */
  constructor(
    ...args:
      | Contents2D<number>
      | [rows: number, columns: number, ...settings: HashSettings]
      | Triplets<ArrayLike<number> | number>
  ) {
    super(constructHash('new SparseIntMatrix2D', HASH_INT, 2, args));
  }

  /** A copy of any matrix of numbers in this storage. */
  static from(matrix: Convertible<2>): SparseIntMatrix2D {
    return convert(HASH_INT, 2, matrix).open();
  }

  /** The matrix with the given triplets. */
  static fromTriplets(...triplets: Triplets): SparseIntMatrix2D {
    return fromTriplets('fromTriplets', HASH_INT, triplets).open();
  }
}

/**
 * A 3-D matrix that keeps only the cells that are not zero, in a hash map.
 *
 * @category Int matrices
 */
export class SparseIntMatrix3D extends IntMatrix3D<SparseIntTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseIntMatrix3D;

  /** Creates a 3-D matrix with a copy of the values, or an empty one. */
  constructor(
    ...args: Contents3D<number> | [slices: number, rows: number, columns: number, ...settings: HashSettings]
  ) {
    super(constructHash('new SparseIntMatrix3D', HASH_INT, 3, args));
  }

  /** A copy of any 3-D matrix of numbers in this storage. */
  static from(matrix: Convertible<3>): SparseIntMatrix3D {
    return convert(HASH_INT, 3, matrix).open();
  }
}

export const HASH_INT: SparseFamily = /* @__PURE__ */ hashFamily(DENSE_INT, [
  SparseIntMatrix1D,
  SparseIntMatrix2D,
  SparseIntMatrix3D,
]);
