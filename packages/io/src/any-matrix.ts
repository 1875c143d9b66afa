import { IllegalArgumentError } from '@colt-ts/kernels';
import {
  AbstractMatrix1D,
  AbstractMatrix2D,
  AbstractMatrix3D,
  type DComplexMatrix1D,
  type DComplexMatrix2D,
  type DComplexMatrix3D,
  DenseDoubleMatrix2D,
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
  SparseDoubleMatrix2D,
  storageOf,
} from '@colt-ts/matrix';
import { cellCount, type LimitOptions, limitOf, sizeProblem } from './limits.js';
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

/** A matrix of any dimensions and any element type. */
export type Matrix = AnyMatrix<ElementTypeName>;

/** The size along each axis. Refuses anything but a matrix. */
export function shapeOf(operation: string, A: unknown): number[] {
  if (A instanceof AbstractMatrix1D) return [A.size()];
  if (A instanceof AbstractMatrix2D) return [A.rows(), A.columns()];
  if (A instanceof AbstractMatrix3D) return [A.slices(), A.rows(), A.columns()];
  throw new IllegalArgumentError(`${operation}: expected a matrix, but got ${describe(A)}`);
}

/** Refuses anything but a matrix of doubles. */
export function checkDoubles(operation: string, A: Matrix): asserts A is AnyMatrix {
  shapeOf(operation, A);
  if (A.elementType() === 'double') return;
  throw new IllegalArgumentError(`${operation}: a matrix of ${A.elementType()} cells can be written only as JSON`);
}

/** `A` itself, or a copy of a vector as one column. Refuses three dimensions. */
export function asRowsAndColumns(operation: string, A: Matrix): DoubleMatrix2D {
  checkDoubles(operation, A);
  const shape = shapeOf(operation, A);
  if (A instanceof AbstractMatrix2D) return A;
  if (A instanceof AbstractMatrix3D) {
    throw new IllegalArgumentError(
      `${operation}: a ${shape.join(' x ')} matrix has three dimensions, which only .npy and JSON can hold`,
    );
  }
  if (storageOf(A) === 'dense') return DenseDoubleMatrix2D.wrap(Float64Array.from(A), A.size(), 1);
  const { indexes, values } = A.getNonZeros();
  return SparseDoubleMatrix2D.fromTriplets(A.size(), 1, indexes, new Int32Array(indexes.length), values);
}

/** Refuses to list every cell of a sparse matrix whose dense form would be beyond the limit. */
export function checkListable(operation: string, A: Matrix, options: LimitOptions): void {
  const shape = shapeOf(operation, A);
  const problem = sizeProblem(shape, 8 * cellCount(shape), limitOf(options));
  if (problem === undefined || storageOf(A) === 'dense') return;
  throw new IllegalArgumentError(`${operation}: this form lists the zeros of a sparse matrix too, and ${problem}`);
}

/** Reads a cell by its position in row-major order. */
export function cellReader(A: AnyMatrix): (position: number) => number {
  if (A instanceof AbstractMatrix1D) return (position) => A.getQuick(position);
  const [rows, columns] = [A.rows(), A.columns()];
  return (position) => {
    const row = Math.floor(position / columns);
    const column = position - row * columns;
    return A instanceof AbstractMatrix2D
      ? A.getQuick(row, column)
      : A.getQuick(Math.floor(row / rows), row % rows, column);
  };
}
