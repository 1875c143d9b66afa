import { type Block, rowMajorCopy, SingularMatrixError, solveTriangular } from '@colt-ts/kernels';
import {
  checkSquareMatrix,
  type DoubleMatrix2D,
  readBlock,
  type RightHandSide,
  type Solution,
  solveFor,
} from '@colt-ts/matrix';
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
    for (let i = 0; i < T.rows(); i++) {
      if (T.getQuick(i, i) === 0) throw new SingularMatrixError(`${operation}: diagonal cell (${i}, ${i}) is 0`);
    }
    const X = rowMajorCopy(given);
    if (!isLargeSparse(T)) solveTriangular(readBlock(T), X, triangle);
    else if (triangle === 'lower') substituteSparse(T, X);
    else substituteSparse(T.viewRowFlip().viewColumnFlip(), X.rowsFlipped());
    return X;
  });
}

/** In row order, each diagonal cell comes after the rest of its row of the lower triangle. */
function substituteSparse(L: DoubleMatrix2D, X: Block): void {
  const { rows, columns, values } = L.getNonZeros();
  for (let j = 0; j < X.columns; j++) {
    for (let k = 0; k < values.length; k++) {
      const at = X.at(rows[k], j);
      if (columns[k] < rows[k]) X.cells[at] -= values[k] * X.get(columns[k], j);
      else if (columns[k] === rows[k]) X.cells[at] /= values[k];
    }
  }
}
