import { NotConvergedError } from '@colt-ts/kernels';
import { Algebra } from '@colt-ts/linalg';
import {
  bicgstab,
  conjugateGradient,
  diagonalPreconditioner,
  gmres,
  incompleteCholesky,
  incompleteLU,
  SparseCholeskyDecomposition,
  SparseLUDecomposition,
} from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '#test/random.js';
import {
  backwardError,
  build,
  dense,
  expectClose,
  laplacian,
  mapped,
  neumann,
  randomVector,
  roundoff,
  shuffled,
  thrownBy,
} from './matrices.js';

const algebra = Algebra.DEFAULT;
const forSeeds = (numRuns: number, check: (next: () => number, seed: number) => void) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => check(seeded(seed), seed)),
    { numRuns, seed: 11 },
  );

/** Well-conditioned matrices of order 36, which is just large enough for the sparse methods. */
const N = 36;
const dominant = (next, isEntry) =>
  build(N, N, (put) => {
    for (let i = 0; i < N; i++) {
      for (let j = 0; j < N; j++) if (i === j || isEntry(i, j)) put(i, j, i === j ? 2 + next() : next() - 0.5);
    }
  });
const BASES = {
  definite: () => laplacian(6),
  indefinite: () => laplacian(6, 2, 1.2),
  scattered: (next) => dominant(next, () => next() < 2 / N),
  tridiagonal: (next) => dominant(next, (i, j) => Math.abs(i - j) === 1),
  'block triangular': (next) => dominant(next, (i, j) => i >> 2 === j >> 2 || (j < i && next() < 3 / N)),
};

const exponents = (next, span) => Array.from({ length: N }, () => Math.round(span * (2 * next() - 1)));
const penalized = (A, next) => mapped(A, (value, i, j) => (i === j && i % 7 === 0 ? 10 ** (10 + 20 * next()) : value));
function reordered(A, next, alike) {
  const rows = shuffled(A.rows(), next);
  return A.viewSelection(rows, alike ? rows : shuffled(A.rows(), next));
}

const DIRECT = [
  (A, b) => algebra.solve(A, b),
  (A, b) => algebra.solve(dense(A), b),
  (A, b) => new SparseLUDecomposition(A).solve(b),
];
const LOG_DETERMINANTS = [
  (A) => algebra.logDet(A),
  (A) => algebra.logDet(dense(A)),
  (A) => new SparseLUDecomposition(A).logDet(),
];

describe.each(Object.entries(BASES))('direct solvers, sparse and dense, on a %s matrix', (_name, base) => {
  test('graded by powers of two, it has the solution and the determinant that it had', () => {
    forSeeds(25, (next, seed) => {
      const B = reordered(base(next), next, seed % 2 === 0);
      const [r, c] = [0, 1].map(() => exponents(next, [0, 30, 130, 130][Math.floor(4 * next())]));
      const A = mapped(B, (value, i, j) => value * 2 ** (r[i] + c[j]));
      const y = randomVector(N, seed);
      const b = B.zMult(y, null)
        .toArray()
        .map((cell, i) => cell * 2 ** r[i]);
      for (const solve of DIRECT) {
        expectClose(
          y,
          solve(A, b)
            .toArray()
            .map((cell, j) => cell * 2 ** c[j]),
          1e-9,
        );
      }
      const { sign, log } = algebra.logDet(dense(B));
      for (const logDet of LOG_DETERMINANTS.map((of) => of(A))) {
        expect(logDet.sign).toBe(sign);
        expect(logDet.log - Math.LN2 * [...r, ...c].reduce((sum, e) => sum + e)).toBeCloseTo(log, 9);
      }
    });
  });

  test('penalized, it gives back the x from which b was made', () => {
    forSeeds(8, (next, seed) => {
      const [A, x] = [reordered(penalized(base(next), next), next, seed % 2 === 0), randomVector(N, seed)];
      for (const solve of DIRECT) expectClose(solve(A, A.zMult(x, null)), x, 1e-11);
    });
  });

  test('with one row nearly the sum of two others, A x = b holds to rounding', () => {
    forSeeds(8, (next, seed) => {
      const near = dense(base(next));
      const small = 10 ** (-5 - 6 * next());
      for (let j = 0; j < N; j++) near.set(0, j, small * near.get(0, j) + near.get(1, j) + near.get(N - 1, j));
      const [A, b] = [mapped(reordered(near, next, false), (value) => value), randomVector(N, seed)];
      for (const solve of DIRECT) expect(backwardError(A, solve(A, b), b)).toBeLessThan(roundoff(1));
    });
  });
});

test('dense and sparse Cholesky solve graded, penalized and nearly singular matrices alike', () => {
  forSeeds(15, (next, seed) => {
    const units = exponents(next, 100);
    const nearlySingular = mapped(neumann(6), (value, i, j) => (i + j === 0 ? value + 1e-9 : value));
    for (const B of [penalized(laplacian(6), next), nearlySingular]) {
      const A = reordered(
        mapped(B, (value, i, j) => value * 2 ** (units[i] + units[j])),
        next,
        true,
      );
      const [sparse, full] = [new SparseCholeskyDecomposition(A), algebra.chol(dense(A))];
      const b = randomVector(N, seed);
      for (const cholesky of [sparse, full]) expect(backwardError(A, cholesky.solve(b), b)).toBeLessThan(roundoff(1));
      expect(sparse.logDet().log).toBeCloseTo(full.logDet().log, B === nearlySingular ? 4 : 10);
    }
  });
});

describe.each([conjugateGradient, bicgstab, gmres])('%o where a few rows dwarf the others', (solver) => {
  test('finds every unknown of a penalized matrix with a preconditioner, and without one is right or throws', () => {
    forSeeds(12, (next, seed) => {
      const [A, x] = [reordered(penalized(laplacian(10), next), next, true), randomVector(100, seed)];
      const b = A.zMult(x, null);
      for (const precondition of [diagonalPreconditioner, incompleteCholesky, incompleteLU]) {
        expectClose(solver(A, b, { preconditioner: precondition(A) }).x, x, 1e-6);
      }
      let found;
      try {
        found = solver(A, b).x;
      } catch (error) {
        expect(error).toBeInstanceOf(NotConvergedError);
        return;
      }
      expectClose(found, x, 1e-2);
    });
  });

  test('finds every unknown of a graded matrix', () => {
    forSeeds(12, (next, seed) => {
      const units = exponents(next, 12);
      const A = mapped(laplacian(6), (value, i, j) => value * 2 ** (units[i] + units[j]));
      const b = randomVector(N, seed);
      const { x, residual } = solver(A, b, { preconditioner: incompleteCholesky(A) });
      expect(residual).toBeLessThanOrEqual(1e-8);
      expectClose(x, algebra.solve(A, b), 1e-4);
    });
  });

  test('says so if it runs out of iterations with only the large rows solved', () => {
    const A = penalized(laplacian(10), seeded(1));
    const options = { preconditioner: diagonalPreconditioner(A), maxIterations: 2 };
    expect(thrownBy(() => solver(A, A.zMult(randomVector(100), null), options))).toMatchObject({
      message: expect.stringContaining('with the rows scaled alike'),
      best: { converged: false },
    });
  });
});
