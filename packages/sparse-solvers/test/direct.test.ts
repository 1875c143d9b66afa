import { IllegalArgumentError, leastSquares, SingularMatrixError } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix1D,
  DiagonalDoubleMatrix2D,
  readBlock,
  SparseDoubleMatrix2D,
  TridiagonalDoubleMatrix2D,
  wrapBlock,
} from '@colt-ts/matrix';
import {
  getSparseMemoryLimit,
  isSparseSingular,
  setSparseMemoryLimit,
  sparseDeterminant,
  SparseQRDecomposition,
  sparseRcond,
} from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { seeded } from '#test/random.js';
import {
  backwardError,
  build,
  expectClose,
  forEachGridEdge,
  laplacian,
  mapped,
  neumann,
  type Put,
  randomSparse,
  randomVector,
  solve,
  thrownBy,
} from './matrices.js';

function expectSolved(A, method: string, bound = 1e-15) {
  const b = randomVector(A.rows());
  const result = solve(A, b);
  expect(result.method).toBe(method);
  expect(backwardError(A, result.x, b)).toBeLessThan(bound);
}

function limitMemory(bytes: number) {
  const before = getSparseMemoryLimit();
  setSparseMemoryLimit(bytes);
  onTestFinished(() => setSparseMemoryLimit(before));
}

const putAll = (A, put: Put) => A.forEachNonZero((i, j, value) => (put(i, j, value), value));

const KINDS = [
  ['diagonal', mapped(laplacian(3), (_, i, j) => (i === j ? i - 3.5 : 0))],
  ['tridiagonal', laplacian(50, 1, 2)],
  ['sparse Cholesky', laplacian(12)],
  ['sparse LU', laplacian(12, 2, 1.5)],
  ['sparse LU', randomSparse(100, 100, 3, 1)],
  ['sparse QR', randomSparse(60, 100, 3, 1)],
] as const;

describe('the choice of method', () => {
  test.each(KINDS)('%s, at any scale', (method, A) => {
    for (const scale of [1, 1e-200, 1e200, 1e-300])
      expectSolved(
        mapped(A, (value) => value * scale),
        method,
      );
  });

  test('banded storages', () => {
    expectSolved(
      new TridiagonalDoubleMatrix2D([
        [0, 1, 0],
        [2, 0, 3],
        [0, 4, 5],
      ]),
      'tridiagonal',
    );
    const D = new DiagonalDoubleMatrix2D([
      [1e-200, 0],
      [0, 1e200],
    ]);
    expect(solve(D, new DenseDoubleMatrix1D([1, 1])).x.toArray()).toEqual([1e200, 1e-200]);
    expect([sparseDeterminant(D).value(), sparseRcond(D), isSparseSingular(D)]).toEqual([1, 0, false]);
  });

  test('empty matrices', () => {
    const empty = new SparseDoubleMatrix2D(0, 0);
    expect(solve(empty, randomVector(0)).x.size()).toBe(0);
    expect([sparseDeterminant(empty).value(), sparseRcond(empty), isSparseSingular(empty)]).toEqual([1, 1, false]);
    expect(solve(new SparseDoubleMatrix2D(0, 2), randomVector(0)).x.toArray()).toEqual([0, 0]);
    expect(solve(new SparseDoubleMatrix2D(3, 2), randomVector(3)).x.toArray()).toEqual([0, 0]);
  });

  test('a matrix on which partial pivoting grows exponentially', () => {
    // Multiple shooting for a boundary value problem (Wright, 1993).
    const n = 1000;
    const A = build(n, n, (put) => {
      for (let i = 0; i < n; i++) put(i, i, 1);
      for (let i = 0; i < 2; i++) put(i, n - 2 + i, 1);
      for (let i = 2; i < n; i++) for (const j of [0, 1]) put(i, i - (i % 2) - 2 + j, j === i % 2 ? -0.994 : -0.29);
    });
    const b = randomVector(n);
    expect(backwardError(A, solve(A, b).x, b)).toBeLessThan(1e-15);
  });

  test('NaN propagates through a square matrix and is refused in another', () => {
    const A = new SparseDoubleMatrix2D([
      [1, NaN],
      [0, 1],
    ]);
    expect(solve(A, randomVector(2)).x.toArray()).toEqual([NaN, NaN]);
    expect([sparseDeterminant(A).value(), sparseRcond(A), isSparseSingular(A)]).toEqual([NaN, NaN, false]);
    expect(() => solve(A.viewPart(0, 0, 1, 2), randomVector(1))).toThrow('(0, 1) is NaN');
    expect(solve(laplacian(2), new DenseDoubleMatrix1D([NaN, 0, 0, 0])).x.toArray()).toEqual([NaN, NaN, NaN, NaN]);
  });
});

describe('badly scaled rows and columns', () => {
  const scales = (n: number, digits: number, seed: number) =>
    randomVector(n, seed)
      .toArray()
      .map((x) => 10 ** (digits * x));

  test.each(KINDS.slice(1, -1))('do not hide the solution or the determinant (%s)', (_, A) => {
    fc.assert(
      fc.property(fc.constantFrom(3, 20, 100), fc.nat(), (digits, seed) => {
        const n = A.rows();
        const [r, c] = [scales(n, digits, seed), scales(n, digits, seed + 1)];
        const scaled = mapped(A, (value, i, j) => r[i] * value * c[j]);
        const b = randomVector(n);
        const { x } = solve(scaled, new DenseDoubleMatrix1D(b.toArray().map((value, i) => value * r[i])));
        expectClose(
          solve(A, b).x,
          x.toArray().map((value, j) => value * c[j]),
          1e-10,
        );
        const { sign, log } = sparseDeterminant(A).log();
        const shifted = [...r, ...c].reduce((sum, scale) => sum + Math.log(scale), log);
        expect(sparseDeterminant(scaled).log()).toEqual({ sign, log: expect.closeTo(shifted, 8) });
      }),
      { numRuns: 30 },
    );
  });

  test('do not hide the rank of a wide matrix', () => {
    const A = new SparseDoubleMatrix2D([
      [1e20, 1, 0],
      [1e20, 0, 1],
    ]);
    expectClose(solve(A, new DenseDoubleMatrix1D([1, -1])).x, [0, 1, -1], 1e-15);
  });
});

