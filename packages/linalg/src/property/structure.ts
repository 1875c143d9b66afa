// Measures of a matrix that need only its non-zeros.
import { type DoubleMatrix2D, visitNonZeros } from '@colt-ts/matrix';

/** The number of non-zeros that pass `test`. */
export function countWhere(A: DoubleMatrix2D, test: (value: number, row: number, column: number) => boolean): number {
  let count = 0;
  visitNonZeros(A, (row, column, value) => (count += test(value, row, column) ? 1 : 0));
  return count;
}

export function countOnDiagonal(A: DoubleMatrix2D, test: (value: number) => boolean): number {
  return countWhere(A, (value, row, column) => row === column && test(value));
}

/** Rows below the last diagonal cell are not judged. */
export function isDominantByRow(A: DoubleMatrix2D): boolean {
  const n = Math.min(A.rows(), A.columns());
  if (countOnDiagonal(A, () => true) < n) return false;
  const rest = new Float64Array(n);
  visitNonZeros(A, (row, column, value) => {
    if (row < n && row !== column) rest[row] += Math.abs(value);
  });
  return rest.every((sum, i) => Math.abs(A.getQuick(i, i)) > sum);
}

export function isSkewWithin(A: DoubleMatrix2D, tolerance: number): boolean {
  const breaks = (value: number, row: number, column: number): boolean => {
    const mirrored = -A.getQuick(column, row);
    return value !== mirrored && !(Math.abs(value - mirrored) <= tolerance);
  };
  return countWhere(A, breaks) === 0;
}
