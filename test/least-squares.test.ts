import { Block, EPSILON } from '@colt-ts/kernels';
import { hasUnevenRows, solveSparse } from '@colt-ts/sparse-solvers';
import {
  Algebra,
  type DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  diagonalPreconditioner,
  type DoubleMatrix2D,
  Functions,
  getSparseMemoryLimit,
  lsqr,
  QRDecomposition,
  setSparseMemoryLimit,
  SparseDoubleMatrix2D,
  SparseQRDecomposition,
} from 'colt-ts';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { seeded } from '#test/random.js';
import {
  build,
  dense,
  expectClose,
  forEachGridEdge,
  mapped,
  randomSparse,
  randomVector,
  solve,
} from '../packages/sparse-solvers/test/matrices.js';

const algebra = Algebra.DEFAULT;
const table = (m: number, n: number, cell: (i: number, j: number) => number) =>
  new DenseDoubleMatrix2D(Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => cell(i, j))));
const vector = (m: number, cell: (i: number) => number) => table(m, 1, cell).viewColumn(0).copy();
const times = (A: DoubleMatrix2D, x) => A.zMult(x, null) as DenseDoubleMatrix1D;
const residual = (A: DoubleMatrix2D, x, b) => algebra.norm2(times(A, x).assign(b, Functions.minus));
const lengths = (A: DoubleMatrix2D) => Array.from({ length: A.columns() }, (_, j) => algebra.norm2(A.viewColumn(j)));
const roundingOf = (A: DoubleMatrix2D, x) =>
  EPSILON * algebra.norm2(times(mapped(A, Math.abs), x.copy().assign(Functions.abs)));
const bothWays = (A: DoubleMatrix2D, b) => [algebra.solve(dense(A), b), new SparseQRDecomposition(A).solve(b)];

function limitMemory(bytes: number) {
  const before = getSparseMemoryLimit();
  setSparseMemoryLimit(bytes);
  onTestFinished(() => setSparseMemoryLimit(before));
}

/** Small integers, so that the rank is exact, in rows and columns that are shuffled. */
function ofRank(m: number, n: number, rank: number, seed: number) {
  const whole = (A) => mapped(A, (value) => Math.round(4 * value));
  return whole(randomSparse(m, rank, 2, seed)).zMult(whole(randomSparse(rank, n, 1, seed + 1)), null);
}

const problems = fc
  .record({ m: fc.integer({ min: 2, max: 50 }), n: fc.integer({ min: 2, max: 50 }), lost: fc.nat(6), seed: fc.nat() })
  .filter(({ m, n }) => m !== n)
  .map(({ m, n, lost, seed }) => ({ A: ofRank(m, n, Math.max(1, Math.min(m, n) - lost), seed), m, n, seed }));
const runs = { numRuns: 30 };

