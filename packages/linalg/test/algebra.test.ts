import { describeBackends } from '#test/backends.js';
import {
  Algebra,
  DenseDoubleMatrix1D,
  DenseFloatMatrix1D,
  DiagonalDoubleMatrix2D,
  IllegalArgumentError,
  IndexOutOfBoundsError,
  Property,
  RCDoubleMatrix2D,
  SparseDoubleMatrix2D,
  TridiagonalDoubleMatrix2D,
  UnsupportedOperationError,
} from 'colt-ts';
import { describe, expect, test } from 'vitest';
import {
  algebra,
  dense,
  expectClose,
  expectValues,
  identity,
  random,
  scaled,
  signs,
  symmetrized,
  times,
} from './gallery.js';

const vector = (...cells) => new DenseDoubleMatrix1D(cells);

describe('Algebra', () => {
  test('where Colt is wrong', () => {
    expect([algebra.norm2(vector(3, 4)), algebra.normF(dense([[-6]]))]).toEqual([5, 6]);
    const B = dense([
      [1, 2],
      [3, 4],
      [5, 6],
    ]);
    expect(algebra.solveTranspose(identity(2), B).toArray()).toEqual(B.toArray());
    const row = dense([[1, 2, 3]]);
    expect(algebra.permuteColumns(row, [2, 0, 1], null)).toBe(row);
    expect(row.toArray()).toEqual([[3, 1, 2]]);
    const M = dense([
      [1, 1],
      [0, 1],
    ]);
    expect([algebra.pow(M, 5).get(0, 1), algebra.pow(M, -3).get(0, 1), M.get(0, 1)]).toEqual([5, -3, 1]);
    expect(() => algebra.mult(vector(1, 2, 3), vector(1, 1))).toThrow(IllegalArgumentError);
    expectValues(
      algebra.det(
        new TridiagonalDoubleMatrix2D([
          [1, 2, 0],
          [3, 4, 5],
          [0, 6, 7],
        ]),
      ),
      -44,
    );
  });

  test('the constants cannot be changed, and their clones can', () => {
    expect([Algebra.DEFAULT.property(), Algebra.ZERO.property()]).toEqual([Property.DEFAULT, Property.ZERO]);
    expect(() => Algebra.ZERO.setProperty(Property.TWELVE)).toThrow(UnsupportedOperationError);
    const clone = Algebra.DEFAULT.clone();
    clone.property().setTolerance(0.5);
    expect([clone.property().tolerance(), Property.DEFAULT.tolerance()]).toEqual([0.5, 1e-9]);
  });

  test('norms at extreme scales, on NaN, on nothing and on huge sparse matrices', () => {
    const norms = (A) => [algebra.norm1(A), algebra.normInfinity(A), algebra.normF(A), algebra.vectorNorm2(A)];
    for (const scale of [1, 1e300, 1e-300]) {
      expectValues(
        norms(
          scaled(
            dense([
              [3, -4],
              [0, 12],
            ]),
            scale,
          ),
        ),
        [16, 12, 13, 13].map((norm) => norm * scale),
      );
    }
    expect(
      norms(
        dense([
          [NaN, 1],
          [5, 9],
        ]),
      ),
    ).toEqual([NaN, NaN, NaN, NaN]);
    expect([...norms(dense([])), ...norms(vector())]).toEqual(Array(8).fill(0));
    const huge = SparseDoubleMatrix2D.fromTriplets(1e7, 1e7, [0, 0, 9e6], [0, 9e6, 9e6], [3, -4, 12]);
    expect([...norms(huge), algebra.trace(huge)]).toEqual([16, 12, 13, 13, 15]);
  });

  test('kron, dense and sparse, obeys the mixed product rule', () => {
    const [A, B, C, D] = [signs(2, 3, 1), signs(4, 2, 2), signs(3, 2, 3), signs(2, 5, 4)];
    expectClose(
      times(algebra.kron(A, B), algebra.kron(RCDoubleMatrix2D.from(C), D)),
      algebra.kron(times(A, C), times(B, D)),
      0,
    );
    expect(
      algebra
        .kron(
          dense([[1, 2]]),
          dense([
            [1, 10],
            [0, 1],
          ]),
        )
        .toArray(),
    ).toEqual([
      [1, 10, 2, 20],
      [0, 1, 0, 2],
    ]);
    expect(algebra.kron(vector(1, 2), vector(1, 10, 100)).toArray()).toEqual([1, 10, 100, 2, 20, 200]);
  });

  test('a large diagonal matrix has a sparse inverse', () => {
    const D = new DiagonalDoubleMatrix2D(1e5, 1e5).assign(new Float64Array(1e5).fill(4));
    expect(algebra.pow(D, -2).zSum()).toBe(1e5 / 16);
  });

  test('a rejected permutation changes nothing', () => {
    const x = vector(1, 2, 3);
    expect(() => algebra.permute(x, [0, 0, 1])).toThrow(IllegalArgumentError);
    expect(() => algebra.permute(x, [1, 0])).toThrow(IndexOutOfBoundsError);
    expect(() => algebra.pow(identity(2), 0.5)).toThrow(IllegalArgumentError);
    expect(x.toArray()).toEqual([1, 2, 3]);
  });

  test('the reports describe any matrix', () => {
    const text = algebra.toVerboseString(
      dense([
        [249, 66, 68],
        [104, 214, 108],
        [144, 146, 293],
      ]),
    );
    for (const part of [
      'det          : 9638870',
      'pivot = [0, 1, 2]',
      '-172.555601',
      'it is not symmetric',
      '462.796507',
      '473.345082',
    ]) {
      expect(text).toContain(part);
    }
    expect(algebra.toVerboseString(random(2, 3))).toContain('must be square');
    expect(algebra.toVerboseString(dense([[NaN]]))).toContain('must be finite');
  });
});

