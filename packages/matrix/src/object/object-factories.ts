// One factory makes matrices of any item type, so its methods are generic, where those of the other factories are not.
import { ObjectArrayList } from '../basics/lists.js';
import { AbstractFactory1D } from '../factories/abstract-factory-1d.js';
import { AbstractFactory2D } from '../factories/abstract-factory-2d.js';
import { AbstractFactory3D } from '../factories/abstract-factory-3d.js';
import type { BlockGrid } from '../factories/block-grid.js';
import type { Family } from '../regions/family.js';
import {
  DENSE_OBJECT,
  type DenseObjectMatrix1D,
  type DenseObjectMatrix2D,
  type DenseObjectMatrix3D,
  type ObjectMatrix1D,
  type ObjectMatrix2D,
  type ObjectTypes,
} from './object-matrices.js';
import {
  HASH_OBJECT,
  type SparseObjectMatrix1D,
  type SparseObjectMatrix2D,
  type SparseObjectMatrix3D,
} from './sparse-object-matrices.js';

/**
 * The class that a factory of objects makes.
 *
 * @category Object matrices
 */
export type ByStorage<Storage, Dense, Sparse> = Storage extends 'dense' ? Dense : Sparse;

/**
 * The factories of objects of one rank.
 *
 * @category Object matrices
 */
export interface ObjectFactories<Dense, Sparse> {
  /** Makes them dense. */
  readonly dense: Dense;
  /** Makes them in hash storage. */
  readonly sparse: Sparse;
}

class Factory1D extends AbstractFactory1D<unknown, ObjectTypes<unknown>> {
  toList(vector: ObjectMatrix1D): ObjectArrayList {
    return new ObjectArrayList(this.cellsOf(vector));
  }
}

function both(Factory: object): ObjectFactories<unknown, unknown> {
  const make = (family: Family): unknown => new (Factory as new (family: Family) => unknown)(family);
  return { dense: make(DENSE_OBJECT), sparse: make(HASH_OBJECT) };
}

/**
 * Makes vectors of objects, typed by what they are given. The methods are those of {@link AbstractFactory1D}.
 *
 * @category Object matrices
 */
export interface ObjectFactory1D<Storage extends 'dense' | 'sparse' = 'dense' | 'sparse'> {
  /** A vector whose cells all hold `value`, or null. */
  make<Item>(size: number, value?: Item): ByStorage<Storage, DenseObjectMatrix1D<Item>, SparseObjectMatrix1D<Item>>;
  /** The given vectors, one after the other. */
  make<Item>(
    parts: readonly ObjectMatrix1D<Item>[],
  ): ByStorage<Storage, DenseObjectMatrix1D<Item>, SparseObjectMatrix1D<Item>>;
  /** A vector with a copy of an array or a list. */
  make<Item>(
    values: readonly (Item | null)[] | ObjectArrayList<Item>,
  ): ByStorage<Storage, DenseObjectMatrix1D<Item>, SparseObjectMatrix1D<Item>>;
  /** The cells of `a`, then those of `b`. */
  append<Item>(
    a: ObjectMatrix1D<Item>,
    b: ObjectMatrix1D<Item>,
  ): ByStorage<Storage, DenseObjectMatrix1D<Item>, SparseObjectMatrix1D<Item>>;
  /** The cells of `vector`, `times` times over. */
  repeat<Item>(
    vector: ObjectMatrix1D<Item>,
    times: number,
  ): ByStorage<Storage, DenseObjectMatrix1D<Item>, SparseObjectMatrix1D<Item>>;
  /** A list with the cells. */
  toList<Item>(vector: ObjectMatrix1D<Item>): ObjectArrayList<Item | null>;
}

/**
 * The factories of vectors of objects, for dense and for hash storage.
 *
 * @category Object matrices
 */
export const ObjectFactory1D = /* @__PURE__ */ both(Factory1D) as ObjectFactories<
  ObjectFactory1D<'dense'>,
  ObjectFactory1D<'sparse'>
>;

/**
 * Makes 2-D matrices of objects, typed by what they are given. The methods are those of {@link AbstractFactory2D}.
 *
 * @category Object matrices
 */
