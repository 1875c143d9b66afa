import { ArithmeticError, IllegalArgumentError, UnsupportedOperationError } from '@colt-ts/kernels';
import {
  DComplexFactory1D,
  DComplexFactory2D,
  DComplexFunctions as CF,
  DComplexMatrix2D,
  DenseDComplexMatrix1D,
  DenseDComplexMatrix2D,
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  DenseFloatMatrix1D,
  DenseFloatMatrix2D,
  DenseIntMatrix1D,
  DenseObjectMatrix1D,
  DenseObjectMatrix2D,
  DoubleFactory2D,
  FloatFunctions,
  Functions as F,
  IntFactory1D,
  IntFunctions as IF,
  RCDoubleMatrix2D,
  SparseCCDComplexMatrix2D,
  SparseDComplexMatrix2D,
  SparseFloatMatrix1D,
  SparseIntMatrix1D,
  SparseObjectMatrix1D,
  SparseObjectMatrix2D,
  SparseRCDComplexMatrix2D,
  visitNonZeros,
} from '@colt-ts/matrix';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from './support.js';

describe('from', () => {
  it('converts between numeric types, and drops neither a fraction nor an imaginary part', () => {
    const x = new DenseDoubleMatrix1D([0.1, 0, 1e-60]);
    expect([DenseFloatMatrix1D.from(x).toArray(), SparseFloatMatrix1D.from(x).cardinality()]).toEqual([
      [Math.fround(0.1), 0, 0],
      1,
    ]);
    const z = DenseDComplexMatrix1D.from(new SparseIntMatrix1D([3, 0]));
    expect([z.toArray(), DenseIntMatrix1D.from(z).toArray(), new DenseDComplexMatrix1D(x).get(0)]).toEqual([
      [3, 0, 0, 0],
      [3, 0],
      [0.1, 0],
    ]);
    for (const bad of [0.5, NaN, 2 ** 31])
      expect(() => SparseIntMatrix1D.from(new DenseDoubleMatrix1D([1, bad]))).toThrow(
        `the cell ${bad} is not a 32-bit integer`,
      );
    expect(() => DenseDoubleMatrix1D.from(new DenseDComplexMatrix1D([1, -2]))).toThrow('the cell 1 - 2i is not real');
    expect(() => DenseDoubleMatrix1D.from(new DenseObjectMatrix1D([1]) as never)).toThrow('but got an ObjectMatrix1D');
  });
});

describe('a constructor with strides', () => {
  it('shares the array', () => {
    const cells = Float64Array.from(range(12));
    const A = new DenseDoubleMatrix2D(2, 3, cells, 1, 6, 1, -2, true).assign(F.neg);
    expect([A.toArray(), cells[8], A.isView(), A.elements() === cells]).toEqual([
      [
        [-7, -5, -3],
        [-8, -6, -4],
      ],
      -8,
      true,
      true,
    ]);
    const Z = new DenseDComplexMatrix2D(2, 2, cells, 0, 2, 2, 4, false);
    expect([Z.get(1, 1), Z.index(1, 1), Z.columnStride(), Z.isView()]).toEqual([[-8, 9], 8, 4, false]);
    expect(new DenseDoubleMatrix3D(2, 1, 2, cells, 0, 0, 0, 1, 1, 10, false).toArray()).toEqual([[[0, 10]], [[1, 11]]]);
  });

  it('refuses cells that meet or lie outside, and any other extra argument', () => {
    const cells = new Float64Array(6);
    for (const args of [
      [2, 3, cells, 0, 1, 3, 1, false],
      [2, 3, cells, 0, 0, 2, 1, false],
      [2, 3, cells, 0, 0, -3, 1, false],
      [1, 1, [0], 0, 0, 1, 1, false],
      [2, 3, 1],
      [[[1]], 1],
    ]) {
      expect(() => new DenseDoubleMatrix2D(...(args as [1, 1])), String(args)).toThrow(IllegalArgumentError);
    }
    expect(() => new DenseDComplexMatrix1D(2, cells, 1, 2, false)).toThrow('whole cells');
  });
});