describe('at an exact rank', () => {
  test('every solver gives what pinv does, for several right-hand sides', () => {
    fc.assert(
      fc.property(problems, ({ A, m, n, seed }) => {
        const B = dense(randomSparse(m, 3, m, seed));
        const X = algebra.pinv(A).zMult(B, null);
        for (const got of [...bothWays(A, B), algebra.solve(A, B)]) expectClose(got, X, 1e-9);
        expectClose(lsqr(A, B.viewColumn(0), { tolerance: 1e-11 }).x, X.viewColumn(0), 1e-6);
        const [rank, N] = [algebra.rank(A), algebra.nullSpace(A)];
        expect([new SparseQRDecomposition(A).rank(), n - N.columns()]).toEqual([rank, rank]);
        expect(new QRDecomposition(A).hasFullRank()).toBe(rank === Math.min(m, n));
        expect(algebra.normF(A.zMult(N, null))).toBeLessThanOrEqual(10 * (m + n) * EPSILON * algebra.normF(A));
      }),
      runs,
    );
  });

  test('graded columns change neither the rank nor the fit', () => {
    fc.assert(
      fc.property(problems, fc.constantFrom(10, 40, 200), ({ A, m, n, seed }, range) => {
        const next = seeded(seed);
        const scales = Array.from({ length: n }, () => 2 ** Math.round(range * (next() - 0.5)));
        const [graded, b] = [mapped(A, (value, _, j) => value * scales[j]), randomVector(m, seed)];
        const fit = times(A, times(algebra.pinv(A), b));
        for (const x of [...bothWays(graded, b), algebra.solve(graded, b)]) {
          // At full row rank x is always the shortest, and merely rounding that one moves A x by eps |A| |x|.
          const rounding = algebra.rank(A) === m ? roundingOf(graded, x) : 0;
          expect(residual(graded, x, fit)).toBeLessThan(
            2e-9 * algebra.norm2(b) + 2e-6 * residual(A, algebra.solve(A, b), b) + 4 * rounding,
          );
        }
        expect(new SparseQRDecomposition(graded).rank()).toBe(algebra.rank(A));
      }),
      runs,
    );
  });

  test('weighted rows change neither the rank nor the solution of a consistent system', () => {
    fc.assert(
      fc.property(problems, ({ A, n, seed }) => {
        const weighted = mapped(A, (value, i) => (i % 4 === 1 ? 2 ** 20 * value : value));
        const x = times(algebra.pinv(A), times(A, randomVector(n, seed)));
        for (const got of bothWays(weighted, times(weighted, x))) expectClose(got, x, 1e-6);
        expect(new SparseQRDecomposition(weighted).rank()).toBe(algebra.rank(A));
      }),
      runs,
    );
  });

  test('times in epoch milliseconds, beside dummies, get the solution of least norm', () => {
    const start = (i: number) => 1.7e12 + 864e5 * i;
    const duration = (i: number) => 36e5 * (1 + ((i * i) % 7));
    const A = table(12, 6, (i, j) => [1, start(i), start(i) + duration(i), duration(i), i % 2, 1 - (i % 2)][j]);
    const b = vector(12, (i) => 3 + i + duration(i) / 36e5);
    const [level, perDay, perHour] = [3 - start(0) / 864e5, 1 / 864e5, 1 / 36e5];
    for (const x of bothWays(A, b)) {
      expect(residual(A, x, b)).toBeLessThan(1e-9);
      expectClose(x.viewSelection([0, 4, 5]), [(2 * level) / 3, level / 3, level / 3], 1e-9);
      const slopes = [2 * perDay - perHour, perDay + perHour, 2 * perHour - perDay].map((sum) => sum / 3);
      // Rounding turns the null vector by eps times the squared ratio of the columns' lengths.
      expectClose(x.viewPart(1, 3), slopes, 10 * EPSILON * (lengths(A)[1] / lengths(A)[3]) ** 2);
    }
  });

  test('the tolerance of rank counts empty rows and columns', () => {
    const A = SparseDoubleMatrix2D.fromTriplets(200, 200, [0, 1], [0, 1], [1, 1e-14]);
    expect([algebra.rank(A), algebra.rank(dense(A)), algebra.nullSpace(A).columns()]).toEqual([1, 1, 199]);
  });

  test('a large grid with heavy edges stays sparse', () => {
    limitMemory(3e7);
    const [side, next] = [50, seeded(4)];
    let edge = 0;
    const A = build(2 * side * (side - 1), side * side, (put) =>
      forEachGridEdge(side, 2, (u, v) => {
        const weight = next() < 0.1 ? 1e8 : 1;
        put(edge, u, weight);
        put(edge++, v, -weight);
      }),
    );
    const x = randomVector(side * side);
    x.assign(Functions.minus(x.zSum() / x.size()));
    expectClose(algebra.solve(A, times(A, x)), x, 1e-6);
  });
});

