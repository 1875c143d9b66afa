// Inputs that break other libraries. The expected values come from exact or 100-digit arithmetic, and each tolerance
// is relative to the largest of them.
import { describeBackends } from '#test/backends.js';
import { Algebra, DenseDoubleMatrix2D, IllegalArgumentError } from 'colt-ts';
import { expect, test } from 'vitest';
import cases from './data/cases.json' with { type: 'json' };

const algebra = Algebra.DEFAULT;
const dense = (rows) => rows && new DenseDoubleMatrix2D(rows.map((row) => row.map(Number)));

const SPECIAL = {
  singularValues: (A) => algebra.svd(A).getSingularValues(),
  eigenvalues(A) {
    const eig = algebra.eig(A);
    return eig
      .getRealEigenvalues()
      .toArray()
      .map((re, i) => [re, eig.getImagEigenvalues().get(i)]);
  },
  cholesky(A) {
    const cholesky = algebra.chol(A);
    cholesky.logDet(); // Throws unless A is positive definite.
    return cholesky.getL();
  },
};

/** Orders `got` so that each expected eigenvalue faces the nearest one still unpaired. */
function paired(got, expected) {
  const left = [...got];
  return expected.map(([re, im]) => {
    const distances = left.map((z) => Math.hypot(z[0] - re, z[1] - im));
    return left.splice(distances.indexOf(Math.min(...distances)), 1)[0];
  });
}

describeBackends('hard cases', () => {
  test.each(cases)('$id', ({ op, A, B, expect: expected, tolerance }) => {
    const run = () => (SPECIAL[op] ? SPECIAL[op](dense(A)) : algebra[op](dense(A), dense(B)));
    // NaN propagates through det, and the iterative algorithms refuse it.
    if (expected.nanOrThrows && op === 'det') return expect(run()).toBeNaN();
    if (expected.throws || expected.nanOrThrows) return expect(run).toThrow(IllegalArgumentError);

    const result = run();
    const got = result.toArray?.() ?? result;
    expect(got.length).toBe(expected.length);
    const [actual, wanted] = [op === 'eigenvalues' ? paired(got, expected) : got, expected].map((x) => [x].flat(2));
    expect(actual).toHaveLength(wanted.length);
    const error = Math.max(0, ...wanted.map((value, i) => Math.abs(actual[i] - value)));
    expect(error).toBeLessThanOrEqual(tolerance * Math.max(0, ...wanted.map(Math.abs)));
  });
});