export interface ObjectFactory2D<Storage extends 'dense' | 'sparse' = 'dense' | 'sparse'> {
  /** A matrix whose cells all hold `value`, or null. */
  make<Item>(
    rows: number,
    columns: number,
    value?: Item,
  ): ByStorage<Storage, DenseObjectMatrix2D<Item>, SparseObjectMatrix2D<Item>>;
  /** A matrix with a copy of the given rows. */
  make<Item>(
    values: readonly (readonly (Item | null)[])[],
  ): ByStorage<Storage, DenseObjectMatrix2D<Item>, SparseObjectMatrix2D<Item>>;
  /** A matrix of `rows` rows from `values` in column-major order. */
  make<Item>(
    values: readonly (Item | null)[],
    rows: number,
  ): ByStorage<Storage, DenseObjectMatrix2D<Item>, SparseObjectMatrix2D<Item>>;
  /** The square matrix with `vector` on its diagonal. */
  diagonal<Item>(
    vector: ObjectMatrix1D<Item>,
  ): ByStorage<Storage, DenseObjectMatrix2D<Item>, SparseObjectMatrix2D<Item>>;
  /** The diagonal of `matrix`, as a new vector. */
  diagonal<Item>(matrix: ObjectMatrix2D<Item>): ObjectMatrix1D<Item>;
  /** A and B side by side. */
  appendColumns<Item>(
    A: ObjectMatrix2D<Item>,
    B: ObjectMatrix2D<Item>,
  ): ByStorage<Storage, DenseObjectMatrix2D<Item>, SparseObjectMatrix2D<Item>>;
  /** A above B. */
  appendRows<Item>(
    A: ObjectMatrix2D<Item>,
    B: ObjectMatrix2D<Item>,
  ): ByStorage<Storage, DenseObjectMatrix2D<Item>, SparseObjectMatrix2D<Item>>;
  /** A, repeated downwards and across. */
  repeat<Item>(
    A: ObjectMatrix2D<Item>,
    rowRepeat: number,
    columnRepeat: number,
  ): ByStorage<Storage, DenseObjectMatrix2D<Item>, SparseObjectMatrix2D<Item>>;
  /** The block matrix. */
  compose<Item>(
    parts: BlockGrid<ObjectMatrix2D<Item>>,
  ): ByStorage<Storage, DenseObjectMatrix2D<Item>, SparseObjectMatrix2D<Item>>;
  /** The matrix with the given blocks along its diagonal. */
  composeDiagonal<Item>(
    ...blocks: ObjectMatrix2D<Item>[]
  ): ByStorage<Storage, DenseObjectMatrix2D<Item>, SparseObjectMatrix2D<Item>>;
  /** The inverse of `compose`. */
  decompose<Item>(parts: BlockGrid<ObjectMatrix2D<Item>>, matrix: ObjectMatrix2D<Item>): void;
}

/**
 * The factories of 2-D matrices of objects, for dense and for hash storage.
 *
 * @category Object matrices
 */
export const ObjectFactory2D = /* @__PURE__ */ both(AbstractFactory2D) as ObjectFactories<
  ObjectFactory2D<'dense'>,
  ObjectFactory2D<'sparse'>
>;

/**
 * Makes 3-D matrices of objects, typed by what they are given. The methods are those of {@link AbstractFactory3D}.
 *
 * @category Object matrices
 */
export interface ObjectFactory3D<Storage extends 'dense' | 'sparse' = 'dense' | 'sparse'> {
  /** A matrix whose cells all hold `value`, or null. */
  make<Item>(
    slices: number,
    rows: number,
    columns: number,
    value?: Item,
  ): ByStorage<Storage, DenseObjectMatrix3D<Item>, SparseObjectMatrix3D<Item>>;
  /** A matrix with a copy of `values`. */
  make<Item>(
    values: readonly (readonly (readonly (Item | null)[])[])[],
  ): ByStorage<Storage, DenseObjectMatrix3D<Item>, SparseObjectMatrix3D<Item>>;
}

/**
 * The factories of 3-D matrices of objects, for dense and for hash storage.
 *
 * @category Object matrices
 */
export const ObjectFactory3D = /* @__PURE__ */ both(AbstractFactory3D) as ObjectFactories<
  ObjectFactory3D<'dense'>,
  ObjectFactory3D<'sparse'>
>;
