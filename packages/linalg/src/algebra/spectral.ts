// The parts of Algebra that come from singular values.
import {
  conditionNumber,
  isExactlySymmetric,
  numericalRank,
  product,
  rowMajorCopy,
  scaleBlock,
  svd,
  symmetrize,
} from '@colt-ts/kernels';
import { checkMatrix, type DenseDoubleMatrix2D, type DoubleMatrix2D, readBlock, wrapBlock } from '@colt-ts/matrix';
import { sparseNorm2 } from '@colt-ts/sparse-solvers';
import { checkTolerance } from '../decompositions/options.js';
import { isLargeSparse } from '../solve/dispatch.js';

/** Up to this many cells, a dense SVD finds the norm of a sparse matrix in a fraction of a second. */
const DENSE_SVD_CELLS = 250_000;

function check(operation: string, A: DoubleMatrix2D, tolerance?: number): void {
  checkMatrix(operation, A);
  checkTolerance(operation, tolerance);
}

/** A sparse matrix without its empty rows and columns, which has the same singular values but for zeros. */
function occupiedPart(A: DoubleMatrix2D): DoubleMatrix2D {
  if (!isLargeSparse(A)) return A;
  const { rows, columns } = A.getNonZeros();
  return A.viewSelection([...new Set(rows)], [...new Set(columns)]);
}

export function rankOf(A: DoubleMatrix2D, tolerance?: number): number {
  check('rank', A, tolerance);
  const { scaledValues } = svd(readBlock(occupiedPart(A)), 'none', 'rank');
  return numericalRank(scaledValues, A.rows(), A.columns(), tolerance);
}

export function conditionOf(A: DoubleMatrix2D): number {
  check('cond', A);
  return conditionNumber(svd(readBlock(A), 'none', 'cond').scaledValues);
}

export function spectralNorm(A: DoubleMatrix2D): number {
  check('norm2', A);
  const part = occupiedPart(A);
  if (isLargeSparse(part) && part.size() > DENSE_SVD_CELLS) return sparseNorm2(part);
  return svd(readBlock(part), 'none', 'norm2').values[0] ?? 0;
}

export function pseudoInverse(A: DoubleMatrix2D, tolerance?: number): DenseDoubleMatrix2D {
  check('pinv', A, tolerance);
  const block = readBlock(A);
  const { scaledValues, scale, bases } = svd(block, 'economy', 'pinv');
  const rank = numericalRank(scaledValues, A.rows(), A.columns(), tolerance);
  const [U, V] = [bases.U, bases.V].map((basis) => basis.part(0, 0, basis.rows, rank));
  for (let j = 0; j < rank; j++) scaleBlock(V.part(0, j, V.rows, 1), 1 / scaledValues[j]);
  const X = scaleBlock(product(V, U.transposed()), scale);
  return wrapBlock(isExactlySymmetric(block) ? symmetrize(X) : X);
}

export function nullSpaceOf(A: DoubleMatrix2D, tolerance?: number): DenseDoubleMatrix2D {
  check('nullSpace', A, tolerance);
  const { scaledValues, bases } = svd(readBlock(A), A.rows() < A.columns() ? 'full' : 'economy', 'nullSpace');
  return wrapBlock(rowMajorCopy(bases.V.part(0, numericalRank(scaledValues, A.rows(), A.columns(), tolerance))));
}