it('rounds floats, and shares their array', () => {
  const cells = new Float32Array(4);
  const A = DenseFloatMatrix2D.wrap(cells, 2, 2).assign(100.1);
  expect([cells[3], A.viewRow(0).toString(), A.equals(100.1)]).toEqual([
    Math.fround(100.1),
    '1 x 2 matrix\n100.1 100.1',
    true,
  ]);
  expect([
    FloatFunctions.div(1, 3),
    FloatFunctions.chain(FloatFunctions.minus(1), FloatFunctions.plus(1))(1e-9),
  ]).toEqual([Math.fround(1 / 3), 0]);
  expect(new SparseFloatMatrix1D([1e-30]).assign(FloatFunctions.square).cardinality()).toBe(0);
  expect(() => DenseFloatMatrix1D.wrap(new Float64Array(1) as never)).toThrow('Float32Array');
});

describe.each([DenseIntMatrix1D, SparseIntMatrix1D])('integers', (Vector) => {
  it("follow Java's arithmetic", () => {
    const [min, max] = [-(2 ** 31), 2 ** 31 - 1];
    const x = new Vector([max, 1]);
    expect([
      x.zSum(),
      x.zDotProduct(x),
      IF.abs(min),
      IF.div(min, -1),
      IF.div(-7, 2),
      IF.mod(-7, 2),
      IF.mod(-4, 2),
    ]).toEqual([min, 2, min, min, -3, -1, 0]);
    expect([
      IF.pow(2, 41),
      IF.pow(-2, 41),
      IF.pow(2, -1),
      IF.factorial(13),
      IF.factorial(max),
      IF.shiftRightUnsigned(-1, 0),
      IF.and(0xff000000)(-1),
    ]).toEqual([max, min, 0, 1932053504, 0, -1, -(2 ** 24)]);
    expect(IntFactory1D.dense.random(50, 1).aggregate(IF.min, IF.identity)).toBeLessThan(-(2 ** 30));
  });

  it('refuse a fraction, a division by zero and an empty fold, and change nothing', () => {
    const x = new Vector([6, 0, 9]);
    expect(() => x.assign(new Vector([2, 1, 0]), IF.div)).toThrow(ArithmeticError);
    expect(() => x.assign(IF.mod(0))).toThrow(ArithmeticError);
    for (const call of [
      () => x.set(0, 0.5),
      () => x.assign(2 ** 31),
      () => IF.mult(0.5),
      () => x.like(0).aggregate(IF.plus, IF.abs),
    ])
      expect(call).toThrow(IllegalArgumentError);
    expect(() => (x as never as DenseDoubleMatrix1D).normalize()).toThrow(UnsupportedOperationError);
    expect(x.assign(new Vector([4, 1, -2]), IF.div).toArray()).toEqual([1, 0, -4]);
  });
});

describe.each([DenseObjectMatrix1D, SparseObjectMatrix1D])('objects', (Vector) => {
  it('hold any value, and only null is empty', () => {
    const cells = [0, '', false, NaN, undefined, null, { length: 2 }, [1]];
    const x = new Vector(cells);
    expect([x.toArray(), x.cardinality(), x.copy().get(6) === cells[6]]).toEqual([cells.with(4, null), 6, true]);
    x.setSize(2);
    expect(x.assign(cells[6]).toArray()).toEqual([cells[6], cells[6]]);
  });

  it('compare and sort as their cells do', () => {
    const length = (metres: number) => ({
      metres,
      equals: (other) => other.metres === metres,
      compareTo: (other) => metres - other.metres,
    });
    const [x, y] = range(2).map(() => new Vector([length(2), null, length(1)]));
    expect([x.equals(y), x.equals(y, false), x.equals(x.copy(), false), x.like().equals(null)]).toEqual([
      true,
      false,
      true,
      false,
    ]);
    expect([...x.viewSorted()].map((cell) => cell?.metres)).toEqual([1, 2, undefined]);
    expect(new Vector(['pear', null, 'fig']).viewSorted().toString()).toBe('1 x 3 matrix\nfig pear null');
    expect(() => new Vector([{}, {}]).viewSorted()).toThrow('compareTo');
  });

  it('survive any writes', () => {
    const property = fc.property(
      fc.array(fc.tuple(fc.nat(39), fc.nat(3), fc.constantFrom(null, 'a', 'b')), { size: 'large' }),
      (writes) => {
        const [x, model] = [new Vector(43), Array(43).fill(null)];
        for (const [first, count, value] of writes) {
          if (count === 1) x.set(first, value);
          else x.viewPart(first, count).assign(value);
          model.fill(value, first, first + count);
        }
        expect(x.toArray()).toEqual(model);
      },
    );
    fc.assert(property, { numRuns: 30 });
  });
});

