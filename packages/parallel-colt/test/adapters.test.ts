import { Algebra, NotConvergedError } from 'colt-ts';
import * as P from 'colt-ts/parallel-colt';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomRows } from '#test/random.js';
import { expectNear, gridMatrix } from './support.js';

const { IllegalArgumentError, SingularMatrixError, UnsupportedOperationError } = P;
const algebra = P.DenseDoubleAlgebra.DEFAULT;
const sparse = P.SparseDoubleAlgebra.DEFAULT;
const matrix = (rows) => new P.DenseDoubleMatrix2D(rows);
const vector = (cells) => new P.DenseDoubleMatrix1D(cells);
const shapeOf = (A) => [A.rows(), A.columns()];
const shapes = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 }), fc.nat());

describe('dense decompositions', () => {
  test("QR has NumPy's signs", () => {
    const qr = algebra.qr(
      matrix([
        [2, 1, 1],
        [4, -6, 0],
        [-2, 7, 2],
      ]),
    );
    expectNear(qr.getR(false).viewDiagonal(), [-4.898979485566356, 5.656854249492378, 0.5773502691896251]);
    expectNear(qr.getQ(true).viewColumn(2), [-0.5773502691896262, 0.5773502691896257, 0.5773502691896255]);
    const upright = algebra.qr(
      matrix([
        [2, 1],
        [0, -3],
        [0, 0],
      ]),
    );
    expectNear(upright.getR(true), [
      [2, 1],
      [0, -3],
    ]);
    expectNear(upright.getQ(false), P.DoubleFactory2D.dense.identity(3));
  });

  test('the full and the economy shapes multiply to A', () => {
    fc.assert(
      fc.property(shapes, fc.boolean(), ([m, n, seed], economy) => {
        const A = matrix(randomRows(m, n, seed));
        const k = Math.min(m, n);
        const qr = algebra.qr(A);
        const [Q, R] = [qr.getQ(economy), qr.getR(economy)];
        expect([shapeOf(Q), shapeOf(R)]).toEqual(
          economy
            ? [
                [m, k],
                [k, n],
              ]
            : [
                [m, m],
                [m, n],
              ],
        );
        expectNear(Q.zMult(R), A);
        expectNear(Q.viewDice().zMult(Q), P.DoubleFactory2D.dense.identity(Q.columns()));
        const svd = economy ? new P.DenseDoubleSingularValueDecomposition(A, true, false) : algebra.svd(A);
        expect(shapeOf(svd.getS())).toEqual(economy ? [k, k] : [m, n]);
        expectNear(svd.getU().zMult(svd.getS()).zMult(svd.getV().viewDice()), A);
      }),
      { numRuns: 40 },
    );
  });

  test('an SVD without vectors keeps the shape of S', () => {
    const svd = new P.DenseDoubleSingularValueDecomposition(
      matrix([
        [3, 0, 0],
        [0, 4, 0],
      ]),
      false,
      true,
    );
    expectNear(svd.getS(), [
      [4, 0, 0],
      [0, 3, 0],
    ]);
    expect(() => svd.getU()).toThrow(UnsupportedOperationError);
  });

  test('QR solves into the top of a right-hand side of max(m, n) rows', () => {
    fc.assert(
      fc.property(shapes, ([m, n, seed]) => {
        const A = matrix(randomRows(m, n, seed));
        const B = matrix(randomRows(2, Math.max(m, n), seed + 1)).viewDice();
        const given = B.viewPart(0, 0, m, 2).copy();
        const [X, b] = [Algebra.DEFAULT.solve(A, given), B.viewColumn(1).copy()];
        const qr = algebra.qr(A);
        qr.solve(B);
        sparse.qr(new P.SparseCCDoubleMatrix2D(A.toArray()), 0).solve(b);
        expectNear(B.viewPart(0, 0, n, 2), X, 8);
        expectNear(b.viewPart(0, n), X.viewColumn(1), 8);
        if (m > n)
          expectNear(
            B.viewPart(n, 0, m - n, 2),
            qr
              .getQ(false)
              .viewDice()
              .zMult(given)
              .viewPart(n, 0, m - n, 2),
          );
      }),
      { numRuns: 40 },
    );
  });

  test('Cholesky overwrites a matrix, and LU returns its solution', () => {
    const [A, B] = [
      matrix([
        [4, 2],
        [2, 10],
      ]),
      matrix([
        [6, 4],
        [12, 2],
      ]),
    ];
    expectNear(new P.DenseDoubleLUDecomposition(A).solve(B), [
      [1, 1],
      [1, 0],
    ]);
    expect(algebra.chol(A).solve(B)).toBeUndefined();
    expectNear(B, [
      [1, 1],
      [1, 0],
    ]);
  });
});

