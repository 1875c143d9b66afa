// The parts of Algebra that come from singular values.
import { numericalRank, product, rowMajorCopy, scaleBlock, svd } from '@colt-ts/kernels';
import { checkMatrix, type DenseDoubleMatrix2D, type DoubleMatrix2D, readBlock, wrapBlock } from '@colt-ts/matrix';
import { checkTolerance } from '../decompositions/options.js';
import { isLargeSparse } from '../solve/dispatch.js';

function check(operation: string, A: DoubleMatrix2D, tolerance?: number): void {
  checkMatrix(operation, A);
  if (tolerance !== undefined) checkTolerance(operation, tolerance);
}

/** A sparse matrix without its empty rows and columns, which has the same singular values but for zeros. */
function occupiedPart(A: DoubleMatrix2D): DoubleMatrix2D {
  if (!isLargeSparse(A)) return A;
  const { rows, columns } = A.getNonZeros();
  return A.viewSelection([...new Set(rows)], [...new Set(columns)]);
}

export function rankOf(A: DoubleMatrix2D, tolerance?: number): number {
  check('rank', A, tolerance);
  const part = occupiedPart(A);
  return numericalRank(svd(readBlock(part), 'none', 'rank').values, part.rows(), part.columns(), tolerance);
}

export function spectralNorm(A: DoubleMatrix2D): number {
  check('norm2', A);
  return svd(readBlock(occupiedPart(A)), 'none', 'norm2').values[0] ?? 0;
}

export function pseudoInverse(A: DoubleMatrix2D, tolerance?: number): DenseDoubleMatrix2D {
  check('pinv', A, tolerance);
  const { values, bases } = svd(readBlock(A), 'economy', 'pinv');
  const rank = numericalRank(values, A.rows(), A.columns(), tolerance);
  const [U, V] = [bases.U, bases.V].map((basis) => basis.part(0, 0, basis.rows, rank));
  for (let j = 0; j < rank; j++) scaleBlock(V.part(0, j, V.rows, 1), 1 / values[j]);
  return wrapBlock(product(V, U.transposed()));
}

export function nullSpaceOf(A: DoubleMatrix2D, tolerance?: number): DenseDoubleMatrix2D {
  check('nullSpace', A, tolerance);
  const { values, bases } = svd(readBlock(A), A.rows() < A.columns() ? 'full' : 'economy', 'nullSpace');
  return wrapBlock(rowMajorCopy(bases.V.part(0, numericalRank(values, A.rows(), A.columns(), tolerance))));
}
