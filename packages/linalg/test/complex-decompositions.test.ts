import { describeBackends } from '#test/backends.js';
import {
  IllegalArgumentError,
  NonSquareMatrixError,
  NotConvergedError,
  SingularMatrixError,
  UnsupportedOperationError,
} from 'colt-ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  adjoint,
  algebra,
  complexKinds,
  dense,
  expectClose,
  expectUnitary,
  hermitian,
  identity,
  joined,
  randomComplex,
  tabulate,
  times,
  turned,
} from './complex-gallery.js';
import * as real from './gallery.js';

const { expectValues, GALLERY, signs } = real;
const KINDS = Object.keys(GALLERY);
const ORDERS = [1, 2, 5, 18];
const SHAPES = [
  [1, 5],
  [2, 2],
  [17, 16],
  [21, 8],
];
const complexSigns = (m, n, seed) => joined(signs(m, n, seed), signs(m, n, seed + 77_777));
const isTriangular = (A) => A.toArray().every((row, i) => row.slice(0, 2 * i).every((part) => part === 0));

function checkEigen(A, options = {}) {
  const eig = algebra.eig(A, options);
  const V = eig.getV();
  expectClose(times(A, V), times(V, eig.getD()), 8 * A.rows(), algebra.normF(A));
  const values = [...eig.getEigenvalues()];
  expect(values).toEqual(values.toSorted((x, y) => x[0] - y[0] || x[1] - y[1]));
  expectValues(algebra.normF(V) ** 2, A.rows(), 1e-13);
  return eig;
}

function checkHermitian(A) {
  const eig = checkEigen(A);
  expectUnitary(eig.getV());
  expect(eig.getImagEigenvalues().cardinality()).toBe(0);
  expectClose(algebra.eig(A, { vectors: false }).getD(), eig.getD(), 4 * A.rows());
}

function checkSVD(A, vectors = 'economy') {
  const svd = algebra.svd(A, { vectors });
  const [U, S, V, values] = [svd.getU(), svd.getS(), svd.getV(), svd.getSingularValues()];
  const size = Math.max(A.rows(), A.columns());
  expectClose(times(U, S, adjoint(V)), A, 5 * size);
  [U, V].forEach(expectUnitary);
  expect(values).toEqual(values.map(Math.abs).sort((a, b) => b - a));
  expectClose(algebra.svd(A, { vectors: 'none' }).getS(), S.viewPart(0, 0, values.length, values.length), 5 * size);
  return svd;
}

function checkQR(A, options = {}) {
  const qr = algebra.qr(A, options);
  const [Q, R] = [qr.getQ(), qr.getR()];
  expectClose(times(Q, R), A.viewSelection(null, qr.getPivot()), 5 * Math.max(A.rows(), A.columns()));
  expectUnitary(Q);
  expect(isTriangular(R)).toBe(true);
  return qr;
}

function checkLU(A, options = {}) {
  const lu = algebra.lu(A, options);
  const [L, U] = [lu.getL(), lu.getU()];
  expectClose(times(L, U), times(lu.getP(), A), 2 * A.rows());
  expect(isTriangular(U) && isTriangular(L.viewDice())).toBe(true);
  return lu;
}

describeBackends('complex decompositions', (backend) => {
  // The backends differ only in their primitives, which the test after these two takes through every block size.
  const someOf = (sizes) => (backend === 'wasm' ? sizes : sizes.slice(2, 3));

  test.each(KINDS)('eigenvalues, %s', (kind) => {
    for (const A of someOf(ORDERS).flatMap((n) => complexKinds(kind, n, n))) {
      checkEigen(A);
      checkHermitian(hermitian(A));
    }
  });

  test.each(KINDS)('SVD, QR and LU, %s', (kind) => {
    for (const A of someOf(SHAPES).flatMap(([m, n]) => complexKinds(kind, m, n))) {
      checkSVD(A);
      checkQR(A);
      checkLU(A);
      if (backend === 'wasm') checkQR(A, { pivoting: true });
    }
  });

  test('beyond every block size', () => {
    const A = randomComplex(70, 70);
    [checkEigen, checkSVD, checkQR, checkLU].forEach((check) => check(A));
    checkHermitian(hermitian(A));
  });

  test('Cholesky', () => {
    for (const n of [0, ...ORDERS]) {
      for (const scale of [1, 1e150, 1e-150]) {
        const B = times(
          randomComplex(n, n + 2),
          tabulate(n + 2, n + 2, (i, j) => [i === j ? scale : 0, 0]),
        );
        const A = times(B, adjoint(B));
        const cholesky = algebra.chol(A);
        const L = cholesky.getL();
        expect(cholesky.isHermitianPositiveDefinite() && isTriangular(L.viewDice())).toBe(true);
        expectClose(times(L, adjoint(L)), A, 4 * n);
        expectClose(cholesky.solve(A), identity(n), 1e5);
        expectValues(cholesky.logDet().log, algebra.logDet(A).log, 1e-11);
      }
    }
  });
});

