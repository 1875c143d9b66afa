import { EPSILON, svd } from '@colt-ts/kernels';
import { DenseDoubleMatrix1D, readBlock } from '@colt-ts/matrix';
import {
  type Eigenpairs,
  getSparseMemoryLimit,
  setSparseMemoryLimit,
  sparseNorm2,
  symmetricEigenpairs,
} from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { seeded } from '#test/random.js';
import { operatorCells } from '../src/eigen/operator-cells.js';
import { Budget } from '../src/basics/memory-limit.js';
import { build, forEachGridEdge, laplacian, largest, mapped, randomSparse, thrownBy } from './matrices.js';
import { asOperator, bases, changes, gridSpectrum, hardMatrix, referenceSpectrum, spring } from './spectra.js';

/** Counts the orderings from now on. Each asks its budget for the largest front. */
function watchOrderings() {
  const spy = vi.spyOn(Budget.prototype, 'largestFront', 'get');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** A grid whose boundary is held by a penalty. Its inside is a grid of the given side with a fixed boundary. */
function penalized(side: number, dimensions: number, penalty: number) {
  const n = (side + 2) ** dimensions;
  return build(n, n, (put) => {
    const degrees = new Int32Array(n);
    forEachGridEdge(side + 2, dimensions, (u, v) => (spring(put, u, v, 1), degrees[u]++, degrees[v]++));
    degrees.forEach((degree, v) => degree < 2 * dimensions && put(v, v, penalty));
  });
}

function expectValues({ values }: Eigenpairs, expected: number[], tolerance = 1e-9) {
  expect(values.size()).toBe(expected.length);
  expect(largest(expected.map((value, j) => values.get(j) / value - 1))).toBeLessThan(tolerance);
}

/** Expects orthonormal vectors that satisfy A v = λ v, row by row on that row's scale. */
function expectEquation(A, { values, vectors }: Eigenpairs, slack: number) {
  const gram = vectors.viewDice().zMult(vectors, null).toArray();
  expect(largest(gram.flatMap((row, i) => row.map((cell, j) => cell - Number(i === j))))).toBeLessThan(1e-12);
  const scales = A.toArray().map((row) => Math.sqrt(largest(row)));
  values.toArray().forEach((value, j) => {
    const v = vectors.viewColumn(j).toArray();
    const reach = Math.hypot(...v.map((cell, i) => cell * scales[i]));
    const image = A.zMult(new DenseDoubleMatrix1D(v), null).toArray();
    const allowed = (i: number) => 1e-8 * Math.abs(value) + 1e-10 * (scales[i] + reach) * reach + slack;
    expect(largest(image.map((cell, i) => (cell - value * v[i]) / allowed(i)))).toBeLessThanOrEqual(1);
  });
}

/** Expects k neighbours in the spectrum, none of them clearly farther from `which` than one that is left out. */
function expectWanted(A, reference: ReturnType<typeof referenceSpectrum>, which, pairs: Eigenpairs) {
  const own = ({ value, reach }) => 1e-9 * Math.abs(value) + 100 * EPSILON * Math.max(1, reach);
  // A value is no surer than a neighbour that may change places with it.
  const spectrum = reference.map(({ value }) => ({
    value,
    slack: largest(reference.filter((other) => Math.abs(other.value - value) <= own(other)).map(own)),
  }));
  const got = pairs.values.toArray();
  const distance = ({ value }) => ({ smallest: value, largest: -value })[which] ?? Math.abs(value - which);
  const fits = (start: number) => {
    const chosen = spectrum.slice(start, start + got.length);
    const others = spectrum.filter((one) => !chosen.includes(one));
    return (
      chosen.length === got.length &&
      chosen.every((one, j) => Math.abs(got[j] - one.value) <= one.slack) &&
      chosen.every((one) => others.every((other) => distance(one) <= distance(other) + one.slack + other.slack))
    );
  };
  expect(
    spectrum.some((_, start) => fits(start)),
    `${which}: ${got} of ${spectrum.map(({ value }) => value)}`,
  ).toBe(true);
  expectEquation(A, pairs, 100 * EPSILON);
}

describe.each(changes)('symmetricEigenpairs with the change "%s"', (change) => {
  const cases = [
    fc.constantFrom(...bases),
    fc.integer({ min: 1, max: 40 }),
    fc.integer({ min: 1, max: 7 }),
    fc.nat(),
  ] as const;

  test('a matrix agrees with Jacobi for every which', () => {
    fc.assert(
      fc.property(...cases, (base, n, k, seed) => {
        const A = hardMatrix(base, change, n, seed);
        const reference = referenceSpectrum(A);
        for (const which of ['smallest', 'largest', 0, 0.7, reference[seed % n].value] as const) {
          expectWanted(A, reference, which, symmetricEigenpairs(A, Math.min(k, n), { which }));
        }
      }),
      { numRuns: 10 },
    );
  });

  test('an operator agrees too', () => {
    fc.assert(
      fc.property(...cases, fc.constantFrom('smallest', 'largest'), (base, n, k, seed, which) => {
        const A = hardMatrix(base, change, n, seed);
        expectWanted(A, referenceSpectrum(A), which, symmetricEigenpairs(asOperator(A), Math.min(k, n), { which }));
      }),
      { numRuns: 15 },
    );
  });
});

describe('symmetricEigenpairs', () => {
  test.each([1e14, 1e30, 1e300])('finds the modes under a penalty of %d', (penalty) => {
    const [membrane, modes] = [penalized(14, 2, penalty), gridSpectrum(14, 2).slice(0, 3)];
    for (const which of ['smallest', 0] as const) expectValues(symmetricEigenpairs(membrane, 3, { which }), modes);
    expectValues(symmetricEigenpairs(penalized(14, 2, -penalty), 3, { which: 0 }), modes);
    const chain = gridSpectrum(200, 1);
    expectValues(symmetricEigenpairs(penalized(200, 1, penalty), 4), [...chain.slice(-2), penalty, penalty]);
    const lowest = symmetricEigenpairs(penalized(200, 1, -penalty), 4, { which: 'smallest' });
    expectValues(lowest, [-penalty, -penalty, ...chain.slice(0, 2)]);
  });

  test('finds them without factors too', () => {
    const [A, modes] = [penalized(10, 2, 1e30), gridSpectrum(10, 2).slice(0, 3)];
    expectValues(symmetricEigenpairs(asOperator(A), 3, { which: 'smallest' }), modes);
    const before = getSparseMemoryLimit();
    onTestFinished(() => setSparseMemoryLimit(before));
    setSparseMemoryLimit(100);
    expectValues(symmetricEigenpairs(A, 3, { which: 'smallest' }), modes);
    const error = thrownBy(() => symmetricEigenpairs(A, 3, { which: 'smallest', maxIterations: 200 }));
    expect(String(error)).toContain('reached maxIterations after 200 iterations');
  });

  test('stops reading an operator that is full, and does not take one that is unsymmetric', () => {
    const full = vi.fn((_, y) => y.fill(1));
    expect(operatorCells(50_000, full)).toBeUndefined();
    expect(full).toHaveBeenCalledTimes(21);
    expect(operatorCells(2, (x, y) => y.set([x[1], 0]))).toBeUndefined();
  });

  test('gives an empty row the eigenvalue 0 beside any penalty', () => {
    const A = build(3, 3, (put) => (put(0, 0, 1e33), put(2, 2, 3e33)));
    for (const which of ['smallest', 0] as const) expect(symmetricEigenpairs(A, 1, { which }).values.get(0)).toBe(0);
  });

  test.each([1, 5])('takes %d of an eigenvalue that is the target seventy times', (k) => {
    const A = build(256, 256, (put) => forEachGridEdge(2, 8, (u, v) => (put(u, v, 1), put(v, u, 1))));
    const { values, iterations } = symmetricEigenpairs(A, k, { which: 0 });
    expect(largest(values.toArray())).toBeLessThan(1e-14);
    expect(iterations).toBeLessThan(100);
  });

  test('orders a matrix only if products alone are slow', () => {
    const next = seeded(1);
    const hubs = build(2000, 2000, (put) => {
      for (let v = 1; v < 2000; v++)
        for (let link = 0; link < 2; link++) spring(put, v, Math.floor(v * next() ** 3), 1);
    });
    const orderings = watchOrderings();
    symmetricEigenpairs(hubs, 3);
    sparseNorm2(hubs);
    expect(orderings).not.toHaveBeenCalled();
    symmetricEigenpairs(laplacian(2000, 1), 3);
    expect(orderings).toHaveBeenCalledOnce();
  });
});

describe('sparseNorm2', () => {
  test('agrees with the dense SVD on hard and on rectangular matrices', () => {
    const sizes = fc.integer({ min: 4, max: 60 });
    fc.assert(
      fc.property(
        fc.constantFrom(...bases),
        fc.constantFrom(...changes),
        sizes,
        sizes,
        fc.nat(),
        (base, change, m, n, seed) => {
          const graded = mapped(randomSparse(m, n, 2, seed), (value, i, j) => value * 10 ** ((i % 7) - 40 * (j % 5)));
          for (const A of [hardMatrix(base, change, n + 4, seed), randomSparse(m, n, 3, seed), graded]) {
            expect(Math.abs(sparseNorm2(A) / svd(readBlock(A), 'none', 'svd').values[0] - 1)).toBeLessThan(1e-13);
          }
        },
      ),
      { numRuns: 40 },
    );
  });

  test.each([1, 1e-200, 1e200])('resolves the clustered top of a difference matrix times %d', (scale) => {
    const A = build(3999, 4000, (put) => {
      for (let i = 0; i < 3999; i++) [scale, -scale].forEach((value, j) => put(i, i + j, value));
    });
    const orderings = watchOrderings();
    expect(sparseNorm2(A) / scale).toBeCloseTo(2 * Math.cos(Math.PI / 8000), 13);
    expect(orderings).toHaveBeenCalledOnce();
  });

  test.each([1e-7, 1e-9, 1e-11])('does not rest on a value, many times repeated, that is %d below the norm', (gap) => {
    for (const rest of [0.5, 0.99]) {
      const A = build(20_000, 20_000, (put) => {
        for (let i = 0; i < 20_000; i++) put(i, i, i === 777 ? 1 + gap : i % 2 ? 1 : (rest * i) / 20_000);
      });
      expect(sparseNorm2(A)).toBeCloseTo(1 + gap, 12);
    }
  });

  test('finds one value that barely stands out, and refuses NaN', () => {
    const A = build(900, 900, (put) => {
      for (let i = 0; i < 900; i++) put(i, i, i === 77 ? 1 + 1e-9 : 1);
    });
    expect(sparseNorm2(A)).toBeCloseTo(1 + 1e-9, 13);
    expect(() => sparseNorm2(mapped(A, () => NaN))).toThrow('finite');
  });
});
