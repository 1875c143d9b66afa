import { EPSILON } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  type DoubleMatrix2D,
  readBlock,
  SparseCCDoubleMatrix2D,
  wrapBlock,
} from '@colt-ts/matrix';
import { solveSparse } from '@colt-ts/sparse-solvers';
import { expect } from 'vitest';
import { seeded } from '#test/random.js';

export type Put = (row: number, column: number, value: number) => void;

/** A matrix from the entries that `fill` puts; repeated ones add up. */
export function build(rows: number, columns: number, fill: (put: Put) => void) {
  const [is, js, values]: number[][] = [[], [], []];
  fill((i, j, value) => void (is.push(i), js.push(j), values.push(value)));
  return SparseCCDoubleMatrix2D.fromTriplets(rows, columns, is, js, values);
}

/** The matrix with each non-zero replaced. */
export function mapped(A: DoubleMatrix2D, change: (value: number, row: number, column: number) => number) {
  const { rows, columns, values } = A.getNonZeros();
  const changed = values.map((value, p) => change(value, rows[p], columns[p]));
  return SparseCCDoubleMatrix2D.fromTriplets(A.rows(), A.columns(), rows, columns, changed);
}

export function forEachGridEdge(side: number, dimensions: number, visit: (u: number, v: number) => void) {
  for (let v = 0; v < side ** dimensions; v++) {
    for (let step = 1; step < side ** dimensions; step *= side) if (Math.floor(v / step) % side > 0) visit(v - step, v);
  }
}

/** The Laplacian of a grid with a fixed boundary, less `shift` on the diagonal. */
export function laplacian(side: number, dimensions = 2, shift = 0) {
  const n = side ** dimensions;
  return build(n, n, (put) => {
    for (let i = 0; i < n; i++) put(i, i, 2 * dimensions - shift);
    forEachGridEdge(side, dimensions, (u, v) => (put(u, v, -1), put(v, u, -1)));
  });
}

/** Convection and diffusion on a plane grid, by central differences. */
export const convection = (side: number, peclet = 0.6) =>
  mapped(laplacian(side), (value, i, j) => value + peclet * Math.sign(j - i));

/** The Laplacian of a grid with a free boundary, which is singular. */
export function neumann(side: number, dimensions = 2, weight = () => 1) {
  const n = side ** dimensions;
  return build(n, n, (put) =>
    forEachGridEdge(side, dimensions, (u, v) => {
      const w = weight();
      for (const i of [u, v]) for (const j of [u, v]) put(i, j, i === j ? w : -w);
    }),
  );
}

export const shuffled = (n: number, next: () => number) =>
  Array.from({ length: n }, (_, i) => [next(), i])
    .sort(([a], [b]) => a - b)
    .map(([, i]) => i);

/** Random entries, about `perColumn` to a column, and one more in each of a random matching so that the rank is full. */
export function randomSparse(rows: number, columns: number, perColumn: number, seed: number) {
  const next = seeded(seed);
  const [is, js] = [shuffled(rows, next), shuffled(columns, next)];
  return build(rows, columns, (put) => {
    for (let k = 0; k < Math.min(rows, columns); k++) put(is[k], js[k], 1 + next());
    for (let k = 0; rows > 0 && k < perColumn * columns; k++) {
      put(Math.floor(next() * rows), Math.floor(next() * columns), 2 * next() - 1);
    }
  });
}

export function randomDefinite(n: number, perColumn: number, seed: number) {
  const B = randomSparse(n + 3, n, perColumn, seed);
  return B.viewDice().zMult(B, null);
}

export function randomVector(n: number, seed = 1) {
  const next = seeded(seed);
  return DenseDoubleMatrix1D.wrap(Float64Array.from({ length: n }, () => 2 * next() - 1));
}

export const dense = (A: DoubleMatrix2D) => DenseDoubleMatrix2D.from(A);

type Vector = { toArray(): number[] };

export const largest = (cells: number[]) => cells.reduce((most, cell) => Math.max(most, Math.abs(cell)), 0);

/** ‖b − A x‖ / (‖A‖ ‖x‖ + ‖b‖) in the infinity norm. */
export function backwardError(A: DoubleMatrix2D, solution: Vector, rightSide: Vector) {
  const [x, b] = [solution.toArray(), rightSide.toArray()];
  const residual = [...b];
  const rowSums = b.map(() => 0);
  const { rows, columns, values } = A.getNonZeros();
  values.forEach((value, p) => {
    residual[rows[p]] -= value * x[columns[p]];
    rowSums[rows[p]] += Math.abs(value);
  });
  return largest(residual) / (largest(rowSums) * largest(x) + largest(b) || 1);
}

/** Expects the cells to agree within `tolerance` times the largest that is expected. */
export function expectClose(
  got: { toArray(): unknown[] },
  expected: { toArray(): unknown[] } | number[],
  tolerance: number,
) {
  const cells = got.toArray().flat() as number[];
  const wanted = (Array.isArray(expected) ? expected : expected.toArray().flat()) as number[];
  expect(cells.length).toBe(wanted.length);
  expect(largest(cells.map((cell, i) => cell - wanted[i]))).toBeLessThanOrEqual(tolerance * largest(wanted));
}

export const roundoff = (n: number) => 20 * (n + 1) * EPSILON;

/** What `Algebra.solve` does for one right-hand side. */
export function solve(A: DoubleMatrix2D, b: DenseDoubleMatrix1D) {
  const { X, method } = solveSparse(A, readBlock(b), 'solve');
  return { x: wrapBlock(X).viewColumn(0), method };
}

export function thrownBy(job: () => unknown) {
  try {
    job();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

/** Expects vᵀ M⁻¹ u = uᵀ M⁻ᵀ v, and returns uᵀ M⁻¹ u. */
export function expectTrueTranspose(M) {
  const [u, v] = [randomVector(M.size, 1), randomVector(M.size, 2)];
  const [Mu, Mv] = [u.like(), v.like()];
  M.solve(u.elements(), Mu.elements());
  M.solveTransposed(v.elements(), Mv.elements());
  expect(Math.abs(Mu.zDotProduct(v) - Mv.zDotProduct(u))).toBeLessThanOrEqual(1e-10 * Math.sqrt(Mu.zDotProduct(Mu)));
  return Mu.zDotProduct(u);
}