describe('sparse decompositions', () => {
  test("order 0 gives SciPy's dense L and U, in the storage of A", () => {
    const lu = sparse.lu(
      new P.SparseRCDoubleMatrix2D([
        [1, 0, 2, 0],
        [0, 0, 3, 1],
        [4, 5, 0, 0],
        [0, 2, 0, 7],
      ]),
      0,
    );
    expect([lu.getPivot(), lu.getColumnPivot()]).toEqual([
      [2, 3, 1, 0],
      [0, 1, 2, 3],
    ]);
    expectNear(lu.getL().viewRow(3), [0.25, -0.625, 2 / 3, 1]);
    expectNear(lu.getU(), [
      [4, 5, 0, 0],
      [0, 2, 0, 7],
      [0, 0, 3, 1],
      [0, 0, 0, 3.7083333333333335],
    ]);
    expectNear(lu.det(), -89);
    expect(lu.getL()).toBeInstanceOf(P.SparseRCDoubleMatrix2D);
  });

  test('order 0 leaves A in its place, and order 1 saves fill', () => {
    const A = gridMatrix(8, 0).getColumnCompressed();
    const [natural, ordered] = [sparse.chol(A, 0), sparse.chol(A, 1)];
    expectNear(natural.getL().zMult(natural.getLtranspose()), A);
    expectNear(ordered.getL().zMult(ordered.getLtranspose()), A.viewSelection(ordered.getPivot(), ordered.getPivot()));
    expect(ordered.getL().cardinality()).toBeLessThan(natural.getL().cardinality());
    const tall = A.viewPart(0, 0, 64, 20);
    const R = sparse.qr(tall, 0).getR();
    expect(shapeOf(R)).toEqual([64, 20]);
    expectNear(R.viewDice().zMult(R), tall.viewDice().zMult(tall));
    expectNear(new P.SparseDoubleKLUDecomposition(A, 1, true, false).det() / sparse.det(A), 1);
  });

  test('complex factors multiply to A', () => {
    const H = new P.SparseRCDComplexMatrix2D([
      [4, 0, 2, 2],
      [2, -2, 11, 0],
    ]);
    const complex = P.SparseDComplexAlgebra.DEFAULT;
    const [cholesky, lu, R] = [complex.chol(H, 0), complex.lu(H, 0), complex.qr(H, 0).getR()];
    expectNear(cholesky.getL(), [
      [2, 0, 0, 0],
      [1, -1, 3, 0],
    ]);
    expectNear(cholesky.getL().zMult(cholesky.getLtranspose()), H);
    expectNear(lu.getL().zMult(lu.getU()), H.viewSelection(lu.getPivot(), null));
    expectNear(lu.det(), [36, 0]);
    expectNear(R.getConjugateTranspose().zMult(R), H.zMult(H));
    const b = new P.DenseDComplexMatrix1D([2, 2, 2, 9]);
    cholesky.solve(b);
    expectNear(b, [1, 0, 0, 1]);
    expect(() => complex.chol(H.copy().assign(P.DComplexFunctions.mult([0, 1])), 0)).toThrow(/not Hermitian positive/);
  });
});

