import {
  type AbstractMatrix,
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  DoubleArrayList,
  DoubleFactory2D,
  type DoubleFunction,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  Functions as F,
  IntArrayList,
  RCDoubleMatrix2D,
  type SparseDoubleMatrix1D,
  SparseDoubleMatrix2D,
  TridiagonalDoubleMatrix2D,
} from '@colt-ts/matrix';
import { expectTypeOf, it } from 'vitest';

const A = new DenseDoubleMatrix2D(2, 2);
const S = new SparseDoubleMatrix2D(2, 2);
const x = new DenseDoubleMatrix1D(Float32Array.of(1, 2));

it('keeps the storage type through chains', () => {
  expectTypeOf(
    A.viewDice().viewPart(0, 0, 2, 2).assign(F.mult(2)).assign(S, F.plus).copy(),
  ).toEqualTypeOf<DenseDoubleMatrix2D>();
  expectTypeOf(A.viewRow(0).viewFlip().like().elements()).toEqualTypeOf<Float64Array>();
  expectTypeOf(S.viewStrides(2, 2).viewColumn(0)).toEqualTypeOf<SparseDoubleMatrix1D>();
  expectTypeOf(new RCDoubleMatrix2D(2, 2).viewDice().copy().getValues()).toEqualTypeOf<Float64Array>();
  expectTypeOf(new DenseDoubleMatrix3D(1, 1, 1).viewDice(2, 1, 0).viewSlice(0)).toEqualTypeOf<DenseDoubleMatrix2D>();
  expectTypeOf(DoubleFactory2D.sparse.identity(2)).toEqualTypeOf<SparseDoubleMatrix2D>();
});

it('forgets it where the storage cannot be kept', () => {
  const T = new TridiagonalDoubleMatrix2D(2, 2);
  expectTypeOf(T.copy()).toEqualTypeOf<TridiagonalDoubleMatrix2D>();
  expectTypeOf(T.viewRowFlip()).toEqualTypeOf<DoubleMatrix2D>();
  expectTypeOf(A.viewSelection([0], null)).toEqualTypeOf<DoubleMatrix2D>();
  expectTypeOf(T).toExtend<DoubleMatrix2D>();
  expectTypeOf(x).toExtend<AbstractMatrix>();
});

it('resolves overloads and infers callbacks', () => {
  expectTypeOf(F.mult(2)).toEqualTypeOf<DoubleFunction>();
  expectTypeOf(F.isLess(1, 2)).toEqualTypeOf<boolean>();
  expectTypeOf(A.aggregate(F.plus, F.square)).toBeNumber();
  expectTypeOf(A.aggregate(S, F.max, F.chain(F.abs, F.minus))).toBeNumber();
  expectTypeOf(
    A.aggregate(
      (a, b) => a + b,
      (a) => a * a,
      (a) => a > 0,
    ),
  ).toBeNumber();
  expectTypeOf(
    A.assign((a) => a + 1)
      .assign(S, (a, b) => a * b)
      .assign((a) => a < 0, 0),
  ).toEqualTypeOf<DenseDoubleMatrix2D>();
  expectTypeOf(
    S.assign(F.pure((a) => 2 * a)).assign(
      S,
      F.pure((a, b) => a * b),
    ),
  ).toEqualTypeOf<SparseDoubleMatrix2D>();
  expectTypeOf(A.zMult(x)).toEqualTypeOf<DoubleMatrix1D>();
  expectTypeOf(A.zMult(S, null)).toEqualTypeOf<DoubleMatrix2D>();
  expectTypeOf(A.getNonZeros().rows).toEqualTypeOf<Int32Array>();
  expectTypeOf(x.getNonZeros(new IntArrayList(), new DoubleArrayList(), 1)).toBeVoid();
  expectTypeOf([...x]).toEqualTypeOf<number[]>();
});

it('rejects mistakes', () => {
  // @ts-expect-error F.mult needs its constant.
  A.assign(F.mult);
  // @ts-expect-error The ranks differ.
  A.assign(x);
  // @ts-expect-error A matrix needs a list for each axis.
  A.aggregate(F.plus, F.abs, [0]);
});
