import {
  Block,
  getBackend,
  IllegalArgumentError,
  multiply,
  setBackend,
  UnsupportedOperationError,
} from '@colt-ts/kernels';
import { useNativeBlas } from '@colt-ts/native';
import { hasNative } from '#test/backends.js';
import { Algebra, ConcurrencyUtils, DoubleFactory2D } from 'colt-ts';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Library } from '../src/library.js';
import { findFault } from '../src/self-test.js';

const algebra = Algebra.DEFAULT;

afterEach(() => {
  vi.restoreAllMocks();
  setBackend('wasm');
});

test('a missing library says what to install, and leaves the backend alone', () => {
  setBackend('js');
  expect(() => useNativeBlas('./no-such-library.so')).toThrow(UnsupportedOperationError);
  expect(() => useNativeBlas('./no-such-library.so')).toThrow(/libopenblas0-pthread/);
  expect(getBackend()).toBe('js');
});

test.each([null, 3, '', { minSize: 0 }, { path: 7 }])('the options %j are refused', (options) => {
  expect(() => useNativeBlas(options)).toThrow(IllegalArgumentError);
});

test('the self-test recognizes 64-bit integers and wrong answers', () => {
  const writingPivots = (written) => ({
    call(routine, _m, _n, LU, _ld, pivots, info) {
      if (routine !== 'dgetrf') return;
      LU.set([2, 0.5, 4, 1]);
      pivots.set(written);
      info[0] = 0;
    },
  });
  expect(findFault(writingPivots([2, 0, 2, 0]))).toMatch(/64-bit/);
  expect(findFault(writingPivots([1, 2]))).toMatch(/dgetrf/);
  expect(findFault(writingPivots([2, 2]))).toMatch(/dgemm/);
});

describe.skipIf(!hasNative)('with OpenBLAS', () => {
  const A = DoubleFactory2D.dense.random(100, 100, 1);
  const S = A.zMult(A.viewDice());

  function routinesCalledBy(job) {
    useNativeBlas();
    const call = vi.spyOn(Library.prototype, 'call');
    job();
    return call.mock.calls;
  }

  test.each([
    ['dgemm', () => A.zMult(A)],
    ['dgetrf', () => algebra.det(A)],
    ['dtrsm', () => algebra.inverse(A)],
    ['dpotrf', () => algebra.chol(S)],
    ['dgeqrf', () => algebra.qr(A)],
    ['dsyevd', () => algebra.eig(S)],
    ['dgees', () => algebra.eig(A)],
    ['dgesdd', () => algebra.svd(A)],
  ])('a large job reaches %s', (routine, job) => {
    expect(routinesCalledBy(job).map(([name]) => name)).toContain(routine);
    expect(getBackend()).toBe('native');
  });

  test('a small job stays on the built-in kernels', () => {
    expect(routinesCalledBy(() => algebra.svd(A.viewPart(0, 0, 9, 9)))).toEqual([]);
  });

  test('a product of transposed parts copies nothing', () => {
    const [parameters] = routinesCalledBy(() =>
      A.viewPart(1, 2, 90, 80)
        .viewDice()
        .zMult(A.viewPart(3, 4, 90, 70)),
    );
    expect(parameters.filter((parameter) => parameter.buffer === A.elements().buffer)).toHaveLength(2);
  });

  test('a block that overruns its array never reaches native code', () => {
    useNativeBlas();
    const [whole, short] = [Block.rowMajor(64, 64), Block.rowMajor(64, 64, new Float64Array(4095))];
    expect(() => multiply(1, whole, short, 0, Block.rowMajor(64, 64))).toThrow(/does not fit its array/);
    expect(() => multiply(1, whole, whole.part(1, 0), 0, Block.rowMajor(64, 64))).toThrow(/do not agree/);
  });

  test('a large threaded LU agrees with the built-in one', () => {
    ConcurrencyUtils.setNumberOfThreads(2);
    const large = DoubleFactory2D.dense.random(900, 900, 2);
    const expected = algebra.logDet(large);
    useNativeBlas();
    expect(algebra.logDet(large)).toEqual({ sign: expected.sign, log: expect.closeTo(expected.log, 8) });
  });
});
