import { IllegalArgumentError } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  Functions as F,
  setCodeGeneration,
} from '@colt-ts/matrix';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { describeBackends } from '#test/backends.js';
import { integers, range, tabulate, transpose, zip } from './support.js';

describe('Functions', () => {
  it('rounds ties to even', () => {
    expect([0.5, 1.5, 2.5, -2.5, -3.5, 0.49999999999999994, 2 ** 52 + 1].map(F.rint)).toEqual([
      0,
      2,
      2,
      -2,
      -4,
      0,
      2 ** 52 + 1,
    ]);
    expect(F.round(0.5)(1.25)).toBe(1);
  });

  it('gives the exact IEEE remainder', () => {
    const cases = [
      [5, 2, 1],
      [7, 2, -1],
      [-7, 2, 1],
      [1e300, 7, 1],
      [3, Infinity, 3],
      [-0, 2, -0],
      [-4, 2, -0],
      [1, 0, NaN],
      [1.5e308, 1e308, 1.5e308 - 1e308 - 1e308],
    ];
    for (const [a, b, remainder] of cases) expect(F.IEEEremainder(a, b)).toBe(remainder);
  });

  it('composes', () => {
    expect([
      F.chain(F.sqrt, F.abs)(-4),
      F.chain(F.square, F.minus)(1, 4),
      F.chain(F.minus, F.abs, F.neg)(-1, 4),
    ]).toEqual([2, 9, 5]);
    expect([F.bindArg1(F.minus, 1)(4), F.bindArg2(F.minus, 1)(4), F.swapArgs(F.div)(2, 6)]).toEqual([-3, 3, 3]);
  });

  it('repeats a seeded sequence, which is uniform', () => {
    const draw = (seed?: number) => new DenseDoubleMatrix1D(20_000).assign(F.random(seed));
    expect([draw(1).equals(draw(1)), draw(1).equals(draw(2)), draw().equals(draw())]).toEqual([true, false, false]);
    for (const bound of [0.1, 0.5, 0.9])
      expect(draw(3).aggregate(F.plus, F.less(bound)) / 20_000).toBeCloseTo(bound, 1.7);
  });

  it('repeats a seeded normal sequence', () => {
    const draw = (seed?: number) => new DenseDoubleMatrix1D(40_000).assign(F.randomNormal(seed));
    expect([draw(1).equals(draw(1)), draw(1).equals(draw(2)), draw().equals(draw())]).toEqual([true, false, false]);
    const shares = [-2, -1, 0, 1, 2].map((bound) => draw(3).aggregate(F.plus, F.less(bound)) / 40_000);
    expect(shares).toEqual([0.0228, 0.1587, 0.5, 0.8413, 0.9772].map((share) => expect.closeTo(share, 1.9)));
  });

  it('refuses a function of the wrong arity, and changes nothing', () => {
    const [x, y] = [new DenseDoubleMatrix1D([NaN, 1, 2.5]), new DenseDoubleMatrix1D(3)];
    const factories = [F.round, F.random, F.randomNormal, F.plusMult, F.between, F.chain, F.constant, F.pure];
    const ofTwo = [F.plusMult(2), F.atan2, F.swapArgs(F.div), F.chain(F.abs, F.minus), F.pure(F.plus), Math.pow];
    const late = (a: number, b: number) => (a > 2 ? a + b : 0);
    for (const f of [...factories, ...ofTwo, late, F.chain(F.abs, late), F.pure(late)] as never[]) {
      expect(() => x.assign(f)).toThrow(IllegalArgumentError);
      expect(() => x.aggregate(F.plus, f)).toThrow(IllegalArgumentError);
    }
    for (const f of [...factories, F.abs, F.mult(2), F.chain(F.abs, F.neg), F.bindArg1(F.div, 1)] as never[]) {
      expect(() => x.assign(y, f)).toThrow(IllegalArgumentError);
      expect(() => x.aggregate(f, F.abs)).toThrow(IllegalArgumentError);
    }
    expect(x.toArray()).toEqual([NaN, 1, 2.5]);
    expect(x.assign(((a: number, _unused: number) => 2 * a) as never).toArray()).toEqual([NaN, 2, 5]);
  });

  it('refuses arguments of the wrong type', () => {
    for (const call of [
      () => F.mult('2' as never),
      () => F.plusMult(undefined as never),
      () => F.chain(F.abs, 1 as never),
      () => F.random(0.5),
    ]) {
      expect(call).toThrow(IllegalArgumentError);
    }
  });
});

