import { IllegalArgumentError, NonSquareMatrixError } from '@colt-ts/kernels';
import { DenseDoubleMatrix2D, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { bicgstab, conjugateGradient, gmres, incompleteLU, lsqr, minres, multigrid } from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeBackends } from '#test/backends.js';
import { seeded } from '#test/random.js';
import { readMatrix } from '../src/basics/arguments.js';
import { toInverse, toOperator } from '../src/iterative/operator.js';
import { factorWithThreshold } from '../src/iterative/threshold-factor.js';
import {
  build,
  expectClose,
  laplacian,
  mapped,
  neumann,
  randomDefinite,
  randomSparse,
  randomVector,
  solve,
} from './matrices.js';
import { BAR, BAR_MASS, diffusion, elasticity, stiffness, tensor, triangulation } from './meshes.js';
import { spring } from './spectra.js';

function iterationsFor(A, options = {}, b = randomVector(A.rows())) {
  return conjugateGradient(A, b, { preconditioner: multigrid(A, options) }).iterations;
}

/** Expects vᵀ M⁻¹ u = uᵀ M⁻ᵀ v, and returns uᵀ M⁻¹ u. */
function expectTrueTranspose(M) {
  const [u, v] = [randomVector(M.size, 1), randomVector(M.size, 2)];
  const [Mu, Mv] = [u.like(), v.like()];
  M.solve(u.elements(), Mu.elements());
  M.solveTransposed(v.elements(), Mv.elements());
  expect(Math.abs(Mu.zDotProduct(v) - Mv.zDotProduct(u))).toBeLessThanOrEqual(1e-10 * Math.sqrt(Mu.zDotProduct(Mu)));
  return Mu.zDotProduct(u);
}

describeBackends('multigrid', () => {
  test('serves every solver, and other code too', () => {
    const [A, b] = [laplacian(30), randomVector(900)];
    const M = multigrid(A);
    for (const solver of [conjugateGradient, minres, gmres, bicgstab, lsqr]) {
      for (const preconditioner of [M, { solve: (r, z) => M.solve(r, z), solveTransposed: M.solveTransposed }]) {
        expectClose(solver(A, b, { preconditioner, maxIterations: solver === lsqr ? 60 : 12 }).x, solve(A, b).x, 1e-6);
      }
    }
  });
});

describe('multigrid', () => {
  const next = seeded(1);
  test.each([
    ['a plane grid', () => laplacian(120), 10],
    ['a chain', () => laplacian(5000, 1), 10],
    ['a solid grid', () => laplacian(18, 3), 10],
    ['anisotropy', () => diffusion(60, (_x, _y, axis) => (axis ? 1e-4 : 1)), 10],
    ['anisotropy that turns', () => diffusion(60, (x, _y, axis) => (x < 0.5 === (axis === 0) ? 1e-3 : 1)), 14],
    ['stretched bilinear elements', () => tensor(50, [BAR, BAR_MASS], [BAR_MASS, [2e-3, -1e-3]]), 12],
    ['a checkerboard', () => diffusion(60, (x, y) => ((Math.floor(8 * x) + Math.floor(8 * y)) % 2 ? 1e6 : 1)), 18],
    ['random coefficients', () => diffusion(60, () => 10 ** (6 * next())), 20],
    ['an unstructured mesh under a penalty', () => stiffness(triangulation(50)), 18],
  ])('takes few iterations on %s', (_, make, most) => {
    expect(iterationsFor(make())).toBeLessThanOrEqual(most);
  });

  test('takes the rigid motions of an elastic body, as a list or as columns', () => {
    const { A, motions } = elasticity(triangulation(30));
    const iterations = iterationsFor(A, { nearNullVectors: motions });
    expect(iterations).toBeLessThanOrEqual(22);
    expect(iterationsFor(A, { nearNullVectors: new DenseDoubleMatrix2D(motions).viewDice(), blockSize: 2 })).toBe(
      iterations,
    );
    expect(iterationsFor(A, { nearNullVectors: [...motions, motions[0]] })).toBeLessThanOrEqual(22);
    expect(iterationsFor(A, { blockSize: 2 })).toBeLessThan(iterationsFor(A));
  });

  test('follows a near-null vector of any signs and sizes', () => {
    const units = Array.from({ length: 2500 }, () => (next() < 0.5 ? -1 : 1) * 10 ** (2 * next()));
    const A = mapped(laplacian(50), (value, i, j) => value * (units[i] * units[j]));
    expect(iterationsFor(A, { nearNullVectors: [units.map((unit) => 1 / unit)] })).toBeLessThanOrEqual(12);
  });

  test('takes singular matrices, with many components and empty rows', () => {
    const pieces = build(3000, 3000, (put) => {
      for (let v = 1; v < 3000; v++) if (next() < 0.8) spring(put, v - 1, v, 1 + next());
    });
    for (const A of [neumann(50), pieces]) {
      expect(iterationsFor(A, {}, A.zMult(randomVector(A.rows()), null))).toBeLessThanOrEqual(12);
    }
  });

  test('stays sparse around hubs', () => {
    const A = build(5000, 5000, (put) => {
      put(0, 0, 1);
      for (let v = 1; v < 5000; v++)
        for (let link = 0; link < 2; link++) spring(put, v, Math.floor(v * next() ** 3), 1);
    });
    expect(iterationsFor(A)).toBeLessThanOrEqual(15);
    expect(toInverse('test', toOperator('test', A), multigrid(A))?.cells).toBeLessThan(8 * A.cardinality());
  });

  test('is symmetric and positive definite for any such matrix', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(3), fc.nat(), (n, density, seed) => {
        expect(expectTrueTranspose(multigrid(randomDefinite(n, density, seed)))).toBeGreaterThan(0);
      }),
      { numRuns: 25 },
    );
  });

  test('refuses bad input', () => {
    const A = laplacian(3);
    expect(() => multigrid(randomSparse(9, 9, 3, 1))).toThrow('must be symmetric');
    expect(() => multigrid(new SparseDoubleMatrix2D(2, 3))).toThrow(NonSquareMatrixError);
    expect(() => multigrid(laplacian(3, 2, 5))).toThrow('(0, 0) is -1');
    expect(() => multigrid(laplacian(30, 2, 0.5))).toThrow('negative eigenvalue');
    expect(() => multigrid(A, { blockSize: 2 })).toThrow('does not divide');
    expect(() => multigrid(A, { nearNullVectors: [new Float64Array(9)] })).toThrow('is zero');
    for (const options of [
      { levels: 2 },
      { nearNullVectors: [] },
      { nearNullVectors: [[1]] },
      { nearNullVectors: [1] },
    ]) {
      expect(() => multigrid(A, options as never)).toThrow(IllegalArgumentError);
    }
    expect(() => multigrid(A).solve(new Float64Array(8), new Float64Array(9))).toThrow('lengths 8 and 9');
  });
});