describe('singular matrices', () => {
  const bidiagonal = build(200, 200, (put) => {
    for (let i = 0; i < 200; i++) for (const j of [i, i + 1]) if (j < 200) put(i, j, 1 + j - i);
  });

  test.each([
    ['a zero matrix', new SparseDoubleMatrix2D(3, 3)],
    [
      'a zero on a diagonal',
      new DiagonalDoubleMatrix2D([
        [1, 0],
        [0, 0],
      ]),
    ],
    [
      'rows that only rounding keeps apart',
      new SparseDoubleMatrix2D([
        [0.1, 0.2, 0.3],
        [0.4, 0.5, 0.6],
        [0.7, 0.8, 0.9],
      ]),
    ],
    ['a free chain', neumann(1000, 1, seeded(1))],
    ['a free grid', neumann(70)],
    ['a free grid with random weights', neumann(12, 3, seeded(2))],
    ['an inverse that grows as 2ⁿ', bidiagonal],
  ])('%s', (_, A) => {
    for (const scale of [1, -1e-200, 3e200]) {
      const scaled = mapped(A, (value) => value * scale);
      const error = thrownBy(() => solve(scaled, randomVector(A.rows())));
      expect(error).toBeInstanceOf(SingularMatrixError);
      expect((error as SingularMatrixError).rcond).toBeLessThan(2.3e-16);
      expect(isSparseSingular(scaled)).toBe(true);
    }
  });

  test('random products of rank n - 1', () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 80 }), fc.integer({ min: 1, max: 4 }), fc.nat(), (n, density, seed) => {
        const A = randomSparse(n, n - 1, density, seed).zMult(randomSparse(n - 1, n, density, seed + 1), null);
        expect(isSparseSingular(A)).toBe(true);
      }),
    );
  });

  test('a huge matrix with an empty row has determinant 0 at no cost', () => {
    const A = new SparseDoubleMatrix2D(90_000_000, 90_000_000);
    A.set(5, 7, 1);
    expect([sparseDeterminant(A).value(), sparseRcond(A), isSparseSingular(A)]).toEqual([0, 0, true]);
  });
});

describe('dense rows and columns keep the factors small', () => {
  const n = 100_000;
  const arrow = (diagonal: (i: number) => number, row: number, column: number, corner: number) =>
    build(n, n, (put) => {
      put(0, 0, corner);
      for (let i = 1; i < n; i++) void [put(i, i, diagonal(i)), put(0, i, row), put(i, 0, column)];
    });

  test.each([
    ['sparse Cholesky', () => arrow(() => 2, 1, 1, n)],
    ['sparse LU', () => arrow((i) => 1 / i, 100, -3, 0)],
  ])('an arrow, by %s', (method, make) => {
    limitMemory(2e7);
    expectSolved(make(), method, 1e-14);
  });

  test('QR refuses the arrow, whose R is dense', () => {
    expect(() => new SparseQRDecomposition(arrow(() => 2, 1, 1, n))).toThrow(/about 5000050000 entries/);
  });

  test('a free grid with a constraint on its mean', () => {
    limitMemory(1.2e7);
    const A = build(10_001, 10_001, (put) => {
      putAll(neumann(100), put);
      for (let i = 0; i < 10_000; i++) void [put(i, 10_000, 1), put(10_000, i, 1)];
    });
    expectSolved(A, 'sparse LU');
  });

  test('least squares with one dense row, and its transpose', () => {
    limitMemory(2e7);
    let row = 0;
    const A = build(2 * 60 * 59 + 1, 3600, (put) => {
      forEachGridEdge(60, 2, (u, v) => (put(row, u, 1), put(row++, v, -1)));
      for (let j = 0; j < 3600; j++) put(row, j, 1);
    });
    const b = randomVector(A.rows());
    const { x, method } = solve(A, b);
    expect(method).toBe('sparse LU of the augmented system');
    const normalRightSide = A.viewDice().zMult(b, null);
    expectClose(A.viewDice().zMult(A.zMult(x, null), null), normalRightSide, 1e-11);
    // The solution of least norm of Aᵀ y = Aᵀ b is the projection of b on the range of A.
    expectClose(solve(A.viewDice(), normalRightSide as DenseDoubleMatrix1D).x, A.zMult(x, null), 1e-11);
  });
});

test('least squares agrees with the dense kernels', () => {
  const [A, b] = [randomSparse(90, 40, 3, 4), randomVector(90)];
  expectClose(solve(A, b).x, wrapBlock(leastSquares(readBlock(A), readBlock(b), 'test').X), 1e-13);
});

test('the memory limit governs every method and points to the iterative solvers', () => {
  limitMemory(2000);
  for (const [, A] of KINDS.slice(2)) expect(() => solve(A, randomVector(A.rows()))).toThrow(/iterative solver/);
  expect(() => setSparseMemoryLimit(NaN)).toThrow(IllegalArgumentError);
  expect(getSparseMemoryLimit()).toBe(2000);
});
