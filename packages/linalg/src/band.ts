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
