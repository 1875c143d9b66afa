import type { Contents1D, Contents2D, Contents3D, HashSettings } from '../hierarchy/constructor-arguments.js';
import type { LIBRARY_CLASS, StoredAs } from '../hierarchy/types.js';
import { convert } from '../operations/convert.js';
import { constructHash } from '../operations/sparse-construction.js';
import type { SparseFamily } from '../regions/sparse-family.js';
import { hashFamily } from '../typed/families.js';
import { DENSE_OBJECT, ObjectMatrix1D, ObjectMatrix2D, ObjectMatrix3D, type ObjectTypes } from './object-matrices.js';

/**
 * The {@link ElementTypes} of any values in hash storage.
 *
 * @category Object matrices
 */
export type SparseObjectTypes<Item> = StoredAs<
  ObjectTypes<Item>,
  SparseObjectMatrix1D<Item>,
  SparseObjectMatrix2D<Item>,
  Map<number, Item | null>
>;

/**
 * A vector that keeps only the cells that are not null, in a hash map.
 *
 * @typeParam Item - What the cells hold.
 * @category Object matrices
 */
export class SparseObjectMatrix1D<Item = unknown> extends ObjectMatrix1D<Item, SparseObjectTypes<Item>> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseObjectMatrix1D<Item>;

  /** Creates a vector with a copy of the values, or an empty one. */
  constructor(...args: Contents1D<Item | null> | [size: number, ...settings: HashSettings]) {
    super(constructHash('new SparseObjectMatrix1D', HASH_OBJECT, 1, args));
  }

  /** A copy of any vector of objects in this storage. */
  static from<Item>(matrix: ObjectMatrix1D<Item>): SparseObjectMatrix1D<Item> {
    return convert(HASH_OBJECT, 1, matrix).open();
  }
}

/**
 * A matrix that keeps only the cells that are not null, in a hash map.
 *
 * @typeParam Item - What the cells hold.
 * @category Object matrices
 */
export class SparseObjectMatrix2D<Item = unknown> extends ObjectMatrix2D<Item, SparseObjectTypes<Item>> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseObjectMatrix2D<Item>;

  /** Creates a matrix with a copy of the values, or an empty one. */
  constructor(...args: Contents2D<Item | null> | [rows: number, columns: number, ...settings: HashSettings]) {
    super(constructHash('new SparseObjectMatrix2D', HASH_OBJECT, 2, args));
  }

  /** A copy of any matrix of objects in this storage. */
  static from<Item>(matrix: ObjectMatrix2D<Item>): SparseObjectMatrix2D<Item> {
    return convert(HASH_OBJECT, 2, matrix).open();
  }
}

/**
 * A 3-D matrix that keeps only the cells that are not null, in a hash map.
 *
 * @typeParam Item - What the cells hold.
 * @category Object matrices
 */
export class SparseObjectMatrix3D<Item = unknown> extends ObjectMatrix3D<Item, SparseObjectTypes<Item>> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseObjectMatrix3D<Item>;

  /** Creates a 3-D matrix with a copy of the values, or an empty one. */
  constructor(
    ...args: Contents3D<Item | null> | [slices: number, rows: number, columns: number, ...settings: HashSettings]
  ) {
    super(constructHash('new SparseObjectMatrix3D', HASH_OBJECT, 3, args));
  }

  /** A copy of any 3-D matrix of objects in this storage. */
  static from<Item>(matrix: ObjectMatrix3D<Item>): SparseObjectMatrix3D<Item> {
    return convert(HASH_OBJECT, 3, matrix).open();
  }
}

export const HASH_OBJECT: SparseFamily = /* @__PURE__ */ hashFamily(DENSE_OBJECT, [
  SparseObjectMatrix1D,
  SparseObjectMatrix2D,
  SparseObjectMatrix3D,
]);
