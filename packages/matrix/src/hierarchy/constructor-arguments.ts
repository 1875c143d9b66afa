// What the constructors of the storages take, for any element type.

/**
 * The arguments by which a dense vector shares an array. Cell i is `elements[zero + i * stride]`.
 * Offsets and strides count items of the array, and no two cells may meet.
 *
 * @category Dense storage
 */
export type Strided1D<Elements> = [size: number, elements: Elements, zero: number, stride: number, isView: boolean];

/**
 * The arguments of a vector of any storage: values to copy, or the size of an empty one.
 *
 * @category Matrices
 */
export type Contents1D<Item> = [values: ArrayLike<Item>] | [size: number];

/**
 * The arguments by which a dense matrix shares an array. Its first cell is at the sum of the offsets.
 * Offsets and strides count items of the array, and no two cells may meet.
 *
 * @category Dense storage
 */
export type Strided2D<Elements> = [
  rows: number,
  columns: number,
  elements: Elements,
  rowZero: number,
  columnZero: number,
  rowStride: number,
  columnStride: number,
  isView: boolean,
];

/**
 * The arguments of a matrix of any storage: values to copy, or the shape of an empty one.
 *
 * @category Matrices
 */
export type Contents2D<Item> = [values: ArrayLike<ArrayLike<Item>>] | [rows: number, columns: number];

/**
 * The arguments by which a dense 3-D matrix shares an array. Its first cell is at the sum of the offsets.
 * Offsets and strides count items of the array, and no two cells may meet.
 *
 * @category Dense storage
 */
export type Strided3D<Elements> = [
  slices: number,
  rows: number,
  columns: number,
  elements: Elements,
  sliceZero: number,
  rowZero: number,
  columnZero: number,
  sliceStride: number,
  rowStride: number,
  columnStride: number,
  isView: boolean,
];

/**
 * The arguments of a 3-D matrix of any storage: values to copy, or the shape of an empty one.
 *
 * @category Matrices
 */
export type Contents3D<Item> =
  [values: ArrayLike<ArrayLike<ArrayLike<Item>>>] | [slices: number, rows: number, columns: number];

/**
 * The arguments that may follow the shape of a hash matrix, as for {@link SparseDoubleMatrix2D}.
 *
 * @category Sparse storage
 */
export type HashSettings = [initialCapacity?: number, minLoadFactor?: number, maxLoadFactor?: number];

/**
 * A shape, and the cells `(rowIndexes[k], columnIndexes[k])` with their values. Values given for one cell are summed.
 *
 * @category Sparse storage
 */
export type Triplets<Values = ArrayLike<number>> = [
  rows: number,
  columns: number,
  rowIndexes: ArrayLike<number>,
  columnIndexes: ArrayLike<number>,
  values: Values,
];
