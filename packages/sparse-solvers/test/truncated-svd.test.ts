import { IllegalArgumentError, type NotConvergedError, svd } from '@colt-ts/kernels';
import { DenseDoubleMatrix2D, readBlock, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { type TruncatedSvd, truncatedSvd } from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeBackends } from '#test/backends.js';
import { seeded } from '#test/random.js';
import { build, dense, expectClose, laplacian, largest, mapped, randomSparse, thrownBy } from './matrices.js';
import { asOperator, bases, changes, gridSpectrum, hardMatrix } from './spectra.js';

const forms = (A) => [A, dense(A), { ...asOperator(A), applyTransposed: asOperator(A.viewDice()).apply }];

function centered(A) {
  const cells: number[][] = A.toArray();
  const means = cells[0].map((_, j) => cells.reduce((sum, row) => sum + row[j], 0) / cells.length);
  return new DenseDoubleMatrix2D(cells.map((row) => row.map((cell, j) => cell - means[j])));
}

function expectTriplets(
  A,
  k: number,
  { values, U, V }: TruncatedSvd,
  norm = svd(readBlock(A), 'none', 'svd').values[0],
) {
  expect([values.size(), U.rows(), U.columns(), V.rows(), V.columns()]).toEqual([k, A.rows(), k, A.columns(), k]);
  const all = svd(readBlock(A), 'none', 'svd').values;
  expect(largest(values.toArray().map((value, j) => value - all[j]))).toBeLessThanOrEqual(1e-12 * norm);
  for (const [side, from, to] of [
    [A, V, U],
    [A.viewDice(), U, V],
  ]) {
    const gram = from.viewDice().zMult(from, null).toArray();
    expect(largest(gram.flatMap((row, i) => row.map((cell, j) => cell - Number(i === j))))).toBeLessThan(1e-12);
    const image = side.zMult(from, null).toArray();
    expect(
      largest(image.flatMap((row, i) => row.map((cell, j) => cell - values.get(j) * to.get(i, j)))),
    ).toBeLessThanOrEqual(1e-9 * norm);
  }
}

const sizes = fc.integer({ min: 1, max: 50 });

describeBackends('truncatedSvd', () => {
  test('agrees with the dense SVD for any shape, rank and form, centered or not', () => {
    fc.assert(
      fc.property(sizes, sizes, sizes, fc.nat(), (m, n, rank, seed) => {
        const A = randomSparse(m, rank, 2, seed).zMult(randomSparse(rank, n, 1, seed + 1), null);
        const k = seed % (Math.min(m, n) + 1);
        for (const form of forms(A)) {
          expectTriplets(A, k, truncatedSvd(form, k));
          expectTriplets(
            centered(A),
            k,
            truncatedSvd(form, k, { center: true }),
            svd(readBlock(A), 'none', 'svd').values[0],
          );
        }
      }),
      { numRuns: 6 },
    );
  });
});

describe('truncatedSvd', () => {
  test('agrees on hard matrices', () => {
    fc.assert(
      fc.property(fc.constantFrom(...bases), fc.constantFrom(...changes), sizes, fc.nat(), (base, change, n, seed) => {
        const [A, k] = [hardMatrix(base, change, n, seed), 1 + (seed % Math.min(n, 8))];
        expectTriplets(A, k, truncatedSvd(A, k));
      }),
      { numRuns: 25 },
    );
  });

  test.each([0, 1, 1e-200, 1e200])('finds every copy in a matrix times %d', (scale) => {
    const A = mapped(laplacian(12), (value) => value * scale);
    const expected = gridSpectrum(12, 2)
      .reverse()
      .slice(0, 6)
      .map((value) => value * scale);
    for (const form of forms(A)) expectClose(truncatedSvd(form, 6).values, expected, 1e-12);
  });

  test.each([1e8, 1e15, 1e30])('keeps the values beside a cell of %d', (huge) => {
    const A = mapped(laplacian(61, 1), (value, i, j) => (i + j === 0 ? huge : value));
    const { values } = truncatedSvd(A, 3);
    expect(values.get(0) / huge).toBeCloseTo(1, 12);
    expectClose(values.viewPart(1, 2), gridSpectrum(60, 1).reverse().slice(0, 2), 1e-10);
  });

  test('centers a column whose mean dwarfs its spread', () => {
    const A = dense(randomSparse(64, 10, 20, 1));
    for (let i = 0; i < 64; i++) A.set(i, 3, i % 7);
    const expected = centered(A);
    for (let i = 0; i < 64; i++) A.set(i, 3, 1e13 + (i % 7));
    for (const form of [A, SparseDoubleMatrix2D.from(A)])
      expectTriplets(expected, 3, truncatedSvd(form, 3, { center: true }));
  });

  test('centers a matrix that would not fit if it were dense', () => {
    const [m, next] = [40_000, seeded(1)];
    const A = build(m, m, (put) => {
      for (let i = 0; i < m; i++) {
        if (i % 2) put(i, 0, 1);
        for (let left = i % 3; left > 0; left--) put(i, 1 + Math.floor(next() * (m - 1)), 1e-6);
      }
    });
    const { values, V } = truncatedSvd(A, 1, { center: true, tolerance: 1e-6 });
    expect(values.get(0)).toBeCloseTo(Math.sqrt(m) / 2, 8);
    expect(V.get(0, 0)).toBeCloseTo(1, 10);
  });

  test('an early end is an error that holds the best triplets', () => {
    for (const [options, reason] of [
      [{ maxIterations: 20 }, 'reached maxIterations'],
      [{ onProgress: (step) => step < 20 }, 'onProgress stopped it'],
    ] as const) {
      const error = thrownBy(() => truncatedSvd(laplacian(30), 2, options)) as NotConvergedError<TruncatedSvd>;
      expect(error.message).toMatch(reason);
      expect(error.best?.values.get(0)).toBeGreaterThan(7.8);
    }
  });

  test('refuses bad input, and a transposed product that is not one', () => {
    const A = randomSparse(30, 30, 3, 1);
    expect(() => truncatedSvd(randomSparse(5, 3, 1, 1), 4)).toThrow('k is 4, but the matrix is only 5 x 3');
    expect(() => truncatedSvd(asOperator(A), 1)).toThrow('applyTransposed');
    expect(() =>
      truncatedSvd({ ...asOperator(A), applyTransposed: asOperator(A).apply }, 2, { maxIterations: 500 }),
    ).toThrow(/residual/);
    for (const form of forms(mapped(A, () => NaN))) expect(() => truncatedSvd(form, 1)).toThrow(IllegalArgumentError);
    for (const options of [{ center: 1 }, { centre: true }, { onProgress: 1 }, null]) {
      expect(() => truncatedSvd(A, 1, options as never)).toThrow(IllegalArgumentError);
    }
  });
});