describe('a refused call changes nothing', () => {
  const [definite, singular] = [
    matrix([
      [4, 2],
      [2, 10],
    ]),
    matrix([
      [1, 2],
      [2, 4],
    ]),
  ];
  test.each([
    [
      () =>
        algebra.chol(
          matrix([
            [1, 2],
            [2, 1],
          ]),
        ),
      /not symmetric positive definite/,
    ],
    [
      () =>
        sparse.chol(
          matrix([
            [1, 2],
            [2, 1],
          ]),
          0,
        ),
      /not symmetric positive definite/,
    ],
    [() => sparse.chol(definite, 2), /order from 0 to 1/],
    [() => sparse.lu(definite), /order from 0 to 3/],
    [() => algebra.qr(definite).getQ(), /true or false/],
    [() => algebra.chol(definite).solve([1, 2]), IllegalArgumentError],
    [() => algebra.norm(definite, 'Three'), /one of One, Two/],
    [
      (b) =>
        algebra
          .qr(
            matrix([
              [1, 2, 3],
              [4, 5, 7],
            ]),
          )
          .solve(b),
      /needs 3 rows/,
    ],
    [(b) => algebra.qr(singular).solve(b), SingularMatrixError],
    [(b) => sparse.qr(singular, 0).solve(b), SingularMatrixError],
    [(b) => sparse.lu(singular, 0).solve(b), SingularMatrixError],
    [(b) => new P.DoubleCG(b).solve(definite, vector([1, 2, 3]), b), /shapes 2 and 3 differ/],
    [(b) => new P.DoubleILU(2).apply(b, b), /call setMatrix/],
    [() => new P.DoubleICC(3).setMatrix(definite), /3 x 3 and 2 x 2/],
    [(b) => new P.DoubleGMRES(b, 0), /positive integer/],
    [(b) => new P.DoubleCG(b).setPreconditioner({ setMatrix: () => undefined }), /a DoublePreconditioner/],
    [() => new P.IterativeSolverDoubleNotConvergedException(P.Reason.Iterations), IllegalArgumentError],
    [() => new P.DoubleNotConvergedException('Tired'), /one of Iterations/],
    [() => new P.DefaultDoubleIterationMonitor(10, NaN, 0, 1), /tolerance/],
  ])('%s', (call, error) => {
    const b = vector([1, 2]);
    expect(() => call(b)).toThrow(error);
    expect(b.toArray()).toEqual([1, 2]);
  });
});

