import { identityPermutation } from '@colt-ts/kernels';
import { CholeskyDecomposition, LUDecomposition, Property } from '@colt-ts/linalg';
import { DenseDoubleMatrix1D, Functions as F, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { SparseCholeskyDecomposition, SparseLUDecomposition, SparseQRDecomposition } from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backwardError, build, dense, randomDefinite, randomSparse, randomVector, roundoff } from './matrices.js';

const NATURAL = { ordering: 'natural' } as const;
const [sizes, densities] = [fc.nat(50), fc.constantFrom(0, 1, 2, 5)];
const inOrder = (n) => Array.from(identityPermutation(n));
const largest = (A) => (A.size() === 0 ? 0 : A.aggregate(F.max, F.abs));
const expectSame = (A, B) =>
  expect(largest(dense(A).assign(B, F.minus))).toBeLessThanOrEqual(roundoff(B.rows()) * largest(B));

test('Cholesky gives the dense factor', () => {
  fc.assert(
    fc.property(sizes, densities, fc.nat(), (n, density, seed) => {
      const A = randomDefinite(n, density, seed);
      const cholesky = new SparseCholeskyDecomposition(A, NATURAL).refactor(A);
      expect(cholesky.getPivot()).toEqual(inOrder(n));
      expectSame(cholesky.getLtranspose(), new CholeskyDecomposition(A).getLtranspose());
    }),
  );
});

test('LU exchanges only rows, and with the threshold 1 gives the dense factors', () => {
  fc.assert(
    fc.property(sizes, densities, fc.nat(), fc.constantFrom(0.1, 1), (n, density, seed, pivotThreshold) => {
      const b = randomVector(n, seed);
      const A = randomSparse(n, n, density, seed);
      for (let i = 0; i < n; i++) A.set(i, n - 1 - i, 2 + b.get(i));
      const lu = new SparseLUDecomposition(A, { ...NATURAL, pivotThreshold });
      expect(lu.getColumnPivot()).toEqual(inOrder(n));
      expect(Property.ZERO.isLowerTriangular(lu.getL()) && Property.ZERO.isUpperTriangular(lu.getU())).toBe(true);
      expectSame(lu.getL().zMult(lu.getU()), A.viewSelection(lu.getPivot(), null));
      expect(backwardError(A, lu.solve(b), b)).toBeLessThanOrEqual(roundoff(n));
      if (pivotThreshold === 1) expect(lu.getPivot()).toEqual(new LUDecomposition(dense(A)).getPivot());
    }),
  );
});

test('LU is not misled by the units of the rows, and finds a singular matrix', () => {
  const A = new SparseDoubleMatrix2D([
    [1e10, 1e30],
    [1, 1],
  ]);
  expect(new SparseLUDecomposition(A, NATURAL).solve([1e30, 2]).equals(new DenseDoubleMatrix1D([1, 1]))).toBe(true);
  for (const rows of [
    [
      [1, 2],
      [2, 4],
    ],
    [
      [1, 2],
      [0, 0],
    ],
  ]) {
    const lu = new SparseLUDecomposition(new SparseDoubleMatrix2D(rows), NATURAL);
    expect([lu.isNonsingular(), lu.det()]).toEqual([false, 0]);
  }
});

test('QR moves only the dependent columns', () => {
  fc.assert(
    fc.property(sizes, sizes, densities, fc.nat(), (m, n, density, seed) => {
      const A = randomSparse(m, n, density, seed);
      const qr = new SparseQRDecomposition(A, NATURAL);
      const independent = qr.getPivot().slice(0, qr.rank());
      expect(independent).toEqual(independent.toSorted((a, b) => a - b));
      expect(Property.ZERO.isUpperTriangular(qr.getR())).toBe(true);
      expectSame(qr.getQ().zMult(qr.getR()), (m < n ? A.viewDice() : A).viewSelection(null, qr.getPivot()));
    }),
  );
});

test.each([SparseCholeskyDecomposition, SparseLUDecomposition, SparseQRDecomposition])(
  'the fill of the natural order is held to the memory limit, and an unknown order is refused (%#)',
  (Decomposition) => {
    const arrow = build(400, 400, (put) => {
      for (let i = 0; i < 400; i++) put(i, i, 1000);
      for (let i = 1; i < 400; i++) {
        put(0, i, 1);
        put(i, 0, 1);
      }
    });
    expect(() => new Decomposition(arrow, { ...NATURAL, memoryLimit: 200_000 })).toThrow(/above the limit/);
    expect(() => new Decomposition(arrow, { ordering: 0 })).toThrow(/ordering to be/);
  },
);
