import { IllegalArgumentError } from '@colt-ts/kernels';
import { type AbstractMatrix1D, type AbstractMatrix2D } from '@colt-ts/matrix';
import { type Matrix, shapeOf } from '../any-matrix.js';

/** A copy of a vector as one column, in the same element type and kind of storage. */
export function asColumn(vector: Matrix): Matrix {
  const column = (vector as AbstractMatrix1D).like2D(vector.size(), 1);
  column.viewColumn(0).assign(vector as never);
  return column;
}

/** `A` with the number of dimensions that is asked for, if one is. */
export function withDimensions(operation: string, A: Matrix, dimensions: number | undefined): Matrix {
  const shape = shapeOf(operation, A);
  if (dimensions === undefined || dimensions === shape.length) return A;
  if (dimensions === 2 && shape.length === 1) return asColumn(A);
  if (dimensions === 1 && shape.length === 2 && shape.includes(1)) {
    const table = A as AbstractMatrix2D;
    return (shape[1] === 1 ? table.viewColumn(0) : table.viewRow(0)).copy();
  }
  throw new IllegalArgumentError(
    `${operation}: expected a ${dimensions}-D matrix, but the input is ${shape.join(' x ')}`,
  );
}