test('small matrices of 0, ±1 and ±i', () => {
  for (let seed = 0; seed < 300; seed++) {
    const n = 2 + (seed % 7);
    checkEigen(complexSigns(n, n, seed));
    checkEigen(joined(real.scaled(signs(n, n, seed), 0), signs(n, n, seed)));
    checkSVD(complexSigns(n, 2 + (seed % 5), seed));
  }
});

test('any shape, with full bases and scaled pivots', () => {
  const side = fc.integer({ min: 0, max: 12 });
  const holds = (m, n) => {
    const A = randomComplex(m, n, m + n);
    expect(checkSVD(A, 'full').getS().size()).toBe(m * n);
    expect(checkQR(A, { full: true }).getQ().size()).toBe(m * m);
    checkLU(A, { pivoting: 'scaled' });
    if (m === n) checkEigen(A);
  };
  fc.assert(fc.property(side, side, holds), {
    numRuns: 40,
    examples: [
      [0, 0],
      [0, 3],
      [3, 0],
    ],
  });
});

test('a real matrix gets exactly conjugate pairs', () => {
  const A = real.random(9, 9);
  const eig = algebra.eig(A);
  expect(eig.getV().equals(checkEigen(turned(A, () => 0)).getV())).toBe(true);
  expect(eig.getImagEigenvalues().zSum()).toBe(0);
  const rotation = algebra.eig(
    real.dense([
      [1, -4],
      [1, 1],
    ]),
  );
  expectValues(rotation.getEigenvalues(), [1, -2, 1, 2]);
  expectValues(
    rotation.getV(),
    [2, 0, 2, 0, 0, 1, 0, -1].map((part) => part / Math.sqrt(5)),
  );
});

test('a repeated eigenvalue gets independent vectors, unless it is defective', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const n = 3 + (seed % 8);
    const S = tabulate(n, n, (i, j) =>
      i < j ? [Math.sin(seed * i + j) / n, Math.cos(seed + i * j) / n] : [+(i === j), 0],
    );
    const basis = times(algebra.qr(randomComplex(n, n, seed)).getQ(), S);
    const repeated = tabulate(n, n, (i, j) => (i === j ? [i % 2, 2 * (i % 2)] : [0, 0]));
    const jordan = tabulate(n, n, (i, j) => [+(j === i + 1), +(i === j)]);
    for (const B of [S, basis]) {
      expect(algebra.cond(checkEigen(times(B, repeated, algebra.inverse(B))).getV())).toBeLessThan(1e5);
      checkEigen(times(B, jordan, algebra.inverse(B)));
    }
    const [x, y] = [0, 1].map((k) =>
      tabulate(n, 1, (i) => [Math.round(3 * Math.sin(seed * (i + k + 1))), (i * seed + k) % 3]),
    );
    const rankOne = times(x, adjoint(y));
    if (algebra.trace(rankOne).some(Boolean)) expect(algebra.cond(checkEigen(rankOne).getV())).toBeLessThan(1e5);
  }
});

test('where balancing spoils the vectors, they are mended and its values kept', () => {
  const n = 20;
  const roots = Array.from({ length: n }, (_, i) => 2 ** (i + 1 - n));
  const polynomial = roots.reduce((c, root) => [...c, 0].map((x, k) => x - root * (c[k - 1] ?? 0)), [1]);
  const companion = real.tabulate(n, n, (i, j) => (i === 0 ? -polynomial[j + 1] : +(i === j + 1)));
  const values = checkEigen(turned(companion, () => 1)).getEigenvalues();
  expectValues(
    values,
    roots.map((root) => [root * Math.cos(1), root * Math.sin(1)]),
    1e-9,
  );
  for (const seed of [...Array(150).keys(), 2022, 2942]) {
    const order = 3 + (seed % 9);
    const sizes = real.random(order, order, seed);
    const wild = signs(order, order, seed).forEachNonZero(
      (i, j, sign) => sign * 10 ** ((seed % 2 ? 30 : 150) * sizes.get(i, j)),
    );
    checkEigen(
      turned(wild, (i, j) => i + j * j),
      { balance: seed % 5 > 0 },
    );
  }
});

test('small eigenvalues survive beside huge ones', () => {
  expectValues(
    algebra
      .eig(
        dense([
          [0, 0, 0, 1e300],
          [0, -4e-300, 0, 0],
        ]),
      )
      .getRealEigenvalues(),
    [-2, 2],
  );
  expectValues(
    algebra
      .eig(
        dense([
          [0, 1e200, 0, 0],
          [0, 0, 0, 1e-200],
        ]),
      )
      .getImagEigenvalues(),
    [1e-200, 1e200],
  );
  const V = checkEigen(
    dense([
      [0, 1e-20, 0, 3e-20, 1, 0],
      [0, 0, 0, 5e-20, 1, 0],
      [0, 0, 0, 0, 1, 0],
    ]),
  ).getV();
  expectValues(V.viewColumn(1), [0.6, 0, 0.8, 0, 0, 0]);
});

