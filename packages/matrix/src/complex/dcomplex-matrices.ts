// The abstract and the dense classes share a file because each needs the other: the copy of a subclass is dense.
// Each dense class has its own getQuick and setQuick, so that the engine sees one kind of array in them.
import type { ObjectArrayList } from '../basics/lists.js';
import { callback } from '../functions/formula.js';
import { AbstractMatrix3D } from '../hierarchy/abstract-matrix-3d.js';
import type {
  Contents1D,
  Contents2D,
  Contents3D,
  Strided1D,
  Strided2D,
  Strided3D,
} from '../hierarchy/constructor-arguments.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import { NumericMatrix1D } from '../hierarchy/numeric-matrix-1d.js';
import { NumericMatrix2D } from '../hierarchy/numeric-matrix-2d.js';
import type { Convertible, Derived, ElementTypes, LIBRARY_CLASS, StoredAs } from '../hierarchy/types.js';
import { borrow } from '../operations/borrow.js';
import { constructDense } from '../operations/construction.js';
import { convert } from '../operations/convert.js';
import type { TypedMatrixJSON } from '../operations/json.js';
import { cellOf } from '../regions/arguments.js';
import type { Family } from '../regions/family.js';
import { REGION, type Region } from '../regions/region.js';
import type { DenseRegion } from '../regions/strided-region.js';
import { parseFormat } from '../text/printf.js';
import { DEFAULT_STYLE, formatMatrix } from '../text/text.js';
import { slotOf } from '../typed/cells.js';
import { denseFamily } from '../typed/families.js';
import { type Complex, COMPLEX } from './complex.js';
import { assignPart, partOf } from './parts.js';

/**
 * The {@link ElementTypes} of complex numbers.
 *
 * @inline
 * @category Complex matrices
 */
export interface DComplexTypes extends ElementTypes {
  name: 'complex';
  cell: Complex;
  value: Readonly<Complex> | number;
  written: [value: Readonly<Complex> | number] | [re: number, im: number];
  item: number;
  array: Float64Array;
  list: ObjectArrayList<Complex> | Complex[];
  vector: DComplexMatrix1D;
  matrix: DComplexMatrix2D;
  cube: DComplexMatrix3D;
  line: DComplexMatrix1D;
  plane: DComplexMatrix2D;
  vectorProduct: DComplexMatrix1D;
  matrixProduct: DComplexMatrix2D;
  elements: Float64Array | Map<number, Complex>;
  json: TypedMatrixJSON;
}

/**
 * The {@link ElementTypes} of complex numbers in dense storage.
 *
 * @category Complex matrices
 */
export type DenseDComplexTypes = StoredAs<DComplexTypes, DenseDComplexMatrix1D, DenseDComplexMatrix2D, Float64Array>;

/**
 * A vector of complex numbers, in any storage.
 *
 * @typeParam T - The types that go with the storage.
 * @category Complex matrices
 */
export abstract class DComplexMatrix1D<T extends DComplexTypes = DComplexTypes> extends NumericMatrix1D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DComplexMatrix1D;

  /** The view of the real parts, which writes through. */
  viewReal(): DoubleMatrix1D {
    return partOf(this[REGION], 0).open();
  }

  /** A copy of the real parts. */
  getRealPart(): DoubleMatrix1D {
    return this.viewReal().copy();
  }

  /** Sets the real parts, and keeps the others. */
  assignReal(values: DoubleMatrix1D): this {
    assignPart('assignReal', this[REGION], 0, values);
    return this;
  }

  /** The view of the imaginary parts, which writes through. */
  viewImaginary(): DoubleMatrix1D {
    return partOf(this[REGION], 1).open();
  }

  /** A copy of the imaginary parts. */
  getImaginaryPart(): DoubleMatrix1D {
    return this.viewImaginary().copy();
  }

  /** Sets the imaginary parts, and keeps the others. */
  assignImaginary(values: DoubleMatrix1D): this {
    assignPart('assignImaginary', this[REGION], 1, values);
    return this;
  }

  /** The shape and the cells, each part written as `format` says (see `Formatter`). */
  override toString(format?: string): string {
    return textOf(this[REGION], format);
  }

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_COMPLEX;
  }
}

/**
 * A matrix of complex numbers, in any storage.
 *
 * @typeParam T - The types that go with the storage.
 * @category Complex matrices
 */