describeBackends('folds of many cells', () => {
  it.each([
    [131, 127],
    [9001, 3],
    [7, 2500],
  ])('of %i x %i have the bits of a plain loop', (m, n) => {
    const draw = F.randomNormal(m);
    // Whole columns of -0 and of 0, and one cell each of NaN and Infinity, near the ends.
    const plain = tabulate(m, n, draw);
    const zeros = tabulate(m, n, (i, j) => (j === 0 || (i + j) % 5 ? -0 : 0));
    const odd = plain.with(m - 1, plain[0].with(n - 1, NaN).with(0, -Infinity));
    for (const rows of [plain, zeros, odd]) {
      const A = new DenseDoubleMatrix2D([range(n).map(() => NaN), ...rows]).viewPart(1, 0, m, n);
      const [cells, columns] = [rows.flat(), transpose(rows)];
      for (const combine of [F.plus, F.max, F.min]) {
        for (const f of [F.identity, F.abs, F.square]) {
          const fold = (cells: number[]) => cells.map((a) => f(a)).reduce((a, b) => combine(a, b));
          const folds = A.aggregateColumns(combine, f);
          const isSame = columns.every((column, j) => Object.is(fold(column), folds.get(j)));
          expect([A.aggregate(combine, f), isSame]).toEqual([fold(cells), true]);
        }
      }
    }
  });
});

