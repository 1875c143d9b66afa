import { Block, IllegalArgumentError, IndexOutOfBoundsError, UnsupportedOperationError } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  DiagonalDoubleMatrix2D,
  Functions as F,
  RCDoubleMatrix2D,
  readBlock,
  sharedBlock,
  SparseCCDoubleMatrix2D,
  SparseDoubleMatrix1D,
  SparseDoubleMatrix2D,
  storageOf,
  TridiagonalDoubleMatrix2D,
  wrapBlock,
} from '@colt-ts/matrix';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mayOverlap } from '../src/regions/overlap.js';
import { REGION } from '../src/regions/region.js';
import { range, STORAGES } from './support.js';

const rows = [
  [0, 7, 0],
  [4, 0, 5],
];

describe('small dense matrices, which share buffers inside', () => {
  it('hand out an array that is alone in its buffer and stays live for every view', () => {
    const [A, neighbour] = [new DenseDoubleMatrix2D(4, 4).assign(1), new DenseDoubleMatrix2D(4, 4).assign(2)];
    const row = A.viewRow(1);
    const cells = A.elements();
    expect([cells.byteOffset, cells.buffer.byteLength]).toEqual([0, 128]);
    cells[4] = 7;
    row.set(1, 8);
    expect([row.get(0), cells[5], row.elements() === cells, neighbour.zSum()]).toEqual([7, 8, true, 32]);
  });

  it('hold on to at most 8 KiB or 8 times their size, until they are trimmed', () => {
    for (const size of [1, 8, 9, 128, 129, 300, 513, 1024, 1025]) {
      const x = new DenseDoubleMatrix1D(size).assign(3);
      const view = x.viewFlip();
      const held = () => readBlock(view).cells.buffer.byteLength;
      expect(held()).toBeLessThanOrEqual(Math.max(8192, 64 * size));
      x.trimToSize();
      expect([held(), view.zSum()]).toEqual([8 * size, 3 * size]);
    }
  });

  it('show a callback what it has written to the array, whatever their size', () => {
    for (const n of [2, 4, 40]) {
      const A = new DenseDoubleMatrix2D(n, n).assign(1);
      A.forEachNonZero((i, j, value) => (i + j === 0 && (A.elements()[1] = 5), 2 * value));
      expect(A.get(0, 1)).toBe(10);
    }
  });

  it('keep what a callback writes after it has asked for the array', () => {
    const A = new DenseDoubleMatrix2D(4, 4);
    expect(A.assign(() => A.elements().length).zSum()).toBe(256);
  });
});

describe('dense storage', () => {
  it('copies in its constructor and shares in wrap', () => {
    const cells = Float64Array.of(1, 2, 3, 4);
    const [copied, wrapped] = [new DenseDoubleMatrix1D(cells), DenseDoubleMatrix2D.wrap(cells, 2, 2)];
    wrapped.set(1, 0, 9);
    expect([copied.get(2), cells[2]]).toEqual([3, 9]);
    expect(() => DenseDoubleMatrix2D.wrap(cells, 3, 2)).toThrow('6 cells');
    expect(() => DenseDoubleMatrix1D.wrap([1] as never)).toThrow('Float64Array');
  });

  it('sees overlap between two arrays on one buffer', () => {
    const cells = Float64Array.of(1, 2, 3, 4);
    DenseDoubleMatrix1D.wrap(cells.subarray(1)).assign(DenseDoubleMatrix1D.wrap(cells.subarray(0, 3)), F.plus);
    expect([...cells]).toEqual([1, 3, 5, 7]);
  });

  it('tells where its cells lie', () => {
    const view = new DenseDoubleMatrix2D(rows).viewDice().viewRowFlip();
    expect([view.rowStride(), view.columnStride(), view.elements()[view.index(0, 1)], view.isView()]).toEqual([
      -1,
      3,
      5,
      true,
    ]);
    const cube = new DenseDoubleMatrix3D(2, 3, 4);
    expect([cube.sliceStride(), cube.rowStride(), cube.columnStride(), cube.index(1, 1, 1)]).toEqual([12, 4, 1, 17]);
  });

  it('lends and takes blocks', () => {
    const A = new DenseDoubleMatrix2D(rows);
    const picked = A.viewSelection([1, 0], null);
    expect([sharedBlock(A.viewColumn(2))?.get(1, 0), sharedBlock(picked), readBlock(picked).get(0, 2)]).toEqual([
      5,
      undefined,
      5,
    ]);
    const B = wrapBlock(Block.rowMajor(2, 3, A.elements()).transposed().part(1, 0));
    expect([B.toArray(), B.copy().toArray()]).toEqual([
      [
        [7, 0],
        [0, 5],
      ],
      [
        [7, 0],
        [0, 5],
      ],
    ]);
    const pairs = [[A, B], [A.viewRow(0), A.viewRow(1)], [A, A.copy()]]; // prettier-ignore
    expect(pairs.map(([a, b]) => mayOverlap(a[REGION], b[REGION]))).toEqual([true, false, false]);
  });
});