export abstract class DComplexMatrix2D<T extends DComplexTypes = DComplexTypes> extends NumericMatrix2D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DComplexMatrix2D;

  /** The view of the real parts, which writes through. */
  viewReal(): DoubleMatrix2D {
    return partOf(this[REGION], 0).open();
  }

  /** A copy of the real parts. */
  getRealPart(): DoubleMatrix2D {
    return this.viewReal().copy();
  }

  /** Sets the real parts, and keeps the others. */
  assignReal(values: DoubleMatrix2D): this {
    assignPart('assignReal', this[REGION], 0, values);
    return this;
  }

  /** The view of the imaginary parts, which writes through. */
  viewImaginary(): DoubleMatrix2D {
    return partOf(this[REGION], 1).open();
  }

  /** A copy of the imaginary parts. */
  getImaginaryPart(): DoubleMatrix2D {
    return this.viewImaginary().copy();
  }

  /** Sets the imaginary parts, and keeps the others. */
  assignImaginary(values: DoubleMatrix2D): this {
    assignPart('assignImaginary', this[REGION], 1, values);
    return this;
  }

  /** A copy of the transpose, with each cell conjugated. `viewDice` does not conjugate. */
  getConjugateTranspose(): Derived<this> {
    return conjugateTranspose(this[REGION]).open();
  }

  /** The shape and the cells, each part written as `format` says (see `Formatter`). */
  override toString(format?: string): string {
    return textOf(this[REGION], format);
  }

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_COMPLEX;
  }
}

/**
 * A 3-D matrix of complex numbers, in any storage.
 *
 * @typeParam T - The types that go with the storage.
 * @category Complex matrices
 */
export abstract class DComplexMatrix3D<T extends DComplexTypes = DComplexTypes> extends AbstractMatrix3D<T> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DComplexMatrix3D;

  /** The view of the real parts, which writes through. */
  viewReal(): DoubleMatrix3D {
    return partOf(this[REGION], 0).open();
  }

  /** A copy of the real parts. */
  getRealPart(): DoubleMatrix3D {
    return this.viewReal().copy();
  }

  /** Sets the real parts, and keeps the others. */
  assignReal(values: DoubleMatrix3D): this {
    assignPart('assignReal', this[REGION], 0, values);
    return this;
  }

  /** The view of the imaginary parts, which writes through. */
  viewImaginary(): DoubleMatrix3D {
    return partOf(this[REGION], 1).open();
  }

  /** A copy of the imaginary parts. */
  getImaginaryPart(): DoubleMatrix3D {
    return this.viewImaginary().copy();
  }

  /** Sets the imaginary parts, and keeps the others. */
  assignImaginary(values: DoubleMatrix3D): this {
    assignPart('assignImaginary', this[REGION], 1, values);
    return this;
  }

  /** The shape and the cells, each part written as `format` says (see `Formatter`). */
  override toString(format?: string): string {
    return textOf(this[REGION], format);
  }

  /** @internal */
  static override denseFamily(): Family {
    return DENSE_COMPLEX;
  }
}

/**
 * A vector that keeps every cell, in a `Float64Array` of interleaved parts.
 *
 * @category Complex matrices
 */
export class DenseDComplexMatrix1D extends DComplexMatrix1D<DenseDComplexTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseDComplexMatrix1D;
  /** @internal */
  declare [REGION]: DenseRegion<Float64Array>;

  /**
   * Creates a vector with a copy of the values, which interleave real and imaginary parts, or an empty one,
   * or one that shares an array.
   */
  constructor(...args: Contents1D<number> | Strided1D<Float64Array> | [real: DoubleMatrix1D]) {
    super(constructDense('new DenseDComplexMatrix1D', DENSE_COMPLEX, 1, args));
  }

  /** A copy of any vector of numbers in this storage. */
  static from(matrix: Convertible<1>): DenseDComplexMatrix1D {
    return convert(DENSE_COMPLEX, 1, matrix).open();
  }

  /** A vector on `cells` itself, which holds exactly its cells. Nothing is copied. */
  static wrap(cells: Float64Array): DenseDComplexMatrix1D {
    return borrow(DENSE_COMPLEX, cells, [Math.ceil(cells?.length / 2)]).open();
  }

  override getQuick(index: number): Complex {
    const region = this[REGION];
    return COMPLEX.read(region.store.cells, slotOf(region, 0, index));
  }

  override setQuick(index: number, value: Readonly<Complex> | number, im?: number): void {
    const region = this[REGION];
    COMPLEX.write(region.store.cells, slotOf(region, 0, index), cellOf(region, value, im) as Complex);
  }
}