it('takes arrays as the cells of an object matrix', () => {
  expect(new DenseObjectMatrix2D<number[]>(2, 2).assign([[1], [2], [3], [4]]).get(1, 0)).toEqual([3]);
});

describe('complex matrices', () => {
  class Own extends DComplexMatrix2D {
    content: DenseDComplexMatrix2D;
    constructor(rows: number[][]) {
      super(2, 2);
      this.content = new DenseDComplexMatrix2D(rows);
    }
    override getQuick = (row, column) => this.content.get(row, column);
    override setQuick = (row, column, value) => this.content.set(row, column, value);
  }

  it.each([DenseDComplexMatrix2D, SparseDComplexMatrix2D, SparseRCDComplexMatrix2D, SparseCCDComplexMatrix2D, Own])(
    'have parts that write through',
    (Class) => {
      const Z = new Class([
        [1, 2, 0, 0],
        [0, 3, 4, 0],
      ]);
      expect([Z.getRealPart().toArray(), Z.viewSelection([1], null).viewImaginary().toArray()]).toEqual([
        [
          [1, 0],
          [0, 4],
        ],
        [[3, 0]],
      ]);
      expect(Z.viewReal().zMult(Z.viewImaginary()).toArray()).toEqual([
        [2, 0],
        [12, 0],
      ]);
      expect(Z.getConjugateTranspose().get(0, 1)).toEqual([0, -3]);
      Z.viewReal().assign(Z.viewImaginary().viewDice());
      expect([Z.toArray(), Z.cardinality()]).toEqual([
        [
          [2, 2, 3, 0],
          [0, 3, 0, 0],
        ],
        3,
      ]);
      Z.assignImaginary(
        new RCDoubleMatrix2D([
          [0, 0],
          [0, 7],
        ]),
      ).set(1, 0, 8, 9);
      expect(Z.toString('%1.1f')).toBe('2 x 2 matrix\n2.0 + 0.0i 3.0 + 0.0i\n8.0 + 9.0i 0.0 + 7.0i');
      expect([Z.assign(5, 6).equals([5, 6]), Z.assign(CF.abs).get(0, 0)[1]]).toEqual([true, 0]);
    },
  );

  it('follow the non-zeros, through their parts too', () => {
    const n = 50_000_000;
    const Z = SparseRCDComplexMatrix2D.fromTriplets(n, n, [7, 7, n - 1], [n - 1, n - 1, 7], [1, 1, 0, 1, 0, 3]);
    const visited: number[][] = [];
    visitNonZeros(Z.assign(CF.mult([0, 1])).viewReal(), (...cell) => visited.push(cell));
    expect([visited, Z.zMult(Z).zSum()]).toEqual([
      [
        [7, n - 1, -2],
        [n - 1, 7, -3],
      ],
      [12, -6],
    ]);
  });

  it("have Parallel Colt's compressed arrays, whose values stay their own", () => {
    const Z = new SparseRCDComplexMatrix2D(2, 3, [0, 1, 3], [1, 2, 0], [1, 2, 5, 6, 3, 4]);
    const values = Z.getValues();
    Z.assign(CF.conj).viewRow(0).assign(CF.mult(2));
    expect([Z.getRowPointers(), Z.getColumnIndexes(), values].map((array) => [...array])).toEqual([
      [0, 1, 3],
      [1, 0, 2],
      [2, -4, 3, -4, 5, -6],
    ]);
    values.fill(0, 2, 4);
    expect([Z.cardinality(), [...Z.getColumnCompressed().getValues()]]).toEqual([2, [2, -4, 5, -6]]);
    Z.removeZeroes();
    expect([[...Z.getColumnIndexes()], [...Z.getValues()]]).toEqual([
      [1, 2],
      [2, -4, 5, -6],
    ]);
    expect(new SparseCCDComplexMatrix2D(1, 2, [0, 0], [1, 1], 1, 2, true).toArray()).toEqual([[0, 0, 2, 4]]);
  });

  it('share no pair with their user', () => {
    const [Z, pair] = [DComplexFactory2D.sparse.make(1, 2), [1, 2] as [number, number]];
    const times = CF.mult(pair);
    Z.set(0, 0, pair);
    pair[0] = Z.get(0, 0)[0] = Z.get(0, 1)[0] = 9;
    expect(Z.assign(times).toArray()).toEqual([[-3, 4, 0, 0]]);
  });
});