describe('algebras and properties', () => {
  test.each([
    [P.DenseDoubleAlgebra, P.DoubleProperty],
    [P.SparseDoubleAlgebra, P.DoubleProperty],
    [P.SparseDComplexAlgebra, P.DComplexProperty],
  ])('the constants are shared, and their clones are free (%#)', (Kind, Property) => {
    expect(Kind.DEFAULT.property()).toBe(Property.DEFAULT);
    expect(() => Kind.ZERO.setProperty(Property.TWELVE)).toThrow(UnsupportedOperationError);
    expect(() => Kind.ZERO.property().setTolerance(1)).toThrow(UnsupportedOperationError);
    const clone = Kind.ZERO.clone();
    clone.property().setTolerance(0.5);
    expect([clone.property().tolerance(), Kind.ZERO.property().tolerance()]).toEqual([0.5, 0]);
    expect(() => clone.setProperty(1e-3)).toThrow(IllegalArgumentError);
  });

  test('the methods that Algebra has give its results', () => {
    const calls = (A, x) => ({
      solve: [A, x],
      solveTranspose: [A, A],
      forwardSolve: [A, x],
      backwardSolve: [A, x],
      inverse: [A],
      cond: [A],
      det: [A],
      rank: [A],
      trace: [A],
      norm1: [A],
      norm2: [x],
      normF: [A],
      normInfinity: [A],
      vectorNorm2: [A],
      mult: [x, x],
      kron: [A, A],
      multOuter: [x, x, A],
      pow: [A, 3],
      transpose: [A],
      permute: [x, [1, 0], null],
      permuteRows: [A, [1, 0], null],
      permuteColumns: [A, [1, 0], null],
      subMatrix: [A, [1], 0, 1],
      lu: [A],
      eig: [A],
      toString: [A],
      toVerboseString: [A],
    });
    const fresh = () =>
      calls(
        matrix([
          [1, 2],
          [-3, 4],
        ]),
        vector([5, 6]),
      );
    for (const name of Object.keys(fresh())) {
      expect(String(algebra[name](...fresh()[name])), name).toBe(String(Algebra.DEFAULT[name](...fresh()[name])));
    }
  });

  test('the methods that it lacks', () => {
    const A = matrix([
      [3, 0],
      [4, 5],
    ]);
    expectNear(
      P.Norm.values().map((type) => algebra.norm(A, type)),
      [7, Math.sqrt(45), Math.sqrt(50), 9],
    );
    expectNear(algebra.xpowSlow(A, 2), [
      [9, 0],
      [32, 25],
    ]);
    expectNear(algebra.xmultOuter(vector([1, 2]), vector([3])), [[3], [6]]);
    expectNear(
      algebra.trapezoidalLower(
        matrix([
          [1, 2, 3],
          [4, 5, 6],
        ]),
      ),
      [
        [1, 0, 0],
        [4, 5, 0],
      ],
    );
    expectNear(P.DenseDoubleAlgebra.hypot(3e200, 4e200) / 1e200, 5);
    expectNear(A.viewColumn(0).aggregate(P.DenseDoubleAlgebra.hypotFunction(), P.DoubleFunctions.identity), 5);
  });

  test('properties check storage, and compare complex cells', () => {
    const [dense, compressed] = [matrix([[1]]), new P.SparseCCDoubleMatrix2D([[1]])];
    const property = P.DoubleProperty.DEFAULT;
    property.checkDense(dense);
    property.checkSparse(compressed);
    expect(() => property.checkDense(compressed)).toThrow(/column-compressed storage/);
    expect(() => property.checkSparse(dense)).toThrow(/dense storage/);
    const z = new P.DenseDComplexMatrix1D([1, 1e-10]);
    expect([P.DComplexProperty.DEFAULT.equals(z, [1, 0]), P.DComplexProperty.TWELVE.equals(z, [1, 0])]).toEqual([
      true,
      false,
    ]);
  });

  test('sorting by keys sorts the keys too', () => {
    const keys = [3, NaN, -1];
    expectNear(P.DoubleSorting.mergeSort.sort(matrix([[1], [2], [3]]), keys), [[3], [1], [2]]);
    expect(keys).toEqual([-1, 3, NaN]);
  });
});

describe.each([P.DoubleCG, P.DoubleBiCGstab, P.DoubleGMRES].map((Solver) => [Solver.name, Solver]))(
  '%s',
  (_, Solver) => {
    const A = gridMatrix(9);
    const b = vector(randomRows(1, 81, 5)[0]);
    const residualNorm = (x, type = P.Norm.Two) => algebra.norm(A.zMult(x, b.copy(), -1, 1, false), type);
    const failureOf = (solver, M, x) => {
      try {
        return solver.solve(M, b, x);
      } catch (error) {
        return error;
      }
    };

    test.each([P.Norm.Two, P.Norm.One, P.Norm.Infinity])(
      'lowers the first residual 1e5 times in the norm %s',
      (type) => {
        const x = b.like().assign(1000);
        const [solver, first, heard] = [new Solver(x), residualNorm(x, type), []];
        const monitor = solver.getIterationMonitor();
        monitor.setNormType(type);
        monitor.setIterationReporter({ monitor: (_, i) => heard.push(i) });
        solver.solve(A, b, x);
        expect(residualNorm(x, type)).toBeLessThanOrEqual(1e-5 * first);
        expectNear(monitor.residual(), residualNorm(x, type), 9);
        expect(heard).toEqual(Array.from({ length: monitor.iterations() + 1 }, (_, i) => i));
      },
    );

    test('starts from the solution, and from a zero residual', () => {
      const solution = algebra.solve(A, b);
      const solver = new Solver(b);
      expectNear(solver.solve(A, b, solution.copy()), solution);
      expect([solver.solve(A, b.like(), b.like()).cardinality(), solver.getIterationMonitor().iterations()]).toEqual([
        0, 0,
      ]);
    });

    test('leaves its progress in x when the iterations run out', () => {
      const [solver, x] = [new Solver(b), b.like()];
      solver.getIterationMonitor().setMaxIterations(5);
      const error = failureOf(solver, A, x);
      expect(error).toBeInstanceOf(P.IterativeSolverDoubleNotConvergedException);
      expect(error).toBeInstanceOf(NotConvergedError);
      expect([error.getReason(), error.getIterations()]).toEqual([P.DoubleNotConvergedException.Reason.Iterations, 5]);
      expectNear(residualNorm(x), error.getResidual());
    });

    test('gives up on a zero matrix, on NaN, and on a tolerance that rounding forbids', () => {
      const solver = new Solver(b);
      expect(failureOf(solver, A.like(), b.like()).getReason()).toBe('Breakdown');
      expect(failureOf(solver, A, b.like().assign(NaN)).getReason()).toBe('Divergence');
      solver.setIterationMonitor(new P.DefaultDoubleIterationMonitor(100_000, 1e-30, 0, 1e5));
      const x = b.like();
      expect(failureOf(solver, A, x).getIterations()).toBeLessThan(3000);
      expectNear(residualNorm(x), 0);
    });

    test("takes a program's own monitor and preconditioner", () => {
      class Absolute extends P.AbstractDoubleIterationMonitor {
        convergedI = (residual) => residual < 1e-10;
      }
      const solver = new Solver(b);
      solver.setIterationMonitor(new Absolute());
      solver.setPreconditioner({ setMatrix() {}, apply: (r) => algebra.solve(A, r), transApply: null });
      expect(residualNorm(solver.solve(A, b, b.like()))).toBeLessThan(1e-10);
      expect(solver.getIterationMonitor().iterations()).toBe(1);
    });
  },
);

