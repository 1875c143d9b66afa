import { IllegalArgumentError, IndexOutOfBoundsError } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DoubleArrayList,
  Functions as F,
  IntArrayList,
  SparseDoubleMatrix1D,
  visitNonZeros,
} from '@colt-ts/matrix';
import { describe, expect, it } from 'vitest';
import { describeBackends } from '#test/backends.js';
import { BANDED, cellsOf, GENERAL, integers, KINDS, range, tabulate, times, transpose, zip } from './support.js';

describe.each(KINDS)('$name', ({ make, fit }) => {
  const values = fit(integers(5, 4, 1).with(0, [3, -2, 0, 7]));
  const flat = values.flat();
  const nonZeros = values.flatMap((row, i) => row.flatMap((value, j) => (value === 0 ? [] : [[i, j, value]])));

  it('reads its cells in every way', () => {
    const A = make(values);
    expect([A.rows(), A.columns(), A.size()]).toEqual([5, 4, 20]);
    expect(tabulate(5, 4, (i, j) => A.get(i, j))).toEqual(values);
    expect(A.toArray()).toEqual(values);
    expect(range(5).map((i) => [...A.viewRow(i)])).toEqual(values);
    expect(range(4).map((j) => A.viewColumn(j).toArray())).toEqual(transpose(values));
    expect(A.vectorize().toArray()).toEqual(transpose(values).flat());
    expect(A.vectorize().reshape(5, 4).toArray()).toEqual(values);
    expect(A.toString()).toBe(new DenseDoubleMatrix2D(values).toString());
  });

  it('lists its non-zeros in row order', () => {
    const A = make(values);
    const listed = A.getNonZeros();
    expect([listed.rows, listed.columns, listed.values].map((array) => [...array])).toEqual(transpose(nonZeros));
    const lists = [new IntArrayList([9]), new IntArrayList(), new DoubleArrayList()] as const;
    A.getNonZeros(...lists);
    expect(lists.map((list) => list.elements())).toEqual(transpose(nonZeros));
    const visited: number[][] = [];
    visitNonZeros(A, (...cell) => visited.push(cell));
    expect(visited).toEqual(nonZeros);
    expect(A.cardinality()).toBe(nonZeros.length);
    expect([...A.getNegativeValues().values]).toEqual(flat.filter((value) => value < 0));
    expect([...A.getPositiveValues().values]).toEqual(flat.filter((value) => value > 0));
  });

  it('aggregates as a left fold', () => {
    const A = make(values);
    expect(A.zSum()).toBe(flat.reduce((a, b) => a + b));
    for (const combine of [
      F.plus,
      F.minus,
      F.mult,
      F.max,
      F.min,
      F.equals,
      F.swapArgs(F.minus),
      (a: number, b: number) => 2 * a + b,
    ]) {
      for (const f of [F.identity, F.square, F.plus(1), F.inv]) {
        const fold = (cells: number[]) => cells.map((a) => f(a)).reduce((a, b) => combine(a, b)) + 0;
        expect(A.aggregate(combine, f) + 0).toBe(fold(flat));
        for (const condition of [F.isGreater(0), F.isLess(3), (a: number) => a !== 3]) {
          expect(A.aggregate(combine, f, condition) + 0).toBe(fold(flat.filter((a) => condition(a))));
        }
      }
    }
    expect(A.aggregate(F.minus, F.identity, [0, 4, 0], new IntArrayList([0, 3, 0]))).toBe(0 - values[4][3]);
    expect(A.aggregate(F.plus, F.identity, F.isGreater(99))).toBeNaN();
  });

  it('aggregates each row and each column', () => {
    const A = make(values);
    for (const combine of [F.plus, F.minus, F.max, F.mult, (a: number, b: number) => 2 * a + b]) {
      for (const f of [F.identity, F.plus(1), (a: number) => a * a]) {
        const folds = (lines: number[][]) =>
          lines.map((line) => line.map((a) => f(a)).reduce((a, b) => combine(a, b)) + 0);
        expect([...A.aggregateRows(combine, f)].map((a) => a + 0)).toEqual(folds(values));
        expect([...A.aggregateColumns(combine, f)].map((a) => a + 0)).toEqual(folds(transpose(values)));
      }
    }
    expect(A.viewPart(0, 0, 2, 0).aggregateRows(F.plus, F.abs).toArray()).toEqual([NaN, NaN]);
    expect(A.viewPart(0, 0, 2, 0).aggregateColumns(F.plus, F.abs).size()).toBe(0);
  });

  it('scales its rows and columns', () => {
    const A = make(values).assignRows(new DenseDoubleMatrix1D([1, 0, -2, 3]), F.mult);
    A.assignColumns(new SparseDoubleMatrix1D([1, 2, 4, 1, -1]), F.div);
    expect(cellsOf(A)).toEqual(tabulate(5, 4, (i, j) => (values[i][j] * [1, 0, -2, 3][j]) / [1, 2, 4, 1, -1][i] + 0));
    expect(() => A.assignRows(A.viewColumn(0), F.mult)).toThrow('assignRows: the shapes 4 and 5 differ');
    expect(() => A.assignColumns(A.viewColumn(0), F.mult(2))).toThrow(IllegalArgumentError);
  });

  it('shows its diagonal, and writes through it', () => {
    const A = make(values);
    const diagonal = A.viewDiagonal();
    expect([diagonal.toArray(), diagonal.isView()]).toEqual([range(4).map((i) => values[i][i]), true]);
    expect(A.viewColumnFlip().viewDiagonal().toArray()).toEqual(range(4).map((i) => values[i][3 - i]));
    diagonal.assign([0, 1, 2, 3]).viewFlip().viewSelection([0, 2]).assign(F.mult(10));
    expect(A.toArray()).toEqual(tabulate(5, 4, (i, j) => (i === j ? [0, 10, 2, 30][i] : values[i][j])));
    A.viewSelection([1, 1], [1, 1]).viewDiagonal().assign([5, 0]);
    expect([A.get(1, 1), diagonal.cardinality()]).toEqual([0, 2]);
  });

  it('finds its extremes', () => {
    const located = (value: number) => [value, Math.floor(flat.indexOf(value) / 4), flat.indexOf(value) % 4];
    expect(make(values).getMaxLocation()).toEqual(located(Math.max(...flat)));
    expect(make(values).getMinLocation()).toEqual(located(Math.min(...flat)));
  });

  it('makes copies that stand alone', () => {
    const A = make(values);
    const copy = A.copy();
    expect([copy.equals(A), copy.isView(), A.like().equals(0)]).toEqual([true, false, true]);
    copy.set(0, 0, 99);
    expect([copy.equals(A), A.toArray()]).toEqual([false, values]);
  });

  it('changes its non-zeros', () => {
    const A = make(values);
    expect(A.assign(F.mult(2))).toBe(A);
    A.forEachNonZero((i, j, value) => value * i + j).assign(F.isGreater(9), F.neg);
    const expected = values.map((row, i) =>
      row.map((a, j) => (a === 0 ? 0 : 2 * a * i + j)).map((a) => (a > 9 ? -a : a)),
    );
    expect(cellsOf(A)).toEqual(expected);
    expect(A.assign(0).cardinality()).toBe(0);
  });

  it('shows an unknown callback every cell, in order and alone', () => {
    const seen: number[][] = [];
    make(values).assign((...args) => (seen.push(args), 0));
    expect(seen).toEqual(flat.map((value) => [value]));
  });

  it('refuses bad input and changes nothing', () => {
    const A = make(values);
    for (const index of [-1, 5, 0.5, NaN, '1' as never]) {
      expect(() => A.get(index, 0)).toThrow(IndexOutOfBoundsError);
      expect(() => A.set(index, 0, 1)).toThrow(IndexOutOfBoundsError);
      expect(() => A.viewRow(index)).toThrow(IndexOutOfBoundsError);
      expect(() => A.viewPart(index, 0, 1, 1)).toThrow(IndexOutOfBoundsError);
      expect(() => A.viewSelection([0, index], null)).toThrow(IndexOutOfBoundsError);
      expect(() => A.assign(A, F.plus, [0, index], [0, 0])).toThrow(IndexOutOfBoundsError);
    }
    const ones = fit(tabulate(5, 4, () => 1));
    const refused = [
      ones.with(4, [1, 1, 1]),
      ones.with(4, [0, 0, 0, '1' as never]),
      ones.slice(1),
      [1, 2],
      null,
      '1',
      F.mult,
    ];
    for (const source of [...refused, new DenseDoubleMatrix2D(4, 5), new DenseDoubleMatrix1D(20)]) {
      expect(() => A.assign(source as never)).toThrow(IllegalArgumentError);
    }
    expect(() => A.assign(A.like(), undefined as never)).toThrow('expected a function');
    expect(() => A.set(0, 0, undefined as never)).toThrow(IllegalArgumentError);
    expect(() => A.assign(A.viewDice(), F.plus)).toThrow('assign: the shapes 5 x 4 and 4 x 5 differ');
    expect(() => A.zMult(A)).toThrow('zMult: cannot multiply 5 x 4 by 5 x 4');
    expect(A.toArray()).toEqual(values);
  });
});

