import { IllegalArgumentError, NotConvergedError, symmetricEigen } from '@colt-ts/kernels';
import { Functions, readBlock, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import {
  type Eigenpairs,
  getSparseMemoryLimit,
  setSparseMemoryLimit,
  symmetricEigenpairs,
  truncatedSvd,
} from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeBackends } from '#test/backends.js';
import { fillPseudorandom } from '../src/basics/vectors.js';
import { build, laplacian, largest, mapped, neumann, randomSparse, thrownBy } from './matrices.js';
import { ascending, asOperator, gridSpectrum } from './spectra.js';

function expectPairs(A, { values, vectors, residuals }: Eigenpairs, expected: number[], norm: number) {
  expect([values.size(), vectors.rows(), vectors.columns()]).toEqual([expected.length, A.rows(), expected.length]);
  expect(largest(expected.map((value, j) => values.get(j) - value))).toBeLessThanOrEqual(1e-9 * norm);
  const gram = vectors.viewDice().zMult(vectors, null).toArray();
  expect(largest(gram.flatMap((row, i) => row.map((cell, j) => cell - Number(i === j))))).toBeLessThan(1e-12);
  expected.forEach((_, j) => {
    const v = vectors.viewColumn(j);
    const residual = Math.hypot(
      ...A.zMult(v, null)
        .assign(v, Functions.minusMult(values.get(j)))
        .toArray(),
    );
    expect(residual).toBeLessThanOrEqual(1e-9 * norm);
    expect(Math.abs(residuals.get(j) - residual)).toBeLessThanOrEqual(1e-14 * norm);
  });
}

describeBackends('symmetricEigenpairs', () => {
  test('agrees with the dense decomposition on random indefinite matrices', () => {
    fc.assert(
      fc.property(fc.nat(90), fc.nat(8), fc.nat(3), fc.nat(), (n, wanted, density, seed) => {
        const B = randomSparse(n, n, density, seed);
        const A = B.copy().assign(B.viewDice(), Functions.plus);
        const k = Math.min(wanted, n);
        const all = [...symmetricEigen(readBlock(A), false).values];
        const nearest = [...all].sort((a, b) => Math.abs(a - 0.3) - Math.abs(b - 0.3));
        expectPairs(A, symmetricEigenpairs(A, k), all.slice(n - k), largest(all));
        expectPairs(A, symmetricEigenpairs(A, k, { which: 'smallest' }), all.slice(0, k), largest(all));
        expectPairs(A, symmetricEigenpairs(A, k, { which: 0.3 }), ascending(nearest.slice(0, k)), largest(all));
      }),
      { numRuns: 20 },
    );
  });
});