describe.each(Object.entries(STORAGES))('%s', (_, make) => {
  it('refuses ragged rows, non-numbers and bad sizes', () => {
    expect(() => make([[1, 2], [3]])).toThrow('values[1] must be an array of length 2');
    expect(() => make([[1, null as never]])).toThrow('values[0][1] must be a number, but is null');
    for (const bad of [[1, 2], null, undefined, 'x']) expect(() => make(bad as never)).toThrow(IllegalArgumentError);
    for (const size of [-1, 1.5, NaN, undefined as never])
      expect(() => make(rows).like(1, size)).toThrow(IllegalArgumentError);
  });

  it('works with no cells', () => {
    const A = make(rows).like(0, 3);
    expect([A.zSum(), A.aggregate(F.plus, F.abs), A.assign(1).cardinality(), A.viewDice().toArray()]).toEqual([
      0,
      NaN,
      0,
      [[], [], []],
    ]);
    expect([A.viewDice().zMult(A).equals(0), A.zMult(A.viewDice()).size(), A.toString()]).toEqual([
      true,
      0,
      '0 x 3 matrix',
    ]);
    expect(() => A.getMaxLocation()).toThrow(IllegalArgumentError);
  });

  it('keeps its storage in copies of views and in products', () => {
    const A = make(rows);
    expect([A.viewDice().copy(), A.viewSelection([0], [1]).copy(), A.zMult(A.viewDice())].map(storageOf)).toEqual(
      range(3).map(() => storageOf(A)),
    );
  });

  it('reshapes column-wise', () => {
    expect(make(rows).reshape(3, 2).toArray()).toEqual([
      [0, 0],
      [4, 0],
      [7, 5],
    ]);
    const cube = make([range(8)]).reshape(2, 2, 2);
    expect([cube.toArray(), cube.vectorize().toArray()]).toEqual([
      [
        [
          [0, 2],
          [1, 3],
        ],
        [
          [4, 6],
          [5, 7],
        ],
      ],
      range(8),
    ]);
    expect(() => make(rows).reshape(2, 2)).toThrow('2 x 3 cells cannot become 2 x 2');
  });
});

