import {
  cellsFor,
  choleskyInPlace,
  clearAboveDiagonal,
  clearBelowDiagonal,
  copyBlock,
  formQ,
  luInPlace,
  multiply,
  qrInPlace,
  reflectorCells,
  rowMajorCopy,
  setDiagonal,
  solveTriangular,
  swapBlockRows,
  withWorkspace,
} from '@colt-ts/kernels';
import { describeBackends } from '#test/backends.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectWithin, fill, LAYOUTS, product, randomBlock, tabulate } from './blocks.js';

const layout = fc.constantFrom(...LAYOUTS);
const size = fc.integer({ min: 0, max: 40 });
const countNaN = (cells) => cells.filter(Number.isNaN).length;

function checkProduct(m, n, k, [a, b, c], alpha, beta) {
  const [A, B, C] = [randomBlock(m, k, 1, a), randomBlock(k, n, 2, b), randomBlock(m, n, 3, c)];
  const AB = product(A, B);
  const expected = tabulate(m, n, (i, j) => alpha * AB.get(i, j) + beta * C.get(i, j));
  const surroundings = countNaN(C.cells);
  if (beta === 0) fill(C, () => NaN);
  multiply(alpha, A, B, beta, C);
  expectWithin(4 * (k + 1), C, expected);
  expect(countNaN(C.cells)).toBe(surroundings);
}

describeBackends('primitives', () => {
  test('multiply takes any shape, layout, alpha and beta', () => {
    const factor = fc.constantFrom(0, 1, -1.5);
    fc.assert(fc.property(size, size, size, fc.tuple(layout, layout, layout), factor, factor, checkProduct), {
      numRuns: 300,
    });
  });

  test.each([
    [127, 9, 255],
    [129, 7, 257],
    [5, 513, 9],
    [133, 131, 130],
    [301, 1, 403],
    [1, 301, 403],
    [7, 1, 20_001],
    [1, 20_001, 7],
    [3, 2, 900_000],
    [900_000, 3, 2],
  ])('multiply crosses the panel edges at %i x %i x %i', (m, n, k) =>
    checkProduct(m, n, k, ['rows', 'columns', 'rows'], 0.5, 2),
  );

  test.each(LAYOUTS)('a large matrix in %s times a vector is taken in pieces', (kind) =>
    checkProduct(403, 1, 301, [kind, 'strided', 'flipped'], 0.5, 0),
  );

  test('solveTriangular reads only its triangle', () => {
    const order = fc.oneof(size, fc.constantFrom(127, 128, 129, 141));
    fc.assert(
      fc.property(order, size, layout, layout, fc.boolean(), fc.boolean(), (n, count, t, b, lower, unit) => {
        const source = randomBlock(n, n, 4);
        const cell = (i, j, outside) =>
          i === j ? (unit ? outside + 1 : 2) : i > j === lower ? source.get(i, j) / n : outside;
        const B = randomBlock(n, count, 5, b);
        const original = rowMajorCopy(B);
        solveTriangular(
          fill(randomBlock(n, n, 4, t), (i, j) => cell(i, j, NaN)),
          B,
          lower ? 'lower' : 'upper',
          unit,
        );
        expectWithin(
          2 * n,
          product(
            tabulate(n, n, (i, j) => cell(i, j, 0)),
            B,
          ),
          original,
        );
      }),
    );
  });

  const shapes = [
    [0, 3],
    [1, 1],
    [8, 8],
    [9, 9],
    [3, 50],
    [50, 3],
    [33, 65],
    [65, 33],
    [140, 140],
  ];

  test.each(shapes)('luInPlace gives P A = L U at %i x %i', (m, n) => {
    const A = randomBlock(m, n, 6);
    const k = Math.min(m, n);
    withWorkspace(cellsFor(m, n + 1), 'test', (workspace) => {
      const LU = workspace.load(A);
      const swaps = workspace.vector(k);
      luInPlace(workspace, LU, swaps);
      for (let i = 0; i < k; i++) swapBlockRows(A, i, i + workspace.cells[swaps + i]);
      const L = setDiagonal(clearAboveDiagonal(rowMajorCopy(LU.part(0, 0, m, k))), 1);
      expectWithin(4 * k, product(L, clearBelowDiagonal(LU.part(0, 0, k))), A);
    });
  });

  test.each(shapes)('qrInPlace gives A = Q R at %i x %i', (m, n) => {
    const A = randomBlock(m, n, 7);
    const k = Math.min(m, n);
    withWorkspace(cellsFor(m, n + k + 1) + reflectorCells(m, k, n), 'test', (workspace) => {
      const QR = workspace.load(A);
      const tau = workspace.vector(k);
      qrInPlace(workspace, QR, tau);
      const Q = formQ(workspace, QR.part(0, 0, m, k), tau, workspace.matrix(m, k));
      expectWithin(4 * m, product(Q, clearBelowDiagonal(QR.part(0, 0, k))), A);
    });
  });

  test.each([1, 12, 13, 70, 270])('choleskyInPlace gives A = L Lᵀ, or where it fails, at order %i', (n) => {
    const G = randomBlock(n, n + 5, 8);
    const A = product(G, G.transposed());
    withWorkspace(cellsFor(n, n), 'test', (workspace) => {
      const L = workspace.load(A);
      expect(choleskyInPlace(workspace, L)).toBe(n);
      expectWithin(4 * n, product(clearAboveDiagonal(L), L.transposed()), A);
      A.set(n - 1, n - 1, 0);
      expect(choleskyInPlace(workspace, copyBlock(A, L))).toBe(n - 1);
    });
  });
});
