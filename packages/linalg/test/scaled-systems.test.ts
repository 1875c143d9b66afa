import { seeded } from '#test/random.js';
import { DenseDoubleMatrix2D, Functions } from 'colt-ts';
import { expect, test } from 'vitest';
import { algebra, expectValues, tabulate } from './gallery.js';

test.each([60, 130, 300])(
  'solve and inverse of a reducible matrix follow units of up to 2^%i on both sides',
  (bits) => {
    for (let seed = 0; seed < 300; seed++) {
      const next = seeded(seed);
      const n = 4 + (seed % 20);
      const list = (item: (i: number) => number) => Array.from({ length: n }, (_, i) => item(i));
      const matrix = (cell: (i: number, j: number) => number) =>
        new DenseDoubleMatrix2D(list((i) => i).map((i) => list((j) => cell(i, j))));
      const [p, q] = [list(next), list(next)].map((keys) => list((i) => i).sort((a, b) => keys[a] - keys[b]));
      const [u, v] = [0, 1].map(() => list(() => 2 ** Math.round((2 * next() - 1) * bits)));
      const B = matrix((i, j) => (p[i] === q[j] ? 3 : p[i] >> 1 <= q[j] >> 1 && next() < 0.4 ? next() - 0.5 : 0));
      const inverse = algebra.inverse(B);
      const expected = matrix((i, j) => (q[i] >> 1 <= p[j] >> 1 ? inverse.get(i, j) / v[i] / u[j] : 0));
      const A = matrix((i, j) => B.get(i, j) * u[i] * v[j]);
      const X = algebra.inverse(A);
      const error = algebra.norm1(matrix((i, j) => X.get(i, j) - expected.get(i, j)));
      expect(error / algebra.norm1(expected)).toBeLessThan(1e-9);
      const column = expected.viewColumn(0);
      const x = algebra.solve(
        A,
        list((i) => +(i === 0)),
      );
      expect(algebra.norm1(x.assign(column, Functions.minus)) / algebra.norm1(column)).toBeLessThan(1e-9);
    }
  },
);

test('a matrix that only scaling makes regular is solved, though its inverse underflows or B is not finite', () => {
  const n = 200;
  const A = tabulate(n, n, (i, j) => [0.01, 1, 3][j - i + 1] ?? 0);
  // By the recurrence of the leading minors, the last column starts with (-3)^(n - 1) / det A.
  let [before, minor] = [1, 1];
  for (let k = 1; k < n; k++) [before, minor] = [minor, minor - 0.03 * before];
  expectValues(algebra.inverse(A).get(0, n - 1), (-3) ** (n - 1) / minor, 1e-11);
  expect(algebra.solve(A, Array(n).fill(1).fill(NaN, 1, 2)).get(0)).toBeNaN();
});
