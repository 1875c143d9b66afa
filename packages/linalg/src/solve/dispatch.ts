// Which algorithm a matrix gets: the sparse ones for sparse storage, unless the matrix is small.
// They also take the rare dense square matrix that defeats partial pivoting, by growth or by rounding errors in cells
// that should be zero. Their block triangular form keeps those exact, and they turn to QR where LU is unstable.
import {
  Block,
  type Determinant,
  determinant,
  invertSquare,
  isExactlySymmetric,
  isNumericallySingular,
  leastSquares,
  leastSquaresInverse,
  reciprocalCondition,
  setIdentity,
  SingularMatrixError,
  solveSquare,
  symmetrize,
} from '@colt-ts/kernels';
import {
  checkMatrix,
  checkSquareMatrix,
  type DoubleMatrix2D,
  readBlock,
  readRightHandSide,
  storageOf,
  wrapBlock,
} from '@colt-ts/matrix';
import { hasUnevenRows, isSparseSingular, solveSparse, sparseDeterminant, sparseRcond } from '@colt-ts/sparse-solvers';
import { bandOf } from '../band.js';

/** Up to this many cells, a dense copy is factored sooner than a pattern is analysed. */
const SMALL_CELLS = 1024;

export function isLargeSparse(A: DoubleMatrix2D): boolean {
  return storageOf(A) !== 'dense' && A.size() > SMALL_CELLS;
}

export function determinantOf(operation: string, A: DoubleMatrix2D): Determinant {
  checkSquareMatrix(operation, A);
  return isLargeSparse(A) ? sparseDeterminant(A) : determinant(readBlock(A));
}

export function rcondOf(A: DoubleMatrix2D): number {
  checkSquareMatrix('rcond', A);
  return isLargeSparse(A) ? sparseRcond(A) : reciprocalCondition(readBlock(A));
}

/** Whether `Algebra.solve` would refuse the square A as singular. */
export function isSingular(A: DoubleMatrix2D): boolean {
  checkSquareMatrix('isSingular', A);
  return (isLargeSparse(A) ? undefined : isNumericallySingular(readBlock(A))) ?? isSparseSingular(A);
}

/** Solves for a checked B, and names the method. */
export function solveBlock(
  operation: string,
  A: DoubleMatrix2D,
  B: Block,
  onStage?: (stage: string) => void,
): { X: Block; method: string } {
  if (isLargeSparse(A)) return solveSparse(A, B, operation, onStage);
  onStage?.('factoring');
  if (A.rows() === A.columns()) {
    const X = solveSquare(readBlock(A), B, operation);
    return X ? { X, method: 'LU' } : solveSparse(A, B, operation, onStage);
  }
  const { X, rank } = leastSquares(readBlock(A), B, operation);
  if (rank === Math.min(A.rows(), A.columns())) return { X, method: 'QR' };
  // Sparse QR exchanges rows, and so can tell light ones from the rounding errors of heavy ones.
  return hasUnevenRows(A) ? solveSparse(A, B, operation, onStage) : { X, method: `SVD (rank ${rank})` };
}

/** `Algebra.solve`, for a caller that reports the method and the stages. */
export function solveWithMethod(
  A: DoubleMatrix2D,
  B: DoubleMatrix2D,
  onStage?: (stage: string) => void,
): { X: DoubleMatrix2D; method: string } {
  const { X, method } = solveBlock('solve', A, readRightHandSide('solve', A.rows(), B), onStage);
  return { X: wrapBlock(X), method };
}

export function inverseOf(operation: string, A: DoubleMatrix2D): DoubleMatrix2D {
  checkMatrix(operation, A);
  if (A.rows() !== A.columns()) return wrapBlock(leastSquaresInverse(readBlock(A), operation));
  if (isLargeSparse(A)) {
    const { low, high } = bandOf(operation, A, 0);
    if (low >= 0 && high <= 0) return invertDiagonal(operation, A);
  }
  const block = readBlock(A);
  const X =
    invertSquare(block, operation) ?? solveSparse(A, setIdentity(Block.rowMajor(block.rows, block.rows)), operation).X;
  return wrapBlock(isExactlySymmetric(block) ? symmetrize(X) : X);
}

function invertDiagonal(operation: string, A: DoubleMatrix2D): DoubleMatrix2D {
  if (A.cardinality() < A.rows()) {
    throw new SingularMatrixError(
      `${operation}: the ${A.toStringShort()} is singular: it is diagonal with a zero on it`,
    );
  }
  return A.copy().forEachNonZero((_row, _column, value) => 1 / value);
}
