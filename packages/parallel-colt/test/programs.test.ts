// Programs as they are written against Parallel Colt. The expected values come from NumPy and SciPy.
import * as P from 'colt-ts/parallel-colt';
import { describe, expect, test } from 'vitest';
import { expectNear, gridMatrix } from './support.js';

const F = P.DoubleFunctions;
const algebra = P.DenseDoubleAlgebra.DEFAULT;

test('a parabola is fitted by QR, and again by the SVD', () => {
  const t = P.DoubleFactory1D.dense.ascending(6).assign(F.minus(1));
  const y = new P.DenseDoubleMatrix1D([1.1, 1.9, 5.2, 9.8, 17.1, 26.2]);
  const V = new P.DenseDoubleMatrix2D(6, 3);
  for (let j = 0; j < 3; j++) V.viewColumn(j).assign(t).assign(F.pow(j));
  const coefficients = [1.089285714285719, -0.11392857142857216, 1.0267857142857133];

  const b = y.copy();
  new P.DenseDoubleQRDecomposition(V).solve(b);
  expectNear(b, [...coefficients, -0.3095877676032166, -0.06634090302990181, -0.031122089420843935]);
  expectNear(b.viewPart(3, 3).aggregate(F.plus, F.square), 0.10121428571428596);

  const svd = algebra.svd(V);
  expectNear(svd.getSingularValues(), [32.156381474819014, 2.290031967326729, 0.8502258726594725]);
  const inverseS = new P.DiagonalDoubleMatrix2D(3, 6, 0).assign(svd.getSingularValues()).assignStored(F.inv);
  expectNear(
    algebra.mult(svd.getV(), algebra.mult(inverseS, algebra.mult(algebra.transpose(svd.getU()), y))),
    coefficients,
  );
});

test('a Gaussian process predicts by Cholesky', () => {
  const x = new P.DenseDoubleMatrix1D([0, 0.5, 1.5, 2, 3]);
  const kernel = F.chain(F.exp, F.chain(F.mult(-0.5), F.square));
  const K = new P.DenseDoubleMatrix2D(5, 5);
  for (let i = 0; i < 5; i++)
    K.viewRow(i)
      .assign(x)
      .assign(F.minus(x.get(i)))
      .assign(kernel);
  K.assign(P.DoubleFactory2D.dense.identity(5), F.plusMultSecond(0.01));
  const cholesky = algebra.chol(K);
  const weights = x.copy().assign(F.sin);
  cholesky.solve(weights);
  expectNear(new P.SmpDoubleBlas().ddot(x.copy().assign(F.minus(1)).assign(kernel), weights), 0.8430467718378722);
  expectNear(
    2 * P.DoubleFactory2D.dense.diagonal(cholesky.getLtranspose()).aggregate(F.plus, F.log),
    -4.970172795432181,
  );
});

test('pages are ranked by a sparse LU', () => {
  const [to, from] = [
    [1, 2, 3, 2, 3, 0, 0, 2],
    [0, 0, 0, 1, 1, 2, 3, 3],
  ];
  const links = new P.SparseDoubleMatrix2D(4, 4).assign(to, from, 1, F.plus).getColumnCompressed(true);
  for (let j = 0; j < 4; j++) links.viewColumn(j).normalize();
  const A = P.DoubleFactory2D.sparse.identity(4).assign(links, F.minusMult(0.85));
  const rank = P.DoubleFactory1D.dense.make(4, 0.15 / 4);
  P.SparseDoubleAlgebra.DEFAULT.lu(A.getColumnCompressed(false), 1).solve(rank);
  expectNear(rank, [0.36815067704760285, 0.1418093584968208, 0.28796162859760677, 0.20207833585796967]);
  expect(P.DoubleSorting.quickSort.sortIndex(rank)).toEqual([1, 3, 2, 0]);
});

test('the voltages of an AC circuit come from a sparse complex solve', () => {
  const Y = new P.SparseCCDComplexMatrix2D([
    [1, 2, 0, -1, 0, 0],
    [0, -1, 0.5, 3, -0.5, 0],
    [0, 0, -0.5, 0, 0.5, -1],
  ]);
  const currents = new P.DenseDComplexMatrix1D([1, 0, 0, 0, 0, 1]);
  const voltages = [
    0.2549019607843137, -0.35294117647058826, 0.1568627450980392, 0.03921568627450982, -0.7843137254901962,
    0.4705882352941177,
  ];
  const complex = P.SparseDComplexAlgebra.DEFAULT;
  expectNear(complex.solve(Y, currents), voltages);
  expectNear(
    [complex.det(Y), complex.norm1(Y), complex.normInfinity(Y)],
    [[1.5, 6], 4.541381265149109, 4.541381265149109],
  );
  for (const decomposition of [complex.lu(Y, 1), complex.qr(Y, 0)]) {
    const b = currents.copy();
    decomposition.solve(b);
    expectNear(b, voltages);
  }
});

describe('heat on a plate', () => {
  const n = 144;
  const STILL = [1.449373080626494, 12.268659067170356, 984.7456034896668];
  const DRIFTING = [0.7724394307105993, 7.928989576146857, 766.0066790485783];
  const summary = (u) => [u.get(0), u.get(77), u.zSum()];

  test.each([
    ['DoubleCG', 'DoubleIdentity', 0],
    ['DoubleCG', 'DoubleDiagonal', 0],
    ['DoubleCG', 'DoubleICC', 0],
    ['DoubleBiCGstab', 'DoubleIdentity', 0.3],
    ['DoubleBiCGstab', 'DoubleILU', 0.3],
    ['DoubleGMRES', 'DoubleDiagonal', 0.3],
    ['DoubleGMRES', 'DoubleILU', 0.3],
    ['DoubleGMRES', 'DoubleILUT', 0.3],
    ['DoubleCG', 'DoubleAMG', 0],
    ['DoubleBiCGstab', 'DoubleAMG', 0.3],
  ])('by %s with %s', (method, preconditioner, drift) => {
    const A = gridMatrix(12, drift);
    const u = new P.DenseDoubleMatrix1D(n);
    const solver = new P[method](u);
    const M = preconditioner === 'DoubleAMG' ? new P.DoubleAMG() : new P[preconditioner](n);
    M.setMatrix(A);
    solver.setPreconditioner(M);
    solver.getIterationMonitor().setRelativeTolerance(1e-12);
    expect(solver.solve(A, P.DoubleFactory1D.dense.make(n, 1), u)).toBe(u);
    expectNear(summary(u), drift ? DRIFTING : STILL, 8);
  });

  test("in as many steps as SciPy's cg takes", () => {
    const u = new P.DenseDoubleMatrix1D(n);
    const solver = new P.DoubleCG(u);
    solver.solve(gridMatrix(12), P.DoubleFactory1D.dense.make(n, 1), u);
    expect(solver.getIterationMonitor().iterations()).toBe(17);
  });

  test.each([
    ['chol', 0],
    ['chol', 1],
    ['lu', 0],
    ['lu', 2],
    ['qr', 0],
    ['qr', 3],
  ])('by sparse %s of order %i', (method, order) => {
    const u = P.DoubleFactory1D.dense.make(n, 1);
    P.SparseDoubleAlgebra.DEFAULT[method](gridMatrix(12), order).solve(u);
    expectNear(summary(u), STILL, 10);
  });
});
