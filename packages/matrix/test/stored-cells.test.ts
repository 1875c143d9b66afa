import { IllegalArgumentError, IndexOutOfBoundsError } from '@colt-ts/kernels';
import * as M from '@colt-ts/matrix';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellsOf, integers, STORAGES } from './support.js';

const F = M.Functions;

describe.each(Object.entries(STORAGES))('assign by triplets on %s', (_, make) => {
  test('applies them in turn', () => {
    const triplets = fc.array(fc.tuple(fc.nat(2), fc.nat(3), fc.integer({ min: -3, max: 3 })));
    fc.assert(
      fc.property(triplets, (list) => {
        const expected = integers(3, 4, 1);
        const A = make(expected);
        for (const [i, j, value] of list) expected[i][j] = value - expected[i][j];
        A.assign(...[0, 1, 2].map((k) => list.map((triplet) => triplet[k])), F.swapArgs(F.minus));
        expect(cellsOf(A)).toEqual(expected);
      }),
      { numRuns: 20 },
    );
  });

  test('writes nothing if one is bad', () => {
    const A = make([[1, 2]]);
    expect(() => A.assign([0, 0], [0, 2], 1, F.plus)).toThrow(IndexOutOfBoundsError);
    expect(() => A.assign([0, 0], [0, 1], [1], F.plus)).toThrow(IllegalArgumentError);
    expect(() => A.assign([0], [0], F.abs, F.plus)).toThrow(IllegalArgumentError);
    expect(cellsOf(A)).toEqual([[1, 2]]);
  });
});

test('assign by lists takes other ranks and types', () => {
  expect(new M.SparseIntMatrix1D(3).assign([2, 0, 2], 1, M.IntFunctions.plus).toArray()).toEqual([1, 0, 2]);
  const Z = new M.SparseDComplexMatrix2D(1, 2).assign([0, 0], [1, 1], [1, 2, 3, 4], M.DComplexFunctions.plus);
  expect(Z.toArray()).toEqual([[0, 0, 4, 6]]);
});

describe.each([M.RCDoubleMatrix2D, M.SparseCCDoubleMatrix2D])('compressed storage (%#)', (Compressed) => {
  test('assignStored sees only the non-zeros, of a view too', () => {
    const A = new Compressed([
      [2, 0, 1],
      [0, 4, 0],
    ]);
    expect(A.assignStored(F.inv).toArray()).toEqual([
      [0.5, 0, 1],
      [0, 0.25, 0],
    ]);
    A.viewPart(0, 0, 2, 2).assignStored(5);
    expect(A.assignStored((a) => a - 1).toArray()).toEqual([
      [4, 0, 0],
      [0, 4, 0],
    ]);
    expect([...A.getValues()]).toEqual([4, 4]);
    expect(Compressed.fromTriplets(1e6, 1e6, [7], [9], [1]).assignStored(Math.exp).zSum()).toBe(Math.E);
  });

  test('removeZeroes drops those written into the values', () => {
    const A = new Compressed([
      [1, 2],
      [0, 3],
    ]);
    A.getValues()[1] = 0;
    A.removeZeroes();
    expect([...A.getValues()]).toEqual([1, 3]);
  });
});

test('assignStored on complex and diagonal storage', () => {
  const Z = new M.SparseRCDComplexMatrix2D([[0, 2, 0, 0]]);
  expect(Z.assignStored([1, 3]).toArray()).toEqual([[1, 3, 0, 0]]);
  const D = new M.DiagonalDoubleMatrix2D(2, 3, 1).assign([0, 4]);
  expect(D.assignStored(F.plus(1)).toArray()).toEqual([
    [0, 1, 0],
    [0, 0, 5],
  ]);
});

test.each([-1, 0, 2])('the transposed view of diagonal %i takes its cells as a flat array', (shift) => {
  const D = new M.DiagonalDoubleMatrix2D(3, 4, shift);
  const cells = [7, 8, 9].slice(0, D.diagonalLength());
  D.viewDice().assign(cells);
  expect([...D.elements()]).toEqual(cells);
  expect(() => D.viewRowFlip().assign(cells)).toThrow(IllegalArgumentError);
});

test('sortIndex is stable, and takes a comparator of cells', () => {
  const x = new M.SparseDoubleMatrix1D([5, 0, -1, 5]);
  expect(M.Sorting.quickSort.sortIndex(x, (a, b) => b - a)).toEqual([0, 3, 1, 2]);
  expect(() => M.Sorting.quickSort.sortIndex(x.reshape(2, 2))).toThrow(/expected a vector/);
});
