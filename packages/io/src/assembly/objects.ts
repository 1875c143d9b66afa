import {
  DenseObjectMatrix1D,
  DenseObjectMatrix2D,
  DenseObjectMatrix3D,
  SparseObjectMatrix1D,
  SparseObjectMatrix2D,
  SparseObjectMatrix3D,
} from '@colt-ts/matrix';
import type { AnyMatrix } from '../basics/any-matrix.js';
import type { Entries, Indexed } from './storages.js';

/** A matrix of objects: sparse with the given `indexes`, and otherwise dense with its `cells` in row-major order. */
export function objectsOf(
  shape: readonly number[],
  cells: unknown[],
  indexes?: Entries['indexes'],
): AnyMatrix<'object'> {
  const classes = indexes
    ? [SparseObjectMatrix1D, SparseObjectMatrix2D, SparseObjectMatrix3D]
    : [DenseObjectMatrix1D, DenseObjectMatrix2D, DenseObjectMatrix3D];
  const A = new (classes[shape.length - 1] as unknown as new (...shape: number[]) => AnyMatrix<'object'>)(...shape);
  const strides = shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, 1));
  cells.forEach((cell, k) => {
    const index = shape.map((size, axis) => indexes?.[axis][k] ?? Math.floor(k / strides[axis]) % size);
    (A as Indexed<unknown>).setQuick(...index, cell);
  });
  return A;
}
