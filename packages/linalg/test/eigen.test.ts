import { describeBackends } from '#test/backends.js';
import {
  EigenvalueDecomposition,
  IllegalArgumentError,
  NonSquareMatrixError,
  NotConvergedError,
  UnsupportedOperationError,
} from 'colt-ts';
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
  orthonormal,
  random,
  signs,
  symmetrized,
  tabulate,
  times,
  withSpectrum,
} from './gallery.js';

const ORDERS = [1, 2, 3, 8, 16, 17, 24, 25, 33, 50, 97];
const isAscending = (values) => values.every((value, i) => i === 0 || values[i - 1] <= value);

function check(A) {
  const eig = new EigenvalueDecomposition(A);
  const V = eig.getV();
  const imaginary = eig.getImagEigenvalues().toArray();
  expectClose(times(A, V), times(V, eig.getD()), 8 * A.rows(), algebra.normF(A));
  expect(isAscending(eig.getRealEigenvalues().toArray())).toBe(true);
  expectValues(algebra.normF(V) ** 2, imaginary.filter((part) => part >= 0).length, 1e-13);
  return eig;
}

function checkSymmetric(A) {
  const eig = check(A);
  expectOrthonormal(eig.getV());
  const alone = new EigenvalueDecomposition(A, { vectors: false });
  expectClose(alone.getD(), eig.getD(), 4 * A.rows());
}

