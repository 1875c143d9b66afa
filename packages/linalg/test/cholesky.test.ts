import { describeBackends } from '#test/backends.js';
import {
  IllegalArgumentError,
  NonSquareMatrixError,
  Property,
  SparseCholeskyDecomposition,
  SparseDoubleMatrix2D,
} from 'colt-ts';
import { describe, expect, test } from 'vitest';
import {
  algebra,
  dense,
  expectClose,
  expectValues,
  identity,
  random,
  scaled,
  symmetrized,
  tabulate,
  times,
  withSpectrum,
} from './gallery.js';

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

const covariance = (n, condition, seed) =>
  symmetrized(withSpectrum(n, n, (i) => condition ** (-i / (n - 1)), seed, seed));
const inUnits = (A, unit) => A.copy().forEachNonZero((i, j, value) => value * (unit(i) * unit(j)));

describeBackends('the inverse of a symmetric matrix', () => {
  test.each([2, 4, 13, 70])('is symmetric, definite and has a small residual at order %i', (n) => {
    for (const condition of [10, 1e6, 1e12]) {
      const A = covariance(n, condition, n);
      const inverses = [
        algebra.inverse(A),
        algebra.inverse(new SparseDoubleMatrix2D(A.toArray())),
        algebra.pinv(A),
        algebra.lu(A).getSolver().getInverse(),
      ];
      for (const X of inverses) {
        expect(Property.ZERO.isSymmetric(X)).toBe(true);
        expect(algebra.chol(X).isSymmetricPositiveDefinite()).toBe(true);
        expectClose(times(A, X), identity(n), 2 * n, algebra.normF(A) * algebra.normF(X));
      }
    }
  });

  test('is symmetric if the matrix is indefinite or banded, and a slight asymmetry is kept', () => {
    expect(Property.ZERO.isSymmetric(algebra.inverse(symmetrized(random(30, 30))))).toBe(true);
    const band = symmetrized(random(9, 9)).forEachNonZero((i, j, value) => (Math.abs(i - j) > 1 ? 0 : value));
    const lu = algebra.lu(new SparseDoubleMatrix2D(band.toArray()));
    expect(Property.ZERO.isSymmetric(lu.getSolver().getInverse())).toBe(true);
    expect(
      algebra
        .inverse(
          dense([
            [1, 1e-20],
            [0, 1],
          ]),
        )
        .get(0, 1),
    ).toBe(-1e-20);
  });
});

describe.each([
  ['dense', (A) => algebra.chol(A)],
  ['sparse', (A) => new SparseCholeskyDecomposition(A)],
])('the symmetry that %s Cholesky asks for', (_name, decompose) => {
  const units = [() => 1, (i) => 10 ** (30 * (i % 5) - 60)];

  test.each([3, 8, 40])('allows for the rounding of an inverse and of B P Bᵀ at order %i', (n) => {
    for (let seed = 1; seed <= 5; seed++) {
      const P = covariance(n, 1e7, seed);
      const whitening = algebra.inverse(algebra.chol(P).getL());
      for (const rounded of [algebra.solve(P, identity(n)), times(whitening, P, whitening.viewDice())]) {
        const mean = tabulate(n, n, (i, j) => (rounded.get(i, j) + rounded.get(j, i)) / 2);
        for (const unit of units) expect(decompose(inUnits(rounded, unit)).isSymmetricPositiveDefinite()).toBe(true);
        expect(decompose(rounded).getL().toArray()).toEqual(decompose(mean).getL().toArray());
      }
    }
  });

  test('does not allow a real difference, even beside a huge cell, and the refusal tells the two faults apart', () => {
    for (const unit of units) {
      const unsymmetric = dense([
        [1, 0.5, 1e19],
        [0.500001, 1, 1e19],
        [1e19, 1e19, 1e40],
      ]);
      expect(() => decompose(inUnits(unsymmetric, unit)).logDet()).toThrow(
        /\(1, 0\) is .* but \(0, 1\) is .* not symmetric$/,
      );
      const indefinite = dense([
        [0, 2],
        [2 + 1e-15, 1],
      ]);
      expect(() => decompose(inUnits(indefinite, unit)).logDet()).toThrow(/is not positive definite.*indefinite/);
    }
  });
});
