import { describeBackends } from '#test/backends.js';
import { seeded } from '#test/random.js';
import {
  DenseDoubleMatrix1D,
  IllegalArgumentError,
  NonSquareMatrixError,
  Property,
  SingularMatrixError,
  SparseDoubleMatrix2D,
} from 'colt-ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  algebra,
  dense,
  expectClose,
  expectValues,
  GALLERY,
  identity,
  random,
  scaled,
  signs,
  tabulate,
  times,
  withSpectrum,
} from './gallery.js';

/** Bareiss's elimination, exact in integers. */
function exactDeterminant(A) {
  const rows = A.toArray().map((row) => row.map(BigInt));
  let [sign, previous] = [1n, 1n];
  for (let k = 0; k < rows.length; k++) {
    const pivot = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (pivot < 0) return 0;
    if (pivot > k) [rows[k], rows[pivot], sign] = [rows[pivot], rows[k], -sign];
    for (let i = k + 1; i < rows.length; i++) {
      rows[i] = rows[i].map((cell, j) => (cell * rows[k][k] - rows[i][k] * rows[k][j]) / previous);
    }
    previous = rows[k][k];
  }
  return Number(sign * previous);
}

describeBackends('square systems', () => {
  test('det and singularity agree with exact arithmetic on matrices of 0 and ±1', () => {
    for (let seed = 0; seed < 1500; seed++) {
      const A = signs(2 + (seed % 11), 2 + (seed % 11), seed);
      const exact = exactDeterminant(A);
      expectValues(algebra.det(A), exact, 1e-11);
      expect(Property.DEFAULT.isSingular(A)).toBe(exact === 0);
    }
  });

  test('the headline determinant', () => {
    expect(
      algebra.det(
        dense([
          [249, 66, 68],
          [104, 214, 108],
          [144, 146, 293],
        ]),
      ),
    ).toBe(9638870);
  });

  test.each([0, 1, 7, 33, 130, 270])('solve, solveTranspose and inverse at order %i', (n) => {
    const [A, B] = [random(n, n), random(n, 19, 2)];
    const size = (X) => algebra.normF(A) * algebra.normF(X);
    const [X, Y, inverse] = [algebra.solve(A, B), algebra.solveTranspose(A, B.viewDice()), algebra.inverse(A)];
    expectClose(times(A, X), B, n, size(X));
    expectClose(times(Y, A), B.viewDice(), n, size(Y));
    expectClose(times(A, inverse), identity(n), n, size(inverse));
  });

  test('scaling rows and columns by any powers of two only scales det, solve and inverse', () => {
    const shapes = { full: () => true, tridiagonal: (i, j) => Math.abs(i - j) <= 1, triangular: (i, j) => i <= j };
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 14 }),
        fc.nat(),
        fc.constantFrom(...Object.keys(shapes)),
        (n, seed, shape) => {
          const next = seeded(seed);
          const M = tabulate(n, n, (i, j) => (i === j ? n + next() : shapes[shape](i, j) ? next() : 0));
          const [r, c] = [0, 1].map(() => Array.from({ length: n }, () => Math.round(900 * next() - 450)));
          const A = tabulate(n, n, (i, j) => M.get(i, j) * 2 ** (r[i] + c[j]));
          const shift = [...r, ...c].reduce((sum, exponent) => sum + exponent) * Math.LN2;
          expectValues(algebra.logDet(A).log - shift, algebra.logDet(M).log, 1e-9);
          const x = algebra.solve(
            A,
            r.map((exponent, i) => M.viewRow(i).zSum() * 2 ** exponent),
          );
          expectValues(
            x,
            c.map((exponent) => 2 ** -exponent),
            1e-9,
          );
          const inverse = algebra.inverse(A).forEachNonZero((i, j, value) => value * 2 ** -(-c[i] - r[j]));
          expectClose(inverse, algebra.inverse(M), 1e6);
        },
      ),
      { numRuns: 300 },
    );
  });

  test('singular to working precision, at any scale', () => {
    for (const scale of [1, 1e-200, 1e200]) {
      for (const A of [
        dense([
          [0.1, 0.2, 0.3],
          [0.4, 0.5, 0.6],
          [0.7, 0.8, 0.9],
        ]),
        GALLERY.zero(2, 2),
        withSpectrum(50, 50, (i) => +(i > 0)),
      ]) {
        const refusal = {
          name: 'IllegalArgumentError',
          rcond: expect.closeTo(0, 15),
          message: expect.stringContaining('pinv'),
        };
        expect(() => algebra.solve(scaled(A, scale), A)).toThrow(expect.objectContaining(refusal));
        expect(() => algebra.inverse(scaled(A, scale))).toThrow(SingularMatrixError);
      }
    }
    expectValues(
      algebra.solve(
        dense([
          [1e-200, 0],
          [0, 1e200],
        ]),
        [1, 1],
      ),
      [1e200, 1e-200],
    );
    expectValues(
      algebra.inverse(
        dense([
          [2e-10, 1e-10],
          [1e-10, 3e-10],
        ]),
      ),
      [
        [6e9, -2e9],
        [-2e9, 4e9],
      ],
    );
  });

  test('refinement mends the growth of partial pivoting', () => {
    const A = tabulate(60, 60, (i, j) => (i === j || j === 59 ? 1 : i > j ? -1 : 0));
    for (const X of [random(60, 1), random(60, 40)]) expectClose(algebra.solve(A, times(A, X)), X, 60);
  });

  test.each([
    [40, 0],
    [100, 0],
    [150, 0],
    [100, 3],
  ])('growth spoils no solution, inverse or verdict at order %i, before %i plain columns', (n, more) => {
    const grows = (i, j) => (j === n - 1 ? 1 + Math.sin(i) / 3 : i > j ? -1 : +(i === j));
    const A = tabulate(n + more, n + more, (i, j) => (i < n && j < n ? grows(i, j) : 20 * (i === j)));
    const x = random(n + more, 1);
    expectClose(algebra.solve(A, times(A, x)), x, 10 * n);
    expectClose(algebra.inverse(A), algebra.pinv(A), 10 * n);
    expect(Property.DEFAULT.isSingular(A)).toBe(false);
  });

  test('scaling never leaves a large residual, for any number of right-hand sides', () => {
    const A = tabulate(21, 21, (i, j) => ((i ^ 1) === j ? 1 : i % 2 === 0 && (j + 1) % 21 === i ? 0.01 : 0));
    for (const count of [1, 17, 600]) {
      const B = times(
        A,
        tabulate(21, count, (i) => 1 / (i + 1)),
      );
      const X = algebra.solve(A, B);
      expectClose(times(A, X), B, 21, algebra.normF(A) * algebra.normF(X));
    }
  });

  test('det overflows only when the result does', () => {
    const A = tabulate(400, 400, (i, j) => (i !== j ? 0 : i < 200 ? 1e10 : 1e-10));
    expectValues(algebra.det(A), 1, 1e-12);
    expect([algebra.det(scaled(A, 10)), algebra.det(scaled(A, 0.1))]).toEqual([Infinity, 0]);
    expectValues(algebra.logDet(scaled(A, 10)).log, 400 * Math.LN10);
    expectValues(
      algebra.det(
        dense([
          [1e200, 2e200],
          [3e-200, 1e-200],
        ]),
      ),
      -5,
    );
    expectValues(
      algebra.det(
        dense([
          [1, 1, 1],
          [0, 1e-200, 1e200],
          [0, 0, 1],
        ]),
      ),
      1e-200,
    );
    expect(algebra.logDet(GALLERY.ones(3, 3))).toEqual({ sign: 0, log: -Infinity });
  });

  test('rcond is at most three times the true figure, and never below it', () => {
    for (let seed = 0; seed < 40; seed++) {
      const A = withSpectrum(1 + seed, 1 + seed, (i) => 1.5 ** -i, seed, seed + 100);
      const ratio = algebra.rcond(scaled(A, 1e-250)) * algebra.norm1(A) * algebra.norm1(algebra.inverse(A));
      expect(ratio).toBeGreaterThan(0.999);
      expect(ratio).toBeLessThan(3);
    }
    expect(algebra.rcond(GALLERY.ones(3, 3))).toBe(0);
  });

  test('NaN propagates from any cell', () => {
    for (const n of [3, 11]) {
      for (let at = 0; at < n * n; at++) {
        const A = random(n, n);
        A.elements()[at] = NaN;
        expect([algebra.det(A), algebra.solve(A, Array(n).fill(1)).zSum(), algebra.rcond(A)]).toEqual([NaN, NaN, NaN]);
      }
    }
  });

  test('forwardSolve and backwardSolve read one triangle, dense or sparse', () => {
    const A = GALLERY.laplacian(50, 50).assign(random(50, 50), (a, b) => a * (3 + b));
    const B = random(50, 3);
    for (const held of [A, SparseDoubleMatrix2D.from(A)]) {
      expectClose(
        times(
          tabulate(50, 50, (i, j) => (i >= j) * A.get(i, j)),
          algebra.forwardSolve(held, B),
        ),
        B,
        10,
      );
      expectClose(
        times(
          tabulate(50, 50, (i, j) => (i <= j) * A.get(i, j)),
          algebra.backwardSolve(held, B),
        ),
        B,
        10,
      );
    }
    expect(() =>
      algebra.forwardSolve(
        dense([
          [1, 0],
          [1, 0],
        ]),
        [1, 1],
      ),
    ).toThrow(SingularMatrixError);
  });

  test('bad input', () => {
    expect(() => algebra.det(random(2, 3))).toThrow(NonSquareMatrixError);
    expect(() => algebra.solve(random(2, 2), new DenseDoubleMatrix1D(3))).toThrow(/must have 2 rows, but has 3/);
    for (const B of [null, 2, 'ab', [1, '2'], [[1], [2]]])
      expect(() => algebra.solve(random(2, 2), B)).toThrow(IllegalArgumentError);
    expect(() => algebra.det([[1]])).toThrow(IllegalArgumentError);
  });
});