describe('with rows so heavy that the others look like rounding errors', () => {
  /** An intercept, factors of 5 and 4 levels, and a covariate. The last two rows make each factor's effects sum to 0. */
  const constrained = (m: number, weight: number, unit: number) =>
    table(m + 2, 11, (i, j) => {
      if (i >= m) return j > 0 && j < 10 && j > 5 === i > m ? weight : 0;
      return j === 10 ? unit * Math.sin(i) : Number([0, 1 + (i % 5), 6 + (i % 4)].includes(j));
    });

  test.each([
    [7000, 1e11, 1],
    [300, 1e13, 1],
    [300, 1e13, 1e12],
  ])('%d rows beside constraints of weight %d are fitted, with a covariate of size %d', (m, weight, unit) => {
    const b = vector(m + 2, (i) => (i < m ? (i % 5) ** 2 - (i % 4) + Math.cos(i) : 0));
    // The constraints cost the fit nothing, so their weight does not change x.
    const x = algebra.solve(constrained(m, 1, unit), b);
    const A = constrained(m, weight, unit);
    for (const got of [...bothWays(A, b), algebra.solve(new SparseDoubleMatrix2D(A.toArray()), b)])
      expectClose(got, x, 1e-9);
  });

  test('the solution is still the shortest, tall or wide', () => {
    const shapes = fc.constantFrom([40, 24], [24, 40]);
    fc.assert(
      fc.property(shapes, fc.integer({ min: 33, max: 38 }), fc.nat(), ([m, n], digits, seed) => {
        const whole = (rows, columns, k) => mapped(randomSparse(rows, columns, rows, k), (v) => Math.round(4 * v));
        const A = whole(m, 18, seed).zMult(whole(18, n, seed + 1), null);
        const weighted = mapped(A, (value, i) => (i % 7 === 1 ? 2 ** digits * value : value));
        const x = times(A.viewDice(), whole(m, 1, seed + 2).viewColumn(0));
        for (const got of bothWays(weighted, times(weighted, x))) expectClose(got, x, 1e-9);
      }),
      runs,
    );
  });

  test('a heavy row may have an unknown to itself', () => {
    const A = table(301, 4, (i, j) => (i < 300 ? [1, i % 3, 0, 0][j] : 1e14));
    const b = vector(301, (i) => (i < 300 ? 1 + 3 * (i % 3) : 0));
    for (const x of bothWays(A, b)) expectClose(x, [1, 3, -2, -2], 1e-9);
  });

  test('the tail of a kernel is not taken for a weight', () => {
    expect(hasUnevenRows(table(200, 20, (i, j) => Math.exp((-i / 4) * (1 + j / 2))))).toBe(false);
    expect(hasUnevenRows(table(200, 20, (i, j) => Math.exp(-i / 4) * (1 + j / 2)))).toBe(true);
  });

  test('a row that is a rounding error is not fitted', () => {
    const A = table(4, 2, (i, j) => (i < 3 ? i + 1 : 1e-17 * (1 - 2 * j)));
    for (const x of bothWays(A, [2, 4, 6, 1])) expectClose(x, [1, 1], 1e-14);
  });
});

describe('with no gap in the singular values', () => {
  const KERNELS = {
    bells: (s: number, t: number) => Math.exp(-16 * (s - t) ** 2),
    wing: (s: number, t: number) => (t + 0.01) * Math.exp(-s * t * t),
    powers: (s: number, _: number, j: number) => s ** j,
    'graded powers': (s: number, _: number, j: number) => (10 * s) ** j,
  };

  test.each(Object.entries(KERNELS))('%s: dense and sparse fit as the SVD of the scaled columns does', (_, kernel) => {
    const sizes = fc.integer({ min: 35, max: 90 });
    fc.assert(
      fc.property(sizes, sizes, fc.nat(), (m, n, seed) => {
        fc.pre(m !== n);
        const A = table(m, n, (i, j) => kernel(i / (m - 1), j / (n - 1), j));
        const scales = lengths(A).map((length) => 2 ** -Math.floor(Math.log2(length)));
        const S = mapped(A, (value, _i, j) => value * scales[j]);
        const next = seeded(seed);
        const noisy = vector(m, (i) => Math.sin((6 * i) / m) + 0.1 * next());
        const least = residual(S, times(algebra.pinv(S), noisy), noisy);
        for (const x of bothWays(A, noisy)) expect(residual(A, x, noisy)).toBeLessThan(1.1 * least);
        const smooth = times(
          S,
          vector(n, () => 1),
        );
        for (const x of bothWays(A, smooth)) expect(residual(A, x, smooth)).toBeLessThan(2e-9 * algebra.norm2(smooth));

        const qr = new SparseQRDecomposition(S);
        expect(Math.abs(qr.rank() - algebra.rank(S))).toBeLessThanOrEqual(1);
        expectClose(
          qr.getQ().zMult(qr.getR(), null),
          (m < n ? S.viewDice() : S).viewSelection(null, qr.getPivot()),
          1e-11,
        );
      }),
      { numRuns: 5 },
    );
  });

  test.each([200, 280])('a B-spline surface through %d scattered points', (m) => {
    const [side, next] = [16, seeded(m)];
    const basis = (t: number) => [(1 - t) ** 3, 3 * t ** 3 - 6 * t * t + 4, 1 + 3 * t * (1 + t - t * t), t ** 3];
    const A = build(m, side * side, (put) => {
      for (let i = 0; i < m; i++) {
        const [x, y] = [next() * (side - 3), next() * (side - 3)];
        const corner = Math.floor(x) * side + Math.floor(y);
        basis(x % 1).forEach((u, c) => basis(y % 1).forEach((v, d) => put(i, corner + c * side + d, u * v)));
      }
    });
    const b = randomVector(m);
    const [inDense, inSparse] = bothWays(A, b).map((x) => residual(A, x, b));
    expect(Math.abs(inSparse - inDense)).toBeLessThan(1e-3 * algebra.norm2(b));
    expect(inSparse).toBeLessThan(lsqr(A, b, { onProgress: (step) => step < 200 }).residual * algebra.norm2(b));
  });
});

