import { IllegalArgumentError } from '@colt-ts/kernels';
import {
  BinFunctions1D as Bin,
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  Formatter,
  Functions as F,
  Sorting,
  SparseDoubleMatrix1D,
  Statistic,
} from '@colt-ts/matrix';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from './support.js';

describe.each([DenseDoubleMatrix1D, SparseDoubleMatrix1D])('summaries of a vector', (Vector) => {
  it('lose no digits to a large mean, or to a long sum', () => {
    const x = new Vector(range(100_000).map((i) => 2 ** 30 + 0.1 + (i % 2 ? 2 ** -10 : -(2 ** -10))));
    expect(Bin.stdDev(x) * 2 ** 10).toBeCloseTo(Math.sqrt(100_000 / 99_999), 12);
    expect(x.assign(0.1).zSum()).toBeCloseTo(10_000, 10);
  });

  it('scale with their data, to the ends of the range', () => {
    const cells = fc.array(fc.integer({ min: -7, max: 7 }), { minLength: 2, maxLength: 20 });
    const property = fc.property(
      cells,
      fc.constantFrom(2 ** -1000, 2 ** -600, 2 ** 600, 2 ** 1020),
      (values, scale) => {
        const [x, scaled] = [new DenseDoubleMatrix1D(values), new Vector(values.map((value) => value * scale))];
        for (const summary of [Bin.mean, Bin.rms, Bin.stdDev, Bin.median, Bin.quantile(0.3)]) {
          expect(summary(scaled) / scale, summary.name).toBeCloseTo(summary(x), 13);
        }
        const [y, other] = [x, scaled].map((vector) => vector.viewFlip().copy().assign(F.mult(2)));
        for (const distance of [Statistic.BRAY_CURTIS, Statistic.CANBERRA]) {
          expect(distance(scaled, other) + 0).toBe(distance(x, y) + 0);
        }
        expect(scaled.normalize().equals(x.normalize())).toBe(true);
      },
    );
    fc.assert(property);
  });

  it('give a sum that is within range even if a partial sum is not', () => {
    expect(new Vector([1e308, 1e308, -1e308]).zSum()).toBe(1e308);
    expect(
      [
        [1e308, 1e308],
        [Infinity, 1],
        [Infinity, -Infinity],
      ].map((cells) => new Vector(cells).zSum()),
    ).toEqual([Infinity, Infinity, NaN]);
  });
});

it('summarizes a huge sparse vector by its non-zeros', () => {
  const x = new SparseDoubleMatrix1D(2 ** 30);
  x.set(5, -(2 ** 15));
  expect([Bin.median(x), Bin.quantile(0)(x), Bin.rms(x)]).toEqual([0, -(2 ** 15), 1]);
  expect(Bin.stdDev(x)).toBeCloseTo(1, 12);
});

it('keeps correlations within 1, and covariances within range', () => {
  const property = fc.property(fc.uniqueArray(fc.integer({ min: -99, max: 99 }), { minLength: 2 }), (values) => {
    const data = new DenseDoubleMatrix2D(values.map((value) => [value, value, -3 * value]));
    const sizes = Statistic.correlation(Statistic.covariance(data)).assign(F.abs);
    expect([sizes.aggregate(F.max, F.identity), sizes.equals(1)]).toEqual([1, true]);
  });
  fc.assert(property);
  const data = new DenseDoubleMatrix2D(range(8).map((i) => [1e308, i % 2 ? 2 ** 511 : -(2 ** 511)]));
  expect(Statistic.covariance(data).toArray().flat()).toEqual([0, 0, 0, 2 ** 1022]);
});

it('sorts by a composed key, and refuses a comparator that gives no number', () => {
  const x = new DenseDoubleMatrix1D([1, -3, 2, -5, 4]);
  const square = (a: number) => a * a;
  for (const key of [
    F.chain(F.sqrt, F.abs),
    F.pure(square),
    F.chain(F.sqrt, square),
    F.bindArg2(F.pow, 2),
    F.pure(F.abs),
  ]) {
    expect(Sorting.mergeSort.sort(x, key).toArray()).toEqual([1, 2, -3, 4, -5]);
  }
  for (const order of [F.swapArgs(F.compare), F.chain(F.neg, (a, b) => a - b), F.pure((a, b) => b - a)]) {
    expect(Sorting.mergeSort.sort(x, order).toArray()).toEqual([4, 2, 1, -3, -5]);
  }
  for (const bad of [F.isGreater, F.round])
    expect(() => Sorting.mergeSort.sort(x, bad as never)).toThrow(IllegalArgumentError);
});

it('refuses arguments of the wrong type with its own error', () => {
  const A = new DenseDoubleMatrix2D([[1, 2]]);
  const { EUCLID, MANHATTAN, MAXIMUM, BRAY_CURTIS, CANBERRA } = Statistic;
  const calls = [
    ...[...Object.values(Bin), Bin.quantile(0.5)].map((summary) => () => summary([1, 2] as never)),
    ...[EUCLID, MANHATTAN, MAXIMUM, BRAY_CURTIS, CANBERRA].map(
      (distance) => () => distance([1] as never, [2] as never),
    ),
    ...[Bin.sum, [1]].map((bad) => () => new Formatter().toTitleString(A, null, null, null, null, null, bad as never)),
    () => new Formatter().toTitleString(A, 'a' as never),
    () => new Formatter(Math.round as never).toString(A),
    ...[F.random, () => 1, () => NaN].map((source) => () => Statistic.viewSample(A.viewRow(0), 0.5, source as never)),
  ];
  for (const call of calls) expect(call, String(call)).toThrow(IllegalArgumentError);
});

it('gives no correlation where a variance has left the range', () => {
  for (const scale of [1e200, 1e-200]) {
    const table = new DenseDoubleMatrix2D([1, 2, 4].map((value) => [value * scale, value]));
    expect(Statistic.correlation(Statistic.covariance(table)).get(0, 1)).toBeNaN();
  }
});

it('refuses a function of cells where the callback gets indexes, vectors or a neighbourhood', () => {
  const A = new DenseDoubleMatrix2D(3, 3).assign(range(9));
  const calls = [
    (f: never) => A.forEachNonZero(f),
    (f: never) => A.zAssign8Neighbors(A, f),
    (f: never) => A.viewSelection(f),
    (f: never) => A.reshape(1, 3, 3).viewSelection(f),
    (f: never) => Sorting.mergeSort.sort(A, f),
    (f: never) => Statistic.distance(A, f),
    (f: never) => Statistic.aggregate(A, [f]),
  ];
  for (const f of [F.abs, F.mult(2), F.minus, F.round, F.chain(F.abs, F.minus)] as never[]) {
    for (const call of calls) expect(() => call(f)).toThrow(IllegalArgumentError);
  }
  expect(A.toArray().flat()).toEqual(range(9));
  expect(Sorting.mergeSort.sort(A, F.chain(F.neg, Bin.sum as never) as never).get(0, 0)).toBe(6);
  expect(A.forEachNonZero(F.constant(1)).zSum()).toBe(8);
});