describeBackends('least squares', () => {
  test.each([
    [9, 4],
    [4, 9],
    [70, 40],
    [40, 70],
    [3, 0],
    [0, 3],
  ])('the solution of least norm at %i x %i, at any rank', (m, n) => {
    for (const kind of ['random', 'rank deficient', 'ones', 'zero', 'huge', 'tiny']) {
      const [A, B] = [GALLERY[kind](m, n), random(m, 3, 7)];
      const pinv = algebra.pinv(A);
      expectClose(algebra.solve(A, B), times(pinv, B), 50 * (m + n));
      expectClose(algebra.inverse(A), pinv, 50 * (m + n));
    }
  });

  test('many right-hand sides go in panels', () => {
    const [A, B] = [random(120, 70), random(120, 130, 2)];
    expectClose(algebra.solve(A, B), times(algebra.pinv(A), B), 500);
  });

  test('columns of any scale are kept, and a zero column gets 0', () => {
    expectValues(
      algebra.solve(
        dense([
          [1e-200, 0],
          [0, 1e200],
          [1e-200, 1e200],
        ]),
        [1, 2, 3],
      ),
      [1e200, 2e-200],
    );
    expectValues(
      algebra.solve(
        dense([
          [1e-200, 0],
          [1e-200, 0],
          [0, 0],
        ]),
        [1, 3, 9],
      ),
      [2e200, 0],
    );
    expectValues(
      algebra.solve(
        dense([
          [1, 2],
          [2, 4],
          [0, 0],
        ]),
        [5, 10, 1],
      ),
      [1, 2],
    );
  });

  test('refinement recovers every digit of an ill-conditioned fit with a large residual', () => {
    // The tenth differences are orthogonal to every polynomial of lower degree, so they are all residual.
    const differences = [1, -10, 45, -120, 210, -252, 210, -120, 45, -10, 1];
    const A = tabulate(21, 9, (i, j) => i ** j);
    const b = A.toArray().map((row, i) => row.reduce((sum, cell) => sum + cell) + 1e6 * (differences[i] ?? 0));
    expectValues(algebra.solve(A, b), Array(9).fill(1), 1e-14);
  });

  test.each([20, 33, 45])('a few rows of weight 2^%i cost solve and inverse no digits', (bits) => {
    for (let seed = 0; seed < 200; seed++) {
      const n = 3 + (seed % 4);
      const isHeavy = (i) => i === 5 || i === 2 + (seed % 9);
      const light = random(12, n, seed);
      const A = tabulate(12, n, (i, j) => Math.round(64 * light.get(i, j)) * (isHeavy(i) ? (j > 0) * 2 ** bits : 1));
      // Whole numbers make b exact.
      const x = tabulate(n, 1, (i) => i + 1);
      expectClose(algebra.solve(A, times(A, x)), x, 10);
      expectClose(times(algebra.inverse(A), times(A, x)), x, 1000);
    }
  });

  test('a 100,000 x 20 problem forms nothing square', () => {
    const [A, x] = [random(100_000, 20), random(20, 1, 2)];
    expectClose(algebra.solve(A, times(A, x)), x, 20);
  });

  test('NaN in A is refused, and in B propagates', () => {
    expect(() => algebra.solve(dense([[1], [NaN]]), [1, 1])).toThrow(IllegalArgumentError);
    expect(algebra.solve(dense([[1], [2]]), [1, NaN]).toArray()).toEqual([NaN]);
  });
});

test('a refusal names the operation that was called, and the side that does not fit', () => {
  expect(() => algebra.solveTranspose(random(3, 3), random(3, 2))).toThrow(/^solveTranspose.* 3 columns.*3 x 2/);
  expect(() => algebra.cond(tabulate(2, 2, () => NaN))).toThrow(/^cond/);
});