test('what the manual says to write for the shared classes', () => {
  const A = new P.SparseCCDoubleMatrix2D(2, 2, [0, 1, 0], [0, 2, 3], [1, 1, 1]);
  A.getValues().set([0, 2, 3]);
  expect([A.toArray(), [...A.getRowIndexes()]]).toEqual([
    [
      [0, 3],
      [2, 0],
    ],
    [0, 1, 0],
  ]);
  const visited = [];
  A.viewDice().forEachNonZero((column, row, value) => void visited.push([row, column, value]));
  expect(visited).toEqual([
    [1, 0, 2],
    [0, 1, 3],
  ]);
  expect(vector([1, NaN, 5]).assign(Number.isNaN, -Infinity).getMaxLocation()).toEqual([5, 2]);
  const list = new P.DoubleArrayList([1, 2]);
  list.elements()[0] = 7;
  expect(list.get(0)).toBe(7);
  expect(() => new P.DenseDoubleMatrix1D(2, [1, 2], 0, 1, false)).toThrow(IllegalArgumentError);
});

test('a preconditioner applies its inverse and the transpose, in place too', () => {
  const M = new P.DoubleILU(2);
  M.setMatrix(
    matrix([
      [2, 1],
      [0, 4],
    ]),
  );
  const b = vector([4, 8]);
  expectNear(M.transApply(b, null), [2, 1.5]);
  expectNear(M.apply(b, b), [1, 2]);
});

test('more fill, and multigrid, save iterations', () => {
  const A = gridMatrix(40);
  const b = vector(randomRows(1, 1600, 3)[0]);
  const iterationsWith = (M) => {
    const solver = new P.DoubleGMRES(b);
    M.setMatrix(A);
    solver.setPreconditioner(M);
    solver.solve(A, b, b.like());
    return solver.getIterationMonitor().iterations();
  };
  const withoutFill = iterationsWith(new P.DoubleILU(1600));
  expect(iterationsWith(new P.DoubleILUT(1600, 0, 100))).toBe(1);
  expect(iterationsWith(new P.DoubleILUT(1600, 1e-2, 5))).toBeLessThan(withoutFill);
  expect(iterationsWith(new P.DoubleAMG(1, 1, 1, 1, 1, 40, 2 / 3))).toBeLessThan(withoutFill / 2);
  expect(() => new P.DoubleAMG(1600)).toThrow(/0, 7 or 9/);
  expect(() => new P.DoubleILUT(1600, -1, 5)).toThrow(/drop tolerance/);
});
