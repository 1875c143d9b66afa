import { IllegalArgumentError, leastSquares, NonSquareMatrixError, SingularMatrixError } from '@colt-ts/kernels';
import { DenseDoubleMatrix2D, readBlock, SparseDoubleMatrix2D, wrapBlock } from '@colt-ts/matrix';
import { SparseCholeskyDecomposition, SparseLUDecomposition, SparseQRDecomposition } from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { describeBackends } from '#test/backends.js';
import { randomRows, seeded } from '#test/random.js';
import * as ordering from '../src/ordering/minimum-degree.js';
import {
  backwardError,
  build,
  dense,
  expectClose,
  forEachGridEdge,
  laplacian,
  mapped,
  neumann,
  randomDefinite,
  randomSparse,
  randomVector,
  roundoff,
} from './matrices.js';

const sizes = fc.oneof(fc.nat(12), fc.nat(130));
const densities = fc.constantFrom(0, 1, 3, 10);
const runs = { numRuns: 40 };

function expectUpper(U) {
  const { rows, columns } = U.getNonZeros();
  expect(rows.every((row, p) => row <= columns[p])).toBe(true);
}

const times = (A, B) => dense(A).zMult(dense(B), null);
const denseLeastSquares = (A, b) => wrapBlock(leastSquares(readBlock(A), readBlock(b), 'test').X);

describeBackends('SparseLUDecomposition', () => {
  test('P A Q = L U on unsymmetric patterns with zeros on the diagonal', () => {
    fc.assert(
      fc.property(sizes, densities, fc.constantFrom(0.1, 1), fc.nat(), (n, density, pivotThreshold, seed) => {
        const A = randomSparse(n, n, density, seed);
        const lu = new SparseLUDecomposition(A, { pivotThreshold });
        const [L, U] = [lu.getL(), lu.getU()];
        expectUpper(U);
        expectUpper(L.viewDice());
        for (let i = 0; i < n; i++) expect(L.get(i, i)).toBe(1);
        expectClose(times(L, U), A.viewSelection(lu.getPivot(), lu.getColumnPivot()), roundoff(n));
        const b = randomVector(n, seed);
        expect(backwardError(A, lu.solve(b), b)).toBeLessThan(1e-15);
      }),
      runs,
    );
  });

  test('puts off pivots through many fronts of an indefinite grid', () => {
    const A = laplacian(40, 2, 2.001);
    const b = randomVector(1600);
    expect(backwardError(A, new SparseLUDecomposition(A, { pivotThreshold: 1 }).solve(b), b)).toBeLessThan(1e-15);
  });

  test('refactors values that need quite other pivots', () => {
    const lu = new SparseLUDecomposition(laplacian(20));
    const next = seeded(3);
    const A = mapped(laplacian(20), (_, i, j) => (i === j ? 0 : 0.5 + next()));
    const b = randomVector(400);
    expect(backwardError(A, lu.refactor(A).solve(b), b)).toBeLessThan(1e-15);
  });
});

describe('SparseLUDecomposition', () => {
  test('a triangular matrix has no fill, in any order', () => {
    const n = 3000;
    const next = seeded(5);
    const A = build(n, n, (put) => {
      for (let i = 0; i < n; i++) {
        put((7 * i) % n, i, 9);
        for (let k = 0; k < 4; k++) put((7 * i) % n, Math.floor(next() * i), next());
      }
    });
    const lu = new SparseLUDecomposition(A);
    expect(lu.getL().cardinality() + lu.getU().cardinality()).toBe(A.cardinality() + n);
  });

  test.each([
    [
      'an empty column',
      [
        [1, 0],
        [2, 0],
      ],
    ],
    [
      'a zero pivot',
      [
        [1, 2],
        [2, 4],
      ],
    ],
  ])('%s is singular', (_, rows) => {
    const lu = new SparseLUDecomposition(new SparseDoubleMatrix2D(rows));
    expect([lu.isNonsingular(), lu.det(), lu.rcond()]).toEqual([false, 0, 0]);
    expect(lu.logDet()).toEqual({ sign: 0, log: -Infinity });
    expect(() => lu.solve([1, 1])).toThrow(SingularMatrixError);
    expect(() => lu.getU()).toThrow(SingularMatrixError);
    expect(
      lu
        .refactor(
          new SparseDoubleMatrix2D([
            [0, 2],
            [4, 0],
          ]),
        )
        .solve([2, 8])
        .toArray(),
    ).toEqual([2, 1]);
  });

  test('a matrix that is singular up to rounding is refused too', () => {
    expect(() => new SparseLUDecomposition(neumann(30, 2, seeded(1))).solve(randomVector(900))).toThrow(
      SingularMatrixError,
    );
  });

  test.each([0, -1, 2, NaN])('refuses the threshold %d', (pivotThreshold) => {
    expect(() => new SparseLUDecomposition(laplacian(2), { pivotThreshold })).toThrow(/pivotThreshold must be in/);
  });
});

