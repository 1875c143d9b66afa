import { allocateCells } from '@colt-ts/kernels';
import {
  checkSameShape,
  checkSquareMatrix,
  checkVector,
  DenseDoubleMatrix1D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  storageOf,
  visitNonZeros,
} from '@colt-ts/matrix';

export function checkSystem(operation: string, A: DoubleMatrix2D, ...vectors: DoubleMatrix1D[]): void {
  checkSquareMatrix(operation, A);
  for (const vector of vectors) {
    checkVector(operation, vector);
    checkSameShape(operation, [A.rows()], [vector.size()]);
  }
}

/** Visits the cells on and above the diagonal: all of them if A is dense, so that 0 x Infinity is NaN as in zMult. */
function visitUpperTriangle(A: DoubleMatrix2D, visit: (row: number, column: number, value: number) => void): void {
  if (storageOf(A) !== 'dense') return visitNonZeros(A, (i, j, value) => i <= j && visit(i, j, value));
  const n = A.rows();
  for (let i = 0; i < n; i++) for (let j = i; j < n; j++) visit(i, j, A.getQuick(i, j));
}

/** S x, where S is symmetric and has the upper triangle of A. */
export function symmetricProduct(A: DoubleMatrix2D, x: DoubleMatrix1D): DenseDoubleMatrix1D {
  const [cells, sums] = [DenseDoubleMatrix1D.from(x).elements(), allocateCells(x.size(), 'dsymv')];
  visitUpperTriangle(A, (i, j, value) => {
    sums[i] += value * cells[j];
    if (i !== j) sums[j] += value * cells[i];
  });
  return DenseDoubleMatrix1D.wrap(sums);
}

/** U x or U' x, where U is the upper triangle of A. */
export function triangularProduct(
  A: DoubleMatrix2D,
  transpose: boolean,
  isUnit: boolean,
  x: DoubleMatrix1D,
): Float64Array {
  const cells = DenseDoubleMatrix1D.from(x).elements();
  const sums = isUnit ? cells.slice() : allocateCells(cells.length, 'dtrmv');
  visitUpperTriangle(A, (i, j, value) => {
    if (i !== j || !isUnit) sums[transpose ? j : i] += value * cells[transpose ? i : j];
  });
  return sums;
}
