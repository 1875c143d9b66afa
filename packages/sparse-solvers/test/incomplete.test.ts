import { IllegalArgumentError, SingularMatrixError } from '@colt-ts/kernels';
import { SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { conjugateGradient, gmres, incompleteCholesky, incompleteLU } from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readMatrix } from '../src/basics/arguments.js';
import { factorWithThreshold } from '../src/iterative/threshold-factor.js';
import {
  build,
  convection,
  expectClose,
  expectTrueTranspose,
  forEachGridEdge,
  laplacian,
  randomSparse,
  randomVector,
} from './matrices.js';

/** [I Bᵀ; B 0] for the divergence B on a grid whose first point is open. */
function darcy(side: number) {
  const edges = 2 * side * (side - 1);
  return build(edges + side ** 2, edges + side ** 2, (put) => {
    let edge = 0;
    forEachGridEdge(side, 2, (u, v) => {
      for (const [point, sign] of [
        [u, 1],
        [v, -1],
      ])
        void [put(edge, edges + point, sign), put(edges + point, edge, sign)];
      put(edge, edge++, 1);
    });
    put(edges, edges, -1);
  });
}

describe('incomplete factorizations', () => {
  test('are exact where there is no fill, dense lines included', () => {
    const n = 50_000;
    const A = build(n, n, (put) => {
      put(n - 1, n - 1, n);
      for (let i = 0; i < n - 1; i++) void [put(i, i, 2 + (i % 5)), put(i, n - 1, 1), put(n - 1, i, 1)];
    });
    const b = randomVector(n);
    expect(conjugateGradient(A, b, { preconditioner: incompleteCholesky(A) }).iterations).toBe(1);
    expect(gmres(A, b, { preconditioner: incompleteLU(A) }).iterations).toBe(1);
  });

  test('incomplete Cholesky survives the matrix on which Kershaw showed it to break down', () => {
    const A = new SparseDoubleMatrix2D([
      [3, -2, 0, 2],
      [-2, 3, -2, 0],
      [0, -2, 3, -2],
      [2, 0, -2, 3],
    ]);
    expectClose(conjugateGradient(A, [3, -1, -1, 3], { preconditioner: incompleteCholesky(A) }).x, [1, 1, 1, 1], 1e-8);
  });

  test('incomplete LU takes zeros on the diagonal, and has a true transpose', () => {
    const A = convection(10).viewRowFlip();
    const M = incompleteLU(A);
    expect(gmres(A, randomVector(100), { preconditioner: M }).iterations).toBeLessThan(20);
    expectTrueTranspose(M);
  });

  test('refuse what they cannot factor', () => {
    expect(() => incompleteCholesky(convection(3))).toThrow('must be symmetric');
    expect(() => incompleteCholesky(laplacian(3, 2, 4))).toThrow('(0, 0) is 0');
    expect(() => incompleteLU(new SparseDoubleMatrix2D(2, 2))).toThrow(SingularMatrixError);
  });
});

describe('incompleteLU with fill', () => {
  test.each([10, 50])('speeds up GMRES at a Péclet number of %i, as it does without fill', (peclet) => {
    const A = convection(30, peclet);
    const b = randomVector(900);
    const iterations = (preconditioner?) => gmres(A, b, { preconditioner }).iterations;
    expect(iterations(incompleteLU(A, { dropTolerance: 1e-4 }))).toBeLessThan(20);
    expect(iterations(incompleteLU(A))).toBeLessThan(iterations() / 2);
  });

  test.each([
    ['a Helmholtz problem', () => laplacian(50, 2, 0.3)],
    ['one whose pivots vanish', () => laplacian(60, 2, 2)],
    ['a saddle point', () => darcy(40)],
  ])('takes %s within the default fill', (_, make) => {
    const A = make();
    const preconditioner = incompleteLU(A, { dropTolerance: 1e-4 });
    expect(gmres(A, randomVector(A.rows()), { preconditioner }).iterations).toBeLessThan(15);
    expectTrueTranspose(preconditioner);
  });

  test('keeps the given order where the fill is too small for another', () => {
    const A = convection(60, 100);
    const preconditioner = incompleteLU(A, { fill: 2 });
    expect(gmres(A, randomVector(3600), { preconditioner }).iterations).toBeLessThan(200);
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