describeBackends('SparseCholeskyDecomposition', () => {
  test('P A Pᵀ = L Lᵀ', () => {
    fc.assert(
      fc.property(sizes, densities, fc.nat(), (n, density, seed) => {
        const A = randomDefinite(n, density, seed);
        const cholesky = new SparseCholeskyDecomposition(A);
        const [L, pivot] = [cholesky.getL(), cholesky.getPivot()];
        expectUpper(L.viewDice());
        expectClose(times(L, L.viewDice()), A.viewSelection(pivot, pivot), roundoff(n));
        const b = randomVector(n, seed);
        expect(backwardError(A, cholesky.solve(b), b)).toBeLessThan(1e-15);
      }),
      runs,
    );
  });

  test('the determinant of a 3-D grid is the product of its known eigenvalues', () => {
    const line = Array.from({ length: 12 }, (_, k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / 13));
    const logs = line.flatMap((a) => line.flatMap((b) => line.map((c) => Math.log(a + b + c))));
    const { sign, log } = new SparseCholeskyDecomposition(laplacian(12, 3)).logDet();
    expect(sign).toBe(1);
    expect(log).toBeCloseTo(
      logs.reduce((a, b) => a + b),
      9,
    );
  });

  test.each([
    [/not positive definite/, laplacian(20, 2, 0.1)],
    [/not symmetric/, mapped(laplacian(4), (value, i, j) => (i < j ? 0 : value))],
  ])('says when a matrix is %s', (message, A) => {
    const cholesky = new SparseCholeskyDecomposition(A);
    expect(cholesky.isSymmetricPositiveDefinite()).toBe(false);
    expect(() => cholesky.solve(randomVector(A.rows()))).toThrow(message);
    expect(() => cholesky.getL()).toThrow(IllegalArgumentError);
  });

  test('takes mirror images that differ by rounding', () => {
    const A = mapped(laplacian(6), (value, i, j) => (i < j ? value * (1 + 4e-15) : value));
    const b = randomVector(36);
    expect(backwardError(A, new SparseCholeskyDecomposition(A).solve(b), b)).toBeLessThan(3e-16);
  });
});

describeBackends('SparseQRDecomposition', () => {
  test('A P = Q R with orthonormal Q, for every shape', () => {
    fc.assert(
      fc.property(sizes, sizes, densities, fc.nat(), (m, n, density, seed) => {
        const A = randomSparse(m, n, density, seed);
        const qr = new SparseQRDecomposition(A);
        const [Q, R, rank] = [qr.getQ(), qr.getR(), Math.min(m, n)];
        expect([qr.rank(), qr.hasFullRank()]).toEqual([rank, true]);
        expectUpper(R);
        expectClose(times(Q, R), (m < n ? A.viewDice() : A).viewSelection(null, qr.getPivot()), roundoff(m + n));
        const identity = build(rank, rank, (put) => qr.getPivot().forEach((k) => put(k, k, 1)));
        expectClose(times(Q.viewDice(), Q), identity, roundoff(m + n));
        const b = randomVector(m, seed);
        expectClose(qr.solve(b), denseLeastSquares(A, b), 1e-9);
      }),
      runs,
    );
  });

  test('a rank-deficient matrix gets its rank and the solution of minimum norm', () => {
    fc.assert(
      fc.property(
        fc.nat(60),
        fc.nat(70),
        fc.nat(70),
        fc.nat(2),
        fc.nat(),
        (rank, extraRows, extraColumns, density, seed) => {
          const [m, n] = [rank + extraRows, rank + extraColumns];
          const A = randomSparse(m, rank, density, seed).zMult(randomSparse(rank, n, density, seed + 1), null);
          const qr = new SparseQRDecomposition(A);
          const b = randomVector(m, seed);
          expect(qr.rank()).toBe(rank);
          expectClose(qr.solve(b), denseLeastSquares(A, b), 1e-8);
        },
      ),
      runs,
    );
  });

  test('many repeated columns share their weight equally', () => {
    const B = randomSparse(400, 150, 2, 9);
    const A = B.viewSelection(
      null,
      Array.from({ length: 300 }, (_, j) => j >> 1),
    );
    const b = randomVector(400);
    const halves = new SparseQRDecomposition(B)
      .solve(b)
      .toArray()
      .flatMap((x) => [x / 2, x / 2]);
    expectClose(new SparseQRDecomposition(A).solve(b), halves, 1e-12);
  });
});

