// These sizes are far beyond anything that visits every cell, so a test that finishes has followed the non-zeros.
import { IllegalArgumentError } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix2D,
  DoubleFactory2D,
  type DoubleMatrix2D,
  Functions as F,
  RCDoubleMatrix2D,
  SparseCCDoubleMatrix2D,
  SparseDoubleMatrix1D,
  SparseDoubleMatrix2D,
  SparseDoubleMatrix3D,
  TridiagonalDoubleMatrix2D,
} from '@colt-ts/matrix';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { range } from './support.js';

const N = 10_000_000;
const VIEWS: Record<string, (A: DoubleMatrix2D) => DoubleMatrix2D> = {
  whole: (A) => A,
  part: (A) => A.viewPart(1, 1, N - 1, N - 1),
  dice: (A) => A.viewDice(),
  flips: (A) => A.viewRowFlip().viewColumnFlip(),
  selection: (A) => A.viewSelection([N - 1, 5, 2 ** 22], null),
};
const corners = () => SparseDoubleMatrix2D.fromTriplets(N, N, [5, N - 1, 2 ** 22], [N - 1, N - 1, 7], [1, -2, 4]);

describe.each(Object.entries(VIEWS))('a 10,000,000-square hash matrix, %s', (_, view) => {
  it('reads, writes and multiplies', () => {
    const [A, B] = [view(corners()), view(corners())];
    expect([A.zSum(), A.cardinality(), A.aggregate(F.plus, F.square)]).toEqual([3, 3, 21]);
    expect([F.max, F.min, F.mult].map((f) => A.aggregate(f, F.abs))).toEqual([4, 0, 0]);
    expect(A.aggregate(F.plus, F.equals(0))).toBe(A.size() - 3);
    expect(A.aggregate(F.plus, F.identity, F.isLess(2))).toBe(-1);
    expect([A.copy().equals(B), A.equals(0), A.getMaxLocation()[0]]).toEqual([true, false, 4]);
    const gram = A.zMult(B, null, 1, 0, false, true);
    expect(gram.forEachNonZero((i, j, value) => (i === j ? value : 0)).zSum()).toBe(21);
    A.assign(F.mult(3))
      .assign(B, F.plus)
      .assign(F.pure((a: number) => 2 * a));
    expect(A.zSum()).toBe(24);
    A.swap(B);
    expect([A.zSum(), B.assign(0).cardinality()]).toEqual([3, 0]);
  });

  it('prints without its middle', () => {
    expect(inspect(view(corners())).split('\n').length).toBeLessThan(25);
    expect(view(corners()).toString()).toContain('...');
  });
});

it('refuses what would visit or fill every cell, with the bytes', () => {
  const A = corners();
  const dense = [
    () => A.assign(1),
    () => A.assign(F.cos),
    () => A.assign(A, F.div),
    () => A.assign(F.random()),
    () => A.toArray(),
    () => A.aggregate((a, b) => a + b, F.abs),
    () => DenseDoubleMatrix2D.from(A),
    () => new DenseDoubleMatrix2D(N, N),
  ];
  for (const job of dense) expect(job).toThrow(/\d{15,} bytes/);
  expect(() => A.aggregate(F.plus, F.plus(0.3))).toThrow(IllegalArgumentError);
  expect(A.equals(corners())).toBe(true);
});

it('stops a callback that overfills a band', () => {
  expect(() => new TridiagonalDoubleMatrix2D(40_000, 40_000).assign(F.random())).toThrow('do not fit in the band');
});

