// The abstract and the dense classes share a file because each needs the other: the copy of a subclass is dense.
// Each dense class has its own getQuick and setQuick, so that the engine sees one kind of array in them.
import type { IntArrayList } from '../basics/lists.js';
import { AbstractMatrix3D } from '../hierarchy/abstract-matrix-3d.js';
import type {
  Contents1D,
  Contents2D,
  Contents3D,
  Strided1D,
  Strided2D,
  Strided3D,
} from '../hierarchy/constructor-arguments.js';
import { NumericMatrix1D } from '../hierarchy/numeric-matrix-1d.js';
import { NumericMatrix2D } from '../hierarchy/numeric-matrix-2d.js';
import type { Convertible, ElementTypes, LIBRARY_CLASS, StoredAs } from '../hierarchy/types.js';
import { borrow } from '../operations/borrow.js';
import { constructDense } from '../operations/construction.js';
import { convert } from '../operations/convert.js';
import type { TypedMatrixJSON } from '../operations/json.js';
import type { Family } from '../regions/family.js';
import { REGION } from '../regions/region.js';
import type { DenseRegion } from '../regions/strided-region.js';
import { slotOf } from '../typed/cells.js';
import { denseFamily } from '../typed/families.js';
import { INT } from './int.js';

/**
 * The {@link ElementTypes} of 32-bit integers.
 *
 * @inline
 * @category Int matrices
 */
export interface IntTypes extends ElementTypes {
  name: 'int';
  cell: number;
  value: number;
  written: [value: number];
  item: number;
  array: Int32Array;
  list: IntArrayList;
  vector: IntMatrix1D;
  matrix: IntMatrix2D;
  cube: IntMatrix3D;
  line: IntMatrix1D;
  plane: IntMatrix2D;
  vectorProduct: IntMatrix1D;
  matrixProduct: IntMatrix2D;
  elements: Int32Array | Map<number, number>;
  json: TypedMatrixJSON;
}

/**
 * The {@link ElementTypes} of 32-bit integers in dense storage.
 *
 * @category Int matrices
 */
export type DenseIntTypes = StoredAs<IntTypes, DenseIntMatrix1D, DenseIntMatrix2D, Int32Array>;

/**
 * A vector of 32-bit integers, in any storage.
 *
 * @typeParam T - The types that go with the storage.
 * @category Int matrices
 */
export abstract class IntMatrix1D<T extends IntTypes = IntTypes> extends NumericMatrix1D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: IntMatrix1D;

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_INT;
  }
}

/**
 * A matrix of 32-bit integers, in any storage.
 *
 * @typeParam T - The types that go with the storage.
 * @category Int matrices
 */
export abstract class IntMatrix2D<T extends IntTypes = IntTypes> extends NumericMatrix2D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: IntMatrix2D;

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_INT;
  }
}

/**
 * A 3-D matrix of 32-bit integers, in any storage.
 *
 * @typeParam T - The types that go with the storage.
 * @category Int matrices
 */
export abstract class IntMatrix3D<T extends IntTypes = IntTypes> extends AbstractMatrix3D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: IntMatrix3D;

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_INT;
  }
}

/**
 * A vector that keeps every cell, in an `Int32Array`.
 *
 * @category Int matrices
 */
export class DenseIntMatrix1D extends IntMatrix1D<DenseIntTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseIntMatrix1D;
  /** @internal */
  declare [REGION]: DenseRegion<Int32Array>;

  /** Creates a vector with a copy of the values, or an empty one, or one that shares an array. */
  constructor(...args: Contents1D<number> | Strided1D<Int32Array>) {
    super(constructDense('new DenseIntMatrix1D', DENSE_INT, 1, args));
  }

  /** A copy of any vector of numbers in this storage. */
  static from(matrix: Convertible<1>): DenseIntMatrix1D {
    return convert(DENSE_INT, 1, matrix).open();
  }

  /** A vector on `cells` itself, which holds exactly its cells. Nothing is copied. */
  static wrap(cells: Int32Array): DenseIntMatrix1D {
    return borrow(DENSE_INT, cells, [cells?.length]).open();
  }

  override getQuick(index: number): number {
    const region = this[REGION];
    return INT.read(region.store.cells, slotOf(region, 0, index));
  }

  override setQuick(index: number, value: number): void {
    const region = this[REGION];
    INT.write(region.store.cells, slotOf(region, 0, index), value);
  }
}

/**
 * A matrix that keeps every cell, in an `Int32Array`.
 *
 * @category Int matrices
 */
export class DenseIntMatrix2D extends IntMatrix2D<DenseIntTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseIntMatrix2D;
  /** @internal */
  declare [REGION]: DenseRegion<Int32Array>;

  /** Creates a matrix with a copy of the values, or an empty one, or one that shares an array. */
  constructor(...args: Contents2D<number> | Strided2D<Int32Array>) {
    super(constructDense('new DenseIntMatrix2D', DENSE_INT, 2, args));
  }

  /** A copy of any matrix of numbers in this storage. */
  static from(matrix: Convertible<2>): DenseIntMatrix2D {
    return convert(DENSE_INT, 2, matrix).open();
  }

  /** A matrix on `cells` itself, which holds exactly its cells in row-major order. Nothing is copied. */
  static wrap(cells: Int32Array, rows: number, columns: number): DenseIntMatrix2D {
    return borrow(DENSE_INT, cells, [rows, columns]).open();
  }

  override getQuick(row: number, column: number): number {
    const region = this[REGION];
    return INT.read(region.store.cells, slotOf(region, row, column));
  }

  override setQuick(row: number, column: number, value: number): void {
    const region = this[REGION];
    INT.write(region.store.cells, slotOf(region, row, column), value);
  }
}

/**
 * A 3-D matrix that keeps every cell, in an `Int32Array`.
 *
 * @category Int matrices
 */
export class DenseIntMatrix3D extends IntMatrix3D<DenseIntTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseIntMatrix3D;
  /** @internal */
  declare [REGION]: DenseRegion<Int32Array>;

  /** Creates a 3-D matrix with a copy of the values, or an empty one, or one that shares an array. */
  constructor(...args: Contents3D<number> | Strided3D<Int32Array>) {
    super(constructDense('new DenseIntMatrix3D', DENSE_INT, 3, args));
  }

  /** A copy of any 3-D matrix of numbers in this storage. */
  static from(matrix: Convertible<3>): DenseIntMatrix3D {
    return convert(DENSE_INT, 3, matrix).open();
  }

  /** A 3-D matrix on `cells` itself, which holds exactly its cells in row-major order. Nothing is copied. */
  static wrap(cells: Int32Array, slices: number, rows: number, columns: number): DenseIntMatrix3D {
    return borrow(DENSE_INT, cells, [slices, rows, columns]).open();
  }

  override getQuick(slice: number, row: number, column: number): number {
    const region = this[REGION];
    return INT.read(region.store.cells, slotOf(region, row, column) + slice * region.sliceStride);
  }

  override setQuick(slice: number, row: number, column: number, value: number): void {
    const region = this[REGION];
    INT.write(region.store.cells, slotOf(region, row, column) + slice * region.sliceStride, value);
  }
}

export const DENSE_INT: Family = /* @__PURE__ */ denseFamily(
  INT,
  [DenseIntMatrix1D, DenseIntMatrix2D, DenseIntMatrix3D],
  [IntMatrix1D, IntMatrix2D, IntMatrix3D],
);