describe('SparseQRDecomposition', () => {
  test('recovers a potential of mean zero from its differences on a grid', () => {
    const [side, n] = [60, 3600];
    let edge = 0;
    const A = build(2 * side * (side - 1), n, (put) =>
      forEachGridEdge(side, 2, (u, v) => (put(edge, u, 1), put(edge++, v, -1))),
    );
    const x = randomVector(n);
    const mean = x.zSum() / n;
    const qr = new SparseQRDecomposition(A);
    expect(qr.rank()).toBe(n - 1);
    expectClose(
      qr.solve(A.zMult(x, null)),
      x.toArray().map((value) => value - mean),
      1e-12,
    );
  });

  test.each([
    [1, 80],
    [1, 3000],
    [12, 80],
  ])('finds the dependence in each of %d bidiagonal blocks of order %d, which no pivot need show', (blocks, order) => {
    const n = blocks * order;
    for (const offset of [1, -1]) {
      const A = build(n, n, (put) => {
        for (let i = 0; i < n; i++) {
          put(i, i, 1);
          if (Math.floor((i + offset) / order) === Math.floor(i / order)) put(i, i + offset, -2);
        }
      });
      expect(new SparseQRDecomposition(A).rank()).toBe(n - blocks);
    }
  });

  test('the scale of a column does not change the rank', () => {
    const A = randomSparse(40, 20, 3, 1);
    const scale = (j: number) => 10 ** (20 * j - 200);
    const b = randomVector(40);
    const x = new SparseQRDecomposition(mapped(A, (value, _, j) => value * scale(j))).solve(b);
    expectClose(
      new SparseQRDecomposition(A).solve(b),
      x.toArray().map((value, j) => value * scale(j)),
      1e-12,
    );
  });
});

describe.each([SparseLUDecomposition, SparseCholeskyDecomposition, SparseQRDecomposition])('%o', (Decomposition) => {
  test('solves many right-hand sides of any storage, and leaves them alone', () => {
    const A = laplacian(5);
    const rows = randomRows(25, 3, 1);
    for (const B of [new DenseDoubleMatrix2D(rows), new SparseDoubleMatrix2D(rows)]) {
      expectClose(times(A, new Decomposition(A).solve(B)), B, 1e-14);
      expect(B.toArray()).toEqual(rows);
    }
  });

  test('takes a view, and is not affected by later changes to it', () => {
    const whole = SparseDoubleMatrix2D.from(laplacian(5));
    const view = whole.viewPart(3, 3, 15, 15).viewRowFlip().viewColumnFlip();
    const [copy, decomposition, b] = [view.copy(), new Decomposition(view), randomVector(15)];
    whole.assign(0);
    expect(backwardError(copy, decomposition.solve(b), b)).toBeLessThan(1e-15);
  });

  test('refactors within the pattern without a new ordering, and outside it with one', () => {
    const decomposition = new Decomposition(laplacian(8));
    const spies = [vi.spyOn(ordering, 'orderSymmetric'), vi.spyOn(ordering, 'orderColumns')];
    const orderings = () => spies[0].mock.calls.length + spies[1].mock.calls.length;
    const b = randomVector(64);
    const thinner = mapped(laplacian(8), (value, i, j) => ((i + j) % 4 === 1 ? 0 : 3 * value));
    for (const A of [thinner, laplacian(8, 2, -1)]) {
      expect(backwardError(A, decomposition.refactor(A).solve(b), b)).toBeLessThan(1e-15);
    }
    expect(orderings()).toBe(0);
    expect(backwardError(laplacian(4, 3), decomposition.refactor(laplacian(4, 3)).solve(b), b)).toBeLessThan(1e-15);
    expect(orderings()).toBe(1);
    vi.restoreAllMocks();
  });

  test('refuses bad input and keeps its factors', () => {
    const decomposition = new Decomposition(
      new SparseDoubleMatrix2D([
        [2, 0],
        [0, 4],
      ]),
    );
    expect(() => decomposition.refactor(laplacian(2))).toThrow('must be 2 x 2, but is 4 x 4');
    expect(() =>
      decomposition.refactor(
        new SparseDoubleMatrix2D([
          [1, 0],
          [0, NaN],
        ]),
      ),
    ).toThrow('(1, 1) is NaN');
    expect(() => decomposition.solve([1, 2, 3])).toThrow('must have 2 rows, but has 3');
    expect(() => decomposition.solve([1, '2'] as never)).toThrow(IllegalArgumentError);
    expect(() => decomposition.solve(laplacian(2))).toThrow('must have 2 rows, but has 4');
    expect(() => new Decomposition([[1]] as never)).toThrow(IllegalArgumentError);
    expectClose(decomposition.solve([2, 8]), [1, 2], 1e-15);
  });

  test('refuses factors above the memory limit, with their size', () => {
    expect(() => new Decomposition(laplacian(30), { memoryLimit: 50_000 })).toThrow(
      /about \d+ entries and need \d+ bytes .* above the limit of 50000 bytes .*conjugateGradient/,
    );
    expect(() => new Decomposition(laplacian(2), { memoryLimit: -1 })).toThrow(/positive number of bytes/);
  });
});

test.each([SparseLUDecomposition, SparseCholeskyDecomposition])('%o needs a square matrix', (Decomposition) => {
  expect(() => new Decomposition(new SparseDoubleMatrix2D(2, 3))).toThrow(NonSquareMatrixError);
});

test('names in a refusal the method, the axis and the value that the caller gave', () => {
  const A = laplacian(2);
  expect(() => new SparseLUDecomposition(A).solveTranspose(A.like(4, 3))).toThrow('must have 4 columns, but has 3');
  expect(() => new SparseCholeskyDecomposition(laplacian(2, 2, 9)).getLtranspose()).toThrow('.getLtranspose: ');
  expect(() => new SparseQRDecomposition(A, { memoryLimit: '5' as never })).toThrow('but is "5"');
});
