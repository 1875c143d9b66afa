import type { Contents1D, Contents2D, Contents3D, HashSettings, Triplets } from '../hierarchy/constructor-arguments.js';
import type { Convertible, LIBRARY_CLASS, StoredAs } from '../hierarchy/types.js';
import { convert } from '../operations/convert.js';
import { constructHash, fromTriplets } from '../operations/sparse-construction.js';
import type { SparseFamily } from '../regions/sparse-family.js';
import { hashFamily } from '../typed/families.js';
import { DENSE_FLOAT, FloatMatrix1D, FloatMatrix2D, FloatMatrix3D, type FloatTypes } from './float-matrices.js';

/**
 * The {@link ElementTypes} of floats in hash storage.
 *
 * @category Float matrices
 */
export type SparseFloatTypes = StoredAs<FloatTypes, SparseFloatMatrix1D, SparseFloatMatrix2D, Map<number, number>>;

/**
 * A vector that keeps only the cells that are not zero, in a hash map.
 *
 * @category Float matrices
 */
export class SparseFloatMatrix1D extends FloatMatrix1D<SparseFloatTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseFloatMatrix1D;

  /** Creates a vector with a copy of the values, or an empty one. */
  constructor(...args: Contents1D<number> | [size: number, ...settings: HashSettings]) {
    super(constructHash('new SparseFloatMatrix1D', HASH_FLOAT, 1, args));
  }

  /** A copy of any vector of numbers in this storage. */
  static from(matrix: Convertible<1>): SparseFloatMatrix1D {
    return convert(HASH_FLOAT, 1, matrix).open();
  }
}

/**
 * A matrix that keeps only the cells that are not zero, in a hash map.
 *
 * @category Float matrices
 */
export class SparseFloatMatrix2D extends FloatMatrix2D<SparseFloatTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseFloatMatrix2D;

  /** Creates a matrix with a copy of the values, or an empty one, or one from triplets. */
  constructor(
    ...args:
      | Contents2D<number>
      | [rows: number, columns: number, ...settings: HashSettings]
      | Triplets<ArrayLike<number> | number>
  ) {
    super(constructHash('new SparseFloatMatrix2D', HASH_FLOAT, 2, args));
  }

  /** A copy of any matrix of numbers in this storage. */
  static from(matrix: Convertible<2>): SparseFloatMatrix2D {
    return convert(HASH_FLOAT, 2, matrix).open();
  }

  /** The matrix with the given triplets. */
  static fromTriplets(...triplets: Triplets): SparseFloatMatrix2D {
    return fromTriplets('fromTriplets', HASH_FLOAT, triplets).open();
  }
}

/**
 * A 3-D matrix that keeps only the cells that are not zero, in a hash map.
 *
 * @category Float matrices
 */
export class SparseFloatMatrix3D extends FloatMatrix3D<SparseFloatTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseFloatMatrix3D;

  /** Creates a 3-D matrix with a copy of the values, or an empty one. */
  constructor(
    ...args: Contents3D<number> | [slices: number, rows: number, columns: number, ...settings: HashSettings]
  ) {
    super(constructHash('new SparseFloatMatrix3D', HASH_FLOAT, 3, args));
  }

  /** A copy of any 3-D matrix of numbers in this storage. */
  static from(matrix: Convertible<3>): SparseFloatMatrix3D {
    return convert(HASH_FLOAT, 3, matrix).open();
  }
}

export const HASH_FLOAT: SparseFamily = /* @__PURE__ */ hashFamily(DENSE_FLOAT, [
  SparseFloatMatrix1D,
  SparseFloatMatrix2D,
  SparseFloatMatrix3D,
]);
