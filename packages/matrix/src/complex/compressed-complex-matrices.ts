import type { Contents2D, Triplets } from '../hierarchy/constructor-arguments.js';
import type { Convertible, LIBRARY_CLASS } from '../hierarchy/types.js';
import { assignStored } from '../operations/assign.js';
import { convert } from '../operations/convert.js';
import { constructCompressed, fromTriplets } from '../operations/sparse-construction.js';
import { REGION } from '../regions/region.js';
import type { SparseFamily } from '../regions/sparse-family.js';
import { compressedFamily } from '../typed/families.js';
import type { Complex } from './complex.js';
import { patternOf, valuesOf } from './compressed.js';
import { DComplexMatrix2D, DenseDComplexMatrix2D } from './dcomplex-matrices.js';
import { HASH_COMPLEX } from './sparse-dcomplex-matrices.js';

/**
 * A complex matrix with compressed rows, as {@link RCDoubleMatrix2D} is a real one. Arrays of values interleave.
 *
 * @category Complex matrices
 */
export class SparseRCDComplexMatrix2D extends DComplexMatrix2D {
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
    return patternOf(this[REGION], 0).pointers;
  }

  /** The column of each non-zero, ascending within a row. Do not write to it. */
  getColumnIndexes(): Int32Array {
    return patternOf(this[REGION], 0).indexes;
  }

  /** The non-zeros, row by row. Unless this is a view, the array is the matrix's own until its pattern changes. */
  getValues(): Float64Array {
    return valuesOf(this[REGION], 0);
  }

  /** A copy with compressed columns. */
  getColumnCompressed(): SparseCCDComplexMatrix2D {
    return SparseCCDComplexMatrix2D.from(this);
  }

  /** A dense copy. */
  getDense(): DenseDComplexMatrix2D {
    return DenseDComplexMatrix2D.from(this);
  }

  /** A transposed copy, which is not conjugated. */
  getTranspose(): SparseRCDComplexMatrix2D {
    return SparseRCDComplexMatrix2D.from(this.viewDice());
  }

  /** The storage's own array of values. */
  override elements(): Float64Array {
    return super.elements() as Float64Array;
  }

  /**
   * Replaces each non-zero x by f(x), or by a value, and leaves the zeros. It is Parallel Colt's `assign` for this class.
   */
  assignStored(source: ((a: Complex) => Complex | number) | Complex | number): this {
    assignStored(this[REGION], source);
    return this;
  }

  /** Does nothing, since a cell is never stored twice. */
  removeDuplicates(): void {}

  /** Drops the zeros that have been written into `getValues()`. */
  removeZeroes(): void {
    this[REGION].replace(this[REGION].entries());
  }
}

/**
 * A complex matrix with compressed columns, as {@link SparseCCDoubleMatrix2D} is a real one. Arrays of values interleave.
 *
 * @category Complex matrices
 */
export class SparseCCDComplexMatrix2D extends DComplexMatrix2D {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: SparseCCDComplexMatrix2D;

  /** Creates a matrix with a copy of the non-zeros of the values, or one of zeros. */
  constructor(...args: Contents2D<number> | [rows: number, columns: number, capacity: number]);
  /** Creates a matrix from a copy of compressed arrays. */
  constructor(
    rows: number,
    columns: number,
    rowIndexes: ArrayLike<number>,
    columnPointers: ArrayLike<number>,
    values: ArrayLike<number>,
  );
  /** Parallel Colt's forms of `fromTriplets`, told apart by their flags. One value may stand for all. */
  constructor(
    ...args: [...Triplets, ...flags: [boolean, ...boolean[]]] | [...Triplets<number>, im: number, flag: boolean]
  );
  constructor(...args: unknown[]) {
    super(constructCompressed('new SparseCCDComplexMatrix2D', COLUMNS, 1, args));
  }

  /** A copy of any matrix of numbers in this storage. */
  static from(matrix: Convertible<2>): SparseCCDComplexMatrix2D {
    return convert(COLUMNS, 2, matrix).open();
  }

  /** The matrix with the given triplets, whose values are interleaved. */
  static fromTriplets(...triplets: Triplets): SparseCCDComplexMatrix2D {
    return fromTriplets('fromTriplets', COLUMNS, triplets).open();
  }

  /** Where each column starts among the non-zeros, and then their number. Do not write to it. */
  getColumnPointers(): Int32Array {
    return patternOf(this[REGION], 1).pointers;
  }

  /** The row of each non-zero, ascending within a column. Do not write to it. */
  getRowIndexes(): Int32Array {
    return patternOf(this[REGION], 1).indexes;
  }

  /** The non-zeros, column by column. Unless this is a view, the array is the matrix's own until its pattern changes. */
  getValues(): Float64Array {
    return valuesOf(this[REGION], 1);
  }

  /** A copy with compressed rows. */
  getRowCompressed(): SparseRCDComplexMatrix2D {
    return SparseRCDComplexMatrix2D.from(this);
  }

  /** A dense copy. */
  getDense(): DenseDComplexMatrix2D {
    return DenseDComplexMatrix2D.from(this);
  }

  /** A transposed copy, which is not conjugated. */
  getTranspose(): SparseCCDComplexMatrix2D {
    return SparseCCDComplexMatrix2D.from(this.viewDice());
  }

  /** The storage's own array of values. */
  override elements(): Float64Array {
    return super.elements() as Float64Array;
  }

  /**
   * Replaces each non-zero x by f(x), or by a value, and leaves the zeros. It is Parallel Colt's `assign` for this class.
   */
  assignStored(source: ((a: Complex) => Complex | number) | Complex | number): this {
    assignStored(this[REGION], source);
    return this;
  }

  /** Does nothing, since a cell is never stored twice. */
  removeDuplicates(): void {}

  /** Drops the zeros that have been written into `getValues()`. */
  removeZeroes(): void {
    this[REGION].replace(this[REGION].entries());
  }

  /** Does nothing, since the indexes are always sorted. */
  sortRowIndexes(): void {}
}

const ROWS: SparseFamily = /* @__PURE__ */ compressedFamily(HASH_COMPLEX, 0, SparseRCDComplexMatrix2D);
const COLUMNS: SparseFamily = /* @__PURE__ */ compressedFamily(HASH_COMPLEX, 1, SparseCCDComplexMatrix2D);
