import { describeBackends } from '#test/backends.js';
import { seeded } from '#test/random.js';
import { ArithmeticError, IllegalArgumentError, SingularMatrixError, SparseDoubleMatrix2D } from 'colt-ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  algebra,
  dense,
  EPS,
  expectClose,
  expectValues,
  GALLERY,
  identity,
  random,
  scaled,
  symmetrized,
  tabulate,
  times,
  withSpectrum,
} from './gallery.js';

const tridiagonal = (n, own, beside) => tabulate(n, n, (i, j) => (i === j ? own : Math.abs(i - j) === 1 ? beside : 0));
/** Linear elements on a string with n free nodes, and its eigenvalues. */
const string = (n) => [tridiagonal(n, 2, -1), tridiagonal(n, 4, 1)];
const stringValues = (n) =>
  Array.from({ length: n }, (_, k) => ((k + 1) * Math.PI) / (n + 1)).map(
    (t) => (2 * Math.sin(t / 2) ** 2) / (2 + Math.cos(t)),
  );
const inUnits = (A, unit) => tabulate(A.rows(), A.rows(), (i, j) => A.get(i, j) * (unit(i) * unit(j)));
const magnitudes = (A) => A.copy().assign(Math.abs);
const valuesOf = (K, mass) => algebra.eig(K, { mass }).getRealEigenvalues().toArray();

/** Expects Vᵀ M V = I and Vᵀ K V = D, each cell to the rounding errors of its own two vectors. */
function check(K, mass) {
  const eig = algebra.eig(K, { mass });
  const [V, n] = [eig.getV(), K.rows()];
  for (const [A, wanted] of [
    [K, eig.getD()],
    [mass, identity(n)],
  ]) {
    const got = times(V.viewDice(), A, V);
    const size = times(magnitudes(V).viewDice(), magnitudes(A), magnitudes(V));
    const error = (i, j) => Math.abs(got.get(i, j) - wanted.get(i, j));
    const allowed = (i, j) => size.get(i, j) + Math.sqrt(size.get(i, i)) * Math.sqrt(size.get(j, j));
    expect(tabulate(n, n, (i, j) => error(i, j) && error(i, j) / allowed(i, j)).getMaxLocation()[0]).toBeLessThan(
      20 * (n + 8) * EPS,
    );
  }
  const values = eig.getRealEigenvalues().toArray();
  expect(values).toEqual([...values].sort((a, b) => a - b));
  return values;
}

describeBackends('eig with a mass', () => {
  test('a string, in any units', () => {
    for (const n of [1, 2, 7, 40]) {
      const [K, M] = string(n);
      expectValues(check(K, M), stringValues(n), 1e-12);
      const unit = (i) => 10 ** (100 * Math.sin(5 * i));
      expectValues(check(inUnits(K, unit), inUnits(M, unit)), stringValues(n), 1e-12);
      expectValues(
        check(scaled(K, 1e-150), scaled(M, 1e150)),
        stringValues(n).map((value) => value * 1e-300),
        1e-12,
      );
    }
  });

  test.each([1e14, 1e20, 1e40, 1e200])('ends that are held by a penalty of %s', (penalty) => {
    const [K, M] = string(32);
    K.set(0, 0, penalty);
    K.set(31, 31, penalty);
    expectValues(check(K, M).slice(0, 30), stringValues(30), 1e-12);
  });

  test('graded masses give the reciprocals of the exchanged problem', () => {
    const holds = (n, digits, seed) => {
      const next = seeded(seed);
      const units = Array.from({ length: n }, () => 10 ** (-digits * next()));
      const [K, M] = [seed, seed + 1].map((own) => symmetrized(withSpectrum(n, n, (i) => 1 + i, own, own)));
      const graded = inUnits(M, (i) => units[i]);
      expectValues(
        check(K, graded),
        check(graded, K)
          .map((value) => 1 / value)
          .reverse(),
        1e-11,
      );
    };
    fc.assert(fc.property(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 0, max: 40 }), fc.nat(1e6), holds), {
      numRuns: 15,
    });
  });

  test('a nearly singular mass leaves the small values their digits', () => {
    const M = symmetrized(withSpectrum(20, 20, (i) => (i < 3 ? 1e-13 : i), 4, 4));
    expectValues(
      check(identity(20), M).slice(0, 17),
      Array.from({ length: 17 }, (_, k) => 1 / (19 - k)),
      1e-13,
    );
  });

  test('a free body keeps its rigid mode under graded masses', () => {
    const [K, M] = string(20);
    for (const end of [0, 19]) K.set(end, end, 1);
    const graded = inUnits(M, (i) => 10 ** (-3 * (i % 4)));
    const [rigid, first] = check(K, graded);
    expect(Math.abs(rigid / first)).toBeLessThan(1e-13);
  });

  test('indefinite, singular and clustered stiffness', () => {
    const M = symmetrized(withSpectrum(12, 12, (i) => 10 ** (-i / 2), 4, 4));
    for (const make of Object.values(GALLERY)) {
      const K = symmetrized(make(12, 12));
      const eig = algebra.eig(K, { mass: M });
      const V = eig.getV();
      const largest = algebra.normF(K) * algebra.normF(V);
      expectClose(times(V.viewDice(), M, V), identity(12), 1e6, 1);
      expectClose(times(K, V), times(M, V, eig.getD()), 1e7, largest);
    }
  });
});

test('eig with a mass takes any storage and order, fixes signs, and can drop the vectors', () => {
  const [K, M] = string(6);
  const mass = new SparseDoubleMatrix2D(M.toArray());
  expect(valuesOf(K, mass)).toEqual(valuesOf(K, M));
  expect(algebra.eig(K, { mass }).getV().viewColumn(0).getMinLocation()[0]).toBeGreaterThan(0);
  expect(() => algebra.eig(K, { mass, vectors: false }).getV()).toThrow(/vectors: false/);
  expect(valuesOf(identity(0), identity(0))).toEqual([]);
});

test('eig says what is wrong with a mass', () => {
  const [K, M] = string(3);
  const refusals = [
    [K, identity(2), IllegalArgumentError, /mass must be 3 x 3, but is 2 x 2/],
    [K, M.toArray(), IllegalArgumentError, /mass/],
    [random(3, 3), M, IllegalArgumentError, /the matrix to be symmetric/],
    [K, random(3, 3), IllegalArgumentError, /mass to be symmetric/],
    [K, scaled(M, NaN), IllegalArgumentError, /mass: every cell must be finite/],
    [K, tridiagonal(3, 1, 2), IllegalArgumentError, /mass: .* not positive definite/],
    [K, tridiagonal(3, 0, 0), IllegalArgumentError, /mass: .* not positive definite/],
    [
      identity(2),
      dense([
        [1, 1],
        [1, 1 + EPS],
      ]),
      SingularMatrixError,
      /singular to working precision/,
    ],
    [scaled(K, 1e200), scaled(M, 1e-200), ArithmeticError, /beyond the range/],
  ] as const;
  for (const [A, mass, kind, message] of refusals) {
    expect(() => valuesOf(A, mass)).toThrow(kind);
    expect(() => valuesOf(A, mass)).toThrow(message);
  }
});
