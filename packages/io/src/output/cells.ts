// The cells of any matrix of numbers, as the writers take them.
import { AbstractMatrix1D, AbstractMatrix2D } from '@colt-ts/matrix';
import type { AnyMatrix, NumericTypeName } from '../basics/any-matrix.js';

function cellReader(A: AnyMatrix): (position: number) => number {
  if (A instanceof AbstractMatrix1D) return (position) => A.get(position);
  const [rows, columns] = [A.rows(), A.columns()];
  return (position) => {
    const row = Math.floor(position / columns);
    const column = position - row * columns;
    return A instanceof AbstractMatrix2D ? A.get(row, column) : A.get(Math.floor(row / rows), row % rows, column);
  };
}

/** Reads a cell by its position in row-major order: one function for real cells, or one for each part of complex ones. */
export function partReaders(A: AnyMatrix<NumericTypeName>): ((position: number) => number)[] {
  if (A.elementType() !== 'complex') return [cellReader(A as AnyMatrix)];
  const Z = A as AnyMatrix<'complex'>;
  return [cellReader(Z.viewReal()), cellReader(Z.viewImaginary())];
}

/** The non-zeros in row-major order, with an array of indexes for each axis. Complex values are interleaved. */
export function nonZerosOf(A: AnyMatrix<NumericTypeName>): { indexes: Int32Array[]; values: ArrayLike<number> } {
  const list = A.getNonZeros();
  const indexes =
    'indexes' in list ? [list.indexes] : [...('slices' in list ? [list.slices] : []), list.rows, list.columns];
  return { indexes: indexes as Int32Array[], values: list.values };
}
