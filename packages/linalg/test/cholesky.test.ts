import { describeBackends } from '#test/backends.js';
import { IllegalArgumentError, NonSquareMatrixError, Property } from 'colt-ts';
import { expect, test } from 'vitest';
import { algebra, dense, expectClose, expectValues, random, scaled, times, withSpectrum } from './gallery.js';

describeBackends('CholeskyDecomposition', () => {
  test.each([0, 1, 12, 13, 64, 131])('A = L Lᵀ, solve and logDet at order %i', (n) => {
    for (const scale of [1, 1e-290, 1e300]) {
      const A = scaled(
        withSpectrum(n, n, (i) => 2 ** -(i % 30), 2, 2),
        scale,
      );
      const cholesky = algebra.chol(A);
      const L = cholesky.getL();
      expect(cholesky.isSymmetricPositiveDefinite()).toBe(true);
      expect(Property.ZERO.isLowerTriangular(L)).toBe(true);
      expectClose(times(L, L.viewDice()), A, 2 * n);
      const B = times(A, random(n, 5));
      expectClose(times(A, cholesky.solve(B)), B, 4 * n);
      expectValues(cholesky.logDet().log, algebra.logDet(A).log, 1e-8);
    }
  });

  test('other matrices are recognized, and refuse to solve', () => {
    const indefinite = algebra.chol(
      dense([
        [1, 2],
        [2, 1],
      ]),
    );
    expect(indefinite.isSymmetricPositiveDefinite()).toBe(false);
    expect(indefinite.getL().toArray()).toEqual([
      [1, 0],
      [0, 0],
    ]);
    expect(() => indefinite.solve([1, 1])).toThrow(/pivot 1 is not positive/);
    expect(() =>
      algebra
        .chol(
          dense([
            [2e-10, 1e-10],
            [0, 2e-10],
          ]),
        )
        .logDet(),
    ).toThrow(/not symmetric$/);
    expect(
      algebra
        .chol(
          dense([
            [1, 1],
            [1, 1],
          ]),
        )
        .isSymmetricPositiveDefinite(),
    ).toBe(false);
  });

  test('bad input', () => {
    expect(() => algebra.chol(random(2, 3))).toThrow(NonSquareMatrixError);
    expect(() => algebra.chol(dense([[Infinity]]))).toThrow(IllegalArgumentError);
    expect(() => algebra.chol(dense([[1]])).solve([1, 2])).toThrow(IllegalArgumentError);
  });
});
