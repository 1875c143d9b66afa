import { describeBackends } from '#test/backends.js';
import {
  DComplexFunctions as C,
  DenseDComplexMatrix1D,
  DenseDComplexMatrix2D,
  IllegalArgumentError,
  NonSquareMatrixError,
  SingularMatrixError,
  SparseCCDComplexMatrix2D,
  SparseDComplexMatrix1D,
  SparseDComplexMatrix2D,
  SparseRCDComplexMatrix2D,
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
  randomComplex,
  tabulate,
  times,
  turned,
} from './complex-gallery.js';
import * as real from './gallery.js';

const { expectValues } = real;
const diagonal = (n, cell) => tabulate(n, n, (i, j) => (i === j ? cell(i) : [0, 0]));
const expectSolves = (A, X, B) => expectClose(times(A, X), B, 4 * A.rows(), algebra.normF(A) * algebra.normF(X));

describeBackends('DComplexAlgebra', () => {
  test.each(Object.keys(real.GALLERY))(
    'solve and inverse are backward stable, or refuse a singular matrix: %s',
    (kind) => {
      for (const A of [1, 3, 9].flatMap((n) => complexKinds(kind, n, n))) {
        const B = times(A, randomComplex(A.rows(), 2));
        try {
          expectSolves(A, algebra.solve(A, B), B);
          expectSolves(A, algebra.inverse(A), identity(A.rows()));
        } catch (error) {
          if (!(error instanceof SingularMatrixError)) throw error;
          expect(error.message).toContain(`${A.rows()} x ${A.rows()}`);
          expect(algebra.cond(A)).toBeGreaterThan(1e14);
        }
      }
    },
  );

  test('small and blocked elimination agree, on views and on both sides of the limits', () => {
    for (const n of [1, 2, 3, 16, 17, 22, 23]) {
      const A = randomComplex(n + 1, n, n)
        .viewPart(1, 0, n, n)
        .viewDice()
        .viewRowFlip();
      const lu = algebra.lu(A);
      const [det, expected] = [algebra.det(A), lu.det()];
      expect(C.abs(C.minus(det, expected))).toBeLessThan(1e-12 * C.abs(expected));
      expect(algebra.logDet(A).log).toBeCloseTo(lu.logDet().log, 11);
      expect(C.abs(C.minus(algebra.logDet(A).sign, lu.logDet().sign))).toBeLessThan(1e-12);
      expectSolves(A, algebra.inverse(A), identity(n));
      for (const scale of [1, 1e-290, 1e290]) {
        const B = randomComplex(n, 1).assign(C.mult(scale));
        expectSolves(A, algebra.solve(A, B), B);
      }
    }
  });

  test('names the type of a vector that is not complex', () => {
    expect(() => algebra.solve(identity(2), identity(2).viewReal().viewRow(0))).toThrow(
      'got a DoubleMatrix1D; DenseDComplexMatrix1D.from converts it',
    );
  });

  test('an inverse of several panels is exactly Hermitian if the matrix is', () => {
    const A = hermitian(randomComplex(70, 70));
    const X = algebra.inverse(A);
    expectSolves(A, X, identity(70));
    for (const inverse of [X, algebra.pinv(A)]) expectClose(inverse, adjoint(inverse), 0);
  });

  test('least squares of any shape and rank is the pseudo-inverse', () => {
    const side = fc.integer({ min: 1, max: 12 });
    const holds = (m, n, k) => {
      const [A, B] = [times(randomComplex(m, k), randomComplex(k, n, 2)), randomComplex(m, 2, 3)];
      const X = algebra.pinv(A, 1e-12);
      expect(algebra.rank(A)).toBe(Math.min(m, n, k));
      expectClose(times(A, X, A), A, 1e4);
      if (m === n) return;
      expectClose(algebra.solve(A, B), times(X, B), 1e6);
      expectClose(algebra.inverse(A), X, 1e6);
    };
    fc.assert(fc.property(side, side, side, holds), { numRuns: 25 });
  });
});

test('the units of rows and columns change neither a solution nor a determinant', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const n = 2 + (seed % 7);
    const A = seed % 3 ? randomComplex(n, n, seed) : turned(real.random(n, n, seed), () => 0).assign(C.mult([0, 1]));
    const exponents = real.random(2, n, seed).assign((cell) => Math.round(300 * cell));
    const [R, S] = [0, 1].map((k) => diagonal(n, (i) => [2 ** exponents.get(k, i), 0]));
    const [B, lopsided] = [randomComplex(n, 1), times(R, A, S)];
    expectClose(times(S, algebra.solve(lopsided, times(R, B))), algebra.solve(A, B), 20 * algebra.cond(A));
    const [{ sign, log }, expected] = [algebra.logDet(lopsided), algebra.logDet(A)];
    expect(Math.hypot(...C.minus(sign, expected.sign))).toBeLessThan(1e-12);
    expect(log - exponents.zSum() * Math.LN2).toBeCloseTo(expected.log, 10);
  }
});

