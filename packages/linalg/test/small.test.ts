// Small matrices take paths of their own, so these tests cross every order at which the path changes.
import { describeBackends } from '#test/backends.js';
import { SingularMatrixError } from 'colt-ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  algebra,
  dense,
  EPS,
  expectClose,
  expectOrthonormal,
  expectValues,
  GALLERY,
  identity,
  random,
  symmetrized,
  tabulate,
  times,
} from './gallery.js';

const ORDERS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 18, 31, 64, 96, 97];
const seed = fc.integer({ min: 1, max: 1e6 });

describeBackends('small matrices', (backend) => {
  const orders = backend === 'wasm' ? ORDERS : ORDERS.slice(0, 10);

  test.each(orders)('solve, inverse and det agree with their definitions at order %i', (n) => {
    for (const A of [
      random(n, n, n),
      random(n + 1, n + 2, n)
        .viewPart(1, 1, n, n)
        .viewDice(),
    ]) {
      for (const count of [0, 1, 3, 4, 9]) {
        const B = random(count, n, 5).viewDice();
        const X = algebra.solve(A, B);
        expectClose(times(A, X), B, 4, algebra.normF(A) * algebra.normF(X));
      }
      const inverse = algebra.inverse(A);
      expectClose(times(A, inverse), identity(n), 4, algebra.normF(A) * algebra.normF(inverse));
      expectValues([algebra.det(A)], [algebra.lu(A).det()], 4 * n * EPS * algebra.cond(A));
      const symmetric = algebra.inverse(symmetrized(A));
      expect(symmetric.toArray()).toEqual(symmetric.viewDice().toArray());
    }
  });

  test.each(orders.slice(1))('a dependent row is refused at order %i, and leaves nothing behind', (n) => {
    const A = random(n, n, 2);
    const before = algebra.inverse(A).toArray();
    const singular = tabulate(n, n, (i, j) => (i === n - 1 ? A.get(0, j) / 2 : A.get(i, j)));
    expect(() => algebra.solve(singular, A.viewRow(0))).toThrow(SingularMatrixError);
    expect(() => algebra.inverse(singular)).toThrow(SingularMatrixError);
    expect(algebra.det(tabulate(n, n, (i, j) => (i === 1 && j === 0 ? NaN : A.get(i, j))))).toBeNaN();
    expect(algebra.inverse(A).toArray()).toEqual(before);
  });

  test('the units of rows and columns cost no digits', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 2, max: 12 }),
        seed,
        fc.constantFrom(0, 3, 10, 40),
        fc.constantFrom(0, 3, 40),
        (n, s, down, across) => {
          const [A, units] = [random(n, n, s), random(2, n, s + 1)];
          const [r, c] = [down, across].map((range, side) =>
            units
              .viewRow(side)
              .toArray()
              .map((u) => 2 ** Math.round(range * u)),
          );
          const M = tabulate(n, n, (i, j) => r[i] * A.get(i, j) * c[j]);
          const bound = 100 * n * algebra.cond(A);
          const inverse = algebra.inverse(M);
          expectClose(
            tabulate(n, n, (i, j) => c[i] * inverse.get(i, j) * r[j]),
            algebra.inverse(A),
            bound,
          );
        },
      ),
      { numRuns: 60 },
    );
  });

  test('a solution is refined where pivoting lets the factors grow', () => {
    const n = 45;
    const A = tabulate(n, n, (i, j) => (j === n - 1 || i === j ? 1 : i > j ? -1 : 0));
    const X = random(n, 1);
    expectClose(algebra.solve(A, times(A, X)), X, 4 * n);
  });

  test('the determinant of order 2 is exact for integers, and survives products out of range', () => {
    expect(
      algebra.det(
        dense([
          [1, 2],
          [3, 4],
        ]),
      ),
    ).toBe(-2);
    expectValues(
      [
        algebra.logDet(
          dense([
            [3e200, 1e200],
            [1e200, 1e200],
          ]),
        ).log,
      ],
      [Math.LN2 + 400 * Math.LN10],
    );
  });

  test.each(Object.keys(GALLERY))(
    'the SVD and symmetric eigenvalues of a %s matrix hold at every small shape',
    (kind) => {
      for (let n = 1; n <= 9; n++) {
        const S = symmetrized(GALLERY[kind](n, n));
        const eig = algebra.eig(S);
        expectOrthonormal(eig.getV());
        expectClose(times(eig.getV(), eig.getD(), eig.getV().viewDice()), S, 5 * n);
        for (const A of [GALLERY[kind](n, n), GALLERY[kind](2 * n - 1, n), GALLERY[kind](n, 16)]) {
          const svd = algebra.svd(A);
          [svd.getU(), svd.getV()].forEach(expectOrthonormal);
          expectClose(times(svd.getU(), svd.getS(), svd.getV().viewDice()), A, 5 * (A.rows() + A.columns()));
        }
      }
    },
  );

  test('the method for small matrices gives the order and signs of the general one', () => {
    const order = fc.integer({ min: 1, max: 8 });
    const general = { maxIterations: 1000 };
    fc.assert(
      fc.property(order, order, seed, (m, n, s) => {
        const [A, S] = [random(m, n, s), symmetrized(random(n, n, s))];
        expectClose(algebra.svd(A).getU(), algebra.svd(A, general).getU(), 1e6);
        expectClose(algebra.svd(A).getV(), algebra.svd(A, general).getV(), 1e6);
        expectClose(algebra.eig(S).getV(), algebra.eig(S, general).getV(), 1e6);
      }),
      { numRuns: 60 },
    );
  });
});
