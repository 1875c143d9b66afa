// Measures of a matrix that need only its non-zeros.
import { checkMatrix, type DoubleMatrix2D, visitNonZeros } from '@colt-ts/matrix';

/** The least and greatest column minus row among the cells beyond `tolerance`; Infinity and -Infinity if none is. */
export function bandOf(operation: string, A: DoubleMatrix2D, tolerance: number): { low: number; high: number } {
  checkMatrix(operation, A);
  const band = { low: Infinity, high: -Infinity };
  visitNonZeros(A, (row, column, value) => {
    if (Math.abs(value) <= tolerance) return;
    band.low = Math.min(band.low, column - row);
    band.high = Math.max(band.high, column - row);
  });
  return band;
}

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
