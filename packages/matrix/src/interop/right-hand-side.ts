import { type Block, IllegalArgumentError } from '@colt-ts/kernels';
import { isArrayLike, refuse } from '../basics/checks.js';
import { DenseDoubleMatrix1D } from '../double/dense-double-matrix-1d.js';
import type { DenseDoubleMatrix2D } from '../double/dense-double-matrix-2d.js';
import { AbstractMatrix } from '../hierarchy/abstract-matrix.js';
import { DoubleMatrix1D } from '../hierarchy/double-matrix-1d.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import { regionOf } from '../regions/arguments.js';
import { REGION } from '../regions/region.js';
import { readBlock, wrapBlock, wrapVector } from './interop.js';

export type RightHandSide = DoubleMatrix1D | DoubleMatrix2D | ArrayLike<number>;
export type Solution = DenseDoubleMatrix1D | DenseDoubleMatrix2D;

/** Checks that B is a vector or a matrix of `rows` rows, and returns its cells to read. */
export function readRightHandSide(
  operation: string,
  rows: number,
  B: RightHandSide,
  name = 'the right-hand side',
): Block {
  if (!(B instanceof AbstractMatrix)) {
    if (!isArrayLike(B) || typeof B[0] === 'object')
      refuse(operation, `a vector, a matrix or an array of numbers as ${name}`, B);
    return readRightHandSide(operation, rows, new DenseDoubleMatrix1D(B), name);
  }
  const isVector = B instanceof DoubleMatrix1D;
  if (!isVector) regionOf(operation, B, Math.min(2, B[REGION].rank));
  const given = isVector ? B.size() : B.rows();
  if (given !== rows) {
    throw new IllegalArgumentError(`${operation}: ${name} must have ${rows} rows, but has ${given}`);
  }
  return readBlock(B);
}

/** Applies `solve`, which returns a new row-major block, to B, and gives the solution B's rank. */
export function solveFor(operation: string, rows: number, B: RightHandSide, solve: (B: Block) => Block): Solution {
  const X = solve(readRightHandSide(operation, rows, B));
  return B instanceof AbstractMatrix && !(B instanceof DoubleMatrix1D) ? wrapBlock(X) : wrapVector(X.cells);
}
