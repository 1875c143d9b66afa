import { type Block, IllegalArgumentError } from '@colt-ts/kernels';
import {
  AbstractMatrix,
  checkMatrix,
  DenseDoubleMatrix1D,
  type DenseDoubleMatrix2D,
  DoubleMatrix1D,
  type DoubleMatrix2D,
  readBlock,
  refuse,
  wrapBlock,
  wrapVector,
} from '@colt-ts/matrix';

export type RightHandSide = DoubleMatrix1D | DoubleMatrix2D | ArrayLike<number>;
export type Solution = DenseDoubleMatrix1D | DenseDoubleMatrix2D;

/** Checks that B is a vector or a matrix of `rows` rows, and returns its cells to read. */
export function readRightHandSide(operation: string, rows: number, B: RightHandSide): Block {
  if (!(B instanceof AbstractMatrix)) {
    if (typeof B !== 'object' || typeof B?.length !== 'number') refuse(operation, 'a vector or a matrix', B);
    return readRightHandSide(operation, rows, new DenseDoubleMatrix1D(B));
  }
  const isVector = B instanceof DoubleMatrix1D;
  if (!isVector) checkMatrix(operation, B);
  const given = isVector ? B.size() : B.rows();
  if (given !== rows) {
    throw new IllegalArgumentError(`${operation}: the right-hand side must have ${rows} rows, but has ${given}`);
  }
  return readBlock(B);
}

/** Applies `solve`, which returns a new row-major block, to B, and gives the solution B's rank. */
export function solveFor(operation: string, rows: number, B: RightHandSide, solve: (B: Block) => Block): Solution {
  const X = solve(readRightHandSide(operation, rows, B));
  return B instanceof AbstractMatrix && !(B instanceof DoubleMatrix1D) ? wrapBlock(X) : wrapVector(X.cells);
}