describe('compressed storage', () => {
  it('exposes arrays that are exactly as long as the non-zeros, after any writes', () => {
    const A = new RCDoubleMatrix2D([
      [1, 7, 0],
      [0, 0, 5],
    ]);
    A.set(0, 0, 0);
    A.set(1, 0, 4);
    const arrays = (M: RCDoubleMatrix2D) =>
      [M.getRowPointers(), M.getColumnIndexes(), M.getValues()].map((a) => [...a]);
    expect(arrays(A)).toEqual([
      [0, 1, 3],
      [1, 0, 2],
      [7, 4, 5],
    ]);
    const C = A.getColumnCompressed();
    const byColumn = [
      [0, 1, 2, 3],
      [1, 0, 1],
      [4, 7, 5],
    ];
    expect([C.getColumnPointers(), C.getRowIndexes(), C.getValues()].map((a) => [...a])).toEqual(byColumn);
    expect([arrays(A.viewDice()), arrays(A.getTranspose())]).toEqual([byColumn, byColumn]);
    A.getValues().set([0, 8]);
    expect([A.cardinality(), A.getDense().toArray()]).toEqual([
      2,
      [
        [0, 0, 0],
        [8, 0, 5],
      ],
    ]);
  });

  it("has Parallel Colt's constructors", () => {
    const built = [
      new RCDoubleMatrix2D(2, 3, [0, 1, 3], [1, 2, 0, 99], [7, 5, 4, 99]),
      new SparseCCDoubleMatrix2D(2, 3, [1, 0, 1], [0, 1, 2, 3], [4, 7, 5]),
      new RCDoubleMatrix2D(2, 3, [1, 0, 1], [2, 1, 0], [5, 7, 4], false, false, false),
      new SparseDoubleMatrix2D(2, 3, [1, 0, 1], [2, 1, 0], [5, 7, 4]).getColumnCompressed(true),
    ];
    for (const A of built) expect(A.toArray()).toEqual(rows);
    expect(new SparseCCDoubleMatrix2D(1, 2, [0, 0], [1, 1], 3, true, true).toArray()).toEqual([[0, 6]]);
    for (const pointers of [
      [0, 1],
      [1, 1, 2],
      [0, 2, 1],
      [0, 1, 3],
      [0, 0.5, 2],
    ]) {
      expect(() => new RCDoubleMatrix2D(2, 3, pointers, [0, 1], [1, 1])).toThrow(IllegalArgumentError);
    }
    expect(() => RCDoubleMatrix2D.fromTriplets(2, 3, [0], [3], [1])).toThrow(IndexOutOfBoundsError);
    expect(() => RCDoubleMatrix2D.fromTriplets(2, 3, [0], [1, 2], [1])).toThrow('1 rows, 2 columns and 1 values');
  });

  it.each([RCDoubleMatrix2D, SparseCCDoubleMatrix2D])('keeps its array of values while the pattern stays', (Class) => {
    const A = new Class(40, 40);
    for (const i of [0, 1]) A.set(i, i, i + 1);
    const values = A.getValues();
    A.assign(F.mult(10)).assign(A.copy(), F.plus).viewDice().assign(F.neg).assign(A.toArray());
    A.assignRows(new DenseDoubleMatrix1D(40).assign(2), F.div)
      .assign((a) => a)
      .trimToSize();
    expect([...values]).toEqual([-10, -20]);
    values[0] = 0;
    A.assign(F.neg).set(0, 0, 7);
    expect([[...values], A.getValues() === values]).toEqual([[7, 20], true]);
  });

  it.each([RCDoubleMatrix2D, SparseCCDoubleMatrix2D])('skips a zero that is written into its values', (Class) => {
    const A = new Class([[1, 2]]);
    A.getValues()[1] = 0;
    const factors = [new DenseDoubleMatrix1D([1, Infinity]), new SparseDoubleMatrix1D([1, Infinity])];
    expect([A.cardinality(), ...factors.map((x) => A.zMult(x).get(0))]).toEqual([1, 1, 1]);
  });

  it('sees that a result lies on its values', () => {
    const A = SparseCCDoubleMatrix2D.fromTriplets(2, 2, [0, 1], [0, 1], [1, 2]);
    expect(A.zMult(new DenseDoubleMatrix1D([1, 1]), DenseDoubleMatrix1D.wrap(A.getValues())).toArray()).toEqual([1, 2]);
  });

  it('builds its arrays on demand when most lines are empty', () => {
    const A = RCDoubleMatrix2D.fromTriplets(100, 2, [98], [1], [3]);
    expect([...A.getRowPointers().subarray(97)]).toEqual([0, 0, 1, 1]);
    A.getValues()[0] = 4;
    A.set(0, 0, 1);
    expect([A.zSum(), A.zMult(new DenseDoubleMatrix1D([1, 2])).zSum(), [...A.getValues()]]).toEqual([5, 9, [1, 4]]);
  });

  it('sums and sorts any triplets, spread out or clustered', () => {
    const n = 5000;
    const triplets = (top: number) =>
      fc.array(fc.tuple(fc.nat(top), fc.nat(top), fc.integer({ min: -2, max: 2 })), { maxLength: 400, size: 'max' });
    const property = fc.property(fc.oneof(triplets(n - 1), triplets(9)), (some) => {
      const all = [...some, [n - 1, n - 1, 9]].reverse();
      const sums = new Map<number, number>();
      for (const [i, j, value] of all) sums.set(i * n + j, (sums.get(i * n + j) ?? 0) + value);
      const expected = [...sums].filter(([, sum]) => sum !== 0).sort(([a], [b]) => a - b);
      const [is, js, values] = range(3).map((k) => all.map((triplet) => triplet[k]));
      for (const Class of [SparseDoubleMatrix2D, RCDoubleMatrix2D, SparseCCDoubleMatrix2D]) {
        const got = Class.fromTriplets(n, n, is, js, values).getNonZeros();
        expect(Array.from(got.values, (value, k) => [got.rows[k] * n + got.columns[k], value])).toEqual(expected);
      }
    });
    fc.assert(property, { numRuns: 40 });
  });
});

