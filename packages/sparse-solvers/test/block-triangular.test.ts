import { Algebra } from '@colt-ts/linalg';
import { SparseLUDecomposition } from '@colt-ts/sparse-solvers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '#test/random.js';
import { readMatrix } from '../src/basics/arguments.js';
import { strongComponents } from '../src/ordering/strong-components.js';
import { backwardError, build, dense, expectClose, mapped, randomVector, roundoff, shuffled } from './matrices.js';

/** Full diagonal blocks of the orders that `size` gives, and two entries to the left of them in each row. */
function blockLower(n: number, size: (next: () => number) => number, seed: number) {
  const next = seeded(seed);
  return build(n, n, (put) => {
    for (let first = 0, end; first < n; first = end) {
      end = Math.min(n, first + size(next));
      for (let i = first; i < end; i++) {
        for (let j = first; j < end; j++) put(i, j, i === j ? 2 + end - first : 2 * next() - 1);
        for (let k = 0; first > 0 && k < 2; k++) put(i, Math.floor(next() * first), next() - 0.5);
      }
    }
  });
}

test('the blocks are the finest, and a path as long as the matrix needs no recursion', () => {
  const A = blockLower(60, () => 4, 1);
  const block = strongComponents(readMatrix('test', A));
  const { rows, columns } = A.getNonZeros();
  expect(rows.every((i, p) => block[i] <= block[columns[p]])).toBe(true);
  expect(new Set(block).size).toBe(15);
  const cycle = build(1e5, 1e5, (put) => {
    for (let i = 0; i < 1e5; i++) put((i + 1) % 1e5, i, 1);
  });
  expect(new Set(strongComponents(readMatrix('test', cycle))).size).toBe(1);
});

test('a block triangular matrix in any order is factored without fill', () => {
  const n = 9000;
  const A = blockLower(n, () => 3, 1).viewSelection(shuffled(n, seeded(2)), shuffled(n, seeded(3)));
  const lu = new SparseLUDecomposition(A, { memoryLimit: 100 * n });
  const b = randomVector(n);
  expect(backwardError(A, lu.solve(b), b)).toBeLessThan(1e-15);
  expect(lu.getL().cardinality()).toBe(2 * n);
});

test('the getters and refactoring keep their meaning over blocks of any sizes', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 70 }), fc.constantFrom(2, 5, 30), fc.nat(), (n, largest, seed) => {
      const next = seeded(seed);
      const blocks = blockLower(n, (random) => 1 + Math.floor(largest * random()), seed);
      const first = blocks.viewSelection(shuffled(n, next), shuffled(n, next));
      const lu = new SparseLUDecomposition(first);
      // Other pivots within the pattern, and then entries that join blocks.
      for (const A of [first, mapped(first, () => 1 + next()), mapped(first.viewDice(), (value) => value)]) {
        const [L, U] = [lu.refactor(A).getL(), lu.getU()];
        const { rows, columns } = U.getNonZeros();
        expect(rows.every((row, p) => row <= columns[p])).toBe(true);
        expectClose(dense(L).zMult(dense(U), null), A.viewSelection(lu.getPivot(), lu.getColumnPivot()), roundoff(n));
        expect(Math.abs(lu.det() / Algebra.DEFAULT.det(dense(A)) - 1)).toBeLessThan(roundoff(n) / lu.rcond());
        // The estimate solves with the transpose too.
        expect(lu.rcond() / Algebra.DEFAULT.rcond(dense(A))).toBeCloseTo(1, 4);
        const b = randomVector(n, seed);
        expect(backwardError(A, lu.solve(b), b)).toBeLessThan(1e-15);
      }
    }),
    { numRuns: 40, seed: 11 },
  );
});
