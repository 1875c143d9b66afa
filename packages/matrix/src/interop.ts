// What the other packages need of a matrix beyond its public methods.
import type { Block } from '@colt-ts/kernels';
import { checkSquare } from './checks.js';
import type { AbstractMatrix } from './hierarchy/abstract-matrix.js';
import type { DoubleMatrix1D } from './hierarchy/double-matrix-1d.js';
import type { DoubleMatrix2D } from './hierarchy/double-matrix-2d.js';
import { Layout } from './layout/layout.js';
import { isClose, visitNonZerosOf } from './operations/queries.js';
import { Region, regionOf } from './region.js';
import { DENSE, DenseDoubleMatrix1D, DenseDoubleMatrix2D } from './storages/dense.js';
import { blockToRead, blockToWrite, DenseStore, mayShareCells } from './stores/dense-store.js';
import type { StorageKind } from './stores/store.js';

/** The storage under a matrix or view. A view, or a shifted diagonal, need not have the pattern that the name suggests. */
export function storageOf(matrix: AbstractMatrix): StorageKind {
  return matrix.region.store.kind;
}

/** A block on the matrix's own cells, if they are dense and strided. A vector is one column. */
export function sharedBlock(matrix: DoubleMatrix1D | DoubleMatrix2D): Block | undefined {
  return blockToWrite(matrix.region);
}

/** The shared block if there is one, and otherwise a dense copy. */
export function readBlock(matrix: DoubleMatrix1D | DoubleMatrix2D): Block {
  return blockToRead(matrix.region);
}

/** A matrix on the cells of `block`. It counts as a view unless the block is its whole array, row by row. */
export function wrapBlock({ cells, offset, rows, columns, rowStride, columnStride }: Block): DenseDoubleMatrix2D {
  const isPacked = rowStride === columns && columnStride === 1 && cells.length === rows * columns;
  const shape = [rows, columns];
  const layout = isPacked ? Layout.rowMajor(shape) : Layout.strided(offset, shape, [rowStride, columnStride]);
  return new DenseDoubleMatrix2D(new Region(DENSE, new DenseStore(cells), layout));
}

/** A vector on `cells`, which nothing else may hold. */
export function wrapVector(cells: Float64Array): DenseDoubleMatrix1D {
  return new DenseDoubleMatrix1D(new Region(DENSE, new DenseStore(cells), Layout.rowMajor([cells.length])));
}

/** False only if writing to one matrix cannot change the other. */
export function mayOverlap(a: AbstractMatrix, b: AbstractMatrix): boolean {
  return mayShareCells(a.region, b.region);
}

/** Reads the non-zeros in row order, in time that follows their number if the matrix is sparse. A vector is one column. */
export function visitNonZeros(
  matrix: DoubleMatrix1D | DoubleMatrix2D,
  visit: (row: number, column: number, value: number) => void,
): void {
  visitNonZerosOf(matrix.region, visit);
}

/** `matrix.equals(other)` with another absolute tolerance. */
export function equalsWithin(matrix: AbstractMatrix, other: unknown, tolerance: number): boolean {
  return isClose(matrix.region, other, tolerance);
}

/** Throws `IllegalArgumentError` unless `value` is a vector. */
export function checkVector(operation: string, value: unknown): asserts value is DoubleMatrix1D {
  regionOf(operation, value, 1);
}

/** Throws `IllegalArgumentError` unless `value` is a 2-D matrix. */
export function checkMatrix(operation: string, value: unknown): asserts value is DoubleMatrix2D {
  regionOf(operation, value, 2);
}

/** Throws `IllegalArgumentError` unless `value` is a 2-D matrix, and `NonSquareMatrixError` unless it is square. */
export function checkSquareMatrix(operation: string, value: unknown): asserts value is DoubleMatrix2D {
  checkMatrix(operation, value);
  checkSquare(operation, value);
}