describeBackends('expm', () => {
  test('closed forms', () => {
    expectValues(
      algebra.expm(
        dense([
          [0, -30],
          [30, 0],
        ]),
      ),
      [
        [Math.cos(30), -Math.sin(30)],
        [Math.sin(30), Math.cos(30)],
      ],
      1e-13,
    );
    expectValues(
      algebra.expm(
        dense([
          [1, 1e8],
          [0, -1],
        ]),
      ),
      [
        [Math.E, 1e8 * Math.sinh(1)],
        [0, 1 / Math.E],
      ],
    );
    expectValues(
      algebra.expm(
        dense([
          [0, 1e200],
          [1e-200, 0],
        ]),
      ),
      [
        [Math.cosh(1), 1e200 * Math.sinh(1)],
        [1e-200 * Math.sinh(1), Math.cosh(1)],
      ],
    );
    const [slow, fast] = [Math.exp(-1), Math.exp(-17)];
    const humped = [
      [3 * fast - 2 * slow, 1.5 * (slow - fast)],
      [4 * (fast - slow), 3 * slow - 2 * fast],
    ];
    expectValues(
      algebra.expm(
        dense([
          [-49, 24],
          [-64, 31],
        ]),
      ),
      humped,
      1e-12,
    );
    expectValues(
      algebra.expm(
        dense([
          [-1e300, 0],
          [0, 1],
        ]),
      ),
      [
        [0, 0],
        [0, Math.E],
      ],
    );
    expect([algebra.expm(dense([])).size(), algebra.expm(dense([[0]])).get(0, 0)]).toEqual([0, 1]);
  });

  test.each([1e-9, 0.3, 5])('agrees with the eigenvalues of a symmetric matrix of scale %f', (scale) => {
    const A = scaled(symmetrized(random(30, 30)), scale);
    const eig = algebra.eig(A);
    const exponential = eig.getD().forEachNonZero((_i, _j, value) => Math.exp(value));
    expectClose(algebra.expm(A), times(eig.getV(), exponential, eig.getV().viewDice()), 300);
  });

  test('NaN is refused', () => expect(() => algebra.expm(dense([[NaN]]))).toThrow(IllegalArgumentError));
});

test('subMatrix takes a list in place of either range', () => {
  const A = dense([
    [1, 2, 3],
    [4, 5, 6],
    [7, 8, 9],
  ]);
  expect(algebra.subMatrix(A, [2, 0], 1, 2).toArray()).toEqual([
    [8, 9],
    [2, 3],
  ]);
  expect(algebra.subMatrix(A, 1, 2, [2, 0]).toArray()).toEqual([
    [6, 4],
    [9, 7],
  ]);
  expect(() => algebra.subMatrix(A, 0, 1, 2)).toThrow(/not a part/);
  expect(() => algebra.subMatrix(A, 0, 1)).toThrow(/not a part/);
});

test.each(['norm1', 'norm2', 'normInfinity'])('%s names the type of a vector that does not hold doubles', (norm) => {
  expect(() => algebra[norm](new DenseFloatMatrix1D(2))).toThrow(
    'a FloatMatrix1D; DenseDoubleMatrix1D.from converts it',
  );
});
