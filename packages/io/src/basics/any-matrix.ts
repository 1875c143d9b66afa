import { IllegalArgumentError } from '@colt-ts/kernels';
import {
  AbstractMatrix1D,
  AbstractMatrix2D,
  AbstractMatrix3D,
  type DComplexMatrix1D,
  type DComplexMatrix2D,
  type DComplexMatrix3D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  type DoubleMatrix3D,
  type ElementTypeName,
  type FloatMatrix1D,
  type FloatMatrix2D,
  type FloatMatrix3D,
  type IntMatrix1D,
  type IntMatrix2D,
  type IntMatrix3D,
  type ObjectMatrix1D,
  type ObjectMatrix2D,
  type ObjectMatrix3D,
  storageOf,
} from '@colt-ts/matrix';
import { cellCount, denseBytes, limitOf, type LimitOptions, sizeProblem } from './limits.js';
import { describe } from './messages.js';

/**
 * The class of matrix with the given number of dimensions and element type.
 *
 * @category Files
 */
export type MatrixOf<Dimensions extends 1 | 2 | 3, Type extends ElementTypeName = 'double'> = {
  double: [never, DoubleMatrix1D, DoubleMatrix2D, DoubleMatrix3D];
  complex: [never, DComplexMatrix1D, DComplexMatrix2D, DComplexMatrix3D];
  float: [never, FloatMatrix1D, FloatMatrix2D, FloatMatrix3D];
  int: [never, IntMatrix1D, IntMatrix2D, IntMatrix3D];
  object: [never, ObjectMatrix1D, ObjectMatrix2D, ObjectMatrix3D];
}[Type][Dimensions];

/**
 * A matrix of one, two or three dimensions, by default of doubles.
 *
 * @category Files
 */
export type AnyMatrix<Type extends ElementTypeName = 'double'> = MatrixOf<1 | 2 | 3, Type>;

/**
 * The element types that every format can hold.
 *
 * @category Files
 */
export type NumericTypeName = Exclude<ElementTypeName, 'object'>;

/** A matrix of any dimensions and any element type. */
export type Matrix = AnyMatrix<ElementTypeName>;

/** A matrix with the names that its file has. */
export interface Contents {
  matrix: Matrix;
  columnNames?: string[];
  rowNames?: string[];
}

/** The size along each axis. Refuses anything but a matrix. */
export function shapeOf(operation: string, A: unknown): number[] {
  if (A instanceof AbstractMatrix1D) return [A.size()];
  if (A instanceof AbstractMatrix2D) return [A.rows(), A.columns()];
  if (A instanceof AbstractMatrix3D) return [A.slices(), A.rows(), A.columns()];
  throw new IllegalArgumentError(`${operation}: expected a matrix, but got ${describe(A)}`);
}

/** Refuses anything but a matrix of numbers. */
export function checkNumeric(operation: string, A: Matrix): asserts A is AnyMatrix<NumericTypeName> {
  shapeOf(operation, A);
  if (A.elementType() !== 'object') return;
  throw new IllegalArgumentError(`${operation}: a matrix of object cells can be written only as JSON`);
}

/** A copy of a vector as one column, in the same element type and kind of storage. */
export function asColumn(vector: Matrix): Matrix {
  const column = (vector as AbstractMatrix1D).like2D(vector.size(), 1);
  column.viewColumn(0).assign(vector as DoubleMatrix1D);
  return column;
}

/** `A` itself, or a copy of a vector as one column. Refuses objects, and three dimensions. */
export function asRowsAndColumns(operation: string, A: Matrix): MatrixOf<2, NumericTypeName> {
  checkNumeric(operation, A);
  const shape = shapeOf(operation, A);
  if (shape.length < 3) return (shape.length === 2 ? A : asColumn(A)) as MatrixOf<2, NumericTypeName>;
  throw new IllegalArgumentError(
    `${operation}: a ${shape.join(' x ')} matrix has three dimensions, which only .npy, .npz, .mat and JSON can hold`,
  );
}

/** Refuses to list every cell of a sparse matrix whose dense form would be beyond the limit. */
export function checkListable(operation: string, A: Matrix, options: LimitOptions): void {
  const shape = shapeOf(operation, A);
  const problem = sizeProblem(shape, denseBytes(cellCount(shape), A.elementType() === 'complex'), limitOf(options));
  if (problem === undefined || storageOf(A) === 'dense') return;
  throw new IllegalArgumentError(`${operation}: this form lists the zeros of a sparse matrix too, and ${problem}`);
}
