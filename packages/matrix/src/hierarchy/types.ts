import type { DoubleArrayList, IntArrayList } from '../basics/lists.js';
import type { ElementTypeName } from '../elements/element-type.js';
import type { MatrixJSON } from '../operations/json.js';
import type { REGION, Region } from '../regions/region.js';
import type { DoubleMatrix1D } from './double-matrix-1d.js';
import type { DoubleMatrix2D } from './double-matrix-2d.js';
import type { DoubleMatrix3D } from './double-matrix-3d.js';

/**
 * The types that go with one element type, by which the abstract classes are generic.
 *
 * @category Matrices
 */
export interface ElementTypes {
  /** What `elementType()` gives. */
  name: ElementTypeName;
  /** One cell. */
  cell: unknown;
  /** What may be written to a cell. */
  value: unknown;
  /** The arguments that give such a value. */
  written: unknown[];
  /** What arrays of cells are made of. */
  item: unknown;
  /** The array under dense storage. */
  array: unknown;
  /** The list that `getNonZeros` fills with cells. */
  list: unknown;
  /** Any vector of this element type. */
  vector: unknown;
  /** Any 2-D matrix of it. */
  matrix: unknown;
  /** Any 3-D matrix of it. */
  cube: unknown;
  /** A row, a column or another vector of the same storage. */
  line: unknown;
  /** A slice or another 2-D matrix of the same storage. */
  plane: unknown;
  /** A new product with a vector. */
  vectorProduct: unknown;
  /** A new product with a matrix. */
  matrixProduct: unknown;
  /** What `elements()` gives. */
  elements: unknown;
  /** What `toJSON()` gives. */
  json: unknown;
}

/**
 * The {@link ElementTypes} of doubles, which the abstract classes have unless they are given others.
 *
 * @category Matrices
 * @inline
 */
export interface DoubleTypes extends ElementTypes {
  name: 'double';
  cell: number;
  value: number;
  written: [value: number];
  item: number;
  array: Float64Array;
  list: DoubleArrayList;
  vector: DoubleMatrix1D;
  matrix: DoubleMatrix2D;
  cube: DoubleMatrix3D;
  line: DoubleMatrix1D;
  plane: DoubleMatrix2D;
  vectorProduct: DoubleMatrix1D;
  matrixProduct: DoubleMatrix2D;
  elements: Float64Array | Map<number, number>;
  json: MatrixJSON;
}

/**
 * The {@link ElementTypes} `T` for one storage, whose rows are a `Line` and whose slices a `Plane`.
 *
 * @category Matrices
 */
export type StoredAs<T extends ElementTypes, Line, Plane, Elements> = Omit<
  T,
  'line' | 'plane' | 'elements' | 'vectorProduct' | 'matrixProduct'
> & {
  line: Line;
  plane: Plane;
  elements: Elements;
  vectorProduct: Elements extends T['array'] ? Line : T['vector'];
  matrixProduct: Elements extends T['array'] ? Plane : T['matrix'];
};

/**
 * Any matrix whose element type is one of `Name`.
 *
 * @category Matrices
 */
export interface Holding<Name extends ElementTypeName = ElementTypeName> {
  /** What the cells are. */
  elementType(): Name;
  /** @internal */
  [REGION]: Region;
}

/**
 * Any matrix of numbers with `Rank` axes. `from` converts it, but refuses to drop a fraction or an imaginary part.
 *
 * @category Matrices
 */
export type Convertible<Rank extends 1 | 2 | 3> = Holding<'double' | 'float' | 'int' | 'complex'> &
  [never, { stride(): number }, { viewDiagonal(): unknown }, { slices(): number }][Rank];

/** A field that exists only as a type: the library's class that a matrix is, or that its class extends. */
export declare const LIBRARY_CLASS: unique symbol;

/**
 * Some cells of a vector, by ascending index.
 *
 * @category Matrices
 */
export interface CellList1D<Values = Float64Array> {
  /** The index of each cell. */
  indexes: Int32Array;
  /** The value of each cell. */
  values: Values;
}

/**
 * Some cells of a 2-D matrix, in row order.
 *
 * @category Matrices
 */
export interface CellList2D<Values = Float64Array> {
  /** The row of each cell. */
  rows: Int32Array;
  /** The column of each cell. */
  columns: Int32Array;
  /** The value of each cell. */
  values: Values;
}

/**
 * Some cells of a 3-D matrix, slice by slice in row order.
 *
 * @category Matrices
 */
export interface CellList3D<Values = Float64Array> extends CellList2D<Values> {
  /** The slice of each cell. */
  slices: Int32Array;
}

/**
 * The lists that a method fills: one of indexes for each of `Axes`, then one of values. Any may be null.
 *
 * @category Lists
 */
export type ListsToFill<Axes extends unknown[], ValueList = DoubleArrayList> = [
  ...indexLists: { [Axis in keyof Axes]: IntArrayList | null },
  valueList: ValueList | null,
];

/**
 * The type of the copies and views of a `Matrix`: the same if it is one of the library's classes, and for a subclass
 * the library's class that it extends.
 *
 * @category Matrices
 */
// Written as a look-up, it is also assignable to a type parameter that stands for any matrix.
export type Derived<Matrix extends { [LIBRARY_CLASS]: unknown }> = [
  Matrix,
  Matrix[typeof LIBRARY_CLASS],
][Matrix extends {
  [LIBRARY_CLASS]: Matrix;
}
  ? 0
  : 1];

/**
 * The type of a strided view of a `Matrix`: {@link Derived}, unless it is banded, since a view may move cells off the band.
 *
 * @category Matrices
 */
export type StridedView<Matrix> = Matrix extends { bandwidth(): number }
  ? DoubleMatrix2D
  : Matrix extends { [LIBRARY_CLASS]: unknown }
    ? Derived<Matrix>
    : Matrix;
