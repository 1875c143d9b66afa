// The abstract and the dense classes share a file because each needs the other: the copy of a subclass is dense.
// Each dense class has its own getQuick and setQuick, so that the engine sees one kind of array in them.
import type { ObjectArrayList } from '../basics/lists.js';
import { AbstractMatrix1D } from '../hierarchy/abstract-matrix-1d.js';
import { AbstractMatrix2D } from '../hierarchy/abstract-matrix-2d.js';
import { AbstractMatrix3D } from '../hierarchy/abstract-matrix-3d.js';
import type { Contents1D, Contents2D, Contents3D } from '../hierarchy/constructor-arguments.js';
import type { ElementTypes, LIBRARY_CLASS, StoredAs } from '../hierarchy/types.js';
import { constructDense } from '../operations/construction.js';
import { convert } from '../operations/convert.js';
import type { TypedMatrixJSON } from '../operations/json.js';
import { isClose } from '../operations/queries.js';
import type { Family } from '../regions/family.js';
import { REGION, type Region, regionIfMatrix } from '../regions/region.js';
import type { DenseRegion } from '../regions/strided-region.js';
import { slotOf } from '../typed/cells.js';
import { denseFamily } from '../typed/families.js';
import { BY_IDENTITY, OBJECT } from './object.js';

/**
 * The {@link ElementTypes} of any values.
 *
 * @inline
 * @category Object matrices
 */
export interface ObjectTypes<Item> extends ElementTypes {
  name: 'object';
  cell: Item | null;
  value: Item | null;
  written: [value: Item | null];
  item: Item | null;
  array: (Item | null)[];
  list: ObjectArrayList<Item | null> | Item[];
  vector: ObjectMatrix1D<Item>;
  matrix: ObjectMatrix2D<Item>;
  cube: ObjectMatrix3D<Item>;
  line: ObjectMatrix1D<Item>;
  plane: ObjectMatrix2D<Item>;
  vectorProduct: ObjectMatrix1D<Item>;
  matrixProduct: ObjectMatrix2D<Item>;
  elements: (Item | null)[] | Map<number, Item | null>;
  json: TypedMatrixJSON;
}

/**
 * The {@link ElementTypes} of any values in dense storage.
 *
 * @category Object matrices
 */
export type DenseObjectTypes<Item> = StoredAs<
  ObjectTypes<Item>,
  DenseObjectMatrix1D<Item>,
  DenseObjectMatrix2D<Item>,
  (Item | null)[]
>;

/**
 * A vector of any values, where an empty cell is null, in any storage.
 *
 * @typeParam Item - What the cells hold.
 * @typeParam T - The types that go with the storage.
 * @category Object matrices
 */
export abstract class ObjectMatrix1D<
  Item = unknown,
  T extends ObjectTypes<Item> = ObjectTypes<Item>,
> extends AbstractMatrix1D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: ObjectMatrix1D<Item>;

  /**
   * Whether `other` has the same shape and equal cells: by their `equals` method if they have one and `byEquals`,
   * else by identity.
   */
  override equals(other: unknown, byEquals = true): boolean {
    return areEqual(this[REGION], other, byEquals);
  }

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_OBJECT;
  }
}

/**
 * A matrix of any values, where an empty cell is null, in any storage.
 *
 * @typeParam Item - What the cells hold.
 * @typeParam T - The types that go with the storage.
 * @category Object matrices
 */
export abstract class ObjectMatrix2D<
  Item = unknown,
  T extends ObjectTypes<Item> = ObjectTypes<Item>,
> extends AbstractMatrix2D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: ObjectMatrix2D<Item>;

  /**
   * Whether `other` has the same shape and equal cells: by their `equals` method if they have one and `byEquals`,
   * else by identity.
   */
  override equals(other: unknown, byEquals = true): boolean {
    return areEqual(this[REGION], other, byEquals);
  }

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_OBJECT;
  }
}

/**
 * A 3-D matrix of any values, where an empty cell is null, in any storage.
 *
 * @typeParam Item - What the cells hold.
 * @typeParam T - The types that go with the storage.
 * @category Object matrices
 */
export abstract class ObjectMatrix3D<
  Item = unknown,
  T extends ObjectTypes<Item> = ObjectTypes<Item>,
> extends AbstractMatrix3D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: ObjectMatrix3D<Item>;

  /**
   * Whether `other` has the same shape and equal cells: by their `equals` method if they have one and `byEquals`,
   * else by identity.
   */
  override equals(other: unknown, byEquals = true): boolean {
    return areEqual(this[REGION], other, byEquals);
  }

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_OBJECT;
  }
}