test('growth in the elimination does not spoil a solution', () => {
  const A = turned(
    real.tabulate(50, 50, (i, j) => (i === j || j === 49 ? 1 : i > j ? -0.99 : 0)),
    () => 1,
  );
  const B = randomComplex(50, 1);
  expectSolves(A, algebra.solve(A, B), B);
});

test('growth before the last column spoils no solution or inverse', () => {
  const grows = (i, j) => (j === 39 ? 1 + Math.sin(i) / 3 : i > j ? -0.99 : +(i === j));
  const A = turned(
    real.tabulate(41, 41, (i, j) => (i < 40 && j < 40 ? grows(i, j) : 20 * (i === j))),
    () => 1,
  );
  const x = randomComplex(41, 1);
  expectClose(algebra.solve(A, times(A, x)), x, 1000);
  expectClose(algebra.inverse(A), algebra.pinv(A), 1000);
});

test.each([5, 40])('no right-hand sides give no solutions at order %i', (n) => {
  expect(algebra.solve(identity(n), randomComplex(n, 0)).columns()).toBe(0);
});

test('determinants', () => {
  expect(
    algebra.det(
      dense([
        [1, 1, 0, 0],
        [0, 0, 1, -1],
      ]),
    ),
  ).toEqual([2, 0]);
  expect(
    algebra.det(
      dense([
        [0, 0, 0, 2],
        [3, 0, 0, 0],
      ]),
    ),
  ).toEqual([0, -6]);
  expect(algebra.det(dense([]))).toEqual([1, 0]);
  expect(
    algebra.logDet(
      dense([
        [1, 3, 2, 1],
        [1, 3, 2, 1],
      ]),
    ),
  ).toEqual({ sign: [0, 0], log: -Infinity });
  expectValues(algebra.lu(diagonal(4, (i) => [0, i < 2 ? 1e300 : 1e-300])).det(), [1, 0]);
  expect(algebra.det(dense([[1, NaN]]))).toEqual([NaN, NaN]);
  const [A, B] = [randomComplex(20, 20), randomComplex(20, 20, 2)];
  expectValues(algebra.det(times(A, B)), C.mult(algebra.det(A), algebra.det(B)), 1e-11);
});

test('expm', () => {
  const eig = algebra.eig(hermitian(randomComplex(12, 12)));
  const [V, D] = [eig.getV(), eig.getD().assign(C.mult([0, 1]))];
  const E = algebra.expm(times(V, D, adjoint(V)));
  expectUnitary(E);
  expectClose(
    E,
    times(
      V,
      diagonal(12, (i) => C.exp(D.get(i, i))),
      adjoint(V),
    ),
    100,
  );
  expectValues(algebra.expm(diagonal(2, (i) => [-i, 1e12])).get(1, 1), [
    Math.cos(1e12) / Math.E,
    Math.sin(1e12) / Math.E,
  ]);
});

test.each([DenseDComplexMatrix2D, SparseDComplexMatrix2D, SparseRCDComplexMatrix2D, SparseCCDComplexMatrix2D])(
  'norms, trace and products of storage %#',
  (Storage) => {
    const A = new Storage([
      [3, 4, 0, 0],
      [0, -1, 0, 2],
    ]);
    expect([algebra.norm1(A), algebra.normInfinity(A), algebra.trace(A)]).toEqual([6, 5, [3, 6]]);
    expectValues([algebra.normF(A), algebra.norm2(A)], [Math.sqrt(30), Math.sqrt(15 + Math.sqrt(125))]);
    expectValues(algebra.mult(A, A), [-7, 24, 0, 0, 6, -3, -4, 0]);
    const B = randomComplex(2, 3);
    const K = algebra.kron(A, B);
    expectClose(
      K,
      tabulate(4, 6, (i, j) => C.mult(A.get(i >> 1, Math.floor(j / 3)), B.get(i % 2, j % 3))),
      1,
    );
    expect(K instanceof DenseDComplexMatrix2D).toBe(Storage === DenseDComplexMatrix2D);
  },
);

