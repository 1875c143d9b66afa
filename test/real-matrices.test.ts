import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  Algebra,
  CholeskyDecomposition,
  conjugateGradient,
  DenseDoubleMatrix1D,
  EigenvalueDecomposition,
  gmres,
  incompleteCholesky,
  incompleteLU,
  lsqr,
  LUDecomposition,
  QRDecomposition,
  RCDoubleMatrix2D,
  SparseCholeskyDecomposition,
  SparseDoubleMatrix2D,
  SparseLUDecomposition,
  SparseQRDecomposition,
  symmetricEigenpairs,
} from 'colt-ts';
import { readMatrix } from 'colt-ts/node';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasMatrices, MATRICES } from '#test/public-data.js';
import {
  backwardError,
  dense,
  expectClose,
  randomDefinite,
  randomSparse,
  randomVector,
} from '../packages/sparse-solvers/test/matrices.js';

const algebra = Algebra.DEFAULT;
const expected = hasMatrices ? JSON.parse(readFileSync(join(MATRICES, 'expected.json'), 'utf8')) : {};
const read = (name: string) => readMatrix(join(MATRICES, name));
const timesOnes = (A) => A.zMult(new DenseDoubleMatrix1D(A.columns()).assign(1), null);

describe.skipIf(!hasMatrices)('the public matrices', () => {
  const square = Object.keys(expected).filter((name) => expected[name].singular === false);

  test('include eleven that are square', () => {
    expect(square).toHaveLength(11);
  });

  test.each(square)('%s solves, with its determinant, its condition and little fill', (name) => {
    const { detSign, logAbsDet, cond1Estimate, spluNnzLU, spd } = expected[name];
    const A = read(name);
    for (const b of [timesOnes(A), randomVector(A.rows())]) {
      expect(backwardError(A, algebra.solve(A, b), b)).toBeLessThanOrEqual(1e-14);
    }
    const logDet = { sign: detSign, log: expect.closeTo(logAbsDet, 7) };
    expect(algebra.logDet(A)).toEqual(logDet);
    expect(Math.abs(Math.log(algebra.rcond(A) * cond1Estimate))).toBeLessThan(Math.log(3));

    const lu = new SparseLUDecomposition(A);
    expect(lu.logDet()).toEqual(logDet);
    expect(lu.getL().cardinality() + lu.getU().cardinality()).toBeLessThanOrEqual(1.5 * spluNnzLU);
    expect(new SparseCholeskyDecomposition(A).isSymmetricPositiveDefinite()).toBe(spd);
  });

  test('illc1033 matches its least-squares figures', () => {
    const { rhs, residualNorm2, solutionNorm2 } = expected['illc1033.mtx.gz'].leastSquares;
    const [A, b] = [read('illc1033.mtx.gz'), read(rhs).viewColumn(0)];
    const iterated = lsqr(A, b, { tolerance: 1e-11, maxIterations: 10_000 }).x;
    for (const x of [algebra.solve(A, b), new SparseQRDecomposition(A).solve(b), iterated]) {
      expect(algebra.norm2(A.zMult(x, b.copy(), 1, -1, false)) / residualNorm2).toBeCloseTo(1, 10);
      expect(algebra.norm2(x) / solutionNorm2).toBeCloseTo(1, x === iterated ? 7 : 11);
    }
  });

  test.each(['lp_e226.mtx', 'ash219.mtx'])('%s gets the solution that its pseudoinverse gives', (name) => {
    const A = read(name);
    const b = randomVector(A.rows());
    expect(new SparseQRDecomposition(A).rank()).toBe(expected[name].rank);
    expectClose(algebra.solve(A, b), algebra.pinv(dense(A)).zMult(b, null), 1e-11);
  });

  test.each([
    ['494_bus.mtx', conjugateGradient, incompleteCholesky],
    ['bcsstk13.mtx.gz', conjugateGradient, incompleteCholesky],
    ['jpwh_991.mtx', gmres, incompleteLU],
    ['west0067.mtx', gmres, incompleteLU],
  ])('%s solves by preconditioned iteration', (name, solver, precondition) => {
    const A = read(name);
    const b = timesOnes(A);
    expect(backwardError(A, solver(A, b, { preconditioner: precondition(A) }).x, b)).toBeLessThan(1e-8);
  });

  test.each(['lund_a.mtx', '494_bus.mtx', 'tumorAntiAngiogenesis_2.mtx'])('%s has the dense eigenvalues', (name) => {
    const A = read(name);
    const all = new EigenvalueDecomposition(dense(A)).getRealEigenvalues().toArray();
    expectClose(symmetricEigenpairs(A, 5, { which: 'smallest' }).values, all.slice(0, 5), 1e-8);
    expectClose(symmetricEigenpairs(A, 5, { which: 'largest' }).values, all.slice(-5), 1e-12);
  });
});

describe('random patterns agree with the dense decompositions', () => {
  const sizes = fc.integer({ min: 1, max: 60 });
  const storages = fc.constantFrom(SparseDoubleMatrix2D, RCDoubleMatrix2D);

  test('LU', () => {
    fc.assert(
      fc.property(sizes, fc.nat(5), storages, fc.nat(), (n, density, Storage, seed) => {
        const [A, b] = [Storage.from(randomSparse(n, n, density, seed)), randomVector(n, seed)];
        const lu = new LUDecomposition(dense(A));
        const rcond = 1 / (algebra.norm1(A) * algebra.norm1(algebra.inverse(dense(A))));
        expectClose(algebra.solve(A, b), lu.solve(b), 1e-14 / rcond);
        expect(Math.abs(algebra.det(A) / lu.det() - 1)).toBeLessThan(1e-14 / rcond);
        expect(algebra.rcond(A) / rcond).toBeGreaterThan(0.999);
        expect(algebra.rcond(A) / rcond).toBeLessThan(10);
      }),
    );
  });

  test('Cholesky', () => {
    fc.assert(
      fc.property(sizes, fc.nat(5), storages, fc.nat(), (n, density, Storage, seed) => {
        const A = Storage.from(randomDefinite(n, density, seed));
        const cholesky = new SparseCholeskyDecomposition(A);
        const permuted = dense(A.viewSelection(cholesky.getPivot(), cholesky.getPivot()));
        expectClose(cholesky.getL(), new CholeskyDecomposition(permuted).getL(), 1e-12);
      }),
    );
  });

  test('QR', () => {
    fc.assert(
      fc.property(sizes, sizes, fc.nat(5), storages, fc.nat(), (n, extraRows, density, Storage, seed) => {
        const [A, b] = [Storage.from(randomSparse(n + extraRows, n, density, seed)), randomVector(n + extraRows, seed)];
        expectClose(algebra.solve(A, b), new QRDecomposition(dense(A)).solve(b), 1e-11);
      }),
    );
  });
});