/**
 * A vector that keeps every cell, in an array.
 *
 * @typeParam Item - What the cells hold.
 * @category Object matrices
 */
export class DenseObjectMatrix1D<Item = unknown> extends ObjectMatrix1D<Item, DenseObjectTypes<Item>> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseObjectMatrix1D<Item>;
  /** @internal */
  declare [REGION]: DenseRegion<(Item | null)[]>;

  /** Creates a vector with a copy of the values, or an empty one. */
  constructor(...args: Contents1D<Item | null>) {
    super(constructDense('new DenseObjectMatrix1D', DENSE_OBJECT, 1, args));
  }

  /** A copy of any vector of objects in this storage. */
  static from<Item>(matrix: ObjectMatrix1D<Item>): DenseObjectMatrix1D<Item> {
    return convert(DENSE_OBJECT, 1, matrix).open();
  }

  override getQuick(index: number): Item | null {
    const region = this[REGION];
    return OBJECT.read(region.store.cells, slotOf(region, 0, index)) as Item | null;
  }

  override setQuick(index: number, value: Item | null): void {
    const region = this[REGION];
    OBJECT.write(region.store.cells, slotOf(region, 0, index), value);
  }
}

/**
 * A matrix that keeps every cell, in an array.
 *
 * @typeParam Item - What the cells hold.
 * @category Object matrices
 */
export class DenseObjectMatrix2D<Item = unknown> extends ObjectMatrix2D<Item, DenseObjectTypes<Item>> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseObjectMatrix2D<Item>;
  /** @internal */
  declare [REGION]: DenseRegion<(Item | null)[]>;

  /** Creates a matrix with a copy of the values, or an empty one. */
  constructor(...args: Contents2D<Item | null>) {
    super(constructDense('new DenseObjectMatrix2D', DENSE_OBJECT, 2, args));
  }

  /** A copy of any matrix of objects in this storage. */
  static from<Item>(matrix: ObjectMatrix2D<Item>): DenseObjectMatrix2D<Item> {
    return convert(DENSE_OBJECT, 2, matrix).open();
  }

  override getQuick(row: number, column: number): Item | null {
    const region = this[REGION];
    return OBJECT.read(region.store.cells, slotOf(region, row, column)) as Item | null;
  }

  override setQuick(row: number, column: number, value: Item | null): void {
    const region = this[REGION];
    OBJECT.write(region.store.cells, slotOf(region, row, column), value);
  }
}

/**
 * A 3-D matrix that keeps every cell, in an array.
 *
 * @typeParam Item - What the cells hold.
 * @category Object matrices
 */
export class DenseObjectMatrix3D<Item = unknown> extends ObjectMatrix3D<Item, DenseObjectTypes<Item>> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseObjectMatrix3D<Item>;
  /** @internal */
  declare [REGION]: DenseRegion<(Item | null)[]>;

  /** Creates a 3-D matrix with a copy of the values, or an empty one. */
  constructor(...args: Contents3D<Item | null>) {
    super(constructDense('new DenseObjectMatrix3D', DENSE_OBJECT, 3, args));
  }

  /** A copy of any 3-D matrix of objects in this storage. */
  static from<Item>(matrix: ObjectMatrix3D<Item>): DenseObjectMatrix3D<Item> {
    return convert(DENSE_OBJECT, 3, matrix).open();
  }

  override getQuick(slice: number, row: number, column: number): Item | null {
    const region = this[REGION];
    return OBJECT.read(region.store.cells, slotOf(region, row, column) + slice * region.sliceStride) as Item | null;
  }

  override setQuick(slice: number, row: number, column: number, value: Item | null): void {
    const region = this[REGION];
    OBJECT.write(region.store.cells, slotOf(region, row, column) + slice * region.sliceStride, value);
  }
}

export const DENSE_OBJECT: Family = /* @__PURE__ */ denseFamily(
  OBJECT,
  [DenseObjectMatrix1D, DenseObjectMatrix2D, DenseObjectMatrix3D],
  [ObjectMatrix1D, ObjectMatrix2D, ObjectMatrix3D],
);

function areEqual(region: Region, other: unknown, byEquals: boolean): boolean {
  return regionIfMatrix(other) !== undefined && isClose(region, other, byEquals ? 0 : BY_IDENTITY);
}