/**
 * A matrix that keeps every cell, in a `Float64Array` of interleaved parts.
 *
 * @category Complex matrices
 */
export class DenseDComplexMatrix2D extends DComplexMatrix2D<DenseDComplexTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseDComplexMatrix2D;
  /** @internal */
  declare [REGION]: DenseRegion<Float64Array>;

  /**
   * Creates a matrix with a copy of the values, which interleave real and imaginary parts, or an empty one,
   * or one that shares an array.
   */
  constructor(...args: Contents2D<number> | Strided2D<Float64Array> | [real: DoubleMatrix2D]) {
    super(constructDense('new DenseDComplexMatrix2D', DENSE_COMPLEX, 2, args));
  }

  /** A copy of any matrix of numbers in this storage. */
  static from(matrix: Convertible<2>): DenseDComplexMatrix2D {
    return convert(DENSE_COMPLEX, 2, matrix).open();
  }

  /** A matrix on `cells` itself, which holds exactly its cells in row-major order. Nothing is copied. */
  static wrap(cells: Float64Array, rows: number, columns: number): DenseDComplexMatrix2D {
    return borrow(DENSE_COMPLEX, cells, [rows, columns]).open();
  }

  override getQuick(row: number, column: number): Complex {
    const region = this[REGION];
    return COMPLEX.read(region.store.cells, slotOf(region, row, column));
  }

  override setQuick(row: number, column: number, value: Readonly<Complex> | number, im?: number): void {
    const region = this[REGION];
    COMPLEX.write(region.store.cells, slotOf(region, row, column), cellOf(region, value, im) as Complex);
  }
}

/**
 * A 3-D matrix that keeps every cell, in a `Float64Array` of interleaved parts.
 *
 * @category Complex matrices
 */
export class DenseDComplexMatrix3D extends DComplexMatrix3D<DenseDComplexTypes> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: DenseDComplexMatrix3D;
  /** @internal */
  declare [REGION]: DenseRegion<Float64Array>;

  /**
   * Creates a 3-D matrix with a copy of the values, which interleave real and imaginary parts, or an empty one,
   * or one that shares an array.
   */
  constructor(...args: Contents3D<number> | Strided3D<Float64Array> | [real: DoubleMatrix3D]) {
    super(constructDense('new DenseDComplexMatrix3D', DENSE_COMPLEX, 3, args));
  }

  /** A copy of any 3-D matrix of numbers in this storage. */
  static from(matrix: Convertible<3>): DenseDComplexMatrix3D {
    return convert(DENSE_COMPLEX, 3, matrix).open();
  }

  /** A 3-D matrix on `cells` itself, which holds exactly its cells in row-major order. Nothing is copied. */
  static wrap(cells: Float64Array, slices: number, rows: number, columns: number): DenseDComplexMatrix3D {
    return borrow(DENSE_COMPLEX, cells, [slices, rows, columns]).open();
  }

  override getQuick(slice: number, row: number, column: number): Complex {
    const region = this[REGION];
    return COMPLEX.read(region.store.cells, slotOf(region, row, column) + slice * region.sliceStride);
  }

  override setQuick(slice: number, row: number, column: number, value: Readonly<Complex> | number, im?: number): void {
    const region = this[REGION];
    COMPLEX.write(
      region.store.cells,
      slotOf(region, row, column) + slice * region.sliceStride,
      cellOf(region, value, im) as Complex,
    );
  }
}

export const DENSE_COMPLEX: Family = /* @__PURE__ */ denseFamily(
  COMPLEX,
  [DenseDComplexMatrix1D, DenseDComplexMatrix2D, DenseDComplexMatrix3D],
  [DComplexMatrix1D, DComplexMatrix2D, DComplexMatrix3D],
);

function conjugateTranspose(region: Region): Region {
  const copy = region.transposed().copy();
  copy.apply(callback(COMPLEX.conjugate, true));
  return copy;
}

function textOf(region: Region, format: string | undefined): string {
  return formatMatrix(
    region,
    format === undefined ? DEFAULT_STYLE : { ...DEFAULT_STYLE, formatCell: parseFormat('toString', format) },
  );
}
