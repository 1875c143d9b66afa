import { DComplexAlgebra, DenseDComplexMatrix2D, DComplexFunctions as C } from 'colt-ts';
import { expect } from 'vitest';
import { EPS, GALLERY, random } from './gallery.js';

export const algebra = DComplexAlgebra.DEFAULT;
export const dense = (rows) => new DenseDComplexMatrix2D(rows);
export const times = (...factors) => factors.reduce((left, right) => left.zMult(right));
export const adjoint = (A) => A.getConjugateTranspose();

export function tabulate(rows, columns, cell) {
  const A = new DenseDComplexMatrix2D(rows, columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) A.setQuick(i, j, cell(i, j));
  return A;
}

export const identity = (n) => tabulate(n, n, (i, j) => [+(i === j), 0]);
export const joined = (re, im) => tabulate(re.rows(), re.columns(), (i, j) => [re.get(i, j), im.get(i, j)]);
export const randomComplex = (m, n, seed = 1) => joined(random(m, n, seed), random(m, n, seed + 1000));

/** Each cell of a real matrix, turned by an angle. */
export const turned = (A, angle) =>
  tabulate(A.rows(), A.columns(), (i, j) => [A.get(i, j) * Math.cos(angle(i, j)), A.get(i, j) * Math.sin(angle(i, j))]);

/** A kind of the real gallery: once in other phases, which keep its spectrum, and once with only its moduli kept. */
export function complexKinds(kind, m, n) {
  const A = GALLERY[kind](m, n);
  return [turned(A, (i, j) => i * i - j * j + 1), turned(A, (i, j) => (i + 1) * (j + 2) * (i + j))];
}

/** The Hermitian matrix with the lower triangle of A. */
export const hermitian = (A) =>
  tabulate(A.rows(), A.rows(), (i, j) => (i > j ? A.get(i, j) : [A.get(j, i)[0], i === j ? 0 : -A.get(j, i)[1]]));

/** Expects ‖A - B‖ to be at most `units` · eps · `size`, in the Frobenius norm. */
export function expectClose(A, B, units, size = algebra.normF(B)) {
  expect([A.rows(), A.columns()]).toEqual([B.rows(), B.columns()]);
  const error = algebra.normF(A.copy().assign(B, C.minus));
  expect(error === 0 ? 0 : error / size / EPS).toBeLessThanOrEqual(units);
}

export function expectUnitary(Q) {
  expectClose(times(adjoint(Q), Q), identity(Q.columns()), 5 * Q.rows(), 1);
}
