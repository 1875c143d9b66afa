import { IllegalArgumentError } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  DoubleMatrix1D,
  DoubleMatrix2D,
  DoubleMatrix3D,
  SparseDoubleMatrix2D,
  storageOf,
} from '@colt-ts/matrix';
import { cellCount, type LimitOptions, limitOf, sizeProblem } from './limits.js';
import { describe } from './messages.js';

/**
 * A matrix of one, two or three dimensions.
 *
 * @category Files
 */
export type AnyMatrix = DoubleMatrix1D | DoubleMatrix2D | DoubleMatrix3D;

/** The size along each axis. Refuses anything but a matrix. */
export function shapeOf(operation: string, A: AnyMatrix): number[] {
  if (A instanceof DoubleMatrix1D) return [A.size()];
  if (A instanceof DoubleMatrix2D) return [A.rows(), A.columns()];
  if (A instanceof DoubleMatrix3D) return [A.slices(), A.rows(), A.columns()];
  throw new IllegalArgumentError(`${operation}: expected a matrix, but got ${describe(A)}`);
}

/** A dense matrix of the given shape on row-major cells. */
export function denseOf(shape: readonly number[], cells: Float64Array): AnyMatrix {
  if (shape.length === 1) return DenseDoubleMatrix1D.wrap(cells);
  if (shape.length === 2) return DenseDoubleMatrix2D.wrap(cells, shape[0], shape[1]);
  return DenseDoubleMatrix3D.wrap(cells, shape[0], shape[1], shape[2]);
}

/** `A` itself, or a copy of a vector as one column. Refuses three dimensions. */
export function asRowsAndColumns(operation: string, A: AnyMatrix): DoubleMatrix2D {
  const shape = shapeOf(operation, A);
  if (A instanceof DoubleMatrix2D) return A;
  if (A instanceof DoubleMatrix3D) {
    throw new IllegalArgumentError(
      `${operation}: a ${shape.join(' x ')} matrix has three dimensions, which only .npy and JSON can hold`,
    );
  }
  if (storageOf(A) === 'dense') return DenseDoubleMatrix2D.wrap(Float64Array.from(A), A.size(), 1);
  const { indexes, values } = A.getNonZeros();
  return SparseDoubleMatrix2D.fromTriplets(A.size(), 1, indexes, new Int32Array(indexes.length), values);
}

/** Refuses to list every cell of a sparse matrix whose dense form would be beyond the limit. */
export function checkListable(operation: string, A: AnyMatrix, options: LimitOptions): void {
  const shape = shapeOf(operation, A);
  const problem = sizeProblem(shape, 8 * cellCount(shape), limitOf(options));
  if (problem === undefined || storageOf(A) === 'dense') return;
  throw new IllegalArgumentError(`${operation}: this form lists the zeros of a sparse matrix too, and ${problem}`);
}

/** Reads a cell by its position in row-major order. */
export function cellReader(A: AnyMatrix): (position: number) => number {
  if (A instanceof DoubleMatrix1D) return (position) => A.getQuick(position);
  const [rows, columns] = [A.rows(), A.columns()];
  return (position) => {
    const row = Math.floor(position / columns);
    const column = position - row * columns;
    return A instanceof DoubleMatrix2D
      ? A.getQuick(row, column)
      : A.getQuick(Math.floor(row / rows), row % rows, column);
  };
}