test('the augmented system is not ordered for rows of even length', () => {
  const [n, next, stages] = [1500, seeded(3), [] as string[]];
  const A = build(2 * n, n, (put) => {
    for (let i = 0; i < 2 * n; i++) for (let k = 0; k < 10; k++) put(i, 150 * k + Math.floor(150 * next()), next());
  });
  // With this many right-hand sides LSQR is not tried.
  const stop = new Error('QR is next');
  const listen = (stage: string) => {
    if (stages.push(stage) > 1) throw stop;
  };
  expect(() => solveSparse(A, Block.rowMajor(2 * n, 200), 'solve', listen)).toThrow(stop);
  expect(stages).toEqual(['ordering', 'factoring by sparse QR']);
});

describe('crossed factors', () => {
  /** An intercept, two crossed factors, and one that is nested in the first. */
  function design(m: number) {
    const next = seeded(1);
    return build(m, 851, (put) => {
      for (let i = 0; i < m; i++) {
        const level = Math.floor(500 * next());
        for (const j of [0, 1 + level, 501 + Math.floor(300 * next()), 801 + (level % 50)]) put(i, j, 1);
      }
    });
  }

  test.each([false, true])('need no factors for the solution of least norm (transposed: %s)', (transposed) => {
    limitMemory(3e6);
    const A = transposed ? design(8000).viewDice() : design(8000);
    const b = randomVector(A.rows()).assign(Functions.plus(1)) as DenseDoubleMatrix1D;
    const { x, method } = solve(A, b);
    expect(method).toBe('LSQR');
    expectClose(x, lsqr(A, b, { tolerance: 1e-12 }).x, 1e-8);
  });

  test('need none beside start, end and duration in milliseconds', () => {
    limitMemory(4e6);
    const [m, factors, next] = [8000, design(8000), seeded(2)];
    const A = build(m, 854, (put) => {
      factors.forEachNonZero((i, j, value) => (put(i, j, value), value));
      for (let i = 0; i < m; i++) {
        const [start, duration] = [1.7e12 + Math.floor(3e10 * next()), Math.floor(1e7 * next())];
        [start, start + duration, duration].forEach((value, k) => put(i, 851 + k, value));
      }
    });
    const b = randomVector(m);
    const { x, method } = solve(A, b);
    const expected = new SparseQRDecomposition(A, { memoryLimit: 1e9 }).solve(b);
    expect(method).toBe('LSQR');
    expectClose(x, expected, 1e-7);
    expectClose(times(A, x), times(A, expected), 1e-7);
  });

  test('take several right-hand sides, with zero and NaN among them', () => {
    limitMemory(3e6);
    const A = design(4000);
    const x = times(A.viewDice(), randomVector(4000));
    const b = times(A, x);
    const X = algebra.solve(
      A,
      table(4000, 3, (i, j) => [0, NaN, 1e-200 * b.get(i)][j]),
    );
    expect([X.viewColumn(0).cardinality(), X.get(0, 1)]).toEqual([0, NaN]);
    expectClose(X.viewColumn(2).assign(Functions.mult(1e200)), x, 1e-11);
  });
});

describe('lsqr', () => {
  test('small cells on the diagonal do not mislead it', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 3, max: 14 }), (pairs, digits) => {
        const A = build(2 * pairs, 2 * pairs, (put) => {
          for (let i = 0; i < 2 * pairs; i++)
            void [put(i, i, i % 2 || 10 ** -digits * (i + 1)), put(i, i ^ 1, 1 + i / 9)];
        });
        const x = randomVector(2 * pairs);
        expectClose(lsqr(A, times(A, x), { preconditioner: diagonalPreconditioner(A) }).x, x, 1e-6);
      }),
      runs,
    );
  });

  test('neither a poor preconditioner nor a long column passes for convergence', () => {
    const divide = (r: Float64Array, z: Float64Array) => z.set([1e9 * r[0], r[1]]);
    const A = table(2, 2, (i, j) => (i + j === 0 ? 1e-9 : 1));
    expectClose(lsqr(A, [1, 2], { preconditioner: { solve: divide, solveTransposed: divide } }).x, [1, 1], 1e-6);
    const line = table(5, 2, (i, j) => (j === 0 ? 1e10 * (i + 1) : 1));
    expectClose(lsqr(line, [4, 3, 8, 9, 11]).x, [2e-10, 1], 1e-6);
  });
});
