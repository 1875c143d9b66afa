import { Block, copyBlock, IllegalArgumentError } from '@colt-ts/kernels';
import {
  checkMatrix,
  checkSquareMatrix,
  describe,
  type DoubleMatrix1D,
  DoubleMatrix2D,
  RCDoubleMatrix2D,
  readRightHandSide,
  refuse,
  sharedRows,
  SparseCCDoubleMatrix2D,
  storageOf,
} from '@colt-ts/matrix';
import { type Compressed, transpose } from './compressed.js';

/** Returns an option that must be an integer of at least `least`. */
export function checkCount(operation: string, name: string, value: number, least: number): number {
  if (Number.isInteger(value) && value >= least) return value;
  throw new IllegalArgumentError(
    `${operation}: ${name} must be an integer of at least ${least}, but is ${describe(value)}`,
  );
}

export function checkTolerance(operation: string, value: number): number {
  if (typeof value === 'number' && value >= 0 && value < Infinity) return value;
  throw new IllegalArgumentError(`${operation}: tolerance must be finite and at least 0, but is ${describe(value)}`);
}

/** A copy of the rows of A, as the columns of its transpose. */
function readRows(A: DoubleMatrix2D): Compressed {
  const copy = RCDoubleMatrix2D.from(A);
  const [starts, indexes, values] = [copy.getRowPointers(), copy.getColumnIndexes(), copy.getValues()];
  return { rows: copy.columns(), columns: copy.rows(), starts, indexes, values };
}

/**
 * A or, with `true`, its transpose, whichever is sooner had: most storages give their cells in row order. The arrays
 * may be the matrix's own, and must be neither changed nor kept.
 */
export function readLines(A: DoubleMatrix2D): [Compressed, boolean] {
  const areRows = storageOf(A) !== 'column-compressed';
  const M = areRows ? A : A.viewDice();
  const own = sharedRows(M);
  return [own ? { ...own, rows: M.columns(), columns: M.rows(), starts: own.pointers } : readRows(M), areRows];
}

/** A copy of the non-zeros of any matrix, with ascending rows. */
export function readMatrix(operation: string, A: DoubleMatrix2D): Compressed {
  checkMatrix(operation, A);
  // A transposition is faster than sorting the cells by column.
  return storageOf(A) === 'column-compressed' ? readRows(A.viewDice()) : transpose(readLines(A)[0]);
}

/** The same, refusing NaN and Infinity. */
export function readFiniteMatrix(operation: string, A: DoubleMatrix2D): Compressed {
  const compressed = readMatrix(operation, A);
  const { starts, indexes, values } = compressed;
  const bad = firstNonFinite(values);
  if (bad < 0) return compressed;
  const cell = `(${indexes[bad]}, ${starts.findIndex((start) => start > bad) - 1})`;
  throw new IllegalArgumentError(`${operation}: every cell must be finite, but ${cell} is ${values[bad]}`);
}

/** The same for Aᵀ, of a matrix whose type has been checked. Only a refusal reads A by columns, to name the cell. */
export function readFiniteTranspose(operation: string, A: DoubleMatrix2D): Compressed {
  const transposed = readRows(A);
  return firstNonFinite(transposed.values) < 0 ? transposed : readFiniteMatrix(operation, A);
}

/** A copy of a finite square matrix. */
export function readSquareMatrix(operation: string, A: DoubleMatrix2D): Compressed {
  checkSquareMatrix(operation, A);
  return readFiniteMatrix(operation, A);
}

/** The index of the first NaN or Infinity, or -1. */
export function firstNonFinite(values: Float64Array): number {
  for (let p = 0; p < values.length; p++) if (values[p] - values[p] !== 0) return p;
  return -1;
}

/** A copy of a vector of the given length, refusing NaN and Infinity. */
export function readFiniteVector(
  operation: string,
  name: string,
  x: DoubleMatrix1D | ArrayLike<number>,
  length: number,
): Float64Array {
  if (x instanceof DoubleMatrix2D) refuse(operation, `a vector or an array as ${name}`, x);
  const { cells } = copyBlock(readRightHandSide(operation, length, x, name), Block.columnMajor(length, 1));
  const bad = firstNonFinite(cells);
  if (bad < 0) return cells;
  throw new IllegalArgumentError(`${operation}: every cell must be finite, but ${name}[${bad}] is ${cells[bad]}`);
}

/** The matrix with these entries. */
export function toMatrix({ rows, columns, starts, indexes, values }: Compressed): SparseCCDoubleMatrix2D {
  return new SparseCCDoubleMatrix2D(rows, columns, indexes, starts, values);
}
