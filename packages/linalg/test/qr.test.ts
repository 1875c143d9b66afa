import { describeBackends } from '#test/backends.js';
import { IllegalArgumentError, Property, QRDecomposition, SingularMatrixError } from 'colt-ts';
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
  times,
} from './gallery.js';

const SHAPES = [
  [0, 2],
  [2, 0],
  [1, 1],
  [8, 8],
  [31, 32],
  [33, 33],
  [90, 17],
  [17, 90],
  [70, 65],
];

function check(A, options) {
  const qr = new QRDecomposition(A, options);
  const [Q, R] = [qr.getQ(), qr.getR()];
  expect(Q.columns()).toBe(options.full ? A.rows() : Math.min(A.rows(), A.columns()));
  expectClose(times(Q, R), A.viewSelection(null, qr.getPivot()), 4 * A.rows());
  expectOrthonormal(Q);
  expect(Property.ZERO.isUpperTriangular(R)).toBe(true);
  return qr;
}

describeBackends('QRDecomposition', () => {
  test.each(Object.keys(GALLERY))('%s', (kind) => {
    for (const [m, n] of SHAPES) {
      const A = GALLERY[kind](m, n);
      check(A, {});
      const R = check(A, { pivoting: true, full: true }).getR();
      for (let i = 1; i < Math.min(m, n); i++) {
        expect(Math.abs(R.get(i, i))).toBeLessThanOrEqual(Math.abs(R.get(i - 1, i - 1)) * (1 + 1e-7));
      }
    }
  });

  test("H and R have Colt's signs", () => {
    const qr = algebra.qr(
      dense([
        [249, 66, 68],
        [104, 214, 108],
        [144, 146, 293],
      ]),
    );
    expectValues(
      qr.getH(),
      [
        [1.814086, 0, 0],
        [0.34002, 1.903675, 0],
        [0.470797, 0.428218, 2],
      ],
      2e-6,
    );
    expectValues(qr.getR().viewColumn(2), [-230.023539, -139.465896, -172.555601], 1e-8);
  });

  test.each([
    [9, 4],
    [6, 6],
    [4, 9],
    [80, 40],
  ])('solve gives what pinv does at %i x %i', (m, n) => {
    const [A, B] = [random(m, n), random(m, 20, 2)];
    for (const pivoting of [false, true]) {
      expectClose(algebra.qr(A, { pivoting }).solve(B), times(algebra.pinv(A), B), 50 * m);
    }
  });

  test('the rank is judged after scaling the columns', () => {
    const singular = dense([
      [1, 2, 3],
      [4, 5, 6],
      [7, 8, 9],
    ]);
    for (const scale of [1, 1e-200, 1e200]) {
      expect(algebra.qr(scaled(singular, scale)).hasFullRank()).toBe(false);
      expect(
        algebra
          .qr(
            dense([
              [1, scale],
              [2, -scale],
              [3, scale],
            ]),
          )
          .hasFullRank(),
      ).toBe(true);
    }
    expect(
      algebra
        .qr(
          dense([
            [0, 1, 0],
            [0, 0, 1],
          ]),
        )
        .hasFullRank(),
    ).toBe(true);
    expect(() => algebra.qr(singular).solve([1, 0, 0])).toThrow(SingularMatrixError);
  });

  test('bad input', () => {
    expect(() => algebra.qr(dense([[NaN]]))).toThrow(IllegalArgumentError);
    expect(() => algebra.qr(random(3, 2)).solve([1, 2])).toThrow(/must have 3 rows, but has 2/);
  });
});
