import { ConcurrencyUtils } from '@colt-ts/kernels';
import { RCDoubleMatrix2D } from '@colt-ts/matrix';
import {
  bicgstab,
  conjugateGradient,
  gmres,
  incompleteCholesky,
  lsqr,
  minres,
  multigrid,
} from '@colt-ts/sparse-solvers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { describeBackends } from '#test/backends.js';
import { build, dense, expectClose, laplacian, randomSparse, randomVector, solve } from './matrices.js';

const solvers = [conjugateGradient, minres, bicgstab, gmres, lsqr];

describeBackends('a solve in scratch memory', () => {
  test.each([1, 3, 1023, 1024, 1025, 2051])('covers %i unknowns', (n) => {
    const [A, b] = [laplacian(n, 1, -2), randomVector(n)];
    for (const solver of solvers) expectClose(solver(A, b, { tolerance: 1e-12 }).x, solve(A, b).x, 1e-11);
  });

  test.each([1, 0.1])('multiplies ragged, empty and long rows with cells of %d', (unit) => {
    const n = 2500;
    const lengthOf = (i) => (i % 500 === 0 ? 90 : (i * i) % 7);
    const R = build(n + 300, n, (put) => {
      for (let i = 0; i < n + 300; i++) for (let k = 1; k <= lengthOf(i); k++) put(i, (17 * i + 23 * k) % n, unit * k);
    });
    const A = R.zMult(R, null, 1, 0, true, false);
    for (let i = 0; i < n; i++) A.set(i, i, A.get(i, i) + 4096);
    const [x, y] = [randomVector(n), R.zMult(randomVector(n), null)];
    for (const solver of solvers) expectClose(solver(A, A.zMult(x, null), { tolerance: 1e-13 }).x, x, 1e-9);
    const damped = solve(A, R.viewDice().zMult(y, null)).x;
    expectClose(lsqr(R, y, { damp: 64, tolerance: 1e-13 }).x, damped, 1e-9);
  });

  test('rounds no cell that a float cannot hold', () => {
    const A = new RCDoubleMatrix2D([
      [2, 0],
      [0, 1 + 2 ** -40],
    ]);
    expect(conjugateGradient(A, [0, 1], { tolerance: 1e-15 }).x.get(1)).toBeCloseTo(1 - 2 ** -40, 15);
  });

  test.each(solvers)('%o lets callbacks use the library, and gives them arrays of their own', (solver) => {
    const [A, b, D] = [laplacian(6), randomVector(36), dense(laplacian(7))];
    const disturb = () => void [D.zMult(D, null), conjugateGradient(A, b)];
    const through = (job) => (x, y) => {
      expect([x.buffer.byteLength, y.buffer.byteLength]).toEqual([8 * 36, 8 * 36]);
      disturb();
      y.set(job(x).toArray());
    };
    const apply = through((x) => A.zMult(b.like().assign(x), null));
    const inverse = through((r) => conjugateGradient(laplacian(6, 2, -1), r, { tolerance: 1e-14 }).x);
    const options = { preconditioner: { solve: inverse, solveTransposed: inverse }, onProgress: disturb };
    for (const form of [A, { rows: 36, columns: 36, apply, applyTransposed: apply }]) {
      expectClose(solver(form, b, options).x, solve(A, b).x, 1e-7);
    }
  });
});

test('a method that replaces one of our preconditioner is called', () => {
  const preconditioner = incompleteCholesky(laplacian(5));
  const spy = vi.spyOn(preconditioner, 'solve');
  const { iterations } = conjugateGradient(laplacian(5), randomVector(25), { preconditioner });
  expect(spy).toHaveBeenCalledTimes(iterations);
});

test('a stored zero does not count as an entry', () => {
  const A = new RCDoubleMatrix2D([
    [2, 0],
    [0, 1],
  ]);
  A.getValues()[1] = 0;
  expect(conjugateGradient(A, [4, 0], { preconditioner: multigrid(A) }).x.get(0)).toBeCloseTo(2, 12);
});

test('compressed rows and columns are read alike', () => {
  const [A, b] = [randomSparse(30, 20, 3, 1), randomVector(30)];
  expect(lsqr(A, b).x.toArray()).toEqual(lsqr(RCDoubleMatrix2D.from(A), b).x.toArray());
});

test('the bits do not depend on the number of threads', () => {
  const before = ConcurrencyUtils.getNumberOfThreads();
  onTestFinished(() => ConcurrencyUtils.setNumberOfThreads(before));
  const [A, b] = [laplacian(80_001, 1, -0.1), randomVector(80_001)];
  const [one, three] = [1, 3].map((threads) => {
    ConcurrencyUtils.setNumberOfThreads(threads);
    // Each stops after a few steps, and its callback starts threaded work of its own.
    const onProgress = (step: number) => conjugateGradient(A, b, { onProgress: () => false }) && step < 3;
    const preconditioner = multigrid(A);
    return solvers.map((solver) => solver(A, b, { preconditioner, onProgress }).x.elements());
  });
  expect(three.map((x, k) => x.findIndex((cell, i) => cell !== one[k][i]))).toEqual(solvers.map(() => -1));
});