// The expected values are NumPy's.
it.each([
  ['asin', [[0.5, 0]], [0.5235987755982989, 0]],
  ['asin', [[2, -0]], [1.5707963267948966, -1.3169578969248166]],
  ['asin', [[1e300, 1e300]], [0.7853981633974483, 691.8152486690535]],
  ['acos', [[-2, 0]], [3.141592653589793, -1.3169578969248166]],
  ['acos', [[0.3, 0.4]], [1.2901667645030908, -0.4051123371780309]],
  ['atan', [[1, 2]], [1.3389725222944935, 0.40235947810852507]],
  ['atan', [[-0, 2]], [-1.5707963267948966, 0.5493061443340549]],
  ['atan', [[1e200, -1]], [1.5707963267948966, -0]],
  ['sqrt', [[-4, -0]], [0, -2]],
  ['sqrt', [[1e308, 1e308]], [1.09868411346781e154, 4.5508986056222734e153]],
  ['sqrt', [[-1e-320, 1e-320]], [4.5508732733903664e-161, 1.0986779977260263e-160]],
  ['tan', [[0, 800]], [0, 1]],
  ['tan', [[1, -0.5]], [0.806877412163085, -1.0428307283443607]],
  ['log', [[0.6, 0.8001]], [7.999859988270113e-5, 0.9273552132019243]],
  ['log', [[-1e308, 1e308]], [709.542782232446, 2.356194490192345]],
  ['exp', [[710, 0.8]], [1.556439142231316e308, 1.6025697525437584e308]],
  ['sin', [[1, 2]], [3.165778513216168, 1.9596010414216063]],
  ['cos', [[0, -800]], [Infinity, 0]],
  ['inv', [[0, 1]], [0, -1]],
  [
    'div',
    [
      [1e300, 2e300],
      [3e300, -1e300],
    ],
    [0.1, 0.7000000000000001],
  ],
  [
    'div',
    [
      [1e-300, 2e-300],
      [3e-10, 1e-9],
    ],
    [2.110091743119266e-291, -3.6697247706422017e-292],
  ],
  [
    'div',
    [
      [1, 2],
      [3, 4],
    ],
    [0.44, 0.08],
  ],
  [
    'pow',
    [
      [0, 0],
      [0, 0],
    ],
    [1, 0],
  ],
  [
    'pow',
    [
      [0, 0],
      [1, 1],
    ],
    [0, 0],
  ],
  [
    'pow',
    [
      [1, 1],
      [-3, 0],
    ],
    [-0.25, -0.25],
  ],
  [
    'pow',
    [
      [1, 2],
      [0.5, 1],
    ],
    [0.1042330549168707, 0.48309593926990946],
  ],
])('gives the complex %s of %j', (name, args, expected) => {
  const got = CF[name](...args);
  const size = Math.hypot(...expected.filter(Number.isFinite));
  got.forEach((part, k) =>
    expect(part === expected[k] || Math.abs(part - expected[k]) <= 1e-15 * size, String(got)).toBe(true),
  );
});

