import { Algebra } from '@colt-ts/linalg';
import { DenseDoubleMatrix2D, RCDoubleMatrix2D, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { SparseCholeskyDecomposition, SparseLUDecomposition } from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeBackends } from '#test/backends.js';
import { seeded } from '#test/random.js';
import {
  backwardError,
  build,
  dense,
  expectClose,
  laplacian,
  mapped,
  neumann,
  randomDefinite,
  randomSparse,
  randomVector,
  solve,
} from './matrices.js';

const algebra = Algebra.DEFAULT;

/** Columns of very different sizes, one of them zero. */
const sides = (n: number, count: number) =>
  DenseDoubleMatrix2D.wrap(
    Float64Array.from(
      randomVector(n * count).toArray(),
      (cell, at) => cell * [1, 1e250, 0, 1e-250, 3][(at % count) % 5],
    ),
    n,
    count,
  );

function expectSolved(A, X, B) {
  for (let j = 0; j < B.columns(); j++) expect(backwardError(A, X.viewColumn(j), B.viewColumn(j))).toBeLessThan(1e-15);
}

describeBackends('many right-hand sides', () => {
  const cases = [fc.integer({ min: 1, max: 70 }), fc.constantFrom(0, 1, 3, 4, 8, 9, 17), fc.nat()] as const;

  test('by LU, with A and with its transpose, over singletons and blocks', () => {
    fc.assert(
      fc.property(...cases, (n, count, seed) => {
        const A = randomSparse(n, n, 1 + (seed % 3), seed);
        const [lu, B] = [new SparseLUDecomposition(A), sides(n, count)];
        expectSolved(A, lu.solve(B), B);
        expectSolved(A.viewDice(), lu.solveTranspose(B.viewDice()).viewDice(), B);
      }),
      { numRuns: 30 },
    );
  });

  test('by Cholesky', () => {
    fc.assert(
      fc.property(...cases, (n, count, seed) => {
        const [A, B] = [randomDefinite(n, 2, seed), sides(n, count)];
        expectSolved(A, new SparseCholeskyDecomposition(A).solve(B), B);
      }),
      { numRuns: 15 },
    );
  });

  test('each is refined, however weak the pivots were', () => {
    const A = mapped(laplacian(12), (value, i, j) => (i === j ? 1e-7 : value * (2 + Math.sin(i + 2 * j))));
    const B = sides(144, 11);
    expectSolved(A, new SparseLUDecomposition(A, { pivotThreshold: 1e-9 }).solve(B), B);
  });

  test('NaN in one spoils no other', () => {
    const [A, B] = [laplacian(6), sides(36, 5)];
    B.set(3, 0, NaN);
    const X = new SparseCholeskyDecomposition(A).solve(B);
    expect(X.get(3, 0)).toBeNaN();
    expectSolved(A, X.viewPart(0, 1, 36, 4), B.viewPart(0, 1, 36, 4));
  });
});

test('solveTranspose means what it does in Algebra, in any units', () => {
  const A = mapped(randomSparse(30, 30, 3, 1), (value, i, j) => value * 10 ** (3 * i - 2 * j));
  const [lu, b, B] = [new SparseLUDecomposition(A), randomVector(30), sides(30, 1).viewDice()];
  expectClose(lu.solveTranspose(b.toArray()), algebra.solveTranspose(dense(A), b), 1e-11);
  expectClose(lu.solveTranspose(B), algebra.solveTranspose(dense(A), B), 1e-11);
  expect(() => lu.solveTranspose([1])).toThrow(/solveTranspose: .* must have 30 rows/);
  expect(() => new SparseLUDecomposition(neumann(3)).solveTranspose(randomVector(9))).toThrow(/singular/);
});

test('a triangle is solved by substitution from any storage, which is left as it was', () => {
  const whole = mapped(laplacian(8), (value, i, j) => value * (1.2 + Math.sin(i + 3 * j) / 5));
  const [b, B] = [randomVector(64), sides(64, 5)];
  for (const [side, method] of [
    [1, 'forwardSolve'],
    [-1, 'backwardSolve'],
  ] as const) {
    for (const factor of [1, 1e-40]) {
      const T = mapped(whole, (value, i, j) => (side * (i - j) >= 0 ? value * factor : 0));
      const cells = T.toArray();
      for (const stored of [
        T,
        RCDoubleMatrix2D.from(T),
        SparseDoubleMatrix2D.from(T),
        RCDoubleMatrix2D.from(T.viewDice()).viewDice(),
      ]) {
        expect(solve(stored, b).method).toBe('triangular');
        expectSolved(T, algebra.solve(stored, B), B);
        expectSolved(T, algebra[method](stored, B), B);
        expect(algebra.logDet(stored).log).toBeCloseTo(algebra.logDet(dense(T)).log, 9);
        expect(stored.toArray()).toEqual(cells);
      }
    }
    expectClose(algebra[method](whole, b), algebra[method](dense(whole), b), 1e-14);
  }
});

test('substitution leaves each equation of a graded triangle within rounding of its own terms', () => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, isLower) => {
      const next = seeded(seed);
      const L = build(150, 150, (put) => {
        for (let i = 0; i < 150; i++) {
          const weight = 10 ** (20 * next());
          for (let j = 0; j <= i; j++) if (j === i || next() < 0.05) put(i, j, weight * (j === i ? 9 : next() - 0.5));
        }
      });
      const [T, b] = [isLower ? L : L.viewDice(), randomVector(150, seed)];
      const x = algebra.solve(T, b).toArray();
      T.toArray().forEach((row, i) => {
        const terms = [-b.get(i), ...row.map((cell, j) => cell * x[j])];
        const size = terms.reduce((sum, term) => sum + Math.abs(term), 0);
        expect(Math.abs(terms.reduce((sum, term) => sum + term))).toBeLessThanOrEqual(4 * Number.EPSILON * size);
      });
    }),
    { numRuns: 20 },
  );
});

test('a triangle that is singular, or so to working precision, is refused', () => {
  const triangle = (own) =>
    build(200, 200, (put) => {
      for (let i = 0; i < 200; i++) for (let j = Math.max(0, i - 2); j <= i; j++) put(i, j, i === j ? own(i) : -1);
    });
  const b = randomVector(200);
  for (const T of [triangle(() => 1), triangle((i) => (i === 7 ? 0 : 3))]) {
    for (const stored of [T, RCDoubleMatrix2D.from(T)]) expect(() => algebra.solve(stored, b)).toThrow(/singular/);
  }
  expect(() =>
    algebra.forwardSolve(
      triangle((i) => i - 7),
      b,
    ),
  ).toThrow('diagonal cell (7, 7) is 0');
});