describe('symmetricEigenpairs', () => {
  test.each([
    [30, 2, 8],
    [8, 3, 17],
  ])('finds every copy on a grid of side %d in %d dimensions', (side, dimensions, k) => {
    const [A, all] = [laplacian(side, dimensions), gridSpectrum(side, dimensions)];
    for (const form of [A, asOperator(A)]) {
      expectPairs(A, symmetricEigenpairs(form, k, { which: 'smallest' }), all.slice(0, k), 12);
      expectPairs(A, symmetricEigenpairs(form, k, { which: 'largest' }), all.slice(-k), 12);
    }
  });

  test('takes a singular matrix, and a target that is an eigenvalue', () => {
    const [A, all] = [neumann(30), gridSpectrum(30, 2, true)];
    for (const which of ['smallest', 0] as const)
      expectPairs(A, symmetricEigenpairs(A, 6, { which }), all.slice(0, 6), 8);
    expectPairs(laplacian(10), symmetricEigenpairs(laplacian(10), 10, { which: 4 }), Array(10).fill(4), 8);
  });

  test('counts the components of a graph', () => {
    const A = build(600, 600, (put) => {
      for (let v = 1; v < 600; v++)
        if (v % 50 > 0) for (const i of [v - 1, v]) for (const j of [v - 1, v]) put(i, j, i === j ? 1 : -1);
    });
    const expected = [...Array(12).fill(0), ...Array(2).fill(gridSpectrum(50, 1, true)[1])];
    expectPairs(A, symmetricEigenpairs(A, 14, { which: 'smallest' }), expected, 4);
  });

  test('resolves both clustered ends of a long chain, shifted or not, in few iterations', () => {
    const all = gridSpectrum(5000, 1);
    for (const shift of [0, 1]) {
      for (const [which, expected] of [
        ['smallest', all.slice(0, 3)],
        ['largest', all.slice(-3)],
      ] as const) {
        const { values, iterations } = symmetricEigenpairs(laplacian(5000, 1, shift), 3, { which });
        expected.forEach((value, j) => expect(values.get(j)).toBeCloseTo(value - shift, 13));
        expect(iterations).toBeLessThan(200);
      }
    }
  });

  test.each([0, 1e-7, 1e-4, 2])('a large search misses no value that is %d from another', (gap) => {
    const top = [5, 5 + gap, 9, 9 + gap, 13];
    const A = build(3000, 3000, (put) => {
      for (let i = 0; i < 3000; i++) put(i, i, top[i / 7] ?? 4 * Math.sin(i));
    });
    for (const k of [3, 4, 5]) expectPairs(A, symmetricEigenpairs(A, k), top.slice(-k), 13);
  });

  test.each([5.0001, 5.2])('a large search misses no copy of %d that its second start barely reaches', (value) => {
    const [first, second] = [0, 1].map((seed) => fillPseudorandom(new Float64Array(3000), seed));
    // The first run finds the part of its start in these two cells. This is what the second has of the rest.
    const reach = (i, j) => Math.abs(first[i] * second[j] - first[j] * second[i]) / Math.hypot(first[i], first[j]);
    let pair = [1, 2];
    for (let i = 1; i < 3000; i++)
      for (let j = 1; j < Math.min(i, 400); j++) if (reach(i, j) < reach(pair[0], pair[1])) pair = [i, j];
    expect(reach(pair[0], pair[1])).toBeLessThan(1e-5);
    const A = build(3000, 3000, (put) => {
      for (let i = 0; i < 3000; i++) put(i, i, i === 0 ? 5 : pair.includes(i) ? value : 4 * Math.sin(i));
    });
    expectPairs(A, symmetricEigenpairs(A, 2), [value, value], 6);
    expect(truncatedSvd(A, 2).values.get(1)).toBeCloseTo(value, 9);
  });

  test.each([300, 2100])('a search of order %d takes no step beyond its cap, nor after it is stopped', (n) => {
    const A = build(n, n, (put) => {
      for (let i = 0; i < n; i++) put(i, i, i < 3 ? 9 - i : Math.sin(i));
    });
    const stepsOf = (options) => {
      try {
        return symmetricEigenpairs(A, 3, options).iterations;
      } catch (error) {
        return (error as NotConvergedError).iterations;
      }
    };
    for (let cap = 12; cap < 28; cap++) {
      expect(stepsOf({ maxIterations: cap })).toBeLessThanOrEqual(cap);
      let last = 0;
      expect(stepsOf({ onProgress: (steps) => (last = steps) < cap })).toBe(last);
    }
  });

  test.each([0, 1e-200, 1e200])('a matrix times %d', (scale) => {
    const A = mapped(laplacian(9), (value) => value * scale);
    const expected = gridSpectrum(9, 2).map((value) => value * scale);
    for (const form of [A, asOperator(A)]) {
      expectPairs(A, symmetricEigenpairs(form, 3, { which: 'smallest' }), expected.slice(0, 3), 8 * scale);
    }
  });

  test('does without a factor that would be too large', () => {
    const before = getSparseMemoryLimit();
    onTestFinished(() => setSparseMemoryLimit(before));
    setSparseMemoryLimit(100);
    expectPairs(
      laplacian(15),
      symmetricEigenpairs(laplacian(15), 3, { which: 'smallest' }),
      gridSpectrum(15, 2).slice(0, 3),
      8,
    );
  });

  test('the cap raises an error that holds the best pairs', () => {
    const error = thrownBy(() =>
      symmetricEigenpairs(laplacian(30), 2, { maxIterations: 25 }),
    ) as NotConvergedError<Eigenpairs>;
    expect(error).toBeInstanceOf(NotConvergedError);
    expect(error.iterations).toBeLessThanOrEqual(25);
    expect(error.best?.values.get(1)).toBeGreaterThan(7.8);
  });

  test('refuses bad input', () => {
    const unsymmetric = randomSparse(30, 30, 3, 1);
    expect(() => symmetricEigenpairs(unsymmetric, 1)).toThrow('must be symmetric');
    expect(() => symmetricEigenpairs(asOperator(unsymmetric), 1, { maxIterations: 500 })).toThrow(NotConvergedError);
    expect(() => symmetricEigenpairs(laplacian(2), 5)).toThrow('k is 5, but the matrix is only 4 x 4');
    expect(() => symmetricEigenpairs(laplacian(2), 1, { which: 'LM' as never })).toThrow('but is "LM"');
    expect(() => symmetricEigenpairs(asOperator(laplacian(2)), 1, { which: 0 })).toThrow(IllegalArgumentError);
    expect(() => symmetricEigenpairs(asOperator(new SparseDoubleMatrix2D([[NaN]])), 1)).toThrow('NaN or Infinity');
  });
});
