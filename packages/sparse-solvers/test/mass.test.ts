import { EPSILON, NotConvergedError } from '@colt-ts/kernels';
import { Functions, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { type Eigenpairs, symmetricEigenpairs } from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '#test/random.js';
import { build, laplacian, largest, mapped, neumann, randomSparse, thrownBy } from './matrices.js';
import { BAR, BAR_MASS, consistentMass, elasticity, stiffness, tensor, triangulation } from './meshes.js';
import { ascending, asOperator, bases, changes, hardMatrix, referenceSpectrum, spring } from './spectra.js';

/** The eigenvalues of a bar of `count` inner nodes with fixed ends, in linear elements of length 1. */
const barSpectrum = (count: number) =>
  Array.from({ length: count }, (_, k) => {
    const half = Math.sin(((k + 1) * Math.PI) / (2 * count + 2)) ** 2;
    return (12 * half) / (3 - 2 * half);
  });

function expectOrthonormal(M, { vectors }: Eigenpairs) {
  const gram = vectors.viewDice().zMult(M.zMult(vectors, null), null).toArray();
  expect(largest(gram.flatMap((row, i) => row.map((cell, j) => cell - Number(i === j))))).toBeLessThan(1e-11);
}

function expectModes(M, pairs: Eigenpairs, expected: number[]) {
  expect(pairs.values.size()).toBe(expected.length);
  expect(largest(expected.map((value, j) => pairs.values.get(j) / value - 1))).toBeLessThan(1e-9);
  expectOrthonormal(M, pairs);
}

describe('symmetricEigenpairs with a mass', () => {
  test('finds every copy on a membrane, for every which and in any units', () => {
    const all = ascending(barSpectrum(14).flatMap((first) => barSpectrum(14).map((second) => first + second)));
    const nearest = ascending([...all].sort((a, b) => Math.abs(a - 5) - Math.abs(b - 5)).slice(0, 4));
    const K = tensor(14, [BAR, BAR_MASS], [BAR_MASS, BAR]);
    for (const unit of [1, 1e-100]) {
      const mass = mapped(tensor(14, [BAR_MASS, BAR_MASS]), (value) => value * unit);
      const expectFor = (form, which, expected: number[]) =>
        expectModes(
          mass,
          symmetricEigenpairs(form, expected.length, { mass, which }),
          expected.map((value) => value / unit),
        );
      for (const form of [K, asOperator(K)]) {
        expectFor(form, 'smallest', all.slice(0, 6));
        expectFor(form, 'largest', all.slice(-3));
      }
      expectFor(K, 5 / unit, nearest);
      expectFor(K, -1 / unit, all.slice(0, 3));
    }
  });

  test.each([1e14, 1e30, 1e200])('finds the modes under a penalty of %d', (penalty) => {
    const K = mapped(laplacian(102, 1), (value, i, j) => (i === j && i % 101 === 0 ? penalty : value));
    const [mass, all] = [tensor(102, [BAR_MASS]), barSpectrum(100)];
    for (const which of ['smallest', 0] as const)
      expectModes(mass, symmetricEigenpairs(K, 3, { mass, which }), all.slice(0, 3));
    // The first cell of the inverse of a long mass is 12 − 6 √3.
    const top = (12 - 6 * Math.sqrt(3)) * penalty;
    expectModes(mass, symmetricEigenpairs(K, 4, { mass }), [...all.slice(-2), top, top]);
  });

  test('finds the rigid motions of a free body, and reports true residuals', () => {
    const mesh = triangulation(8);
    const scalar = consistentMass(mesh);
    const mass = build(128, 128, (put) =>
      scalar.forEachNonZero((i, j, value) => (put(2 * i, 2 * j, value), put(2 * i + 1, 2 * j + 1, value), value)),
    );
    for (const [K, M, rigid] of [
      [elasticity(mesh, 0).A, mass, 3],
      [stiffness(mesh, 0), scalar, 1],
    ] as const) {
      const pairs = symmetricEigenpairs(K, rigid + 2, { mass: M, which: 'smallest' });
      expect(largest(pairs.values.toArray().slice(0, rigid))).toBeLessThan(1e-11);
      expect(pairs.values.get(rigid)).toBeGreaterThan(1);
      expectOrthonormal(M, pairs);
      const v = pairs.vectors.viewColumn(rigid);
      const residual = K.zMult(v, null).assign(M.zMult(v, null), Functions.minusMult(pairs.values.get(rigid)));
      expect(Math.hypot(...residual.toArray())).toBeCloseTo(pairs.residuals.get(rigid), 13);
      expect(pairs.residuals.get(rigid)).toBeLessThan(1e-9);
    }
  });

  test('agrees with Jacobi on hard matrices, under lumped and consistent masses', () => {
    const sizes = fc.integer({ min: 2, max: 30 });
    fc.assert(
      fc.property(
        fc.constantFrom(...bases),
        fc.constantFrom(...changes),
        sizes,
        fc.boolean(),
        fc.nat(),
        (base, change, n, isLumped, seed) => {
          const [K, next, k] = [hardMatrix(base, change, n, seed), seeded(seed), 1 + (seed % Math.min(n, 5))];
          const mass = build(n, n, (put) => {
            for (let v = 0; v < n; v++) put(v, v, 0.2 + next());
            for (let v = 1; v < n && !isLumped; v++) spring(put, Math.floor(v * next()), v, next());
          });
          const all = referenceSpectrum(reduced(K, mass));
          for (const which of ['smallest', 'largest', 0.7] as const) {
            const pairs = symmetricEigenpairs(K, k, { mass, which });
            const distance = ({ value }) => ({ smallest: value, largest: -value })[which] ?? Math.abs(value - 0.7);
            const wanted = [...all]
              .sort((a, b) => distance(a) - distance(b))
              .slice(0, k)
              .sort((a, b) => a.value - b.value);
            wanted.forEach(({ value }, j) => {
              const slack = ({ reach }) => 1e-9 * Math.abs(value) + 1000 * EPSILON * Math.max(1, reach);
              const neighbours = all.filter((other) => Math.abs(other.value - value) <= slack(other));
              expect(Math.abs(pairs.values.get(j) - value)).toBeLessThanOrEqual(largest(neighbours.map(slack)));
            });
            expectOrthonormal(mass, pairs);
          }
        },
      ),
      { numRuns: 25 },
    );
  });

  test('refuses a mass that is not positive definite or does not fit', () => {
    const withMass = (mass) => () => symmetricEigenpairs(laplacian(3), 1, { mass });
    expect(withMass(laplacian(3, 2, 2))).toThrow('the mass must be positive definite');
    expect(withMass(new SparseDoubleMatrix2D(9, 9))).toThrow('(0, 0) is 0');
    expect(withMass(randomSparse(9, 9, 3, 1))).toThrow('mass must be symmetric');
    expect(withMass(laplacian(2))).toThrow('the mass has order 4, but A is 9 x 9');
    expect(withMass(asOperator(laplacian(3)))).toThrow('symmetricEigenpairs');
  });

  test('refuses a singular mass, whichever way its last pivot is rounded', () => {
    for (let side = 3; side < 12; side++) {
      const mass = mapped(neumann(side), (value) => value / side);
      for (const which of ['smallest', 'largest', 1] as const) {
        expect(() => symmetricEigenpairs(laplacian(side), 2, { mass, which })).toThrow('must be positive definite');
      }
    }
  });
});

/** L⁻¹ K L⁻ᵀ for M = L Lᵀ. With the heavy rows of K last, L mixes none of them into a lighter one. */
function reduced(K, M) {
  const weights = K.toArray().map((row, i) => Math.abs(row[i]));
  const order = weights.map((_, i) => i).sort((i, j) => weights[i] - weights[j]);
  const [A, B] = [K, M].map((matrix) => matrix.viewSelection(order, order).toArray());
  const combineLines = (C: number[][], i: number, own: number, j: number, other: number) => {
    C[i] = C[i].map((cell, k) => own * cell + other * C[j][k]);
    for (const row of C) row[i] = own * row[i] + other * row[j];
  };
  for (let j = 0; j < B.length; j++) {
    const scale = 1 / Math.sqrt(B[j][j]);
    for (const C of [A, B]) combineLines(C, j, scale, j, 0);
    for (let i = j + 1; i < B.length; i++) for (const C of [A, B]) combineLines(C, i, 1, j, -B[i][j]);
  }
  return new SparseDoubleMatrix2D(A);
}

test.each(['smallest', 'largest', 3.3] as const)('a search for %s reports progress, and can be stopped', (which) => {
  const [A, mass] = [laplacian(20), tensor(20, [BAR_MASS, BAR_MASS])];
  for (const more of [{}, { mass }]) {
    const seen: number[] = [];
    const { iterations } = symmetricEigenpairs(A, 3, { which, ...more, onProgress: (step) => seen.push(step) });
    expect(seen).toEqual(ascending([...new Set(seen)]));
    expect(seen.at(-1)).toBe(iterations);
    const error = thrownBy(() =>
      symmetricEigenpairs(A, 3, { which, ...more, onProgress: () => false }),
    ) as NotConvergedError<Eigenpairs>;
    expect(error).toBeInstanceOf(NotConvergedError);
    expect(error.message).toMatch(`onProgress stopped it after ${seen[0]} iterations`);
    expect(error.best?.values.size()).toBe(3);
  }
});
