import { IllegalArgumentError, NonSquareMatrixError, symmetricEigen } from '@colt-ts/kernels';
import { DenseDoubleMatrix2D, readBlock, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { bicgstab, conjugateGradient, gmres, lsqr, minres, multigrid } from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeBackends } from '#test/backends.js';
import { seeded } from '#test/random.js';
import { readMatrix, toMatrix } from '../src/basics/arguments.js';
import { add, identity } from '../src/basics/compressed.js';
import { toInverse, toOperator } from '../src/iterative/operator.js';
import { compensatedFactors } from '../src/multigrid/compensated-factor.js';
import {
  build,
  dense,
  expectClose,
  expectTrueTranspose,
  laplacian,
  mapped,
  neumann,
  randomDefinite,
  randomSparse,
  randomVector,
  roundoff,
  solve,
} from './matrices.js';
import {
  BAR,
  BAR_MASS,
  diffusion,
  elasticity,
  rotatedAnisotropy,
  stiffness,
  stretched,
  tensor,
  triangulation,
  withFlatElements,
} from './meshes.js';
import { spring } from './spectra.js';

function iterationsFor(A, options = {}, b = randomVector(A.rows())) {
  return conjugateGradient(A, b, { preconditioner: multigrid(A, options) }).iterations;
}

/** The scratch memory of the preconditioner, in units of that of A. */
function sizeBeside(A, options = {}) {
  const operator = toOperator('test', A);
  return (toInverse('test', operator, multigrid(A, options))?.cells ?? NaN) / operator.cells;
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

  test.each([10, 22, 45, 60, 135])('takes anisotropy at %i degrees to the mesh', (degrees) => {
    expect(iterationsFor(rotatedAnisotropy(70, degrees))).toBeLessThanOrEqual(12);
  });

  test.each([30, 90])('is not slowed by flat elements on a mesh of side %i', (side) => {
    const A = stiffness(withFlatElements(triangulation(side)));
    expect(iterationsFor(A)).toBeLessThanOrEqual(14);
    expect(sizeBeside(A)).toBeLessThan(8);
  });

  test('keeps to the cheap smoother for plain diffusion', () => {
    expect(sizeBeside(laplacian(60))).toBeLessThan(3.5);
  });

  test.each([
    ['stretched elements', () => elasticity(stretched(triangulation(40), 20)), 30, 7],
    ['a nearly incompressible material', () => elasticity(triangulation(30), 1e20, 50), 35, 7],
  ])('takes an elastic body with %s', (_, make, most, size) => {
    const { A, motions } = make();
    expect(iterationsFor(A, { nearNullVectors: motions })).toBeLessThanOrEqual(most);
    expect(sizeBeside(A, { nearNullVectors: motions })).toBeLessThan(size);
  });

  test('takes a free elastic body under a load in balance', () => {
    for (const mesh of [triangulation(25), withFlatElements(triangulation(25))]) {
      const { A, motions } = elasticity(mesh, 0);
      const load = A.zMult(randomVector(A.rows()), null);
      expect(iterationsFor(A, { nearNullVectors: motions }, load)).toBeLessThanOrEqual(15);
    }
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

  test('still converges if the only vector leaves out half the unknowns', () => {
    const { A, motions } = elasticity(triangulation(30));
    expect(iterationsFor(A, { nearNullVectors: [motions[0]] })).toBeLessThan(60);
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
    expect(sizeBeside(A)).toBeLessThan(5);
  });

  test('is symmetric and positive definite for any such matrix', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 150 }), fc.nat(3), fc.nat(), (n, density, seed) => {
        const A = randomDefinite(2 * n, density, seed);
        for (const blockSize of [1, 2]) expect(expectTrueTranspose(multigrid(A, { blockSize }))).toBeGreaterThan(0);
      }),
      { numRuns: 25 },
    );
  });

  test('smooths with factors that exceed the matrix, whatever they drop', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 40 }), fc.nat(3), fc.nat(), (n, density, seed) => {
        const B = randomDefinite(n, density, seed);
        const A = mapped(B, (value, i, j) => value / Math.sqrt(B.get(i, i) * B.get(j, j)));
        const { pivots, upper } = compensatedFactors(readMatrix('test', A), new Float64Array(n).fill(1));
        const L = dense(toMatrix(add(1, upper, 1, identity(n))));
        const product = mapped(L, (value, _, j) => value * pivots[j]).zMult(L.viewDice(), null);
        const excess = dense(product).assign(A, (a, b) => a - b);
        expect(symmetricEigen(readBlock(excess), false).values[0]).toBeGreaterThan(-roundoff(n));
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
