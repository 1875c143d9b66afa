import { describeBackends } from '#test/backends.js';
import {
  ArithmeticError,
  DenseDoubleLUDecompositionQuick,
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  IllegalArgumentError,
  LUDecomposition,
  LUDecompositionQuick,
  NonSquareMatrixError,
  RCDoubleMatrix2D,
  SingularMatrixError,
  SparseDoubleMatrix2D,
  TridiagonalDoubleMatrix2D,
} from 'colt-ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { algebra, dense, expectClose, expectValues, GALLERY, identity, random, tabulate, times } from './gallery.js';

const HOLDERS = {
  dense: (A) => A.copy(),
  transposed: (A) => DenseDoubleMatrix2D.from(A.viewDice()).viewDice(),
  strided: (A) =>
    new DenseDoubleMatrix2D(2 * A.rows(), A.columns()).assign(NaN).viewStrides(2, 1).viewRowFlip().assign(A),
  selection: (A) => A.copy().viewSelection(null, null),
  hash: (A) => SparseDoubleMatrix2D.from(A),
  compressed: (A) => RCDoubleMatrix2D.from(A),
};

function expectFactors(lu, A) {
  const k = Math.min(A.rows(), A.columns());
  expect([lu.getL().columns(), lu.getU().rows()]).toEqual([k, k]);
  expectClose(times(lu.getL(), lu.getU()), A.viewSelection(lu.getPivot(), null), 2 * k);
}

describeBackends('LU', () => {
  test('P A = L U for any shape, storage and view, by copy and in place', () => {
    const size = fc.integer({ min: 0, max: 40 });
    const holder = fc.constantFrom(...Object.keys(HOLDERS));
    fc.assert(
      fc.property(size, size, holder, fc.constantFrom(...Object.keys(GALLERY)), (m, n, holding, kind) => {
        const A = GALLERY[kind](m, n);
        const held = HOLDERS[holding](A);
        const lu = new LUDecomposition(held);
        expectClose(held, A, 0);
        expectFactors(lu, A);
        expectClose(times(lu.getP(), A), A.viewSelection(lu.getPivot(), null), 0);
        const quick = new LUDecompositionQuick();
        quick.decompose(held);
        expectFactors(quick, A);
        expectClose(held, quick.getLU(), 0);
      }),
    );
  });

  test.each([1, 9, 129, 150])('solve and getInverse at order %i', (n) => {
    const A = random(n, n);
    const solver = new LUDecomposition(A).getSolver();
    const [X, inverse] = [solver.solve(random(n, 2, 4)), solver.getInverse()];
    expectClose(times(A, X), random(n, 2, 4), n, algebra.normF(A) * algebra.normF(X));
    expectClose(times(A, inverse), identity(n), n, algebra.normF(A) * algebra.normF(inverse));
  });

  test('the tridiagonal path pivots as the general one does', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 20 }),
        fc.nat(),
        fc.constantFrom(...Object.keys(HOLDERS)),
        (n, seed, holding) => {
          const A = random(n, n, seed).forEachNonZero((i, j, value) => (Math.abs(i - j) > 1 ? 0 : value));
          const general = new LUDecomposition(A);
          for (const held of [HOLDERS[holding](A), TridiagonalDoubleMatrix2D.from(A)]) {
            const quick = new LUDecompositionQuick(0);
            quick.decompose(held, 2);
            expect(quick.getPivot()).toEqual(general.getPivot());
            expectFactors(quick, A);
            const X = A.copy();
            quick.solve(X);
            expectClose(times(A, X), A, 4 * n);
          }
        },
      ),
    );
  });

  test('a wrong bandwidth is noticed, and 200,000 tridiagonal rows take no dense copy', () => {
    const quick = new LUDecompositionQuick();
    quick.decompose(
      dense([
        [0, 1],
        [1, 0],
      ]),
      2,
    );
    expect(quick.det()).toBe(-1);
    quick.decompose(random(5, 5), 1);
    expectFactors(quick, random(5, 5));
    const T = new TridiagonalDoubleMatrix2D(2e5, 2e5);
    for (let i = 0; i < 2e5; i++) T.setQuick(i, i ^ 1, 1);
    expect(new LUDecomposition(T).det()).toBe(1);
  });

  test('scaled pivoting gives the published table', () => {
    const A = dense([
      [0.002, 1.231, 2.471],
      [1.196, 3.165, 2.54],
      [1.475, 4.271, 2.142],
    ]);
    const lu = new LUDecomposition(A, { pivoting: 'scaled' });
    expect(lu.getPivot()).toEqual([1, 0, 2]);
    expectValues(
      [0, 1, 2].map((i) => lu.getU().get(i, i)),
      [1.196, 1.22570735785953, -1.73047881640933],
    );
  });

  test('scaled pivoting ignores the scale of each row', () => {
    const A = random(40, 40);
    const B = tabulate(40, 40, (i, j) => A.get(i, j) * 2 ** ((7 * i) % 50));
    expect(algebra.lu(B, { pivoting: 'scaled' }).getPivot()).toEqual(algebra.lu(A, { pivoting: 'scaled' }).getPivot());
  });

  test('the tolerance governs isNonsingular and solve, never det', () => {
    const tiny = () =>
      dense([
        [1e-10, 0],
        [0, 1e-10],
      ]);
    const quick = new DenseDoubleLUDecompositionQuick();
    quick.decompose(tiny());
    const b = new DenseDoubleMatrix1D([1, 2]);
    expectValues(quick.det(), 1e-20);
    expect(quick.isNonsingular()).toBe(false);
    expect(() => quick.solve(b)).toThrow(/tolerance 1e-9/);
    expect(b.toArray()).toEqual([1, 2]);
    expectValues(new LUDecomposition(tiny()).solve(b), [1e10, 2e10]);
    expect(() => new LUDecomposition(tiny(), 1e-9).solve(b)).toThrow(SingularMatrixError);
  });

  test('setLU takes factors that needed no swaps', () => {
    const quick = new LUDecompositionQuick();
    quick.setLU(
      dense([
        [2, 1],
        [0.5, 4],
      ]),
    );
    const b = new DenseDoubleMatrix1D([3, 5.5]);
    quick.solve(b);
    expect([quick.det(), quick.getPivot(), b.toArray()]).toEqual([8, [0, 1], [1, 1]]);
  });

  test('use before decomposing is an ArithmeticError, and a solver keeps its matrix', () => {
    const lu = new LUDecomposition(1e-3);
    for (const method of [
      'checkDecompositionPerformed',
      'det',
      'getDeterminant',
      'getL',
      'getU',
      'getP',
      'getPivot',
      'getSolver',
      'isNonsingular',
      'solve',
    ]) {
      expect(() => lu[method]()).toThrow(ArithmeticError);
    }
    lu.decompose(dense([[2]]));
    const solver = lu.getSolver();
    lu.decompose(dense([[1e-4]]));
    expect([solver.isNonSingular(), lu.getSolver().isNonSingular(), lu.getDeterminant()]).toEqual([true, false, 1e-4]);
  });

  test('bad input', () => {
    const tall = new LUDecomposition(
      dense([
        [1, 2],
        [3, 4],
        [5, 7],
      ]),
    );
    expect(() => tall.solve([1, 2, 4])).toThrow(NonSquareMatrixError);
    expect(() => tall.det()).toThrow(NonSquareMatrixError);
    for (const parameters of [[[[1]]], [null], [-1], [NaN], [dense([[1]]), { pivoting: 'full' }]]) {
      expect(() => new LUDecomposition(...parameters)).toThrow(IllegalArgumentError);
    }
  });
});
