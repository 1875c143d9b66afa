import type { Contents1D, Contents2D, Contents3D, HashSettings, Triplets } from '../hierarchy/constructor-arguments.js';
import type { Convertible, LIBRARY_CLASS, StoredAs } from '../hierarchy/types.js';
import { convert } from '../operations/convert.js';
import { constructHash, fromTriplets } from '../operations/sparse-construction.js';
import type { SparseFamily } from '../regions/sparse-family.js';
import { hashFamily } from '../typed/families.js';
import type { Complex } from './complex.js';
import {
  DComplexMatrix1D,
  DComplexMatrix2D,
  DComplexMatrix3D,
  type DComplexTypes,
  DENSE_COMPLEX,
} from './dcomplex-matrices.js';

/**
 * The {@link ElementTypes} of complex numbers in hash storage.
 *
 * @category Complex matrices
 */
export type SparseDComplexTypes = StoredAs<
  DComplexTypes,
  SparseDComplexMatrix1D,
  SparseDComplexMatrix2D,
  Map<number, Complex>
>;

/**
 * A vector that keeps only the cells that are not zero, in a hash map.
 *
 * @category Complex matrices
 */
export class SparseDComplexMatrix1D extends DComplexMatrix1D<SparseDComplexTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseDComplexMatrix1D;

  /** Creates a vector with a copy of the values, or an empty one. */
  constructor(...args: Contents1D<number> | [size: number, ...settings: HashSettings]) {
    super(constructHash('new SparseDComplexMatrix1D', HASH_COMPLEX, 1, args));
  }

  /** A copy of any vector of numbers in this storage. */
  static from(matrix: Convertible<1>): SparseDComplexMatrix1D {
    return convert(HASH_COMPLEX, 1, matrix).open();
  }
}

/**
 * A matrix that keeps only the cells that are not zero, in a hash map.
 *
 * @category Complex matrices
 */
export class SparseDComplexMatrix2D extends DComplexMatrix2D<SparseDComplexTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseDComplexMatrix2D;

  /** Creates a matrix with a copy of the values, or an empty one, or one from triplets. */
  constructor(
    ...args:
      | Contents2D<number>
      | [rows: number, columns: number, ...settings: HashSettings]
      | Triplets<ArrayLike<number> | number>
  ) {
    super(constructHash('new SparseDComplexMatrix2D', HASH_COMPLEX, 2, args));
  }

  /** A copy of any matrix of numbers in this storage. */
  static from(matrix: Convertible<2>): SparseDComplexMatrix2D {
    return convert(HASH_COMPLEX, 2, matrix).open();
  }

  /** The matrix with the given triplets, whose values are interleaved. */
  static fromTriplets(...triplets: Triplets): SparseDComplexMatrix2D {
    return fromTriplets('fromTriplets', HASH_COMPLEX, triplets).open();
  }
}

/**
 * A 3-D matrix that keeps only the cells that are not zero, in a hash map.
 *
 * @category Complex matrices
 */
export class SparseDComplexMatrix3D extends DComplexMatrix3D<SparseDComplexTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseDComplexMatrix3D;

  /** Creates a 3-D matrix with a copy of the values, or an empty one. */
  constructor(
    ...args: Contents3D<number> | [slices: number, rows: number, columns: number, ...settings: HashSettings]
  ) {
    super(constructHash('new SparseDComplexMatrix3D', HASH_COMPLEX, 3, args));
  }

  /** A copy of any 3-D matrix of numbers in this storage. */
  static from(matrix: Convertible<3>): SparseDComplexMatrix3D {
    return convert(HASH_COMPLEX, 3, matrix).open();
  }
}

export const HASH_COMPLEX: SparseFamily = /* @__PURE__ */ hashFamily(DENSE_COMPLEX, [
  SparseDComplexMatrix1D,
  SparseDComplexMatrix2D,
  SparseDComplexMatrix3D,
]);
