// Every reader ends here, with doubles or with interleaved complex numbers. The other types are converted from those.
import {
  DenseDComplexMatrix1D,
  DenseDComplexMatrix2D,
  DenseDComplexMatrix3D,
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  DiagonalDoubleMatrix2D,
  RCDoubleMatrix2D,
  SparseCCDComplexMatrix2D,
  SparseCCDoubleMatrix2D,
  SparseDComplexMatrix1D,
  SparseDComplexMatrix2D,
  SparseDComplexMatrix3D,
  SparseDoubleMatrix1D,
  SparseDoubleMatrix2D,
  SparseDoubleMatrix3D,
  SparseRCDComplexMatrix2D,
  type StorageKind,
  TridiagonalDoubleMatrix2D,
} from '@colt-ts/matrix';
import type { AnyMatrix } from '../basics/any-matrix.js';

/** A matrix as a reader makes it. */
export type Parsed = AnyMatrix<'double' | 'complex'>;

export type SparseKind = Exclude<StorageKind, 'dense'>;

/** Non-zeros, with one array of indexes for each axis. */
export interface Entries {
  shape: readonly number[];
  indexes: readonly (Float64Array | Int32Array)[];
  values: Float64Array;
  isComplex: boolean;
}

/** Any matrix, for code that has its indexes in an array. */
export interface Indexed<Cell> {
  getQuick(...index: number[]): Cell;
  setQuick(...indexAndCell: (number | Cell)[]): void;
}

/** A dense matrix of the given shape on row-major cells. */
export function denseOf(shape: readonly number[], cells: Float64Array, isComplex = false): Parsed {
  const [a, b, c] = shape;
  if (shape.length === 1) return (isComplex ? DenseDComplexMatrix1D : DenseDoubleMatrix1D).wrap(cells);
  if (shape.length === 2) return (isComplex ? DenseDComplexMatrix2D : DenseDoubleMatrix2D).wrap(cells, a, b);
  return (isComplex ? DenseDComplexMatrix3D : DenseDoubleMatrix3D).wrap(cells, a, b, c);
}

function addEntries(A: Parsed, { indexes, values, isComplex }: Entries): Parsed {
  const [real, complex] = [A as Indexed<number>, A as Indexed<number[]>];
  for (let k = 0; k < indexes[0].length; k++) {
    const index = indexes.map((axis) => axis[k]);
    // Adding to -0 leaves every number as it is, and adding to 0 does not.
    const plus = (part: number, p: number): number => (part || -0) + values[2 * k + p];
    if (isComplex) complex.setQuick(...index, complex.getQuick(...index).map(plus));
    else real.setQuick(...index, real.getQuick(...index) + values[k]);
  }
  return A;
}

/** The matrix of entries that lie within the shape and fit the storage. Duplicates are summed. */
export function sparseOf(entries: Entries, storage: SparseKind): Parsed {
  const { shape, indexes, values, isComplex } = entries;
  const [[a, b, c], [i, j]] = [shape, indexes];
  if (shape.length === 1)
    return addEntries(new (isComplex ? SparseDComplexMatrix1D : SparseDoubleMatrix1D)(a), entries);
  if (shape.length === 3) {
    return addEntries(new (isComplex ? SparseDComplexMatrix3D : SparseDoubleMatrix3D)(a, b, c), entries);
  }
  if (storage === 'row-compressed') {
    return (isComplex ? SparseRCDComplexMatrix2D : RCDoubleMatrix2D).fromTriplets(a, b, i, j, values);
  }
  if (storage === 'column-compressed') {
    return (isComplex ? SparseCCDComplexMatrix2D : SparseCCDoubleMatrix2D).fromTriplets(a, b, i, j, values);
  }
  if (storage === 'hash' || isComplex) {
    return (isComplex ? SparseDComplexMatrix2D : SparseDoubleMatrix2D).fromTriplets(a, b, i, j, values);
  }
  if (storage === 'tridiagonal') return addEntries(new TridiagonalDoubleMatrix2D(a, b), entries);
  return addEntries(new DiagonalDoubleMatrix2D(a, b, values.length === 0 ? 0 : j[0] - i[0]), entries);
}

/** Compressed storage costs memory for every line, so it is used only up to this many more lines than entries. */
const MAX_EMPTY_LINES = 2 ** 22;

/** The matrix of the entries in compressed storage, or in hash storage if a dimension exceeds them by millions. */
export function compressedOf(entries: Entries, storage: 'row-compressed' | 'column-compressed'): Parsed {
  return sparseOf(entries, Math.max(...entries.shape) > entries.indexes[0].length + MAX_EMPTY_LINES ? 'hash' : storage);
}

/** Whether the entries have an index within the shape for each axis and each value. */
export function isWithinShape({ shape, indexes, values, isComplex }: Entries): boolean {
  const fits = (along: Entries['indexes'][0], axis: number): boolean =>
    along.length * (isComplex ? 2 : 1) === values.length &&
    along.every((index) => Number.isInteger(index) && index >= 0 && index < shape[axis]);
  return indexes.length === shape.length && indexes.every(fits);
}