test.each([DenseDComplexMatrix1D, SparseDComplexMatrix1D])('vectors of storage %#', (Storage) => {
  const [x, y] = [new Storage([3, 4, 0, 12]), new Storage([0, 1, 1, 0])];
  expect([algebra.norm1(x), algebra.normInfinity(x), algebra.mult(x, y)]).toEqual([17, 12, [4, 9]]);
  expectValues([algebra.norm2(x), algebra.norm2(new Storage([3e200, 4e200]))], [13, 5e200]);
  expectValues(algebra.kron(x, y), [-4, 3, 3, 4, -12, 0, 0, 12]);
  expectValues(
    algebra.solve(
      diagonal(2, () => [0, 1]),
      x,
    ),
    [4, -3, 12, 0],
  );
});

/** The five-point stencil on a square grid. */
function grid(side, centre, [re, im]) {
  const A = new SparseDComplexMatrix2D(side * side, side * side);
  for (let i = 0; i < side * side; i++) {
    A.setQuick(i, i, centre(i));
    for (const j of [i % side ? i - 1 : -1, i - side].filter((j) => j >= 0)) {
      A.setQuick(i, j, [re, im]);
      A.setQuick(j, i, [re, im]);
    }
  }
  return A;
}

test('a system that would not fit in memory as a dense one is solved and measured', () => {
  const A = new SparseDComplexMatrix2D(40_000, 40_000);
  for (let i = 0; i < 40_000; i++) A.setQuick(i, i, i % 2 ? [0, 2] : [2, 0]);
  A.setQuick(0, 39_999, [0, 1]);
  expect(algebra.norm1(new SparseDComplexMatrix2D(1e6, 1e6))).toBe(0);
  const x = algebra.solve(A, new Float64Array(80_000).fill(2));
  expectValues([x.get(0), x.get(1)], [0.5, 0.5, 1, -1]);
  expect([algebra.norm1(A), algebra.trace(A)]).toEqual([3, [40_000, 40_000]]);
});

test('sparse waves and circuits, square or not, agree with dense ones', () => {
  const waves = grid(7, () => [3.5, 0.1], [-1, 0]);
  const circuit = grid(7, (i) => (i % 5 ? [0, 4.5] : [6, 1]), [0, -1]);
  for (const A of [waves, circuit, circuit.viewPart(0, 0, 49, 40), circuit.viewPart(0, 0, 40, 49)]) {
    const [copy, B] = [DenseDComplexMatrix2D.from(A), randomComplex(A.rows(), 2)];
    expectClose(algebra.solve(A, B), algebra.solve(copy, B), 1000);
    expectValues([algebra.rank(A), algebra.norm2(A)], [algebra.rank(copy), algebra.norm2(copy)], 1e-13);
  }
  waves.viewRow(3).assign([0, 0]);
  expect(() => algebra.solve(waves, randomComplex(49, 1))).toThrow(
    /49 x 49 matrix is singular[^;]*, use DComplexAlgebra.pinv$/,
  );
  waves.set(5, 2, [1, NaN]);
  expect(() => algebra.norm2(waves)).toThrow(/\(5, 2\) is NaN/);
});

test('bad input', () => {
  const [A, R] = [randomComplex(2, 2), real.random(2, 2)];
  const methods = 'inverse pinv det logDet cond rank trace norm1 norm2 normF normInfinity expm lu qr chol svd'.split(
    ' ',
  );
  for (const method of methods) {
    for (const wrong of [R, null, [[1, 0]]]) expect(() => algebra[method](wrong)).toThrow(IllegalArgumentError);
  }
  for (const method of ['solve', 'mult', 'kron']) {
    for (const pair of [
      [A, R],
      [R, A],
      [A, R.viewRow(0)],
      [A, null],
    ])
      expect(() => algebra[method](...pair)).toThrow(IllegalArgumentError);
  }
  for (const b of [
    [1, 2],
    [1, 2, 3],
    ['a', 1, 2, 3],
  ])
    expect(() => algebra.solve(A, b)).toThrow(IllegalArgumentError);
  for (const method of ['det', 'expm'])
    expect(() => algebra[method](randomComplex(2, 3))).toThrow(NonSquareMatrixError);
  expect(() =>
    algebra.solve(
      dense([
        [1, 0],
        [0, NaN],
      ]),
      [1, 0, 1, 0],
    ),
  ).toThrow(/\(1, 0\) is NaN/);
  expect(algebra.solve(dense([]), []).size() + algebra.inverse(dense([])).size()).toBe(0);
});
