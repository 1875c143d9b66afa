import { IllegalArgumentError, IndexOutOfBoundsError } from '@colt-ts/kernels';
import {
  BinFunctions1D,
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  DoubleArrayList,
  DoubleFactory1D,
  DoubleFactory2D,
  DoubleFactory3D,
  Formatter,
  Functions as F,
  IntArrayList,
  Sorting,
  Statistic,
  storageOf,
  TridiagonalDoubleMatrix2D,
} from '@colt-ts/matrix';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { range, STORAGES } from './support.js';

describe('text', () => {
  it("aligns on the decimal point, as Colt's toString does", () => {
    const A = new DenseDoubleMatrix2D([
      [3, 0, -3.4, 0],
      [5.1, 0, 3.0123456789, 0],
      [16.37, 0, 2.5, 0],
      [-16.3, 0, -3.012345678e-4, -1],
      [1236.3456789, 0, 7, -1.2],
    ]);
    expect(A.toString().split('\n')).toEqual([
      '5 x 4 matrix',
      '   3        0 -3.4       0  ',
      '   5.1      0  3.012346  0  ',
      '  16.37     0  2.5       0  ',
      ' -16.3      0 -0.000301 -1  ',
      '1236.345679 0  7        -1.2',
    ]);
    expect(new DenseDoubleMatrix1D([100, 1e-10, -2.5e20, NaN]).toString()).toBe('1 x 4 matrix\n100 1E-10 -2.5E+20 NaN');
    expect(new DenseDoubleMatrix3D([[[1, 2]], [[3, 4]]]).toString()).toBe('2 x 1 x 2 matrix\n1 2\n\n3 4');
  });

  it('elides the middle in the console only', () => {
    const x = DoubleFactory1D.dense.ascending(1000);
    expect(inspect(x)).toBe('1 x 1000 matrix\n1 2 3 4 5 ... 996 997 998 999 1000');
    expect(x.toString()).toContain(' 500 ');
  });

  it.each([
    ['%1.2f', '-12.50'],
    ['%08.1f', '-00012.5'],
    ['%-6d|', '-12   |'],
    ['%.1e', '-1.3e+1'],
    ['%G%%', '-12.5%'],
  ])('follows the format %s', (format, text) => {
    expect(new Formatter(format).format(new DenseDoubleMatrix2D([[-12.5]]))).toEqual([[text]]);
  });

  it('takes a style', () => {
    const formatter = new Formatter();
    formatter.setAlignment(Formatter.RIGHT);
    formatter.setMinColumnWidth(3);
    formatter.setColumnSeparator(',');
    formatter.setRowSeparator(';');
    formatter.setPrintShape(false);
    const A = new DenseDoubleMatrix2D([
      [1.25, 2],
      [3, 1 / 3],
    ]);
    expect(formatter.toString(A)).toBe('1.25,       2;   3,0.333333');
    expect(formatter.toSourceCode(A)).toBe('[\n  [1.25, 2],\n  [3, 0.3333333333333333],\n]');
    expect(() => formatter.setFormat('%s')).toThrow(IllegalArgumentError);
  });

  it('writes a titled table with aggregates', () => {
    const A = new DenseDoubleMatrix2D([
      [1, 2.5],
      [30, 4],
    ]);
    const text = new Formatter().toTitleString(A, ['a', 'b'], ['x', 'y'], null, 'year', 'Sales', [BinFunctions1D.sum]);
    expect(text.split('\n')).toEqual([
      'Sales',
      '      year',
      '    | x  y   | sum',
      '-------------------',
      'a   |  1 2.5 |  3.5',
      'b   | 30 4   | 34',
      '-------------------',
      'sum | 31 6.5 |',
    ]);
    const cube = new DenseDoubleMatrix3D([[[1]], [[2]]]);
    expect(new Formatter().toTitleString(cube, ['p', 'q'], null, null, 'site')).toBe('site=p\n1\n\nsite=q\n2');
  });
});

describe.each(Object.entries(STORAGES))('on %s', (_, make) => {
  it('sorts stably, as a view', () => {
    const A = make([
      [2, 0],
      [NaN, 1],
      [0, 2],
      [2, 3],
      [0, -9],
    ]);
    const tags = (by: Parameters<typeof sort>[0]) => sort(by).viewColumn(1).toArray();
    const sort = (by: number | number[] | ((a: typeof row, b: typeof row) => number)) => Sorting.quickSort.sort(A, by);
    const row = A.viewRow(0);
    expect(tags(0)).toEqual([2, -9, 0, 3, 1]);
    expect(tags([1, 1, 0, 1, 0])).toEqual([2, -9, 0, 1, 3]);
    expect(tags(BinFunctions1D.sum)).toEqual([-9, 0, 2, 3, 1]);
    expect(tags((a, b) => b.get(1) - a.get(1))).toEqual([3, 2, 1, 0, -9]);
    A.viewSorted(1).set(0, 0, 8);
    expect(A.get(4, 0)).toBe(8);
    expect(() => tags([1])).toThrow(IllegalArgumentError);
  });

  it('gives covariances that survive a large mean, correlations and distances', () => {
    const data = make([
      [1e9 + 1, 0, 4],
      [1e9 + 2, 0, 0],
      [1e9 + 6, 3, 2],
    ]);
    const covariance = Statistic.covariance(data);
    expect(
      covariance.equals(
        new DenseDoubleMatrix2D([
          [14, 9, -2],
          [9, 6, 0],
          [-2, 0, 8],
        ]).assign(F.div(3)),
      ),
    ).toBe(true);
    expect(Statistic.correlation(covariance).get(0, 1)).toBeCloseTo(9 / Math.sqrt(84), 14);
    const { EUCLID, MANHATTAN, MAXIMUM, BRAY_CURTIS, CANBERRA } = Statistic;
    const points = make([
      [0, 3],
      [5, 1],
      [0, 0],
    ]);
    const distances = [EUCLID, MANHATTAN, MAXIMUM, BRAY_CURTIS, CANBERRA].map((d) =>
      Statistic.distance(points, d).get(1, 0),
    );
    expect(distances).toEqual([5, 7, 4, 7 / 9, 1 + 4 / 6]);
    const { mean, median, stdDev, max, quantile } = BinFunctions1D;
    expect(
      Statistic.aggregate(data, [mean, median, stdDev, max, quantile(0.25)])
        .viewColumn(2)
        .toArray(),
    ).toEqual([2, 2, 2, 4, 1]);
  });
});

