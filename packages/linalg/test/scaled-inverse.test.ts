import { seeded } from '#test/random.js';
import { Algebra, DenseDoubleMatrix2D } from 'colt-ts';
import { expect, test } from 'vitest';

const algebra = new Algebra();

test.each([60, 130])('the inverse of a reducible matrix follows units of up to 2^%i on both sides', (bits) => {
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
    const X = algebra.inverse(matrix((i, j) => B.get(i, j) * u[i] * v[j]));
    const error = algebra.norm1(matrix((i, j) => X.get(i, j) - expected.get(i, j)));
    expect(error / algebra.norm1(expected)).toBeLessThan(1e-9);
  }
});
