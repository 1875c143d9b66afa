import { IllegalArgumentError, NonSquareMatrixError, NotConvergedError } from '@colt-ts/kernels';
import { DenseDoubleMatrix1D, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import {
  bicgstab,
  conjugateGradient,
  diagonalPreconditioner,
  gmres,
  incompleteCholesky,
  incompleteLU,
  type IterativeResult,
  lsqr,
  minres,
  SparseQRDecomposition,
} from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  build,
  convection,
  dense,
  expectClose,
  laplacian,
  mapped,
  neumann,
  randomSparse,
  randomVector,
  solve,
  thrownBy,
} from './matrices.js';

function relativeResidual(A, x, b) {
  const product = A.zMult(x, null).toArray();
  return Math.hypot(...b.toArray().map((value, i) => value - product[i])) / Math.hypot(...b.toArray());
}

function failureOf(job: () => unknown) {
  const error = thrownBy(job);
  expect(error).toBeInstanceOf(NotConvergedError);
  return error as NotConvergedError<IterativeResult> & { best: IterativeResult };
}

describe.each([conjugateGradient, minres, bicgstab, gmres, lsqr])('%o', (solver) => {
  const [A, b] = [laplacian(12), randomVector(144)];

  test('meets the tolerance at any scale and reports the true residual', () => {
    for (const [scaleA, scaleB] of [
      [1, 1],
      [1e-200, 1e-200],
      [1e200, 1e200],
      [1e200, 1],
      [1, 1e-200],
    ]) {
      const scaled = mapped(A, (value) => value * scaleA);
      const rightSide = new DenseDoubleMatrix1D(b.toArray().map((value) => value * scaleB));
      for (const preconditioner of [undefined, diagonalPreconditioner(scaled), incompleteCholesky(scaled)]) {
        const { x, residual, converged } = solver(scaled, rightSide, { tolerance: 1e-10, preconditioner });
        expect(converged).toBe(true);
        expect(residual).toBeLessThanOrEqual(1e-10);
        expect(Math.abs(residual - relativeResidual(scaled, x, rightSide))).toBeLessThan(1e-14);
      }
    }
  });

  test('takes a dense matrix, a view or an operator alike', () => {
    const apply = (x, y) => y.set(A.zMult(DenseDoubleMatrix1D.wrap(x), null).toArray());
    for (const form of [dense(A), A.viewDice(), { rows: 144, columns: 144, apply, applyTransposed: apply }]) {
      expectClose(solver(form, b.toArray(), { tolerance: 1e-12 }).x, solve(A, b).x, 1e-10);
    }
  });

  test('starts from a guess and leaves it alone', () => {
    const initialGuess = solve(A, b).x;
    expect(solver(A, b, { initialGuess }).iterations).toBe(0);
    const poor = Float64Array.from({ length: 144 }, () => 7);
    expectClose(solver(A, b, { initialGuess: poor }).x, initialGuess, 1e-6);
    expect(poor.every((value) => value === 7)).toBe(true);
  });

  test('a zero right-hand side and an empty system need no iteration', () => {
    const result = solver(A, new Float64Array(144), { initialGuess: b });
    expect([result.x.cardinality(), result.iterations, result.residual]).toEqual([0, 0, 0]);
    expect(solver(new SparseDoubleMatrix2D(0, 0), []).x.size()).toBe(0);
  });

  test('the callback sees each iteration and can stop the run', () => {
    const seen: number[] = [];
    const result = solver(A, b, { onProgress: (iteration) => seen.push(iteration) < 4 });
    expect(seen).toEqual([1, 2, 3, 4]);
    expect(result).toMatchObject({ converged: false, iterations: 4 });
    expect(result.residual).toBeCloseTo(relativeResidual(A, result.x, b), 14);
    expect(result.residual).toBeLessThan(1);
  });

  test('the cap raises an error that holds the best iterate', () => {
    const estimates: number[] = [];
    const error = failureOf(() => solver(A, b, { maxIterations: 7, onProgress: (_, r) => void estimates.push(r) }));
    expect(error.message).toMatch(/reached maxIterations after 7 iterations/);
    expect(error.best.residual).toBeCloseTo(Math.min(...estimates), 12);
    expect(error.best.residual).toBeCloseTo(relativeResidual(A, error.best.x, b), 14);
  });

  test('a tolerance below rounding is not claimed', () => {
    expect(failureOf(() => solver(A, b, { tolerance: 1e-19 })).best.residual).toBeLessThan(1e-13);
  });

  test('an operator that gives NaN ends the run', () => {
    const apply = (_, y) => void y.fill(NaN);
    expect(failureOf(() => solver({ rows: 2, columns: 2, apply, applyTransposed: apply }, [1, 1])).message).toMatch(
      'NaN',
    );
  });

  test('refuses bad input', () => {
    expect(() => solver(A, new Float64Array(144), { tol: 1e-3 })).toThrow(/options among tolerance/);
    expect(() => solver(A, [1])).toThrow('b must have 144 rows, but has 1');
    expect(() => solver(laplacian(1), [Infinity])).toThrow('b[0] is Infinity');
    expect(() => solver(new SparseDoubleMatrix2D([[NaN]]), [1])).toThrow('(0, 0) is NaN');
    expect(() => solver(A, b, { preconditioner: incompleteLU(laplacian(2)) })).toThrow('has order 4');
    for (const name of ['preconditioner', 'onProgress'])
      expect(() => solver(A, b, { [name]: A })).toThrow(/^.{1,200}$/);
    expect(() => solver((() => 0) as never, b)).toThrow(IllegalArgumentError);
    for (const options of [
      { tolerance: -1 },
      { maxIterations: 1.5 },
      { initialGuess: [1] },
      { preconditioner: 'ilu' },
      { onProgress: 3 },
    ]) {
      expect(() => solver(A, b, options as never)).toThrow(IllegalArgumentError);
    }
  });
});

