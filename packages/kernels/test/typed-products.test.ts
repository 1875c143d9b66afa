import { Block, ConcurrencyUtils, multiplyComplex, multiplyFloat, multiplyInt } from '@colt-ts/kernels';
import { describeBackends } from '#test/backends.js';
import { seeded } from '#test/random.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forEachPiece } from '../src/algorithms/blas/pieces.js';
import { fill, LAYOUTS } from './blocks.js';

/** A block of `Type` with a margin of `junk`, whose cells are `width` numbers apart at the least. */
function framed(Type, junk, rows, columns, layout, width = 1) {
  if (layout === 'columns') return framed(Type, junk, columns, rows, 'rows', width).transposed();
  if (layout === 'flipped') return framed(Type, junk, rows, columns, 'rows', width).flipped();
  const step = layout === 'strided' ? 2 * width : width;
  const line = step * (columns + 2);
  return new Block(new Type((rows + 2) * line).fill(junk), line + step, rows, columns, line, step);
}

const twin = (A, cells = A.cells, shift = 0) =>
  new Block(cells, A.offset + shift, A.rows, A.columns, A.rowStride, A.columnStride);
const differences = (got, expected) =>
  got.filter((cell, at) => cell !== expected[at] && !Object.is(cell, expected[at])).length;

const side = fc.oneof(fc.integer({ min: 0, max: 3 }), fc.integer({ min: 9, max: 40 }), fc.integer({ min: 9, max: 40 }));
const layouts = fc.array(fc.constantFrom(...LAYOUTS), { minLength: 3, maxLength: 3 });
const scalar = fc.constantFrom(0, 0, 1, 1, -3);
const shapes = (m, n, k) => [
  [m, k],
  [k, n],
  [m, n],
];

/** Floats hold small whole numbers here, so that every order of summation gives the same bits. */
function checkNarrow(isInt, m, n, k, layout, alpha, beta) {
  const next = seeded(m + n + k);
  const cell = () => Math.floor((next() - 0.5) * (isInt ? 2 ** 32 : 16));
  const [A, B, C] = shapes(m, n, k).map(([rows, columns], at) =>
    framed(isInt ? Int32Array : Float32Array, isInt ? 77 : NaN, rows, columns, layout[at]),
  );
  for (const M of beta === 0 ? [A, B] : [A, B, C]) fill(M, cell);
  const expected = fill(twin(C, C.cells.slice()), (i, j) => {
    let sum = 0;
    for (let p = 0; p < k; p++) sum = (sum + Math.imul(A.get(i, p), B.get(p, j))) | 0;
    return Math.imul(alpha, sum) + Math.imul(beta, C.get(i, j));
  });
  (isInt ? multiplyInt : multiplyFloat)(alpha, A, B, beta, C);
  expect(differences(C.cells, expected.cells)).toBe(0);
}

function checkComplex(m, n, k, layout, alpha, beta, conjugateA, conjugateB) {
  const next = seeded(m + n + k);
  const [A, B, C] = shapes(m, n, k).map(([rows, columns], at) => {
    const re = framed(Float64Array, NaN, rows, columns, layout[at], 2);
    return { re, im: twin(re, re.cells, 1) };
  });
  const isRead = beta.some((part) => part !== 0);
  for (const M of isRead ? [A, B, C] : [A, B])
    for (const part of [M.re, M.im]) fill(part, () => Math.floor(16 * next()) - 8);
  const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
  const plus = ([a, b], [c, d]) => [a + c, b + d];
  const get = (M, i, j, conjugate) => [M.re.get(i, j), (conjugate ? -1 : 1) * M.im.get(i, j)];
  const expected = C.re.cells.slice();
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < n; j++) {
      let sum = [0, 0];
      for (let p = 0; p < k; p++) sum = plus(sum, times(get(A, i, p, conjugateA), get(B, p, j, conjugateB)));
      expected.set(plus(times(alpha, sum), isRead ? times(beta, get(C, i, j, false)) : [0, 0]), C.re.at(i, j));
    }
  }
  multiplyComplex(alpha, A, conjugateA, B, conjugateB, beta, C);
  expect(differences(C.re.cells, expected)).toBe(0);
}

describeBackends('products of floats, ints and complex numbers', (backend) => {
  test('floats and ints, in any layout', () => {
    fc.assert(fc.property(fc.boolean(), side, side, side, layouts, scalar, scalar, checkNarrow), { numRuns: 120 });
  });

  test('complex numbers, in any layout and conjugated', () => {
    const pair = fc.tuple(scalar, scalar);
    fc.assert(fc.property(side, side, side, layouts, pair, pair, fc.boolean(), fc.boolean(), checkComplex));
  });

  test.runIf(backend === 'wasm')('beyond one panel, one piece and one thread', () => {
    const before = ConcurrencyUtils.getNumberOfThreads();
    ConcurrencyUtils.setNumberOfThreads(3);
    checkNarrow(false, 261, 267, 259, ['rows', 'columns', 'rows'], 1, 0);
    checkNarrow(true, 1030, 9, 260, ['columns', 'rows', 'rows'], 5, 7);
    checkNarrow(true, 2, 2, 2 ** 20, ['rows', 'columns', 'rows'], 5, 7);
    checkComplex(2, 2, 2 ** 19, ['rows', 'columns', 'rows'], [1, 2], [3, -1], true, false);
    checkComplex(259, 70, 5, ['columns', 'rows', 'rows'], [1, 0], [0, 0], false, true);
    checkComplex(45, 47, 259, ['rows', 'rows', 'columns'], [1, 0], [0, 0], false, false);
    ConcurrencyUtils.setNumberOfThreads(before);
  });
});

test('pieces cover a product once, within their limit', () => {
  fc.assert(
    fc.property(side, side, side, (m, n, k) => {
      let volume = 0;
      forEachPiece(m, n, k, 200, (top, left, start, rows, columns, depth) => {
        expect(rows * columns + depth * (rows + columns)).toBeLessThanOrEqual(200);
        expect(top + rows <= m && left + columns <= n && start + depth <= k).toBe(true);
        volume += rows * columns * depth;
      });
      expect(volume).toBe(m * n * k);
    }),
    { numRuns: 20 },
  );
});