describe.each(GENERAL)('$name, taking any pattern', ({ make }) => {
  const values = integers(4, 4, 2);

  it('fills its zeros', () => {
    expect(make(values).assign(F.plus(1)).toArray()).toEqual(zip(values, values, (a) => a + 1));
    expect(make(values).assign(7).equals(7)).toBe(true);
    expect(make(values).assign(range(16)).toArray()).toEqual(tabulate(4, 4, (i, j) => 4 * i + j));
    expect(make(values).assign(F.isLess(1), 5).toArray()).toEqual(zip(values, values, (a) => (a < 1 ? 5 : a)));
    const lowest = Math.min(...values.flat());
    const total = values.flat().reduce((sum, a) => sum + a - lowest, 0);
    expect(make(values).normalize().toArray()).toEqual(zip(values, values, (a) => (a - lowest) / total));
  });

  it('reads an overlapping source before it writes', () => {
    const [A, B, C, D] = range(4).map(() => make(values));
    expect(A.assign(A.viewDice()).toArray()).toEqual(transpose(values));
    expect(cellsOf(B.assign(B.viewRowFlip(), F.minus))).toEqual(zip(values, values.toReversed(), (a, b) => a - b));
    C.viewPart(1, 0, 3, 4).assign(C.viewPart(0, 0, 3, 4));
    expect(C.toArray()).toEqual([values[0], ...values.slice(0, 3)]);
    expect(cellsOf(D.zMult(D, D.viewDice(), 1, 1))).toEqual(zip(times(values, values), transpose(values), F.plus));
  });

  it('combines each row or column with a vector, which may be one of its own', () => {
    for (const f of [F.minus, F.div, F.max, F.chain(F.cos, F.plus), (a: number, b: number) => a - b + 1]) {
      const [A, B] = [make(values), make(values)];
      expect(cellsOf(A.assignRows(A.viewRow(1), f))).toEqual(
        tabulate(4, 4, (i, j) => f(values[i][j], values[1][j]) + 0),
      );
      expect(cellsOf(B.assignColumns(B.viewDiagonal(), f))).toEqual(
        tabulate(4, 4, (i, j) => f(values[i][j], values[i][i]) + 0),
      );
    }
  });

  it('applies a stencil', () => {
    const A = make(values);
    A.zAssign8Neighbors(A, (...cells) => cells[1] + 100 * cells[8]);
    const isInner = (k: number) => k === 1 || k === 2;
    const cell = (i: number, j: number) =>
      isInner(i) && isInner(j) ? values[i - 1][j] + 100 * values[i + 1][j + 1] : values[i][j];
    expect(A.toArray()).toEqual(tabulate(4, 4, cell));
  });
});