describe('incompleteLU with fill', () => {
  test.each([10, 50])('speeds up GMRES at a Péclet number of %i, as it does without fill', (peclet) => {
    const A = mapped(laplacian(30), (value, i, j) => value + peclet * Math.sign(j - i));
    const b = randomVector(900);
    const iterations = (preconditioner?) => gmres(A, b, { preconditioner }).iterations;
    expect(iterations(incompleteLU(A, { dropTolerance: 1e-4 }))).toBeLessThan(20);
    expect(iterations(incompleteLU(A))).toBeLessThan(iterations() / 2);
  });

  test('is exact if it drops nothing, and has a true transpose', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 60 }), fc.nat(), (n, seed) => {
        const A = randomSparse(n, n, 2, seed);
        const preconditioner = incompleteLU(A, { dropTolerance: 0, fill: Infinity });
        expect(gmres(A, randomVector(n), { preconditioner }).iterations).toBe(1);
        expectTrueTranspose(incompleteLU(A, { fill: 1.5 }));
      }),
      { numRuns: 25 },
    );
  });

  test.each([1, 2.5])('uses a fill of %d and no more', (fill) => {
    const A = readMatrix('test', laplacian(20));
    const factors = factorWithThreshold(A, 1, 0, fill);
    const entries = 400 + (factors?.lower.values.length ?? NaN) + (factors?.upper.values.length ?? NaN);
    expect(entries).toBeLessThanOrEqual(fill * A.values.length);
    expect(entries).toBeGreaterThan(0.95 * fill * A.values.length);
  });

  test('puts a dense line last, where it fills nothing', () => {
    const A = build(5000, 5000, (put) => {
      put(0, 0, 5000);
      for (let i = 1; i < 5000; i++) void [put(i, i, 2), put(i, 0, 1), put(0, i, -0.5)];
    });
    const preconditioner = incompleteLU(A, { dropTolerance: 0, fill: 1 });
    expect(gmres(A, randomVector(5000), { preconditioner }).iterations).toBe(1);
  });

  test('refuses bad options, but not what map passes', () => {
    for (const options of [
      { fill: 0.5 },
      { fill: NaN },
      { dropTolerance: -1 },
      { dropTolerance: '0' },
      { drop: 1 },
      3,
    ]) {
      expect(() => incompleteLU(laplacian(2), options as never)).toThrow(IllegalArgumentError);
    }
    expect([laplacian(2)].map(incompleteLU)[0].size).toBe(4);
  });
});