describe('hash storage', () => {
  it.each([
    [0, 0, 0.99],
    [100, 0.2, 0.5],
    [1, 0.5, 0.51],
  ])('keeps its cells with capacity %i and loads %d to %d', (...settings) => {
    const x = new SparseDoubleMatrix1D(1000, ...settings);
    for (const i of range(1000)) x.set(i, i);
    x.ensureCapacity(5000);
    for (const i of range(997)) x.set(i, 0);
    x.trimToSize();
    expect(x.elements()).toEqual(new Map([997, 998, 999].map((i) => [i, i])));
  });

  it('shares no array with a copy', () => {
    const A = new SparseDoubleMatrix2D(rows);
    A.copy().set(0, 1, 1);
    expect(A.toArray()).toEqual(rows);
  });
});

it('skips the zeros of whichever factor is sparse', () => {
  const [x, y] = [new SparseDoubleMatrix1D([Infinity, 1]), new SparseDoubleMatrix1D([0, 2])];
  const A = new DenseDoubleMatrix2D([[Infinity, 1]]);
  const products = [x.zDotProduct(y), y.zDotProduct(x), x.zDotProduct(y, 0, 2, [0, 1]), A.viewRow(0).zDotProduct(y)];
  expect([...products, A.zMult(y).get(0)]).toEqual([2, 2, 2, 2, 2]);
  const T = new TridiagonalDoubleMatrix2D(4, 4);
  T.viewDiagonal().assign(2);
  const z = new DenseDoubleMatrix1D([1, Infinity, 1, 1]);
  for (const M of [T, T.viewDice()]) expect(M.zMult(z).toArray()).toEqual([2, Infinity, 2, 2]);
});

it('multiplies by a band of any shape', () => {
  const property = fc.property(fc.nat(6), fc.nat(6), fc.nat(9), (m, n, pick) => {
    const shift = m * n > 0 ? (pick % (m + n - 1)) - m + 1 : 0;
    for (const [A, low, high] of [
      [new TridiagonalDoubleMatrix2D(m, n), -1, 1],
      [new DiagonalDoubleMatrix2D(m, n, shift), shift, shift],
    ] as const) {
      for (const i of range(m)) for (const j of range(n)) if (j - i >= low && j - i <= high) A.set(i, j, 1 + i + 7 * j);
      for (const M of [A, A.viewDice()]) {
        const B = new DenseDoubleMatrix2D(M.columns(), 2).assign(range(2 * M.columns()));
        const C = () => new DenseDoubleMatrix2D(M.rows(), 2).assign(1);
        expect(M.zMult(B, C(), 2, 3).toArray()).toEqual(DenseDoubleMatrix2D.from(M).zMult(B, C(), 2, 3).toArray());
      }
    }
  });
  fc.assert(property, { numRuns: 150 });
});

