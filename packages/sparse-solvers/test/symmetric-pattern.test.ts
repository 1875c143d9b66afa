import { SparseCholeskyDecomposition, SparseLUDecomposition } from '@colt-ts/sparse-solvers';
import { expect, test } from 'vitest';
import { readMatrix } from '../src/basics/arguments.js';
import { DEFAULT_PIVOT_THRESHOLD, factorLu } from '../src/lu/lu-factor.js';
import { Budget } from '../src/basics/memory-limit.js';
import { backwardError, build, forEachGridEdge, laplacian, mapped, randomVector, solve } from './matrices.js';

function expectSolved(A) {
  const b = randomVector(A.rows());
  expect(backwardError(A, solve(A, b).x, b)).toBeLessThan(1e-15);
}

const staysOnDiagonal = (A) =>
  !!factorLu(readMatrix('test', A), DEFAULT_PIVOT_THRESHOLD, new Budget('test')).analysis?.isOnDiagonal;

test('a weak diagonal costs little more fill than a definite one, with or without identity rows', () => {
  const definite = new SparseCholeskyDecomposition(laplacian(40)).getL().cardinality();
  const helmholtz = laplacian(40, 2, 3.7);
  for (const A of [helmholtz, mapped(helmholtz, (value, i, j) => (i < 40 ? +(i === j) : value))]) {
    expectSolved(A);
    expect(new SparseLUDecomposition(A).getL().cardinality()).toBeLessThan(1.2 * definite);
  }
});

test('a saddle point with a zero block keeps its pattern', () => {
  const nodes = 30 ** 2;
  const n = nodes + 2 * 30 * 29;
  const A = build(n, n, (put) => {
    let edge = nodes;
    forEachGridEdge(30, 2, (u, v) => {
      for (const [node, sign] of [
        [u, 1],
        [v, -1],
      ])
        if (node > 0)
          for (const [i, j] of [
            [edge, node],
            [node, edge],
          ])
            put(i, j, sign);
      put(edge, edge, 1.5 + Math.sin(edge++));
    });
    put(0, 0, 1);
  });
  expectSolved(A);
  expect(staysOnDiagonal(A)).toBe(true);
});

test('a matching takes over where the diagonal plan is costly or does not fit', () => {
  // [0 T; Tᵀ 0] for a triangular T fills heavily as it stands, and not at all with its halves exchanged.
  const n = 3000;
  const A = build(2 * n, 2 * n, (put) => {
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < 3; k++) {
        const j = k === 0 ? i : Math.floor(i * Math.abs(Math.sin(i * k)));
        put(i, n + j, k === 0 ? 4 : 1);
        put(n + j, i, k === 0 ? 4 : 1);
      }
    }
  });
  expect(staysOnDiagonal(A)).toBe(false);
  const b = randomVector(2 * n);
  const lu = new SparseLUDecomposition(A, { memoryLimit: 500 * n });
  expect(backwardError(A, lu.solve(b), b)).toBeLessThan(1e-15);
});
