import { DoubleFactory2D, Property, SparseCCDoubleMatrix2D, SparseDoubleMatrix2D } from 'colt-ts';
import { expect, test, vi } from 'vitest';
import { dense } from './gallery.js';

/** The Haar wavelets of order 2^levels, as columns. The first two have no zero. */
function haar(levels) {
  const n = 2 ** levels;
  const [rows, columns, values]: number[][] = [[], [], []];
  for (let j = 0; j < n; j++) {
    const width = n >> Math.max(0, 31 - Math.clz32(j));
    for (let k = 0; k < width; k++) {
      rows.push(((j * width) % n) + k);
      columns.push(j);
      values.push((j > 0 && 2 * k >= width ? -1 : 1) / Math.sqrt(width));
    }
  }
  return SparseCCDoubleMatrix2D.fromTriplets(n, n, rows, columns, values);
}

test('isOrthogonal forms no product where a long column would make it dense', () => {
  const A = haar(13);
  const product = vi.spyOn(A, 'zMult');
  expect(Property.DEFAULT.isOrthogonal(A)).toBe(true);
  A.set(5, 0, -A.get(5, 0));
  expect(Property.DEFAULT.isOrthogonal(A)).toBe(false);
  expect(product).not.toHaveBeenCalled();
});

test('isOrthogonal gives sparse and dense storage the same verdict', () => {
  const verdicts = new Set();
  for (const start of [haar(6), DoubleFactory2D.sparse.identity(40).viewRowFlip()]) {
    for (const change of [0, 1e-20, 3e-13, 1e-11, 0.9e-9, 1.1e-9, 1e-8, 1, NaN]) {
      const A = new SparseDoubleMatrix2D(start.toArray());
      A.set(3, 20, A.get(3, 20) + change);
      for (const property of [Property.ZERO, Property.TWELVE, Property.DEFAULT, new Property(2)]) {
        verdicts.add(property.isOrthogonal(A));
        expect(property.isOrthogonal(A)).toBe(property.isOrthogonal(dense(A.toArray())));
      }
    }
  }
  expect(verdicts.size).toBe(2);
});