describe.each([conjugateGradient, minres, bicgstab, gmres])('%o', (solver) => {
  test('a system with no solution is an error', () => {
    const ones = new Float64Array(36).fill(1);
    for (const A of [neumann(6), new SparseDoubleMatrix2D(36, 36)]) {
      expect(failureOf(() => solver(A, ones)).best.residual).toBeCloseTo(1, 12);
    }
  });

  test('needs a square matrix', () => {
    expect(() => solver(new SparseDoubleMatrix2D(2, 3), [1, 1])).toThrow(NonSquareMatrixError);
  });
});

describe('conjugateGradient', () => {
  test('solves negative definite and consistent semidefinite systems', () => {
    const A = mapped(neumann(10), (value) => -value);
    expect(conjugateGradient(A, A.zMult(randomVector(100), null)).converged).toBe(true);
  });

  test('says when the matrix is indefinite', () => {
    expect(failureOf(() => conjugateGradient(laplacian(10, 2, 3), randomVector(100))).message).toMatch('not definite');
  });
});

describe('minres', () => {
  test('solves indefinite systems, with estimates that are Euclidean under any preconditioner', () => {
    const [A, b] = [laplacian(12, 2, 1.3), randomVector(144)];
    for (const preconditioner of [undefined, incompleteCholesky(laplacian(12))]) {
      let estimate = NaN;
      const { x, residual } = minres(A, b, { preconditioner, onProgress: (_, r) => (estimate = r) });
      expectClose(x, solve(A, b).x, 1e-6);
      expect(estimate / residual).toBeCloseTo(1, 3);
    }
  });

  test('solves a consistent singular system', () => {
    expect(minres(neumann(10), neumann(10).zMult(randomVector(100), null)).converged).toBe(true);
  });

  test('keeps the least residual of a system with no solution', () => {
    for (const side of [5, 10, 20]) {
      const b = randomVector(side * side).toArray();
      for (let i = 0; i < b.length; i++) b[i] += 1;
      const least = Math.abs(b.reduce((sum, cell) => sum + cell)) / side / Math.hypot(...b);
      const { best } = failureOf(() => minres(neumann(side), b));
      expect(best.residual).toBeCloseTo(least, 6);
      expect(Math.hypot(...best.x.toArray())).toBeLessThan(1e5);
    }
  });

  test.each([1, 1e-5])('gives up soon if b has a part of %d in the null space', (offset) => {
    const A = neumann(12, 3);
    const b = A.zMult(randomVector(1728), null).assign((cell) => cell + offset);
    const least = (offset * Math.sqrt(1728)) / Math.hypot(...b.toArray());
    for (const preconditioner of [undefined, diagonalPreconditioner(A)]) {
      const { message, best } = failureOf(() => minres(A, b, { preconditioner, maxIterations: 1000 }));
      expect(message).toMatch('stagnated');
      expect(best.residual / least).toBeLessThan(1.01);
    }
  });

  test('goes on where an eigenvalue is tiny but not zero', () => {
    const A = mapped(laplacian(200, 1, -1), (value, i, j) => (i === 0 || j === 0 ? Number(i === j) * 1e-11 : value));
    const b = randomVector(200);
    expect((minres(A, b).x.get(0) * 1e-11) / b.get(0)).toBeCloseTo(1, 6);
  });

  test('says when the matrix is not symmetric or the preconditioner not definite', () => {
    expect(() => minres(convection(3), randomVector(9))).toThrow('must be symmetric');
    const A = laplacian(3, 2, 5);
    const error = failureOf(() => minres(A, randomVector(9), { preconditioner: diagonalPreconditioner(A) }));
    expect(error.message).toMatch('not positive definite');
  });
});

