import { describeBackends } from '#test/backends.js';
import {
  IllegalArgumentError,
  NotConvergedError,
  SingularValueDecomposition,
  SparseDoubleMatrix2D,
  UnsupportedOperationError,
} from 'colt-ts';
import { expect, test } from 'vitest';
import {
  algebra,
  dense,
  expectClose,
  expectOrthonormal,
  expectValues,
  GALLERY,
  random,
  scaled,
  signs,
  tabulate,
  times,
  withSpectrum,
} from './gallery.js';

const SHAPES = [
  [1, 1],
  [1, 5],
  [2, 2],
  [8, 8],
  [17, 16],
  [24, 24],
  [25, 25],
  [26, 33],
  [70, 9],
  [27, 80],
  [52, 52],
  [101, 99],
];

function check(A, vectors = 'economy') {
  const svd = new SingularValueDecomposition(A, { vectors });
  const [U, S, V] = [svd.getU(), svd.getS(), svd.getV()];
  const values = svd.getSingularValues();
  const size = Math.max(A.rows(), A.columns());
  expectClose(times(U, S, V.viewDice()), A, 5 * size);
  [U, V].forEach(expectOrthonormal);
  expect(values).toEqual(values.map(Math.abs).sort((a, b) => b - a));
  expectClose(algebra.svd(A, { vectors: 'none' }).getS(), S.viewPart(0, 0, values.length, values.length), 5 * size);
  return svd;
}

describeBackends('SingularValueDecomposition', () => {
  test.each(Object.keys(GALLERY))('%s', (kind) => {
    for (const [m, n] of SHAPES) check(GALLERY[kind](m, n));
  });

  test('thousands of matrices of 0 and ±1', () => {
    for (let seed = 0; seed < 2000; seed++) check(signs(2 + (seed % 7), 2 + (seed % 5), seed));
  });

  test.each([
    [0, 3],
    [3, 0],
    [5, 4],
    [40, 3],
    [3, 40],
  ])('the shapes at %i x %i', (m, n) => {
    const shapes = (svd) => [svd.getU(), svd.getS(), svd.getV()].flatMap((M) => [M.rows(), M.columns()]);
    const k = Math.min(m, n);
    expect(shapes(check(random(m, n)))).toEqual([m, k, k, k, n, k]);
    expect(shapes(check(random(m, n), 'full'))).toEqual([m, m, m, n, n, n]);
  });

  test('the largest cell of each column of V is positive', () => {
    for (const column of check(random(6, 9)).getV().viewDice().toArray()) {
      expect(Math.max(...column)).toBeGreaterThan(-Math.min(...column));
    }
  });

  test('small singular values of a graded bidiagonal keep their digits', () => {
    const B = tabulate(12, 12, (i, j) => (j === i || j === i + 1 ? 10 ** (9 * i - 50) : 0));
    const logProduct = algebra
      .svd(B)
      .getSingularValues()
      .reduce((sum, value) => sum + Math.log10(value), 0);
    expectValues(logProduct, -6, 1e-13);
    expectValues(
      algebra
        .svd(
          dense([
            [1e-200, 0],
            [0, 1e200],
          ]),
        )
        .getSingularValues(),
      [1e200, 1e-200],
    );
  });

  test('rank, cond and norm2 do not depend on the scale', () => {
    for (const scale of [1, 1e-200, 1e200]) {
      const A = scaled(
        withSpectrum(9, 6, (i) => 6 - i),
        scale,
      );
      expectValues([algebra.rank(A), algebra.cond(A), algebra.norm2(A)], [6, 6, 6 * scale]);
      expect(algebra.rank(scaled(GALLERY['rank deficient'](30, 45), scale))).toBe(10);
    }
    expect([algebra.rank(dense([[0]])), algebra.cond(dense([[0]])), algebra.norm2(dense([]))]).toEqual([
      0,
      Infinity,
      0,
    ]);
    expect(
      algebra.rank(
        dense([
          [1, 0],
          [0, 1e-6],
        ]),
        1e-3,
      ),
    ).toBe(1);
  });

  test('nor on whether the largest singular value overflows', () => {
    const A = dense([
      [1.5e308, 1.5e308],
      [1.5e308, -1.5e308],
    ]);
    expectValues([algebra.rank(A), algebra.cond(A), algebra.nullSpace(A).columns()], [2, 1, 0]);
    expectValues(algebra.pinv(A).get(0, 0), 0.5 / 1.5e308, 1e-13);
  });

  test('rank and norm2 of a huge sparse matrix build nothing of its size', () => {
    const A = SparseDoubleMatrix2D.fromTriplets(1e7, 1e7, [5, 5, 9e6], [0, 8e6, 7], [3, 4, 1]);
    expectValues([algebra.rank(A), algebra.norm2(A)], [2, 5]);
    const scattered = new SparseDoubleMatrix2D(1e7, 1e7);
    for (let k = 0; k < 5000; k++) scattered.set(k * 1999, (k * 7919) % 1e7, 1e200 * (k % 10));
    expectValues(algebra.norm2(scattered), 9e200, 1e-12);
  });

  test.each([
    [7, 4],
    [4, 7],
    [30, 30],
  ])('pinv meets the Penrose conditions and nullSpace is orthonormal at %i x %i', (m, n) => {
    const A = GALLERY['rank deficient'](m, n);
    const X = algebra.pinv(A);
    expectClose(times(A, X, A), A, 20 * n);
    expectClose(times(X, A, X), X, 20 * n);
    for (const P of [times(A, X), times(X, A)]) expectClose(P.viewDice(), P, 20 * n);
    const N = algebra.nullSpace(A);
    expectOrthonormal(N);
    expectClose(times(A, N), GALLERY.zero(m, n - algebra.rank(A)), 5 * n, algebra.normF(A));
  });

  test('bad input and the iteration cap', () => {
    expect(() =>
      algebra.svd(
        dense([
          [1, NaN],
          [3, 4],
        ]),
      ),
    ).toThrow(/\(0, 1\) is NaN/);
    expect(() => algebra.rank(dense([[-Infinity]]))).toThrow(IllegalArgumentError);
    expect(() => algebra.svd(random(2, 2), { vectors: 'thin' })).toThrow(IllegalArgumentError);
    expect(() => algebra.svd(random(9, 9), { maxIterations: 1 })).toThrow(NotConvergedError);
    expect(() => algebra.svd(random(2, 2), { vectors: 'none' }).getU()).toThrow(UnsupportedOperationError);
  });
});
