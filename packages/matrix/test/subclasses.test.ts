import { IllegalArgumentError, UnsupportedOperationError } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  DoubleMatrix1D,
  DoubleMatrix2D,
  DoubleMatrix3D,
  Functions as F,
  SparseDoubleMatrix2D,
  TridiagonalDoubleMatrix2D,
  WrapperDoubleMatrix1D,
  WrapperDoubleMatrix2D,
} from '@colt-ts/matrix';
import { expect, it } from 'vitest';
import { Jagged, range, tabulate } from './support.js';

class Sums extends DoubleMatrix2D {
  override getQuick(row: number, column: number) {
    return row + column;
  }
}

it('works for each rank, and gives dense copies', () => {
  class Squares extends DoubleMatrix1D {
    override getQuick(index: number) {
      return index * index;
    }
  }
  class Digits extends DoubleMatrix3D {
    override getQuick(slice: number, row: number, column: number) {
      return 100 * slice + 10 * row + column;
    }
  }
  const [x, A, cube] = [new Squares(4), new Sums(2, 4), new Digits(2, 3, 4)];
  expect([[...x.viewFlip()], x.zDotProduct(x), A.zMult(x).toArray()]).toEqual([[9, 4, 1, 0], 98, [36, 50]]);
  expect(cube.viewDice(2, 0, 1).viewSlice(3).toArray()).toEqual(tabulate(2, 3, (k, i) => 100 * k + 10 * i + 3));
  expect([x.copy(), A.like(), cube.copy(), A.viewRow(0).like(), cube.like2D(1, 1)].map((M) => M.constructor)).toEqual([
    DenseDoubleMatrix1D,
    DenseDoubleMatrix2D,
    DenseDoubleMatrix3D,
    DenseDoubleMatrix1D,
    DenseDoubleMatrix2D,
  ]);
  expect([A.isView(), A.viewDice().isView(), A.toJSON().storage]).toEqual([false, true, 'dense']);
});

it('says what a subclass has left out or got wrong', () => {
  class Empty extends DoubleMatrix2D {}
  expect(() => new Empty(1, 1).get(0, 0)).toThrow('getQuick: the class Empty does not override it');
  expect(() => new Sums(1, 1).assign(2)).toThrow('setQuick: the class Sums does not override it');
  expect(() => new Sums(1, 1).elements()).toThrow(UnsupportedOperationError);
  expect(() => new WrapperDoubleMatrix1D(new DenseDoubleMatrix1D(1)).setSize(2)).toThrow(UnsupportedOperationError);
  expect(() => new Sums(1, -1)).toThrow(IllegalArgumentError);
  expect(() => new WrapperDoubleMatrix2D([[1]] as never)).toThrow(IllegalArgumentError);
});

it('copies to what an overridden like gives', () => {
  class Thin extends Sums {
    override like(rows = this.rows(), columns = this.columns()) {
      return new SparseDoubleMatrix2D(rows, columns);
    }
  }
  const A = new Thin(2, 3);
  for (const M of [A.copy(), A.viewDice().copy(), A.viewDice().like()]) expect(M).toBeInstanceOf(SparseDoubleMatrix2D);
  expect([A.viewDice().copy().equals(A.viewDice()), A.zMult(A.viewDice()).constructor]).toEqual([
    true,
    DenseDoubleMatrix2D,
  ]);
  A.like = () => new SparseDoubleMatrix2D(1, 1);
  expect(() => A.copy()).toThrow('like: the shapes 2 x 3 and 1 x 1 differ');
});

it('reads every cell before it writes any, so that cells may be tied', () => {
  class Symmetric extends Jagged {
    override setQuick(row: number, column: number, value: number) {
      this.cells[row][column] = this.cells[column][row] = value;
    }
  }
  const sums = tabulate(3, 3, (i, j) => i + j);
  expect(new Symmetric(sums).assign(F.mult(2)).toArray()).toEqual(tabulate(3, 3, (i, j) => 2 * (i + j)));
  const A = new DenseDoubleMatrix2D(sums);
  const square = A.zMult(A);
  expect(new WrapperDoubleMatrix2D(A).zMult(A.copy(), A).equals(square)).toBe(true);
});

it('puts back what it has written when a cell is refused', () => {
  const T = new TridiagonalDoubleMatrix2D(tabulate(3, 3, (i, j) => Number(i === j)));
  expect(() => new WrapperDoubleMatrix2D(T).assign(7)).toThrow('off the band');
  expect(T.toArray()).toEqual(tabulate(3, 3, (i, j) => Number(i === j)));
});

it('reads a large matrix in pieces', () => {
  const [m, n] = [1100, 1000];
  const A = new Sums(m, n);
  const rowSums = range(m).map((i) => n * i + (n * (n - 1)) / 2);
  expect(A.zMult(new DenseDoubleMatrix1D(n).assign(1)).toArray()).toEqual(rowSums);
  const part = A.viewPart(0, 0, 150, n);
  const total = rowSums.slice(0, 150).reduce((a, b) => a + b);
  expect(part.aggregateRows(F.plus, F.identity).toArray()).toEqual(rowSums.slice(0, 150));
  expect([part.zSum(), part.aggregate(F.minus, F.neg), part.cardinality()]).toEqual([total, total, 150 * n - 1]);
  expect(part.getNonZeros().rows.at(-1)).toBe(149);
});

it('is not taken for an array because it has a field named length', () => {
  class Measured extends WrapperDoubleMatrix1D {
    readonly length = 2;
  }
  const [x, measured] = [new DenseDoubleMatrix1D([1, 2]), new Measured(new DenseDoubleMatrix1D(2))];
  expect(() => x.toArray(measured as never)).toThrow('but got a 2 matrix');
  expect(() => new DenseDoubleMatrix2D(2, 2).assign(measured as never)).toThrow('but got a 2 matrix');
  expect(x.assign(measured).toArray()).toEqual([0, 0]);
});

it('lets a matrix of any rank be asked for its like', () => {
  const blankOf = (matrix: DoubleMatrix1D | DoubleMatrix2D | DoubleMatrix3D) => matrix.like().toArray();
  expect([new DenseDoubleMatrix1D([1]), new Sums(1, 2)].map(blankOf)).toEqual([[0], [[0, 0]]]);
});