it('sorts cells and slices', () => {
  expect([...Sorting.mergeSort.sort(new DenseDoubleMatrix1D([-3, 1, 2]), (a, b) => a * a - b * b)]).toEqual([1, 2, -3]);
  const cube = new DenseDoubleMatrix3D([[[2, 0]], [[1, 5]]]);
  expect(Sorting.mergeSort.sort(cube, 0, 0).toArray()).toEqual([[[1, 5]], [[2, 0]]]);
  expect(Sorting.mergeSort.sort(cube, (a, b) => a.zSum() - b.zSum()).equals(cube)).toBe(true);
});

it('samples views in order, without repeats and evenly', () => {
  const x = DoubleFactory1D.dense.ascending(20);
  for (const fraction of [0.2, 0.6]) {
    const samples = range(500).map((seed) => [...Statistic.viewSample(x, fraction, seed)]);
    for (const sample of samples) expect(sample).toEqual([...new Set(sample)].sort((a, b) => a - b));
    expect(samples.flat()).toHaveLength(500 * 20 * fraction);
    for (const cell of x)
      expect(Math.abs(samples.filter((s) => s.includes(cell)).length / 500 - fraction)).toBeLessThan(0.09);
  }
  expect(Statistic.viewSample(new DenseDoubleMatrix2D(10, 4), 0.3, 1).toStringShort()).toBe('3 x 4 matrix');
  expect(() => Statistic.viewSample(x, 0.2, () => 0)).toThrow(IllegalArgumentError);
});

describe.each(['dense', 'sparse', 'rowCompressed', 'columnCompressed'] as const)('the %s factory', (name) => {
  const make: DoubleFactory2D = DoubleFactory2D[name];

  it('composes and decomposes blocks', () => {
    const [A, B] = [make.ascending(1, 2), make.make([5, 6], 2)];
    const whole = make.compose([
      [A, null],
      [null, B],
    ]);
    expect([whole.toArray(), storageOf(whole)]).toEqual([
      [
        [1, 2, 0],
        [0, 0, 5],
        [0, 0, 6],
      ],
      storageOf(make.make([[1]])),
    ]);
    expect(make.composeDiagonal(A, B).equals(whole)).toBe(true);
    const [a, b] = [A.like(), B.like()];
    make.decompose(
      [
        [a, null],
        [null, b],
      ],
      whole,
    );
    expect([a.equals(A), b.equals(B)]).toEqual([true, true]);
    expect(make.repeat(A, 2, 2).toArray()).toEqual([
      [1, 2, 1, 2],
      [1, 2, 1, 2],
    ]);
    expect(() => make.appendColumns(A, B)).toThrow('1 and 2 rows');
  });

  it('leaves every part alone if one refuses its block', () => {
    const first = make.make(3, 1);
    expect(() => make.decompose([[first, new TridiagonalDoubleMatrix2D(3, 3)]], make.ascending(3, 4))).toThrow(
      'off the band',
    );
    expect(first.cardinality()).toBe(0);
  });

  it('repeats seeded contents', () => {
    expect(make.random(3, 4, 7).toArray()).toEqual(DoubleFactory3D.dense.random(1, 3, 4, 7).toArray()[0]);
    expect([
      make.sample(9, 9, 1, 0.3).cardinality(),
      make.sample(9, 9, 1, 0.3, 1).equals(make.sample(9, 9, 1, 0.3, 2)),
    ]).toEqual([24, false]);
  });
});

it('checks what goes into a list', () => {
  const list = new IntArrayList([3, 1]);
  list.add(2);
  list.setSize(4);
  list.sort();
  expect([[...list], String(DoubleFactory1D.dense.make(new DoubleArrayList([0.5])).get(0))]).toEqual([
    [0, 1, 2, 3],
    '0.5',
  ]);
  expect(() => list.add(0.5)).toThrow(IllegalArgumentError);
  expect(() => list.get(4)).toThrow(IndexOutOfBoundsError);
});

it('refuses a function that gives no key to sort by', () => {
  const forgetful = (row: DenseDoubleMatrix1D) => void row.get(0);
  expect(() => Sorting.mergeSort.sort(new DenseDoubleMatrix2D([[2], [1]]), forgetful as never)).toThrow('gives a key');
});