it('takes a size of -0 as 0, and a vector as a list of its own cells', () => {
  for (const Vector of [DenseDoubleMatrix1D, SparseDoubleMatrix1D]) {
    expect([-0, 0].map((size) => new Vector(size).size())).toEqual([0, 0]);
    const indexes = new DenseDoubleMatrix2D([
      [0, 1],
      [3, 2],
    ]).viewRow(1);
    expect(new Vector([10, 20, 30, 40]).viewSelection(indexes as never).toArray()).toEqual([40, 30]);
  }
});

it('keeps any one diagonal', () => {
  const D = new DiagonalDoubleMatrix2D(3, 2, -1).assign([3, 4]);
  expect([D.toArray(), D.copy().diagonalIndex(), D.diagonalLength()]).toEqual([
    [
      [0, 0],
      [3, 0],
      [0, 4],
    ],
    -1,
    2,
  ]);
  expect(() => D.set(0, 0, 1)).toThrow('off the band');
  expect(() => new DiagonalDoubleMatrix2D(2, 2, 2)).toThrow(IllegalArgumentError);
});

it.each([DenseDoubleMatrix1D, SparseDoubleMatrix1D])('resizes, sorts and selects from a vector', (Vector) => {
  const x = new Vector([3, NaN, 0, -1]);
  expect([[...x.viewSorted()], [...x.viewSelection(F.isGreater(0))], [...x.viewSelection(F.isLess(1))]]).toEqual([
    [-1, 0, 3, NaN],
    [3],
    [0, -1],
  ]);
  expect(x.getMaxLocation()).toEqual([NaN, 1]);
  x.setSize(1);
  x.setSize(3);
  expect([[...x], x.zSum()]).toEqual([[3, 0, 0], 3]);
  expect(() => x.viewFlip().setSize(1)).toThrow(UnsupportedOperationError);
  expect([...new Vector(4).normalize()]).toEqual([0.25, 0.25, 0.25, 0.25]);
});

it('writes JSON that keeps the storage and every double', () => {
  const head = { format: 'colt-ts', version: 1 };
  expect(new DenseDoubleMatrix1D([NaN, -0, -Infinity, 1]).toJSON()).toEqual({
    ...head,
    storage: 'dense',
    shape: [4],
    values: ['NaN', '-0', '-Infinity', 1],
  });
  const T = new TridiagonalDoubleMatrix2D([
    [0, 1, 0],
    [0, 0, 0],
    [0, 0, 2],
  ]);
  expect(JSON.parse(JSON.stringify(T))).toEqual({
    ...head,
    storage: 'tridiagonal',
    shape: [3, 3],
    values: [1, 2],
    indexes: [
      [0, 2],
      [1, 2],
    ],
  });
  expect([T.viewDice(), T.viewRowFlip(), T.viewRow(0)].map((view) => view.toJSON().storage)).toEqual([
    'tridiagonal',
    'hash',
    'hash',
  ]);
});

it('takes only sizes for a dense matrix of another rank', () => {
  expect(() => new DenseDoubleMatrix2D(2, 2).like1D([1, 2] as never)).toThrow('like1D: sizes must be');
  for (const A of [new DenseDoubleMatrix1D(2), new DenseDoubleMatrix3D(2, 2, 2)]) {
    expect(() => A.like2D([[1]] as never, undefined as never)).toThrow('like2D: sizes must be');
  }
});