describe.each(BANDED)('$name, off the band', ({ make, fit }) => {
  it('refuses every kind of write and changes nothing', () => {
    const values = fit(tabulate(4, 4, (i, j) => 1 + i + 2 * j));
    const [A, full] = [make(values), new DenseDoubleMatrix2D(4, 4).assign(5)];
    const writes = [
      () => A.set(0, 3, 1),
      () => A.assign(1),
      () => A.assign(F.plus(1)),
      () => A.assign(() => 1),
      () => A.assign(full),
      () => A.assign(full.toArray()),
      () => A.assign(full, F.plus),
      () => A.assign(full, F.plus, [0, 0], [0, 3]),
      () => A.viewRow(0).assign(2),
      () => A.assignRows(full.viewRow(0), F.plus),
      () => A.viewRowFlip().viewDiagonal().assign(2),
      () => A.viewRowFlip().assign(A),
      () => full.swap(A),
      () => full.zMult(full, A),
    ];
    for (const write of writes) expect(write).toThrow(IllegalArgumentError);
    expect([A.toArray(), full.equals(5)]).toEqual([values, true]);
  });
});

describe.each(GENERAL)('$name with every other kind', ({ make }) => {
  it('assigns, aggregates, compares and swaps', () => {
    const a = integers(3, 4, 3).with(1, [NaN, 0, Infinity, 2]);
    for (const other of KINDS) {
      const b = other.fit(integers(3, 4, 4).with(2, [0, 1, -Infinity, 5]));
      const B = other.make(b);
      expect(make(a).assign(B).toArray(), other.name).toEqual(b);
      for (const f of [F.plus, F.mult, F.div, F.max, F.plusMult(2), (x: number, y: number) => x - y + 1]) {
        expect(cellsOf(make(a).assign(B, f)), other.name).toEqual(zip(a, b, f));
      }
      const counts = zip(b, a, F.greater).flat();
      expect(B.aggregate(make(a), F.minus, F.greater), other.name).toBe(counts.reduce((x, y) => x - y));
      expect([make(b).equals(B), B.equals(make(b)), B.equals(make(a))], other.name).toEqual([true, true, false]);
      const A = make(other.fit(a));
      A.swap(B);
      expect([A.toArray(), B.toArray()], other.name).toEqual([b, other.fit(a)]);
    }
  });
});

