import { AbstractMatrix, type ElementTypeName } from 'colt-ts';
import type { AnyMatrix, MatrixOf } from 'colt-ts/io';

export type Matrix = AnyMatrix<ElementTypeName>;
export type Matrix2D = MatrixOf<2, ElementTypeName>;

export const isMatrix = (value: unknown): value is Matrix => value instanceof AbstractMatrix;

export function shapeOf(A: Matrix): number[] {
  if ('slices' in A) return [A.slices(), A.rows(), A.columns()];
  return 'rows' in A ? [A.rows(), A.columns()] : [A.size()];
}

function emptyView(A: Matrix): Matrix {
  if ('slices' in A) return A.viewPart(0, 0, 0, 0, 0, 0);
  return 'rows' in A ? A.viewPart(0, 0, 0, 0) : A.viewPart(0, 0);
}

/** JSON names the storage, and that of an empty view costs nothing. */
export const isSparse = (A: Matrix): boolean => emptyView(A).toJSON().storage !== 'dense';
