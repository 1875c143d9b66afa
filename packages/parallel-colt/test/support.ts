import { SparseDoubleMatrix2D } from 'colt-ts/parallel-colt';
import { expect } from 'vitest';

/** Compares numbers, nested arrays, or the cells of a matrix. */
export function expectNear(got, expected, digits = 12) {
  const near = (value) => (Array.isArray(value) ? value.map(near) : expect.closeTo(value, digits));
  expect(got.toArray?.() ?? got).toEqual(near(expected.toArray?.() ?? expected));
}

/** Diffusion with some drift on a square grid, assembled as a port would. */
export function gridMatrix(side: number, drift = 0) {
  const A = new SparseDoubleMatrix2D(side * side, side * side);
  for (let k = 0; k < side * side; k++) {
    A.setQuick(k, k, 4);
    if (k % side > 0) A.setQuick(k, k - 1, -1 - drift);
    if (k % side < side - 1) A.setQuick(k, k + 1, -1 + drift);
    if (k >= side) A.setQuick(k, k - side, -1);
    if (k < side * (side - 1)) A.setQuick(k, k + side, -1);
  }
  return A.getRowCompressed(true);
}
