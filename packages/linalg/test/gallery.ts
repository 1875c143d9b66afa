import { seeded } from '#test/random.js';
import { Algebra, DenseDoubleMatrix2D, DoubleFactory2D, Functions as F, QRDecomposition } from 'colt-ts';
import { expect } from 'vitest';

export const EPS = 2 ** -52;
export const algebra = Algebra.DEFAULT;
export const dense = (rows) => new DenseDoubleMatrix2D(rows);
export const identity = (n) => DoubleFactory2D.dense.identity(n);
export const times = (...factors) => factors.reduce((left, right) => left.zMult(right));
export const scaled = (A, factor) => A.copy().assign(F.mult(factor));
export const distance = (A, B) => algebra.normF(A.copy().assign(B, F.minus));

export function tabulate(rows, columns, cell) {
  const cells = new Float64Array(rows * columns).map((_, at) => cell(Math.floor(at / columns), at % columns));
  return DenseDoubleMatrix2D.wrap(cells, rows, columns);
}

export function random(rows, columns, seed = 1) {
  const next = seeded(seed);
  return tabulate(rows, columns, () => 2 * next() - 1);
}

/** Cells of 0 and ±1, a seeded share of them zero. */
export function signs(rows, columns, seed) {
  const next = seeded(seed);
  const density = 0.15 + 0.6 * next();
  return tabulate(rows, columns, () => (next() > density ? 0 : next() < 0.5 ? -1 : 1));
}

export const orthonormal = (rows, columns, seed) => new QRDecomposition(random(rows, columns, seed)).getQ();

/** U diag(value(i)) Vᵀ for seeded orthonormal U and V. */
export function withSpectrum(m, n, value, seedU = 2, seedV = 3) {
  const k = Math.min(m, n);
  const S = tabulate(k, k, (i, j) => (i === j ? value(i, k) : 0));
  return times(orthonormal(m, k, seedU), S, orthonormal(n, k, seedV).viewDice());
}

export const symmetrized = (A) => tabulate(A.rows(), A.rows(), (i, j) => A.get(Math.max(i, j), Math.min(i, j)));

const graded = (m, n, size) => random(m, n).forEachNonZero((i, j, value) => value * size(i / m, j / n));

/** Kinds of m x n matrix that trouble decompositions. With `symmetrized` they keep their character. */
export const GALLERY = {
  random,
  zero: (m, n) => tabulate(m, n, () => 0),
  ones: (m, n) => tabulate(m, n, () => 1),
  identity: (m, n) => tabulate(m, n, (i, j) => +(i === j)),
  signs: (m, n) => signs(m, n, m + n),
  hilbert: (m, n) => tabulate(m, n, (i, j) => 1 / (i + j + 1)),
  'graded downward': (m, n) => graded(m, n, (i, j) => 10 ** (-20 * (i + j))),
  'graded upward': (m, n) => graded(m, n, (i, j) => 10 ** (140 * (i + j - 1))),
  'graded rows': (m, n) => graded(m, n, (i) => 10 ** (-30 * i)),
  'graded across': (m, n) => graded(m, n, (i, j) => 10 ** (12 * (i - j))),
  clustered: (m, n) => withSpectrum(m, n, (i) => (i % 3) + 1 + i * 1e-15, 2, 2),
  'nearly equal': (m, n) => withSpectrum(m, n, (i) => 1 + i * 1e-13, 2, 2),
  geometric: (m, n) => withSpectrum(m, n, (i, k) => 10 ** ((-18 * i) / k), 2, 2),
  'rank deficient': (m, n) => withSpectrum(m, n, (i, k) => (i < k / 3 ? i + 1 : 0), 2, 2),
  wilkinson: (m, n) =>
    tabulate(m, n, (i, j) =>
      i === j ? Math.abs((i % 21) - 10) : Math.abs(i - j) !== 1 ? 0 : Math.max(i, j) % 21 ? 1 : 1e-9,
    ),
  laplacian: (m, n) => tabulate(m, n, (i, j) => (i === j ? 2 : Math.abs(i - j) === 1 ? -1 : 0)),
  shift: (m, n) => tabulate(m, n, (i, j) => +(i === j + 1)),
  'shift upward': (m, n) => tabulate(m, n, (i, j) => +(i + 1 === j)),
  cycle: (m, n) => tabulate(m, n, (i, j) => +(i === (j + 1) % m)),
  huge: (m, n) => scaled(random(m, n), 1e300),
  tiny: (m, n) => scaled(random(m, n), 1e-290),
};

/** Expects ‖A - B‖ to be at most `units` · eps · `size`, in the Frobenius norm. */
export function expectClose(A, B, units, size = algebra.normF(B)) {
  expect([A.rows(), A.columns()]).toEqual([B.rows(), B.columns()]);
  const error = distance(A, B);
  expect(error === 0 ? 0 : error / size / EPS).toBeLessThanOrEqual(units);
}

export function expectOrthonormal(Q) {
  expectClose(times(Q.viewDice(), Q), identity(Q.columns()), 5 * Q.rows(), 1);
}

/** Expects each number to be within a relative `tolerance` of its expected value. */
export function expectValues(got, expected, tolerance = 1e-14) {
  const [actual, wanted] = [got.toArray?.() ?? got, expected].map((values) => [values].flat(3));
  expect(actual).toHaveLength(wanted.length);
  const errors = wanted.map((value, i) =>
    actual[i] === value ? 0 : Math.abs(actual[i] - value) / (Math.abs(value) || 1),
  );
  expect(Math.max(0, ...errors)).toBeLessThanOrEqual(tolerance);
}
