// The right answer for each input on which Colt 1.2's matrix classes give a wrong one.
import { IndexOutOfBoundsError } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  DoubleArrayList,
  DoubleFactory3D,
  Functions as F,
  IntArrayList,
  RCDoubleMatrix2D,
  SparseDoubleMatrix1D,
  SparseDoubleMatrix2D,
  TridiagonalDoubleMatrix2D,
} from '@colt-ts/matrix';
import { expect, it } from 'vitest';
import { range } from './support.js';

const vector = (...values: number[]) => new DenseDoubleMatrix1D(values);
const square = [
  [1, 2],
  [3, 4],
];

it('applies mult and div once to a hash matrix', () => {
  const other = new SparseDoubleMatrix2D([[5, 7]]);
  expect(new SparseDoubleMatrix2D([[2, 3]]).assign(other, F.mult).toArray()).toEqual([[10, 21]]);
  expect(new SparseDoubleMatrix2D([[10, 21]]).assign(other, F.div).toArray()).toEqual([[2, 3]]);
});

it('multiplies and divides compressed rows cell by cell', () => {
  const A = new RCDoubleMatrix2D([
    [0, 2],
    [3, 0],
  ]);
  expect(
    A.assign(
      new RCDoubleMatrix2D([
        [1, 1],
        [0, 1],
      ]),
      F.mult,
    ).toArray(),
  ).toEqual([
    [0, 2],
    [0, 0],
  ]);
  expect(new RCDoubleMatrix2D([[0, 1]]).assign(new RCDoubleMatrix2D([[0, 1]]), F.div).toArray()).toEqual([[NaN, 1]]);
});

it('multiplies over a list of non-zero indexes', () => {
  expect(
    vector(2, 3)
      .assign(vector(5, 7), F.mult, new IntArrayList([0, 1]))
      .toArray(),
  ).toEqual([10, 21]);
  expect(vector(2, 3).assign(vector(0, 7), F.mult, [1]).toArray()).toEqual([0, 21]);
});

it('assigns to compressed rows from their own transpose, and through a row', () => {
  const A = new RCDoubleMatrix2D(square);
  expect(A.assign(A.viewDice()).toArray()).toEqual([
    [1, 3],
    [2, 4],
  ]);
  A.viewRow(0).assign(vector(0, 9));
  expect(A.toArray()).toEqual([
    [0, 9],
    [2, 4],
  ]);
});

it('swaps dense with sparse, and multiplies by a selection', () => {
  const [x, y] = [vector(1, 0), new SparseDoubleMatrix1D([0, 2])];
  x.swap(y);
  expect([...x, ...y]).toEqual([0, 2, 1, 0]);
  expect(new DenseDoubleMatrix2D(square).zMult(x.viewSelection([1, 0]), null).toArray()).toEqual([2, 6]);
});

it('places the subdiagonal, and copies a flipped tridiagonal matrix', () => {
  expect(new TridiagonalDoubleMatrix2D(square).zMult(vector(1, 0), null).toArray()).toEqual([1, 3]);
  const rows = [
    [1, 2, 0],
    [3, 4, 5],
    [0, 6, 7],
  ];
  expect(new TridiagonalDoubleMatrix2D(rows).viewRowFlip().copy().toArray()).toEqual(rows.toReversed());
});

it('takes alpha 0, beta 0 and a result that is the operand', () => {
  for (const A of [new SparseDoubleMatrix2D([[1, 2]]), new TridiagonalDoubleMatrix2D([[1, 2]])]) {
    expect(A.zMult(vector(1, 1), vector(5), 0, 1, false).toArray()).toEqual([5]);
  }
  expect(new DenseDoubleMatrix2D([[1]]).zMult(vector(2), vector(NaN)).toArray()).toEqual([2]);
  const v = vector(1, 1);
  expect(new DenseDoubleMatrix2D(square).zMult(v, v).toArray()).toEqual([3, 7]);
});

it('dices a part of a 3-D selection', () => {
  const cube = new DenseDoubleMatrix3D([
    [[1], [2]],
    [[3], [4]],
  ]);
  expect(cube.viewSelection(null, null, null).viewPart(1, 0, 0, 1, 1, 1).viewDice(1, 0, 2).get(0, 0, 0)).toBe(3);
});

it('passes the 27 neighbours of a sparse cube in order', () => {
  const cube = DoubleFactory3D.sparse.ascending(3, 3, 3);
  let seen: number[] = [];
  cube.zAssign27Neighbors(cube, (...cells) => ((seen = cells), -1));
  expect([seen, cube.get(1, 1, 1)]).toEqual([range(27).map((k) => k + 1), -1]);
});

it('lists a limited number of non-zeros', () => {
  const [indexes, values] = [new IntArrayList(), new DoubleArrayList()];
  vector(1, 0, 2, 3).getNonZeros(indexes, values, 2);
  expect([indexes.elements(), values.elements()]).toEqual([
    [0, 2],
    [1, 2],
  ]);
});

it('folds from the first cell', () => {
  expect(vector(1, 2, 4).aggregate(F.minus, F.identity)).toBe(-5);
});

it('refuses a part of negative size', () => {
  expect(() => vector(1, 2, 3).viewPart(1, -1)).toThrow(IndexOutOfBoundsError);
});

it('propagates NaN through sign and compare, and divides exactly', () => {
  expect([F.sign(NaN), F.compare(NaN, 1), F.div(49)(49)]).toEqual([NaN, NaN, 1]);
});

it('counts cells beyond 2^31', () => {
  expect(new RCDoubleMatrix2D(50000, 50000).size()).toBe(2.5e9);
});
