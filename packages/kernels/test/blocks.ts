import { Block, EPSILON, maxAbs } from '@colt-ts/kernels';
import { seeded } from '#test/random.js';
import { expect } from 'vitest';

export const LAYOUTS = ['rows', 'columns', 'strided', 'flipped'] as const;

/** A seeded random block in the given layout, with NaN all around it to expose stray reads. */
export function randomBlock(rows, columns, seed, layout = 'rows') {
  if (layout === 'columns') return randomBlock(columns, rows, seed).transposed();
  if (layout === 'flipped') return randomBlock(rows, columns, seed).flipped();
  const step = layout === 'strided' ? 2 : 1;
  const width = step * columns + 2;
  const A = new Block(new Float64Array((rows + 2) * width).fill(NaN), width + 1, rows, columns, width, step);
  const next = seeded(seed);
  return fill(A, () => 2 * next() - 1);
}

export function fill(A, cell) {
  for (let i = 0; i < A.rows; i++) for (let j = 0; j < A.columns; j++) A.set(i, j, cell(i, j));
  return A;
}

export const tabulate = (rows, columns, cell) => fill(Block.rowMajor(rows, columns), cell);

/** The product by its definition. */
export function product(A, B) {
  return tabulate(A.rows, B.columns, (i, j) => {
    let sum = 0;
    for (let p = 0; p < A.columns; p++) sum += A.get(i, p) * B.get(p, j);
    return sum;
  });
}

/** Expects no cell to differ by more than `units` times the machine epsilon. */
export function expectWithin(units, got, expected) {
  expect([got.rows, got.columns]).toEqual([expected.rows, expected.columns]);
  const error = maxAbs(tabulate(got.rows, got.columns, (i, j) => got.get(i, j) - expected.get(i, j)));
  expect(error / EPSILON).toBeLessThanOrEqual(units);
}
