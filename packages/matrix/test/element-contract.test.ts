// The contract of contract.test.ts, as far as it does not depend on what the cells are, over every element type.
import { IllegalArgumentError, IndexOutOfBoundsError } from '@colt-ts/kernels';
import * as colt from '@colt-ts/matrix';
import { describe, expect, it } from 'vitest';
import { describeBackends } from '#test/backends.js';
import { integers, range, tabulate, transpose } from './support.js';

const real = { cell: (k) => k, stray: 99, plus: (a, b) => a + b, times: (a, b) => a * b, conj: (a) => a };
const TYPES = [
  { ...real, prefix: 'Double', F: colt.Functions },
  { ...real, prefix: 'Float', F: colt.FloatFunctions, cell: (k) => k / 4 },
  {
    ...real,
    prefix: 'Int',
    F: colt.IntFunctions,
    cell: (k) => (k * 0x1234567) | 0,
    plus: (a, b) => (a + b) | 0,
    times: Math.imul,
  },
  {
    prefix: 'DComplex',
    F: colt.DComplexFunctions,
    // Some cells are purely real, and some purely imaginary.
    cell: (k) => [k % 3 === 0 ? 0 : k, k % 3 === 1 ? 0 : 2 * k],
    stray: [99, 99],
    plus: (a, b) => [a[0] + b[0], a[1] + b[1]],
    times: (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]],
    conj: (a) => [a[0], -a[1]],
  },
  {
    prefix: 'Object',
    cell: (k) => (k === 0 ? null : `#${k}`),
    stray: 'stray',
    plus: (a, b) => (a ?? '') + (b ?? '') || null,
  },
];

/** Without the sign of zero, which sparse storage drops. */
const plain = (value) => (Array.isArray(value) ? value.map(plain) : value === 0 ? 0 : value);
const cellsOf = (A) => plain(tabulate(A.rows(), A.columns(), (i, j) => A.get(i, j)));
const zip = (A, B, f) => plain(A.map((row, i) => row.map((a, j) => f(a, B[i][j], i, j))));

function kindsOf({ prefix, stray }) {
  const items = (rows) => rows.map((row) => row.flat());
  class Own extends colt[`${prefix}Matrix2D`] {
    constructor(rows) {
      super(rows.length, rows[0].length);
      this.cells = structuredClone(rows);
    }
    getQuick(row, column) {
      return this.cells[row][column];
    }
    setQuick(row, column, value) {
      this.cells[row][column] = value;
    }
  }
  const storages = {
    subclass: (rows) => new Own(rows),
    ...Object.fromEntries(
      ['Dense', 'Sparse', 'SparseRC', 'SparseCC']
        .filter((storage) => colt[`${storage}${prefix}Matrix2D`])
        .map((storage) => [storage, (rows) => new colt[`${storage}${prefix}Matrix2D`](items(rows))]),
    ),
  };
  const padded = (rows) =>
    tabulate(2 * rows.length + 1, rows[0].length + 1, (i, j) => (i % 2 && j ? rows[(i - 1) / 2][j - 1] : stray));
  const views = {
    whole: (rows, make) => make(rows),
    'flipped dice': (rows, make) => make(transpose(rows.toReversed())).viewDice().viewRowFlip(),
    'strided part': (rows, make) =>
      make(padded(rows))
        .viewPart(1, 1, 2 * rows.length, rows[0].length)
        .viewStrides(2, 1),
    selection: (rows, make) =>
      make(padded(rows)).viewSelection(
        rows.map((_, i) => 2 * i + 1),
        rows[0].map((_, j) => j + 1),
      ),
  };
  return [
    ...Object.entries(storages).flatMap(([storage, make]) =>
      Object.entries(views).map(([view, show]) => ({ name: `${storage}, ${view}`, make: (rows) => show(rows, make) })),
    ),
    ...['Dense', 'Sparse'].map((storage) => ({
      name: `a row of a ${storage} cube`,
      make: (rows) =>
        new colt[`${storage}${prefix}Matrix3D`](rows.map((row) => items([row.map(() => stray), row]))).viewRow(1),
    })),
  ];
}