describe.each([bicgstab, gmres])('%o on unsymmetric systems', (solver) => {
  test('converges, and in under half the iterations with ILU', () => {
    const [A, b] = [convection(25), randomVector(625)];
    const [plain, helped] = [solver(A, b), solver(A, b, { preconditioner: incompleteLU(A) })];
    expectClose(helped.x, solve(A, b).x, 1e-6);
    expect(helped.iterations).toBeLessThan(plain.iterations / 2);
  });

  test('gets past the breakdown on a rotation', () => {
    expectClose(
      solver(
        new SparseDoubleMatrix2D([
          [0, 1],
          [-1, 0],
        ]),
        [1, 0],
      ).x,
      [0, 1],
      1e-8,
    );
  });
});

describe('bicgstab', () => {
  test.each([500, 1500, 3000])('needs fewer than n iterations for the second difference of order %i', (n) => {
    const { x } = bicgstab(laplacian(n, 1), new Float64Array(n).fill(1), { maxIterations: n });
    expectClose(
      x,
      Array.from({ length: n }, (_, i) => ((i + 1) * (n - i)) / 2),
      1e-7,
    );
  });

  test.each([
    [2, 100],
    [5, 120],
    [20, 300],
  ])('takes convection at a cell Péclet number of %i in at most %i iterations', (peclet, maxIterations) => {
    const A = convection(30, peclet);
    const b = randomVector(900);
    for (const preconditioner of [undefined, diagonalPreconditioner(A)]) {
      expectClose(bicgstab(A, b, { maxIterations, preconditioner }).x, solve(A, b).x, 1e-6);
    }
  });
});

test('gmres reports that it stagnates on a cyclic shift until the restart is long enough', () => {
  const shift = build(40, 40, (put) =>
    randomVector(40)
      .toArray()
      .forEach((_, i) => put((i + 1) % 40, i, 1)),
  );
  const b = Array.from({ length: 40 }, (_, i) => Number(i === 0));
  expect(failureOf(() => gmres(shift, b)).message).toMatch('stagnated');
  expect(gmres(shift, b, { restart: 1000 })).toMatchObject({ iterations: 40, residual: 0 });
});

describe('lsqr', () => {
  test('gives the least-squares solution of minimum norm for any shape and rank', () => {
    fc.assert(
      fc.property(fc.nat(20), fc.nat(20), fc.nat(20), fc.nat(), (rank, extraRows, extraColumns, seed) => {
        const A = randomSparse(rank + extraRows, rank, 1, seed).zMult(
          randomSparse(rank, rank + extraColumns, 1, seed),
          null,
        );
        const b = randomVector(A.rows(), seed);
        expectClose(lsqr(A, b, { tolerance: 1e-12 }).x, new SparseQRDecomposition(A).solve(b), 1e-7);
      }),
      { numRuns: 40 },
    );
  });

  test('the diagonal preconditioner evens out the columns', () => {
    const A = mapped(randomSparse(200, 50, 5, 1), (value, _, j) => value * 1.3 ** j);
    const b = randomVector(200);
    const { x, iterations } = lsqr(A, b, { preconditioner: diagonalPreconditioner(A), tolerance: 1e-12 });
    expectClose(x, solve(A, b).x, 1e-9);
    expect(iterations).toBeLessThan(50);
  });

  test('damp gives the ridge solution, whatever the guess and the preconditioner', () => {
    fc.assert(
      fc.property(fc.nat(20), fc.nat(20), fc.constantFrom(0.1, 3), fc.nat(), (m, n, damp, seed) => {
        const [A, b] = [randomSparse(m + 1, n + 1, 2, seed), randomVector(m + 1, seed)];
        const normal = dense(A.viewDice().zMult(A, null));
        for (let j = 0; j <= n; j++) normal.set(j, j, normal.get(j, j) + damp ** 2);
        const expected = solve(normal, A.viewDice().zMult(b, null)).x;
        for (const more of [{}, { initialGuess: randomVector(n + 1), preconditioner: diagonalPreconditioner(A) }]) {
          const { x, residual } = lsqr(A, b, { damp, tolerance: 1e-11, ...more });
          expectClose(x, expected, 1e-8);
          expect(residual).toBeCloseTo(relativeResidual(A, x, b), 13);
        }
      }),
      { numRuns: 20 },
    );
    for (const damp of [-1, NaN, '1']) expect(() => lsqr(laplacian(1), [1], { damp } as never)).toThrow('damp must be');
    expect(() => gmres(laplacian(1), [1], { damp: 1 } as never)).toThrow('options among');
  });

  test('needs the transposed products', () => {
    expect(() => lsqr({ rows: 1, columns: 1, apply() {} }, [1])).toThrow('applyTransposed');
    expect(() => lsqr(laplacian(1), [1], { preconditioner: { solve() {} } })).toThrow('solveTransposed');
  });
});
