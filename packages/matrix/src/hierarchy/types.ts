import type { DoubleArrayList, IntArrayList } from '../lists.js';
import type { DoubleMatrix2D } from './double-matrix-2d.js';

/**
 * Some cells of a vector, by ascending index.
 *
 * @category Matrices
 */
export interface CellList1D {
  /** The index of each cell. */
  indexes: Int32Array;
  /** The value of each cell. */
  values: Float64Array;
}

/**
 * Some cells of a 2-D matrix, in row order.
 *
 * @category Matrices
 */
export interface CellList2D {
  /** The row of each cell. */
  rows: Int32Array;
  /** The column of each cell. */
  columns: Int32Array;
  /** The value of each cell. */
  values: Float64Array;
}

/**
 * Some cells of a 3-D matrix, slice by slice in row order.
 *
 * @category Matrices
 */
export interface CellList3D extends CellList2D {
  /** The slice of each cell. */
  slices: Int32Array;
}

/**
 * The lists that a method fills: one of indexes for each of `Axes`, then one of values. Any may be null.
 *
 * @category Lists
 */
export type ListsToFill<Axes extends unknown[]> = [
  ...indexLists: { [Axis in keyof Axes]: IntArrayList | null },
  valueList: DoubleArrayList | null,
];

/**
 * The type of a strided view of a `Matrix`: the same, unless it is banded, since a view may move cells off the band.
 *
 * @category Matrices
 */
export type StridedView<Matrix> = Matrix extends { bandwidth(): number } ? DoubleMatrix2D : Matrix;
