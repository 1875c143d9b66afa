import { IllegalArgumentError } from '@colt-ts/kernels';
import type { AbstractMatrix2D } from '@colt-ts/matrix';
import { asColumn, type Matrix, shapeOf } from '../basics/any-matrix.js';

/** Why an array of this shape is no matrix, if it is none. */
export function rankProblem({ length }: readonly number[]): string | undefined {
  return length >= 1 && length <= 3 ? undefined : `the array has ${length} dimensions, and matrices have 1 to 3`;
}

/** Whether the numbers can be the sizes of a matrix. */
export const isShape = (sizes: Float64Array): boolean =>
  sizes.length >= 1 && sizes.length <= 3 && sizes.every((size) => Number.isInteger(size) && size >= 0);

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