describeBackends('EigenvalueDecomposition', () => {
  test.each(Object.keys(GALLERY))('symmetric, %s', (kind) => {
    for (const n of ORDERS) checkSymmetric(symmetrized(GALLERY[kind](n, n)));
  });

  test.each(Object.keys(GALLERY))('general, %s', (kind) => {
    for (const n of ORDERS.slice(0, -1)) check(GALLERY[kind](n, n));
  });

  test.each(['random', 'signs', 'cycle', 'graded rows', 'graded across', 'rank deficient'])(
    'multishift sweeps, %s',
    (kind) => {
      check(GALLERY[kind](116, 116));
    },
  );

  test('thousands of matrices of 0 and ±1', () => {
    for (let seed = 0; seed < 3000; seed++) check(signs(3 + (seed % 6), 3 + (seed % 6), seed));
    for (let seed = 0; seed < 500; seed++) checkSymmetric(symmetrized(signs(2 + (seed % 9), 2 + (seed % 9), seed)));
  });

  test('the matrix on which Colt hangs', () => {
    const eig = check(
      dense([
        [0, 0, 0, 0, 0],
        [0, 0, 0, 0, 1],
        [0, 0, 0, 1, 0],
        [1, 1, 0, 0, 1],
        [1, 0, 1, 0, 1],
      ]),
    );
    const moduli = eig.getRealEigenvalues().assign(eig.getImagEigenvalues(), Math.hypot).viewSorted();
    expectValues(moduli, [0, (Math.sqrt(5) - 1) / 2, 1, 1, (Math.sqrt(5) + 1) / 2]);
  });

  test('defective matrices keep A V = V D', () => {
    const Q = orthonormal(12, 12, 5);
    const jordan = tabulate(12, 12, (i, j) => (i === j ? 2 : +(j === i + 1)));
    const pairs = tabulate(12, 12, (i, j) => (j === i + 2 ? 1 : (i ^ 1) === j ? j - i : 0));
    for (const J of [jordan, pairs]) [J, times(Q, J, Q.viewDice())].forEach(check);
    expect(check(jordan.viewDice()).getRealEigenvalues().toArray()).toEqual(Array(12).fill(2));
  });

  test('a repeated eigenvalue that is not defective gets independent vectors', () => {
    const expectIndependent = (A) => expect(algebra.cond(check(A).getV())).toBeLessThan(1e5);
    expectIndependent(
      dense([
        [1, 1, 2],
        [2, 2, 4],
        [2, 2, 4],
      ]),
    );
    for (let seed = 1; seed <= 150; seed++) {
      const n = 3 + (seed % 8);
      const whole = random(2, n, seed).assign((cell) => Math.round(3 * cell));
      const rankOne = tabulate(n, n, (i, j) => whole.get(0, i) * whole.get(1, j));
      if (algebra.trace(rankOne) !== 0) expectIndependent(rankOne);
      const S = tabulate(n, n, (i, j) => (i === j ? 1 : i < j ? Math.sin(seed * i + j) / n : 0));
      const repeated = tabulate(n, n, (i, j) => (i === j ? i % 2 : 0));
      const pairs = tabulate(n, n, (i, j) => ((i ^ 1) === j ? j - i : 0));
      for (const basis of [S, times(orthonormal(n, n, seed), S)]) {
        for (const D of [repeated, pairs]) expectIndependent(times(basis, D, algebra.inverse(basis)));
      }
    }
  });

  test('A V = V D on penalized and nearly singular matrices, in any order', () => {
    const cases = fc.tuple(
      fc.integer({ min: 3, max: 14 }),
      fc.integer({ min: 1, max: 1e6 }),
      fc.integer({ min: 6, max: 30 }),
    );
    const holds = ([n, seed, digits]) => {
      const keys = random(1, n, seed);
      const p = Array.from({ length: n }, (_, i) => i).sort((i, j) => keys.get(0, i) - keys.get(0, j));
      const penalized = signs(n, n, seed);
      for (let i = 0; i < n; i += 3) penalized.set(i, i, 10 ** digits);
      const nearlySingular = withSpectrum(n, n, (i) => (i < 2 ? 1 : 10 ** -digits), seed, seed + 1);
      for (const A of [penalized, nearlySingular]) check(A.viewSelection(p, p));
    };
    fc.assert(fc.property(cases, holds), { seed: 11, numRuns: 60 });
  });

  test('tiny eigenvalues that differ are not taken for a repeated one', () => {
    const V = check(
      dense([
        [1e-20, 3e-20, 1],
        [0, 5e-20, 1],
        [0, 0, 1],
      ]),
    ).getV();
    expectValues(V.viewColumn(1), [0.6, 0.8, 0]);
  });

  test('orders, signs and the blocks of D', () => {
    const symmetric = new EigenvalueDecomposition(
      dense([
        [2, 1],
        [1, 2],
      ]),
    );
    expectValues(
      symmetric.getV(),
      [
        [1, 1],
        [-1, 1],
      ].map((row) => row.map((cell) => cell * Math.SQRT1_2)),
    );
    const general = new EigenvalueDecomposition(
      dense([
        [5, 0, 0],
        [0, 1, -4],
        [0, 1, 1],
      ]),
    );
    expectValues(general.getD(), [
      [1, 2, 0],
      [-2, 1, 0],
      [0, 0, 5],
    ]);
    expectValues(general.getV(), [
      [0, 0, 1],
      [2 / Math.sqrt(5), 0, 0],
      [0, -1 / Math.sqrt(5), 0],
    ]);
  });

  test('symmetry is judged relative to the matrix', () => {
    expectValues(
      algebra
        .eig(
          dense([
            [1e-10, 4e-10],
            [1e-10, 1e-10],
          ]),
        )
        .getRealEigenvalues(),
      [-1e-10, 3e-10],
    );
    expectValues(
      algebra
        .eig(
          dense([
            [1e20, 0, 0],
            [0, 0, 1],
            [0, -1, 0],
          ]),
        )
        .getImagEigenvalues(),
      [1, -1, 0],
    );
    expectOrthonormal(algebra.eig(withSpectrum(40, 40, (i) => i % 2, 2, 2)).getV());
  });

  test('where balancing spoils the vectors, they are mended and its values kept', () => {
    for (const n of [12, 20]) {
      const roots = Array.from({ length: n }, (_, i) => 2 ** (i + 1 - n));
      const polynomial = roots.reduce((c, root) => [...c, 0].map((x, k) => x - root * (c[k - 1] ?? 0)), [1]);
      const companion = tabulate(n, n, (i, j) => (i === 0 ? -polynomial[j + 1] : +(i === j + 1)));
      expectValues(check(companion).getRealEigenvalues(), roots, 1e-9);
    }
    for (let seed = 0; seed < 400; seed++) {
      const n = 3 + (seed % 9);
      const sizes = random(n, n, seed);
      check(signs(n, n, seed).forEachNonZero((i, j, sign) => sign * 10 ** (30 * sizes.get(i, j))));
    }
  });

  test('small eigenvalues survive beside huge ones', () => {
    expectValues(
      algebra
        .eig(
          dense([
            [1e200, 0],
            [0, 1e-200],
          ]),
        )
        .getRealEigenvalues(),
      [1e-200, 1e200],
    );
    expectValues(
      algebra
        .eig(
          dense([
            [0, 1e300],
            [4e-300, 0],
          ]),
        )
        .getRealEigenvalues(),
      [-2, 2],
    );
  });

  test('the values alone are those that come with vectors', () => {
    const A = random(40, 40);
    const alone = new EigenvalueDecomposition(A, { vectors: false });
    expectClose(alone.getD(), check(A).getD(), 1e-12 / EPS);
    expect(() => alone.getV()).toThrow(UnsupportedOperationError);
  });

  test('the iteration cap raises NotConvergedError', () => {
    for (const A of [random(9, 9), symmetrized(random(9, 9)), symmetrized(random(60, 60))]) {
      expect(() => new EigenvalueDecomposition(A, { maxIterations: 2 })).toThrow(NotConvergedError);
    }
  });

  test('empty and bad input', () => {
    expect(check(dense([])).getV().size()).toBe(0);
    expect(() => algebra.eig(random(2, 3))).toThrow(NonSquareMatrixError);
    expect(() =>
      algebra.eig(
        dense([
          [1, 2],
          [NaN, 1],
        ]),
      ),
    ).toThrow(/\(1, 0\) is NaN/);
    expect(() => algebra.eig(dense([[Infinity]]))).toThrow(IllegalArgumentError);
    for (const options of [{ maxIterations: -1 }, { vectors: 'no' }, { vector: false }, null]) {
      expect(() => algebra.eig(random(2, 2), options)).toThrow(IllegalArgumentError);
    }
  });
});

test('early deflation saves sweeps, with or without the vectors', () => {
  const A = random(420, 420);
  const eig = check(A);
  // Double shifts alone take about 1.8 sweeps for each value.
  const alone = new EigenvalueDecomposition(A, { vectors: false, maxIterations: 600 });
  expectClose(alone.getD(), eig.getD(), 8 * 420);
});
