import {
  Block,
  cellsFor,
  getBackend,
  IllegalArgumentError,
  multiply,
  setBackend,
  UnsupportedOperationError,
  withWorkspace,
} from '@colt-ts/kernels';
import { readBlock } from '@colt-ts/matrix';
import { useNativeBlas } from '@colt-ts/native';
import { hasNative } from '#test/backends.js';
import { Algebra, ConcurrencyUtils, DoubleFactory2D, Functions as F, SeqBlas } from 'colt-ts';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { loadKoffi } from '../src/koffi.js';
import { Library } from '../src/library.js';
import { NativeRoutines } from '../src/routines.js';
import { findFault } from '../src/self-test.js';

const algebra = Algebra.DEFAULT;

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  setBackend('wasm');
});

test('a missing library says what to install, and leaves the backend alone', () => {
  setBackend('js');
  expect(() => useNativeBlas('./no-such-library.so')).toThrow(UnsupportedOperationError);
  expect(() => useNativeBlas('./no-such-library.so')).toThrow(/libopenblas0-pthread/);
  expect(getBackend()).toBe('js');
});

test.each([null, 3, '', { minSize: 0 }, { path: 7 }, { minsize: 8 }])('the options %j are refused', (options) => {
  expect(() => useNativeBlas(options)).toThrow(IllegalArgumentError);
});

test('a Node that is too old is told so', () => {
  vi.stubGlobal('process', { version: 'v18.20.5' });
  expect(() => useNativeBlas()).toThrow(/Node 20.19 or later is needed, but this is v18.20.5/);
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

test('a matrix whose work array LAPACK cannot count is left to the kernels', () => {
  const library = { call: vi.fn() };
  const routines = new NativeRoutines(library, 48);
  const wide = new Block(new Float64Array(0), 0, 2, 68e6, 1, 2);
  expect([routines.qr(wide, 0), routines.svd(wide.transposed(), 0, undefined)]).toEqual([false, false]);
  expect(library.call).not.toHaveBeenCalled();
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

  test.each([
    ['a column', (B) => B.viewColumn(3).assign(F.mult(1e-310))],
    ['all cells', (B) => B.assign(F.mult(1e-310))],
    [
      'elimination alone',
      (B) => {
        B.assign(DoubleFactory2D.dense.identity(100));
        B.viewPart(0, 0, 3, 2).assign([1, 1e-155, 1e-155, 0, 5e-156, 0]);
      },
    ],
  ])('a pivot that is subnormal through %s gives the built-in factors', (_, shrink) => {
    const B = A.copy();
    shrink(B);
    const expected = algebra.lu(B);
    useNativeBlas();
    const lu = algebra.lu(B);
    expect(lu.getPivot()).toEqual(expected.getPivot());
    expect(lu.getL().assign(expected.getL(), F.minus).aggregate(F.max, F.abs)).toBeLessThan(1e-9);
  });

  test('a triangular solve divides by a subnormal pivot', () => {
    useNativeBlas();
    const T = DoubleFactory2D.dense.identity(100).assign(F.mult(2 ** -1040));
    const B = T.copy().assign(F.mult(3));
    withWorkspace(cellsFor(100, 200), 'test', (workspace) => {
      const X = workspace.load(readBlock(B));
      workspace.solveUpper(workspace.load(readBlock(T)), X);
      expect([X.get(0, 0), X.get(0, 1), X.get(99, 99)]).toEqual([3, 0, 3]);
    });
  });

  test('the number of threads recovers from SeqBlas, from a second instance and from other users', () => {
    const openblas = loadKoffi().load(useNativeBlas());
    const count = openblas.func('openblas_get_num_threads', 'int', []);
    const countInProduct = () => A.zMult(A) && count();
    ConcurrencyUtils.setNumberOfThreads(2);
    const atFirst = countInProduct();
    SeqBlas.seqBlas.dgemm(false, false, 1, A, A, 0, A.like());
    const alone = count();
    useNativeBlas();
    const again = countInProduct();
    openblas.func('openblas_set_num_threads', 'void', ['int'])(1);
    expect([alone, again, countInProduct()]).toEqual([1, atFirst, atFirst]);
  });

  test('a large threaded LU agrees with the built-in one', () => {
    ConcurrencyUtils.setNumberOfThreads(2);
    const large = DoubleFactory2D.dense.random(900, 900, 2);
    const expected = algebra.logDet(large);
    useNativeBlas();
    expect(algebra.logDet(large)).toEqual({ sign: expected.sign, log: expect.closeTo(expected.log, 8) });
  });
});