describeBackends('products', () => {
  it.each(KINDS)('of $name with every other kind', ({ make, fit }) => {
    const [a, c] = [fit(integers(5, 6, 5)), integers(5, 4, 6)];
    KINDS.forEach((other, k) => {
      const b = other.fit(integers(6, 4, 7));
      const [A, B, ab] = [make(a), other.make(b), times(a, b)];
      expect(cellsOf(A.zMult(B)), other.name).toEqual(ab);
      const C = GENERAL[(k + 7) % GENERAL.length].make(c);
      expect(A.zMult(B, C, 2, -3)).toBe(C);
      expect(cellsOf(C), other.name).toEqual(zip(ab, c, (p, q) => 2 * p - 3 * q));
      expect(cellsOf(B.zMult(A, C.assign(NaN).viewDice(), 1, 0, true, true)), other.name).toEqual(transpose(ab));
      const column = transpose(ab)[1];
      expect(A.zMult(B.viewColumn(1)).equals(new DenseDoubleMatrix1D(column)), other.name).toBe(true);
      expect(A.viewRow(2).zDotProduct(B.viewColumn(1)), other.name).toBe(column[2]);
    });
  });

  it.each(KINDS)('of $name with vectors', ({ make, fit }) => {
    const [a, x, z] = [fit(integers(40, 30, 8)), integers(1, 30, 9)[0], integers(1, 40, 10)[0]];
    const ax = times(a, transpose([x])).flat();
    for (const Vector of [DenseDoubleMatrix1D, SparseDoubleMatrix1D]) {
      const result = make(a).zMult(new Vector(x.toReversed()).viewFlip(), new Vector(z.toReversed()).viewFlip(), 2, 3);
      expect(result.toArray().map((value) => value + 0)).toEqual(ax.map((value, i) => 2 * value + 3 * z[i] + 0));
      const transposed = make(a).zMult(new Vector(z), new Vector(30).assign(NaN), 1, 0, true);
      expect(transposed.toArray().map((value) => value + 0)).toEqual(times([z], a)[0]);
    }
  });
});