describe.each(TYPES)('$prefix', (type) => {
  const { prefix, F, cell, plus, times, conj } = type;
  const kinds = kindsOf(type);
  const table = (m, n, seed) => plain(integers(m, n, seed).map((row) => row.map(cell)));
  const [zero, values, others] = [plain(cell(0)), table(4, 3, 1), table(4, 3, 2)];
  const isZero = (a) => String(a) === String(zero);
  const add = F?.plus ?? colt.Functions.pure(plus);

  describe.each(kinds)('$name', ({ make }) => {
    it('reads its cells in every way', () => {
      const A = make(values);
      expect([cellsOf(A), A.toArray()]).toEqual([values, values.map((row) => row.flat())]);
      expect([[...A.viewColumn(1)], [...A.viewDiagonal()]]).toEqual([
        transpose(values)[1],
        range(3).map((i) => values[i][i]),
      ]);
      expect(cellsOf(A.vectorize().reshape(4, 3))).toEqual(values);
      const [rows, cells] = [new colt.IntArrayList(), []];
      A.getNonZeros(rows, null, cells);
      const nonZeros = values.flatMap((row, i) => row.filter((a) => !isZero(a)).map((a) => [i, a]));
      expect([rows.elements(), cells, A.cardinality()]).toEqual([...transpose(nonZeros), nonZeros.length]);
      expect([A.toString(), A.toJSON().shape]).toEqual([kinds[4].make(values).toString(), [4, 3]]);
    });

    it('aggregates as a left fold', () => {
      const A = make(values);
      const fold = (cells) => plain(cells.reduce(plus));
      for (const [combine, f] of [
        [add, colt.Functions.pure((a) => a)],
        [plus, (a) => a],
      ]) {
        expect(A.aggregate(combine, f)).toEqual(fold(values.flat()));
        expect(A.aggregate(combine, f, (a) => !isZero(a))).toEqual(fold(values.flat()));
        expect(A.aggregate(make(others), combine, combine)).toEqual(fold(zip(values, others, plus).flat()));
        expect([[...A.aggregateRows(combine, f)], [...A.aggregateColumns(combine, f)]]).toEqual([
          values.map(fold),
          transpose(values).map(fold),
        ]);
      }
      if (F) expect(A.zSum()).toEqual(fold(values.flat()));
    });

    it('changes its cells in every way', () => {
      const twice = (a) => plus(a, a);
      expect(cellsOf(make(values).assign(twice))).toEqual(zip(values, values, plus));
      expect(cellsOf(make(values).forEachNonZero((_i, _j, a) => twice(a)))).toEqual(zip(values, values, plus));
      expect(cellsOf(make(values).assign(isZero, cell(5)))).toEqual(
        zip(values, values, (a) => (isZero(a) ? cell(5) : a)),
      );
      expect(cellsOf(make(values).assign(cell(5)))).toEqual(tabulate(4, 3, () => cell(5)));
      expect([make(values).assign(zero).cardinality(), cellsOf(make(values).assign(others.flat(2)))]).toEqual([
        0,
        others,
      ]);
      const [A, B, C] = range(3).map(() => make(values));
      expect(cellsOf(A.assignRows(A.viewRow(1), add))).toEqual(
        zip(values, values, (a, _b, _i, j) => plus(a, values[1][j])),
      );
      expect(cellsOf(B.assign(B.viewRowFlip(), add))).toEqual(zip(values, values.toReversed(), plus));
      C.copy().set(0, 0, cell(8));
      C.set(3, 2, cell(7));
      expect(cellsOf(C)).toEqual(values.with(3, values[3].with(2, cell(7))));
    });

    it('works with every other kind', () => {
      for (const other of kinds) {
        const [A, B] = [make(values), other.make(others)];
        expect(cellsOf(make(values).assign(B, add)), other.name).toEqual(zip(values, others, plus));
        A.swap(B);
        expect([cellsOf(A), cellsOf(B), A.equals(B), A.assign(B).equals(B)], other.name).toEqual([
          others,
          values,
          false,
          true,
        ]);
      }
    });

    it('refuses bad input and other element types, and changes nothing', () => {
      const A = make(values);
      const foreign = new colt[`Dense${prefix === 'Float' ? 'Int' : 'Float'}Matrix2D`](4, 3);
      expect(() => A.set(4, 0, zero)).toThrow(IndexOutOfBoundsError);
      expect(() => A.assign(foreign)).toThrow(
        new RegExp(`expected an? ${prefix}Matrix2D, but got an? (Int|Float)Matrix2D`),
      );
      const calls = [
        () => A.assign(foreign, add),
        () => A.swap(foreign),
        () => A.assign(others.slice(1)),
        () => A.aggregate(foreign, add, add),
      ];
      if (F)
        calls.push(
          () => A.set(0, 0, '1'),
          () => A.zMult(foreign.viewDice()),
          () => A.assign((prefix === 'DComplex' ? colt.Functions : colt.DComplexFunctions).neg),
        );
      for (const call of calls) expect(call, String(call)).toThrow(IllegalArgumentError);
      expect([cellsOf(A), A.like().equals(foreign)]).toEqual([values, false]);
    });
  });

  it('takes large jobs, which get loops of their own', () => {
    const [a, b] = [table(37, 35, 3), table(37, 35, 4)];
    for (const { make } of [kinds[4], kinds[5], kinds[8]]) {
      const A = make(a)
        .assign(make(b), add)
        .assign((x) => plus(x, cell(1)));
      const expected = zip(a, b, (x, y) => plus(plus(x, y), cell(1)));
      expect([
        cellsOf(A),
        [
          ...A.aggregateColumns(
            add,
            colt.Functions.pure((x) => x),
          ),
        ],
      ]).toEqual([expected, transpose(expected).map((line) => line.reduce(plus))]);
    }
  });

  it('has factories', () => {
    for (const storage of ['dense', 'sparse']) {
      const [vectors, matrices, cubes] = [1, 2, 3].map((rank) => colt[`${prefix}Factory${rank}D`][storage]);
      const x = vectors.append(vectors.make(1, cell(2)), vectors.make([cell(3)].flat()));
      expect([[...vectors.toList(vectors.repeat(x, 2))], cubes.make(1, 1, 2, cell(4)).get(0, 0, 1)]).toEqual([
        [2, 3, 2, 3].map(cell),
        cell(4),
      ]);
      const A = matrices.composeDiagonal(matrices.diagonal(x), matrices.make(1, 1, cell(5)));
      expect(cellsOf(A)).toEqual(tabulate(3, 3, (i, j) => (i === j ? cell([2, 3, 5][i]) : zero)));
      expect(A).toBeInstanceOf(colt[`${storage === 'dense' ? 'Dense' : 'Sparse'}${prefix}Matrix2D`]);
      expect(vectors.make(vectors.toList(x)).equals(x)).toBe(true);
    }
  });

  if (!F) return;
  describeBackends('products', () => {
    const [a, b, c] = [table(3, 4, 5), table(4, 2, 6), table(3, 2, 7)];
    const ab = tabulate(3, 2, (i, j) => a[i].map((x, k) => times(x, b[k][j])).reduce(plus));
    const adjoint = (rows) => transpose(rows).map((row) => row.map(conj));
    it.each(kinds)('of $name with other kinds', ({ make }) => {
      kinds.forEach((other, k) => {
        if (k % 4 > 1 && other.make !== make) return;
        const [A, B, C] = [make(a), other.make(b), kinds[(k + 5) % kinds.length].make(c)];
        expect(cellsOf(A.zMult(B)), other.name).toEqual(plain(ab));
        make(adjoint(a)).zMult(other.make(adjoint(b)), C, cell(2), cell(-4), true, true);
        expect(cellsOf(C), other.name).toEqual(zip(ab, c, (p, q) => plus(times(cell(2), p), times(cell(-4), q))));
        expect(plain([...A.zMult(B.viewColumn(1))]), other.name).toEqual(plain(transpose(ab)[1]));
        expect(plain(A.viewRow(2).zDotProduct(other.make(adjoint(b)).viewRow(1))), other.name).toEqual(plain(ab[2][1]));
      });
    });
  });
});