it('addresses every cell up to 2^53, and no more', () => {
  const [rows, columns] = [2 ** 31 - 1, 2 ** 22];
  for (const A of [new SparseDoubleMatrix2D(rows, columns), new SparseDoubleMatrix2D(columns, rows).viewDice()]) {
    const cells = [
      [0, 0],
      [1024, 0],
      [rows - 2, columns - 1],
      [rows - 1, 0],
      [rows - 1, columns - 1],
    ];
    cells.toReversed().forEach(([i, j]) => A.set(i, j, i + j + 1));
    const listed = A.getNonZeros();
    expect(range(5).map((k) => [listed.rows[k], listed.columns[k]])).toEqual(cells);
    expect(A.viewRow(rows - 1).zSum()).toBe(2 * rows + columns - 1);
    expect(
      A.viewRowFlip()
        .viewDice()
        .copy()
        .get(columns - 1, 1),
    ).toBe(rows + columns - 2);
  }
  expect(() => new SparseDoubleMatrix2D(rows, columns + 1)).toThrow('2^53');
  expect(() => new SparseDoubleMatrix1D(2 ** 31)).toThrow(IllegalArgumentError);
  const cube = new SparseDoubleMatrix3D(200_000, 200_000, 200_000);
  cube.set(199_999, 3, 199_998, 5);
  expect(cube.viewDice(2, 0, 1).viewSlice(199_998).getMaxLocation()).toEqual([5, 199_999, 3]);
});

it.each([RCDoubleMatrix2D, SparseCCDoubleMatrix2D])('needs no pointer for each empty compressed line', (Class) => {
  const [rows, columns] = Class === RCDoubleMatrix2D ? [2 ** 31 - 1, 2 ** 22] : [2 ** 22, 2 ** 31 - 1];
  const A = Class.fromTriplets(rows, columns, [rows - 1, 0], [columns - 1, 0], [2, 1]);
  A.set(7, 7, 4);
  expect(A.copy().assign(A, F.mult).viewDice().zSum()).toBe(21);
  expect(A.zMult(A.viewPart(0, 0, 9, columns).viewDice()).zSum()).toBe(17);
  expect([A.viewRow(rows - 1).zSum(), A.viewColumn(columns - 1).zSum()]).toEqual([2, 2]);
});

it('multiplies a huge matrix by a sparse vector, and builds huge ones in the factory', () => {
  expect([...corners().zMult(corners().viewRow(5)).getNonZeros().values]).toEqual([1, -2]);
  const make = DoubleFactory2D.sparse;
  expect(make.sample(N, N, 2, 1e-11).zSum()).toBe(2000);
  expect(make.diagonal(make.composeDiagonal(corners(), corners())).zSum()).toBe(-4);
});

describe.each(
  [SparseDoubleMatrix2D, RCDoubleMatrix2D, SparseCCDoubleMatrix2D, TridiagonalDoubleMatrix2D].map(
    (Class, k) => [k, Class] as const,
  ),
)('walking sparse storage %i', (_, Class) => {
  it('takes each row and each column in time that follows its own non-zeros, while writing', () => {
    const n = 40_000;
    const A = new Class(n, n);
    for (let i = n - 1; i >= 0; i--) A.set(i, i, 1);
    A.trimToSize();
    let total = 0;
    for (let i = 1; i < n; i++) {
      const row = A.viewRow(i).assign(F.mult(2));
      row.set(i - 1, 1);
      total += A.viewColumn(i - 1).zSum();
    }
    expect([total, A.zSum(), A.cardinality()]).toEqual([3 * (n - 1) - 1, 3 * n - 2, 2 * n - 1]);
  });
});

it('keeps a hash matrix within 52 bytes a non-zero as it grows and shrinks', () => {
  const bytesIn = (value: unknown, seen = new Set()): number => {
    if (ArrayBuffer.isView(value)) return value.buffer.byteLength;
    if (typeof value !== 'object' || !value || seen.has(value)) return 0;
    seen.add(value);
    return Reflect.ownKeys(value).reduce((sum, key) => sum + bytesIn(value[key], seen), 0);
  };
  const A = new SparseDoubleMatrix2D(N, N);
  let worst = 0;
  const write = (k: number, value: number) => {
    A.set(97 * k, 89 * k, value);
    // Reading a row and a column builds both indexes.
    expect(A.viewRow(97 * k).zSum() + A.viewColumn(89 * k).zSum()).toBe(2 * value);
    if (A.cardinality() > 100) worst = Math.max(worst, bytesIn(A) / A.cardinality());
  };
  for (const value of [1, 0]) for (const k of range(5000)) write(k, value);
  expect(worst).toBeGreaterThan(16);
  expect(worst).toBeLessThanOrEqual(52);
});
