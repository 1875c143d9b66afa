// The abstract and the dense classes share a file because each needs the other: the copy of a subclass is dense.
// Each dense class has its own getQuick and setQuick, so that the engine sees one kind of array in them.
import type { FloatArrayList } from '../basics/lists.js';
import type { StencilFunction } from '../functions/types.js';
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
import { applyStencil } from '../operations/stencil.js';
import type { Family } from '../regions/family.js';
import { REGION } from '../regions/region.js';
import type { DenseRegion } from '../regions/strided-region.js';
import { slotOf } from '../typed/cells.js';
import { denseFamily } from '../typed/families.js';
import { FLOAT } from './float.js';

/**
 * The {@link ElementTypes} of floats.
 *
 * @inline
 * @category Float matrices
 */
export interface FloatTypes extends ElementTypes {
  name: 'float';
  cell: number;
  value: number;
  written: [value: number];
  item: number;
  array: Float32Array;
  list: FloatArrayList;
  vector: FloatMatrix1D;
  matrix: FloatMatrix2D;
  cube: FloatMatrix3D;
  line: FloatMatrix1D;
  plane: FloatMatrix2D;
  vectorProduct: FloatMatrix1D;
  matrixProduct: FloatMatrix2D;
  elements: Float32Array | Map<number, number>;
  json: TypedMatrixJSON;
}

/**
 * The {@link ElementTypes} of floats in dense storage.
 *
 * @category Float matrices
 */
export type DenseFloatTypes = StoredAs<FloatTypes, DenseFloatMatrix1D, DenseFloatMatrix2D, Float32Array>;

/**
 * A vector of floats, in any storage.
 *
 * @typeParam T - The types that go with the storage.
 * @category Float matrices
 */
export abstract class FloatMatrix1D<T extends FloatTypes = FloatTypes> extends NumericMatrix1D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: FloatMatrix1D;

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_FLOAT;
  }
}

/**
 * A matrix of floats, in any storage.
 *
 * @typeParam T - The types that go with the storage.
 * @category Float matrices
 */
export abstract class FloatMatrix2D<T extends FloatTypes = FloatTypes> extends NumericMatrix2D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: FloatMatrix2D;

  /** As {@link DoubleMatrix2D.zAssign8Neighbors}. */
  zAssign8Neighbors(B: FloatMatrix2D, f: StencilFunction): void {
    applyStencil('zAssign8Neighbors', this[REGION], B, f);
  }

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_FLOAT;
  }
}

/**
 * A 3-D matrix of floats, in any storage.
 *
 * @typeParam T - The types that go with the storage.
 * @category Float matrices
 */
export abstract class FloatMatrix3D<T extends FloatTypes = FloatTypes> extends AbstractMatrix3D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: FloatMatrix3D;

  /** As {@link DoubleMatrix3D.zAssign27Neighbors}. */
  zAssign27Neighbors(B: FloatMatrix3D, f: StencilFunction): void {
    applyStencil('zAssign27Neighbors', this[REGION], B, f);
  }

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_FLOAT;
  }
}

/**
 * A vector that keeps every cell, in a `Float32Array`.
 *
 * @category Float matrices
 */
export class DenseFloatMatrix1D extends FloatMatrix1D<DenseFloatTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseFloatMatrix1D;
  /** @internal */
  declare [REGION]: DenseRegion<Float32Array>;

  /** Creates a vector with a copy of the values, or an empty one, or one that shares an array. */
  constructor(...args: Contents1D<number> | Strided1D<Float32Array>) {
    super(constructDense('new DenseFloatMatrix1D', DENSE_FLOAT, 1, args));
  }

  /** A copy of any vector of numbers in this storage. */
  static from(matrix: Convertible<1>): DenseFloatMatrix1D {
    return convert(DENSE_FLOAT, 1, matrix).open();
  }

  /** A vector on `cells` itself, which holds exactly its cells. Nothing is copied. */
  static wrap(cells: Float32Array): DenseFloatMatrix1D {
    return borrow(DENSE_FLOAT, cells, [cells?.length]).open();
  }

  override getQuick(index: number): number {
    const region = this[REGION];
    return FLOAT.read(region.store.cells, slotOf(region, 0, index));
  }

  override setQuick(index: number, value: number): void {
    const region = this[REGION];
    FLOAT.write(region.store.cells, slotOf(region, 0, index), value);
  }
}

/**
 * A matrix that keeps every cell, in a `Float32Array`.
 *
 * @category Float matrices
 */
export class DenseFloatMatrix2D extends FloatMatrix2D<DenseFloatTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseFloatMatrix2D;
  /** @internal */
  declare [REGION]: DenseRegion<Float32Array>;

  /** Creates a matrix with a copy of the values, or an empty one, or one that shares an array. */
  constructor(...args: Contents2D<number> | Strided2D<Float32Array>) {
    super(constructDense('new DenseFloatMatrix2D', DENSE_FLOAT, 2, args));
  }

  /** A copy of any matrix of numbers in this storage. */
  static from(matrix: Convertible<2>): DenseFloatMatrix2D {
    return convert(DENSE_FLOAT, 2, matrix).open();
  }

  /** A matrix on `cells` itself, which holds exactly its cells in row-major order. Nothing is copied. */
  static wrap(cells: Float32Array, rows: number, columns: number): DenseFloatMatrix2D {
    return borrow(DENSE_FLOAT, cells, [rows, columns]).open();
  }

  override getQuick(row: number, column: number): number {
    const region = this[REGION];
    return FLOAT.read(region.store.cells, slotOf(region, row, column));
  }

  override setQuick(row: number, column: number, value: number): void {
    const region = this[REGION];
    FLOAT.write(region.store.cells, slotOf(region, row, column), value);
  }
}

/**
 * A 3-D matrix that keeps every cell, in a `Float32Array`.
 *
 * @category Float matrices
 */
export class DenseFloatMatrix3D extends FloatMatrix3D<DenseFloatTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseFloatMatrix3D;
  /** @internal */
  declare [REGION]: DenseRegion<Float32Array>;

  /** Creates a 3-D matrix with a copy of the values, or an empty one, or one that shares an array. */
  constructor(...args: Contents3D<number> | Strided3D<Float32Array>) {
    super(constructDense('new DenseFloatMatrix3D', DENSE_FLOAT, 3, args));
  }

  /** A copy of any 3-D matrix of numbers in this storage. */
  static from(matrix: Convertible<3>): DenseFloatMatrix3D {
    return convert(DENSE_FLOAT, 3, matrix).open();
  }

  /** A 3-D matrix on `cells` itself, which holds exactly its cells in row-major order. Nothing is copied. */
  static wrap(cells: Float32Array, slices: number, rows: number, columns: number): DenseFloatMatrix3D {
    return borrow(DENSE_FLOAT, cells, [slices, rows, columns]).open();
  }

  override getQuick(slice: number, row: number, column: number): number {
    const region = this[REGION];
    return FLOAT.read(region.store.cells, slotOf(region, row, column) + slice * region.sliceStride);
  }

  override setQuick(slice: number, row: number, column: number, value: number): void {
    const region = this[REGION];
    FLOAT.write(region.store.cells, slotOf(region, row, column) + slice * region.sliceStride, value);
  }
}

export const DENSE_FLOAT: Family = /* @__PURE__ */ denseFamily(
  FLOAT,
  [DenseFloatMatrix1D, DenseFloatMatrix2D, DenseFloatMatrix3D],
  [FloatMatrix1D, FloatMatrix2D, FloatMatrix3D],
);
