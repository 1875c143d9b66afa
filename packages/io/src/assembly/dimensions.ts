import { IllegalArgumentError } from '@colt-ts/kernels';
import type { AbstractMatrix2D } from '@colt-ts/matrix';
import { asColumn, type Matrix, shapeOf } from '../basics/any-matrix.js';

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