test('a matrix that is Hermitian but for rounding counts as Hermitian', () => {
  const Q = algebra.qr(randomComplex(30, 30)).getQ();
  const A = times(
    Q,
    tabulate(30, 30, (i, j) => [i === j ? 1 + (i % 2) : 0, 0]),
    adjoint(Q),
  );
  checkHermitian(A);
  expect(algebra.chol(A).isSymmetricPositiveDefinite()).toBe(true);
});

test('Cholesky says why it has no factor', () => {
  expect(() =>
    algebra
      .chol(
        dense([
          [2, 0, 0, 1],
          [0, 1, 2, 0],
        ]),
      )
      .solve([1, 0, 1, 0]),
  ).toThrow(/\(1, 0\) is not the conjugate/);
  expect(() => algebra.chol(dense([[2, 1]])).logDet()).toThrow(/not Hermitian/);
  const indefinite = algebra.chol(
    dense([
      [4, 0, 0, 3],
      [0, -3, 1, 0],
    ]),
  );
  expect(() => indefinite.logDet()).toThrow(/pivot 1 is not positive/);
  expectValues(indefinite.getL(), [2, 0, 0, 0, 0, 0, 0, 0]);
});

test('LU and QR solve, and refuse what they cannot', () => {
  for (const [m, n] of [
    [9, 9],
    [14, 6],
    [6, 14],
  ]) {
    const [A, B] = [randomComplex(m, n), randomComplex(m, 3, 5)];
    const expected = times(algebra.pinv(A), B);
    for (const pivoting of [false, true]) expectClose(algebra.qr(A, { pivoting }).solve(B), expected, 200);
    if (m === n) expectClose(algebra.lu(A).solve(B), expected, 200);
    else expect(() => algebra.lu(A).solve(B)).toThrow(NonSquareMatrixError);
  }
  const singular = dense([
    [1, 3, 2, 1],
    [1, 3, 2, 1],
  ]);
  expect(algebra.lu(singular).isNonsingular() || algebra.qr(singular).hasFullRank()).toBe(false);
  for (const method of ['lu', 'qr'])
    expect(() => algebra[method](singular).solve([1, 0, 1, 0])).toThrow(SingularMatrixError);
  expect(algebra.lu(dense([[3, 4]]), { threshold: 5 }).isNonsingular()).toBe(false);
});

test('the columns of H define the reflections, and pivoting orders the diagonal of R', () => {
  const qr = algebra.qr(randomComplex(5, 4), { full: true, pivoting: true });
  const [H, R] = [qr.getH(), qr.getR()];
  const reflections = [0, 1, 2, 3].map((k) => {
    const h = H.viewPart(0, k, 5, 1);
    const [re, im] = H.get(k, k);
    return h.zMult(h, identity(5), [-re / (re * re + im * im), -im / (re * re + im * im)], [1, 0], false, true);
  });
  expectClose(times(...reflections), qr.getQ(), 10);
  const diagonal = [0, 1, 2, 3].map((k) => R.get(k, k));
  expect(diagonal).toEqual(diagonal.map(([re]) => [re, 0]).sort(([x], [y]) => Math.abs(y) - Math.abs(x)));
});

test('bad input', () => {
  const A = randomComplex(9, 9);
  for (const method of ['eig', 'svd'])
    expect(() => algebra[method](A, { maxIterations: 2 })).toThrow(NotConvergedError);
  for (const method of ['eig', 'svd', 'qr', 'chol', 'expm', 'pinv', 'rank']) {
    expect(() =>
      algebra[method](
        dense([
          [1, 0, 2, 0],
          [3, NaN, 4, 0],
        ]),
      ),
    ).toThrow(/\(1, 0\) is NaN/);
  }
  for (const method of ['eig', 'svd', 'qr', 'lu'])
    expect(() => algebra[method](A, { vector: false })).toThrow(IllegalArgumentError);
  for (const method of ['eig', 'chol'])
    expect(() => algebra[method](randomComplex(2, 3))).toThrow(NonSquareMatrixError);
  expect(() => algebra.eig(A, { vectors: false }).getV()).toThrow(UnsupportedOperationError);
  expect(() => algebra.svd(A, { vectors: 'none' }).getU()).toThrow(UnsupportedOperationError);
  for (const method of ['eig', 'svd', 'qr', 'lu', 'chol']) expect(String(algebra[method](A))).toMatch(/^-+\nDComplex/);
});
