import { ConcurrencyUtils, IllegalArgumentError } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DiagonalDoubleMatrix2D,
  SparseDoubleMatrix1D,
  SparseDoubleMatrix2D,
} from '@colt-ts/matrix';
import { describe, expect, it } from 'vitest';
import { SeqBlas } from '../src/blas/seq-blas.js';
import { SmpBlas } from '../src/blas/smp-blas.js';

describe.each([
  ['SeqBlas, dense', SeqBlas.seqBlas, DenseDoubleMatrix1D, DenseDoubleMatrix2D],
  ['SmpBlas, sparse', SmpBlas.smpBlas, SparseDoubleMatrix1D, SparseDoubleMatrix2D],
] as const)('%s', (_, blas, Vector, Matrix) => {
  const vector = (...values: number[]) => new Vector(values);
  const square = () =>
    new Matrix([
      [1, 2],
      [3, 4],
    ]);

  it('is right where Colt is wrong', () => {
    expect([blas.idamax(vector(0, 0)), blas.idamax(vector(2, -2, 1)), blas.dasum(vector())]).toEqual([0, 0, 0]);
    for (const scale of [1e200, 1e-200]) expect(blas.dnrm2(vector(3 * scale, 4 * scale)) / scale).toBeCloseTo(5, 14);
  });

  it('reads one triangle', () => {
    const products = [true, false].flatMap((isUpper) => {
      const [y, x, unit] = [vector(NaN, NaN), vector(1, 10), vector(1, 10)];
      blas.dsymv(isUpper, 1, square(), x, 0, y);
      blas.dtrmv(isUpper, false, false, square(), x);
      blas.dtrmv(isUpper, true, true, square(), unit);
      return [...y, ...x, ...unit];
    });
    expect(products).toEqual([21, 42, 21, 40, 1, 12, 31, 43, 1, 43, 31, 10]);
  });

  it('updates a matrix from its own row and column', () => {
    const A = square();
    blas.dger(2, A.viewColumn(0), A.viewRow(1), A);
    expect(A.toArray()).toEqual([
      [7, 10],
      [21, 28],
    ]);
    blas.dgemm(true, false, 1, square(), square(), -1, A);
    expect(A.toArray()).toEqual([
      [3, 4],
      [-7, -8],
    ]);
  });

  it('builds and applies a rotation', () => {
    const [r, , c, s] = blas.drotg(3, 4);
    const A = new Matrix([
      [3, 5],
      [4, 0],
    ]);
    blas.drot(A.viewRow(0), A.viewRow(1), c, s);
    expect([
      r,
      A.equals(
        new Matrix([
          [5, 3],
          [0, -4],
        ]),
      ),
    ]).toEqual([5, true]);
  });

  it('refuses what does not fit and changes nothing', () => {
    const [x, D] = [vector(1, 2), new DiagonalDoubleMatrix2D(2, 2)];
    expect(() => blas.ddot(x, vector(1))).toThrow('ddot: the shapes 2 and 1 differ');
    expect(() => blas.daxpy(1, square() as never, x)).toThrow(IllegalArgumentError);
    expect(() => blas.drot(x, D.viewRow(0), 0.6, 0.8)).toThrow('off the band');
    expect([...x]).toEqual([1, 2]);
  });
});

it("sets the library's threads in allocateBlas", () => {
  const before = ConcurrencyUtils.getNumberOfThreads();
  SmpBlas.allocateBlas(before + 1, SeqBlas.seqBlas);
  expect(ConcurrencyUtils.getNumberOfThreads()).toBe(before + 1);
  SmpBlas.allocateBlas(before);
});
