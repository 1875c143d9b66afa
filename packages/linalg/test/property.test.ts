import { NonSquareMatrixError, UnsupportedOperationError } from '@colt-ts/kernels';
import {
  DenseDoubleMatrix2D,
  DoubleFactory2D,
  Functions as F,
  RCDoubleMatrix2D,
  SparseDoubleMatrix2D,
} from '@colt-ts/matrix';
import { describe, expect, it } from 'vitest';
import { Property } from '../src/property/property.js';

const { DEFAULT, ZERO } = Property;

describe.each([DenseDoubleMatrix2D, SparseDoubleMatrix2D, RCDoubleMatrix2D])('Property on storage %#', (Matrix) => {
  const holding = (rows: number[][]) =>
    DEFAULT.toString(new Matrix(rows))
      .split('\n')
      .filter((line) => line.endsWith(': true'))
      .map((line) => line.split(' ')[0]);

  it('finds exactly the properties that hold', () => {
    expect(
      holding([
        [1, 0],
        [3, 1],
      ]),
    ).toEqual([
      'isLowerBidiagonal',
      'isLowerTriangular',
      'isNonNegative',
      'isSquare',
      'isTriangular',
      'isTridiagonal',
      'isUnitTriangular',
    ]);
    expect(
      holding([
        [0, 1],
        [-1, 1e-10],
      ]),
    ).toEqual(['isOrthogonal', 'isSkewSymmetric', 'isSquare', 'isTridiagonal']);
    expect(
      holding([
        [0, 0, -2],
        [0, 0, 0],
      ]),
    ).toEqual(['isStrictlyTriangular', 'isStrictlyUpperTriangular', 'isTriangular', 'isUpperTriangular']);
    expect(
      holding([
        [3, 2],
        [2, 3],
      ]),
    ).toEqual([
      'isDiagonallyDominantByColumn',
      'isDiagonallyDominantByRow',
      'isNonNegative',
      'isPositive',
      'isSquare',
      'isSymmetric',
      'isTridiagonal',
    ]);
  });

  it('takes NaN for a non-zero that is neither positive nor negative', () => {
    const A = new Matrix([
      [1, NaN],
      [0, 1],
    ]);
    expect([
      DEFAULT.isDiagonal(A),
      DEFAULT.isNonNegative(A),
      DEFAULT.isDiagonallyDominantByRow(A),
      DEFAULT.equals(A, A.copy()),
    ]).toEqual([false, false, false, true]);
  });

  it('measures bandwidths, of square matrices only', () => {
    const A = new Matrix([
      [1, 2, 1e-12],
      [0, 1, 0],
      [3, 0, 1],
    ]);
    expect([
      DEFAULT.lowerBandwidth(A),
      DEFAULT.upperBandwidth(A),
      ZERO.upperBandwidth(A),
      DEFAULT.semiBandwidth(A),
    ]).toEqual([2, 1, 2, 3]);
    expect(() => DEFAULT.semiBandwidth(new Matrix(2, 3))).toThrow(NonSquareMatrixError);
  });

  it('is right where Colt is wrong', () => {
    expect(DEFAULT.isSingular(Matrix.from(DoubleFactory2D.dense.identity(10).assign(F.mult(0.1))))).toBe(false);
    expect([ZERO.isIdentity(new Matrix([[1]])), ZERO.isSingular(new Matrix([[0]]))]).toEqual([true, true]);
  });

  it('generates a dominant matrix', () => {
    const A = new Matrix(4, 4);
    DEFAULT.generateNonSingular(A);
    expect([DEFAULT.isDiagonallyDominantByRow(A), DEFAULT.isDiagonallyDominantByColumn(A)]).toEqual([true, true]);
  });
});

it('follows the non-zeros of a huge matrix', () => {
  const A = SparseDoubleMatrix2D.fromTriplets(1e7, 1e7, [3, 9_999_999], [9_999_999, 3], [2, 2]);
  expect([DEFAULT.isSymmetric(A), DEFAULT.isOrthogonal(A), DEFAULT.isPositive(A), DEFAULT.lowerBandwidth(A)]).toEqual([
    true,
    false,
    false,
    9_999_996,
  ]);
});

it('changes the tolerance of any but the constants', () => {
  const property = new Property(0);
  property.setTolerance(-0.5);
  expect([property.tolerance(), property.equals(new DenseDoubleMatrix2D([[1.5]]), 1)]).toEqual([0.5, true]);
  for (const constant of [DEFAULT, ZERO, Property.TWELVE])
    expect(() => constant.setTolerance(1)).toThrow(UnsupportedOperationError);
});
