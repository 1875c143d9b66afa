import { Algebra, DenseDoubleMatrix1D, DenseDoubleMatrix2D, Functions as F } from 'colt-ts';
import * as ml from 'ml-matrix';
import numeric from 'numeric';
import * as np from 'numpy-ts';
import { type Contest, randomRows } from './contest.js';

const algebra = Algebra.DEFAULT;

/** Single calls on operands of order n. */
export function smallCalls(n: number): Contest[] {
  const [a, b, [v]] = [randomRows(n), randomRows(n), randomRows(1, n)];
  const s = a.map((row, i) => row.map((cell, j) => cell + a[j][i]));
  const [A, B, S] = [a, b, s].map((rows) => new DenseDoubleMatrix2D(rows));
  const [mA, mB, mS] = [a, b, s].map((rows) => new ml.Matrix(rows));
  const [x, mx] = [new DenseDoubleMatrix1D(v), ml.Matrix.columnVector(v)];
  const [nA, nB, nx] = [a, b, v].map((values) => np.array(values));
  const contests: Contest[] = [
    {
      name: 'new',
      colt: () => new DenseDoubleMatrix2D(a),
      peers: { 'ml-matrix': () => new ml.Matrix(a), 'numeric.js': () => numeric.clone(a) },
    },
    {
      name: 'A B',
      colt: () => algebra.mult(A, B),
      peers: {
        'ml-matrix': () => mA.mmul(mB),
        'numeric.js': () => numeric.dot(a, b),
        'numpy-ts': () => np.matmul(nA, nB),
      },
    },
    {
      name: 'A x',
      colt: () => algebra.mult(A, x),
      peers: { 'ml-matrix': () => mA.mmul(mx), 'numeric.js': () => numeric.dot(a, v) },
    },
    {
      name: 'A + B',
      colt: () => A.copy().assign(B, F.plus),
      peers: { 'ml-matrix': () => ml.Matrix.add(mA, mB), 'numeric.js': () => numeric.add(a, b) },
    },
    {
      name: 'det',
      colt: () => algebra.det(A),
      peers: { 'numeric.js': () => numeric.det(a), 'numpy-ts': () => np.linalg.det(nA) },
    },
    {
      name: 'solve',
      colt: () => algebra.solve(A, x),
      peers: {
        'ml-matrix': () => ml.solve(mA, mx),
        'numeric.js': () => numeric.solve(a, v),
        'numpy-ts': () => np.linalg.solve(nA, nx),
      },
    },
    {
      name: 'inverse',
      colt: () => algebra.inverse(A),
      peers: {
        'ml-matrix': () => ml.inverse(mA),
        'numeric.js': () => numeric.inv(a),
        'numpy-ts': () => np.linalg.inv(nA),
      },
    },
    { name: 'row dot', colt: () => A.viewRow(1).zDotProduct(x), peers: { 'numeric.js': () => numeric.dot(a[1], v) } },
    {
      name: 'row update',
      colt: () => B.viewRow(1).assign(x, F.plusMult(2)),
      peers: { 'numeric.js': () => numeric.addeq(b[1], numeric.mul(v, 2)) },
    },
  ];
  // The vectors' signs are a matter of convention, so they are computed, and the values are compared.
  if (n <= 8) {
    contests.push(
      {
        name: 'SVD',
        colt: () => withVectors(algebra.svd(A), (svd) => svd.getU()).norm2(),
        peers: { 'ml-matrix': () => new ml.SVD(mA).norm2, 'numeric.js': () => numeric.svd(a).S[0] },
      },
      {
        name: 'symmetric eigen',
        colt: () => withVectors(algebra.eig(S), (eigen) => eigen.getV()).getRealEigenvalues(),
        peers: { 'ml-matrix': () => new ml.EVD(mS).realEigenvalues },
      },
    );
  }
  return contests.map((contest) => ({ ...contest, name: `${contest.name}, n = ${n}` }));
}

/** The decomposition, once it has been made to compute its vectors. */
function withVectors<Decomposition>(
  decomposition: Decomposition,
  getVectors: (of: Decomposition) => unknown,
): Decomposition {
  getVectors(decomposition);
  return decomposition;
}

/** Jobs on 2^20 cells that do little arithmetic for each. */
export function streamingCalls(): Contest[] {
  const a = randomRows(1024);
  const [A, x, nA, nx] = [new DenseDoubleMatrix2D(a), new DenseDoubleMatrix1D(a[0]), np.array(a), np.array(a[0])];
  return [
    { name: 'zSum', colt: () => A.zSum(), peers: { 'numpy-ts': () => np.sum(nA) } },
    { name: 'normF', colt: () => algebra.normF(A), peers: { 'numpy-ts': () => np.linalg.norm(nA) } },
    { name: 'max', colt: () => A.aggregate(F.max, F.identity), peers: { 'numpy-ts': () => np.max(nA) } },
    { name: 'A x', colt: () => A.zMult(x), peers: { 'numpy-ts': () => np.matmul(nA, nx) } },
    {
      name: 'column sums',
      colt: () => A.aggregateColumns(F.plus, F.identity),
      peers: { 'numpy-ts': () => np.sum(nA, 0) },
    },
  ];
}
