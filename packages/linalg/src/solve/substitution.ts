import { rowMajorCopy, SingularMatrixError, solveTriangular } from '@colt-ts/kernels';
import {
  checkSquareMatrix,
  type DoubleMatrix2D,
  readBlock,
  type RightHandSide,
  type Solution,
  solveFor,
} from '@colt-ts/matrix';
import { substituteSparse } from '@colt-ts/sparse-solvers';
import { isLargeSparse } from './dispatch.js';

/** T⁻¹ B, reading only the named triangle of T. */
export function substitute(
  operation: string,
  T: DoubleMatrix2D,
  B: RightHandSide,
  triangle: 'lower' | 'upper',
): Solution {
  checkSquareMatrix(operation, T);
  return solveFor(operation, T.rows(), B, (given) => {
    const checkDiagonal = (cell: number, i: number): void => {
      if (cell === 0) throw new SingularMatrixError(`${operation}: diagonal cell (${i}, ${i}) is 0`);
    };
    if (isLargeSparse(T)) return substituteSparse(T, given, triangle === 'lower', checkDiagonal);
    const [block, X] = [readBlock(T), rowMajorCopy(given)];
    for (let i = 0; i < block.rows; i++) checkDiagonal(block.get(i, i), i);
    solveTriangular(block, X, triangle);
    return X;
  });
}
