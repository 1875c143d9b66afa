// What the other packages need of a matrix beyond its public methods.
import type { Block } from '@colt-ts/kernels';
import { checkSquare } from '../basics/checks.js';
import { BareVector, type DenseDoubleMatrix1D } from '../double/dense-double-matrix-1d.js';
import { BareMatrix, type DenseDoubleMatrix2D } from '../double/dense-double-matrix-2d.js';
import { DENSE } from '../double/dense-family.js';
import type { AbstractMatrix } from '../hierarchy/abstract-matrix.js';
import type { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { Holding } from '../hierarchy/types.js';
import { isClose, visitNonZerosOf } from '../operations/queries.js';
import { regionOf } from '../regions/arguments.js';
import { blockToRead } from '../regions/blocks.js';
import { REGION } from '../regions/region.js';
import { StridedRegion } from '../regions/strided-region.js';
import type { Compressed } from '../stores/compressed.js';
import { DenseStore } from '../stores/dense-store.js';
import { PatternStore } from '../stores/pattern-store.js';
import type { StorageKind } from '../stores/store.js';

/** The storage under a matrix or view. A view, or a shifted diagonal, need not have the pattern that the name suggests. */
export function storageOf(matrix: Holding): StorageKind {
  return matrix[REGION].store.kind;
}

/** A block on the matrix's own cells, if they are dense and strided. A vector is one column. */
export function sharedBlock(matrix: DoubleMatrix1D | DoubleMatrix2D): Block | undefined {
  return matrix[REGION] instanceof StridedRegion ? readBlock(matrix) : undefined;
}

/** The shared block if there is one, and otherwise a dense copy. */
export function readBlock(matrix: DoubleMatrix1D | DoubleMatrix2D): Block {
  return blockToRead(matrix[REGION]);
}

/** A matrix on the cells of `block`. It counts as a view unless the block is its whole array, row by row. */
export function wrapBlock({ cells, offset, rows, columns, rowStride, columnStride }: Block): DenseDoubleMatrix2D {
  const isPacked = rowStride === columns && columnStride === 1 && cells.length === rows * columns;
  const store = new DenseStore(DENSE.loops, cells, 0, cells.length, false);
  return new BareMatrix(
    new StridedRegion(DENSE, store, 2, !isPacked, offset, 1, rows, columns, 0, rowStride, columnStride),
  );
}

/** A vector on `cells`, which nothing else may hold. */
export function wrapVector(cells: Float64Array): DenseDoubleMatrix1D {
  return new BareVector(
    StridedRegion.packed(DENSE, new DenseStore(DENSE.loops, cells, 0, cells.length, false), 1, 1, 1, cells.length),
  );
}

/** Reads the non-zeros in row order, in time that follows their number if the matrix is sparse. A vector is one column. */
export function visitNonZeros(
  matrix: DoubleMatrix1D | DoubleMatrix2D,
  visit: (row: number, column: number, value: number) => void,
): void {
  visitNonZerosOf(matrix[REGION], visit);
}

/** The non-zeros by rows, if a sparse store can give them whole. The arrays may be its own, to be read at once. */
export function sharedRows(matrix: DoubleMatrix2D): Compressed | undefined {
  const { store, layout } = matrix[REGION];
  const rows = store instanceof PatternStore ? store.rowsOf(layout) : undefined;
  return rows?.rowsInUse || rows?.columnsInUse ? undefined : rows;
}

/** The sum of the squares of all cells, as accurate as `zSum`. It may overflow or underflow. */
export function sumOfSquares(matrix: AbstractMatrix): number {
  return regionOf('normF', matrix, matrix[REGION].rank).sum(true) as number;
}

/** `matrix.equals(other)` with another absolute tolerance. */
export function equalsWithin(matrix: AbstractMatrix, other: unknown, tolerance: number): boolean {
  return isClose(matrix[REGION], other, tolerance);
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