describe('loops on large matrices', () => {
  const [a, b] = [integers(41, 43, 1), integers(41, 43, 2)];
  const RealFunction = Function;

  function checkLoops() {
    for (const f of [
      F.abs,
      F.mult(3),
      F.mult(0.5),
      F.chain(F.square, F.minus(2)),
      F.chain(F.square, F.minus(3)),
      F.chain(F.neg, F.chain(F.square, F.minus(3))),
      F.chain(F.neg, F.chain(F.square, F.minus(4))),
      F.bindArg1(F.minus, 4),
      (x: number) => x + 1,
    ]) {
      expect(zip(new DenseDoubleMatrix2D(a).assign(f).toArray(), a, (x) => x)).toEqual(zip(a, a, (x) => f(x)));
      expect(new DenseDoubleMatrix2D(a).viewDice().aggregate((sum, x) => (3 * sum + x) % 1009, f)).toBe(
        transpose(a)
          .flat()
          .map((x) => f(x))
          .reduce((sum, x) => (3 * sum + x) % 1009),
      );
    }
    const diced = new DenseDoubleMatrix2D(transpose(b)).viewDice();
    expect(new DenseDoubleMatrix2D(a).assign(diced, F.minusMult(2)).toArray()).toEqual(zip(a, b, (x, y) => x - 2 * y));
    const cube = new DenseDoubleMatrix3D([a, b]).viewRowFlip();
    expect(cube.aggregate(cube, F.minus, F.mult)).toBe(
      [a.toReversed(), b.toReversed()]
        .flat(2)
        .map((x) => x * x)
        .reduce((x, y) => x - y),
    );
  }

  /** Counts the uses of `new Function`, which work or throw. */
  function watchCompiler(works: boolean) {
    const compiler = vi.fn(function (source: string) {
      if (!works) throw new EvalError('forbidden');
      return new RealFunction(source);
    });
    vi.stubGlobal('Function', Object.assign(compiler, { prototype: RealFunction.prototype }));
    return compiler;
  }

  // This forgets the clones that other tests have made.
  beforeEach(() => setCodeGeneration(true));

  afterEach(() => {
    vi.unstubAllGlobals();
    setCodeGeneration(true);
  });

  it('are cloned once for each kind of callback, however many closures there are', () => {
    const compiler = watchCompiler(true);
    checkLoops();
    const compiled = compiler.mock.calls.length;
    checkLoops();
    expect(compiled).toBeGreaterThan(10);
    expect(compiler).toHaveBeenCalledTimes(compiled);
  });

  it('are cloned once for an expression that makes a closure in each step', () => {
    const compiler = watchCompiler(true);
    const A = new DenseDoubleMatrix2D(12, 1024);
    for (const step of range(20)) {
      const add = (a: number) => a + step;
      for (const i of range(12)) A.viewRow(i).assign(add);
    }
    expect([compiler.mock.calls.length, A.equals(190)]).toEqual([1, true]);
  });

  it('are cloned for small matrices too, once these have done enough work', () => {
    const compiler = watchCompiler(true);
    const [x, y] = [new DenseDoubleMatrix1D([1, 2, 3]), new DenseDoubleMatrix1D([3, 2, 0])];
    const distances = range(2000).map(() => x.aggregate(y, F.plus, F.chain(F.square, F.minus)));
    expect([new Set(distances), compiler.mock.calls.length]).toEqual([new Set([13]), 1]);
  });

  it('are cloned for arithmetic only with a constant, and only on many cells', () => {
    const compiler = watchCompiler(true);
    const [few, many] = [100, 256].map((n) => new DenseDoubleMatrix2D(n, n).assign(1));
    few.assign(F.mult(2));
    many.assign(many.copy(), F.plus);
    expect(compiler).not.toHaveBeenCalled();
    for (const c of [3, 5]) for (const A of [many, few, many.viewDice()]) A.assign(F.mult(c));
    expect([compiler.mock.calls.length, few.equals(30), many.equals(450)]).toEqual([1, true, true]);
  });

  it('give the same bits for arithmetic with a constant, cloned or not', () => {
    const values = range(2 ** 16 + 3).map((i) => [0, -0, NaN, Infinity][i] ?? Math.sin(i));
    for (const isCloned of [true, false]) {
      setCodeGeneration(isCloned);
      for (const f of [F.plus(0.1), F.minus(0), F.mult(-0.3), F.div(3), F.bindArg2(F.minusMult(0.7), 0.1)]) {
        const results = new DenseDoubleMatrix1D(values).assign(f).toArray();
        expect(results.findIndex((result, i) => !Object.is(result, f(values[i])))).toBe(-1);
      }
    }
  });

  it('stay apart when many take turns, with changing constants, on lines of any length', () => {
    const makers = [F.plus, F.minus, F.mult, F.div, F.max, F.min, F.pow, F.mod, F.greater];
    for (const length of [3, 16, 17, 1100]) {
      const values = range(length).map((i) => (i % 7) + 1);
      const x = new DenseDoubleMatrix2D(length, 2).viewColumn(1);
      for (const c of [2, 3, 4]) {
        for (const f of [...makers.map((make) => make(c)), F.square, F.neg, (a: number) => a * c]) {
          const terms = values.map((a) => f(a));
          x.assign(values);
          for (const combine of [F.plus, F.min, F.minus]) {
            expect(x.aggregate(combine, f)).toBe(terms.reduce((a, b) => combine(a, b)));
          }
          expect(x.assign(f).toArray().join()).toBe(terms.join());
        }
      }
    }
  });

  it('keep a bounded number of clones', () => {
    const callbacks = range(300).map((k) => new RealFunction('a', `return a + ${k}`) as (a: number) => number);
    const compiler = watchCompiler(true);
    const x = new DenseDoubleMatrix1D(2000);
    for (const f of [...callbacks, callbacks[299], callbacks[0]]) x.assign(f);
    expect(compiler).toHaveBeenCalledTimes(301);
  });

  it('try once where code generation is forbidden', () => {
    const compiler = watchCompiler(false);
    checkLoops();
    expect(compiler).toHaveBeenCalledTimes(1);
  });

  it('generate nothing when switched off, or for small matrices', () => {
    const compiler = watchCompiler(true);
    new DenseDoubleMatrix2D(8, 8).assign(F.cos);
    setCodeGeneration(false);
    checkLoops();
    expect(compiler).not.toHaveBeenCalled();
  });
});

it('assigns every cell of a long strided line once, and in order', () => {
  const n = 5001;
  const base = new DenseDoubleMatrix1D(range(2 * n));
  const x = base.viewStrides(2).viewFlip();
  x.assign(new DenseDoubleMatrix1D(range(n)), F.plusMult(2));
  expect(base.toArray()).toEqual(range(2 * n).map((k) => (k % 2 ? k : 2 * n - 2)));
  let calls = 0;
  expect(x.assign(() => calls++).toArray()).toEqual(range(n));
});
