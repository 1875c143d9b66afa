import { LARGEST_SAFE_SQUARE, norm1, powerOfTwoScale, SMALLEST_SAFE_SQUARE } from '@colt-ts/kernels';
import {
  AbstractMatrix,
  checkMatrix,
  DoubleMatrix1D,
  type DoubleMatrix2D,
  Functions,
  readBlock,
  refuse,
  storageOf,
  sumOfSquares,
  visitNonZeros,
} from '@colt-ts/matrix';

export function sumOfMagnitudes(A: AbstractMatrix): number {
  return A.size() === 0 ? 0 : A.aggregate(Functions.plus, Functions.abs);
}

function largestMagnitude(A: AbstractMatrix): number {
  return A.size() === 0 ? 0 : A.aggregate(Functions.max, Functions.abs);
}

function largestRowSum(A: DoubleMatrix2D): number {
  if (storageOf(A) === 'dense') return norm1(readBlock(A).transposed());
  let [largest, sum, current] = [0, 0, 0];
  visitNonZeros(A, (row, _column, value) => {
    sum = (row === current ? sum : 0) + Math.abs(value);
    current = row;
    largest = Math.max(largest, sum);
  });
  return largest;
}

export function oneNorm(A: DoubleMatrix1D | DoubleMatrix2D): number {
  if (A instanceof DoubleMatrix1D) return sumOfMagnitudes(A);
  checkMatrix('norm1', A);
  return largestRowSum(A.viewDice());
}

export function infinityNorm(A: DoubleMatrix1D | DoubleMatrix2D): number {
  if (A instanceof DoubleMatrix1D) return largestMagnitude(A);
  checkMatrix('normInfinity', A);
  return largestRowSum(A);
}

/** The root of the sum of squares of all cells, without overflow or underflow. */
export function euclideanNorm(operation: string, A: AbstractMatrix): number {
  if (!(A instanceof AbstractMatrix)) refuse(operation, 'a matrix', A);
  if (A.size() === 0) return 0;
  const squares = sumOfSquares(A);
  if (squares > SMALLEST_SAFE_SQUARE && squares < LARGEST_SAFE_SQUARE) return Math.sqrt(squares);
  const scale = powerOfTwoScale(largestMagnitude(A));
  return Math.sqrt(A.aggregate(Functions.plus, Functions.chain(Functions.square, Functions.mult(scale)))) / scale;
}

export function traceOf(A: DoubleMatrix2D): number {
  checkMatrix('trace', A);
  let sum = 0;
  if (storageOf(A) !== 'dense') visitNonZeros(A, (row, column, value) => (sum += row === column ? value : 0));
  else for (let i = 0; i < A.rows() && i < A.columns(); i++) sum += A.getQuick(i, i);
  return sum;
}