// The expected values are those of C99 in long doubles.
it.each([
  ['asin', Infinity, 0, Math.PI / 2, Infinity],
  ['asin', -Infinity, -3, -Math.PI / 2, -Infinity],
  ['asin', 0, NaN, 0, NaN],
  ['acos', -Infinity, Infinity, 0.75 * Math.PI, -Infinity],
  ['acos', NaN, Infinity, NaN, -Infinity],
  ['atan', NaN, Infinity, NaN, 0],
  ['exp', -Infinity, Infinity, 0, 0],
  ['exp', Infinity, NaN, Infinity, NaN],
  ['exp', 1430, 5e-324, Infinity, 5.43117477420859e297],
  ['log', NaN, Infinity, Infinity, NaN],
  ['sqrt', -Infinity, NaN, NaN, Infinity],
  ['sin', 5e-324, 745, 0.875273297019736, Infinity],
  ['sin', NaN, 0, NaN, 0],
  ['cos', Infinity, Infinity, Infinity, NaN],
  ['tan', 1.7e308, 200, -3.664176986268572e-174, 1],
  ['tan', Infinity, -Infinity, 0, -1],
  ['square', 1.7e308, 0, Infinity, 0],
])('gives each part of the complex %s of %d, %d', (name, re, im, ...expected) => {
  const isRight = (part, k) => Object.is(part, expected[k]) || Math.abs(part / expected[k] - 1) < 2e-15;
  const got = CF[name]([re, im]);
  expect(got.map(isRight), String(got)).toEqual([true, true]);
});

it("has Parallel Colt's further functions and factory methods", () => {
  expect(
    [F.plusMultFirst(2), F.plusMultSecond(2), F.multSecond(2), F.multNeg, F.divNeg, F.multSquare].map((f) => f(3, 4)),
  ).toEqual([10, 11, 8, -12, -0.75, 48]);
  const make = DoubleFactory2D.sparse;
  const [D, x] = [make.diagonal([1, 2]), new DenseDoubleMatrix1D([3, 4])];
  expect([make.appendRow(D, x).toArray(), make.appendColumn(D, x).toArray()]).toEqual([
    [
      [1, 0],
      [0, 2],
      [3, 4],
    ],
    [
      [1, 0, 3],
      [0, 2, 4],
    ],
  ]);
  expect(make.composeBidiagonal(D, make.make(2, 1, 5)).toArray()).toEqual([
    [1, 0, 0],
    [0, 2, 5],
    [0, 0, 5],
  ]);
});

it.each([DenseFloatMatrix1D, SparseFloatMatrix1D])('normalizes many floats to a sum of 1, in %o', (Vector) => {
  for (const first of [0.1, -0.1]) {
    const x = new Vector(100_000).assign(0.1);
    x.set(0, first);
    expect(Math.abs(x.normalize().zSum() - 1)).toBeLessThanOrEqual(2 ** -22);
  }
});

it('reads each element of a list of complex cells as one cell', () => {
  const make = (cells: unknown[]) => DComplexFactory1D.dense.make(cells as never).toArray();
  expect(make([[1, 2], 3, 4, Float64Array.of(5, 6)])).toEqual([1, 2, 3, 0, 4, 0, 5, 6]);
  expect(make([1, 2, 3, 4])).toEqual([1, 2, 3, 4]);
  expect(() => make([[1, 2, 3], [4]])).toThrow('make: expected a pair');
});

it('refuses triplets of objects, which cannot be summed', () => {
  const triplets = [2, 2, [0, 0], [1, 1], ['a', 'b']] as never as [number, number];
  expect(() => new SparseObjectMatrix2D(...triplets)).toThrow(IllegalArgumentError);
});
