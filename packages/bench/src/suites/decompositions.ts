// QR, Cholesky, eigenvalues and the SVD on one thread, factors included.
import { Algebra, ConcurrencyUtils, DenseDoubleMatrix2D, Functions as F } from 'colt-ts';
import * as ml from 'ml-matrix';
import * as np from 'numpy-ts';
import { denseProblem, disposing, toNumpy } from '../dense-jobs.js';
import { checkClose, heading, race, randomCells, report } from '../harness.js';
import { besidePython } from '../python.js';

const algebra = Algebra.DEFAULT;
ConcurrencyUtils.setNumberOfThreads(1);

const ascending = (values: number[]): number[] => values.toSorted((a, b) => a - b);
const plusTranspose = (A: DenseDoubleMatrix2D): DenseDoubleMatrix2D => A.copy().assign(A.viewDice(), F.plus);

/** Each job comes with a function that reads the numbers to compare from its result. */
function compare<Ours, Theirs>(
  job: string,
  goal: number | undefined,
  [ours, readOurs]: [() => Ours, (result: Ours) => ArrayLike<number>],
  [theirs, readTheirs]: [() => Theirs, (result: Theirs) => ArrayLike<number>],
): void {
  checkClose(job, readOurs(ours()), readTheirs(theirs()));
  const [seconds, peerSeconds] = race(ours, theirs);
  report(job, seconds, 'ml-matrix', peerSeconds, goal);
}

const eigen = (A: DenseDoubleMatrix2D) => (): [Float64Array, unknown] => {
  const eig = algebra.eig(A);
  return [eig.getRealEigenvalues().elements(), eig.getV()];
};

const singular = (A: DenseDoubleMatrix2D) => (): [number[], unknown, unknown] => {
  const svd = algebra.svd(A);
  return [svd.getSingularValues(), svd.getU(), svd.getV()];
};

function compareQR(A: DenseDoubleMatrix2D, size: string, goal?: number): void {
  const M = new ml.Matrix(A.toArray());
  compare(
    `QR with R, ${size}`,
    goal,
    [() => algebra.qr(A).getR(), (R) => R.elements()],
    [() => new ml.QrDecomposition(M).upperTriangularMatrix, (R) => R.to1DArray()],
  );
}

function compareSVD(A: DenseDoubleMatrix2D, size: string, goal?: number): void {
  const M = new ml.Matrix(A.toArray());
  compare(
    `SVD, ${size}`,
    goal,
    [singular(A), ([values]) => values],
    [() => new ml.SingularValueDecomposition(M), (svd) => svd.diagonal],
  );
}

function compareEigen(kind: string, A: DenseDoubleMatrix2D, goal: number): void {
  const M = new ml.Matrix(A.toArray());
  compare(
    `${kind} eigen, n = ${A.rows()}`,
    goal,
    [eigen(A), ([values]) => values],
    [() => new ml.EigenvalueDecomposition(M), (eig) => ascending(eig.realEigenvalues)],
  );
}

function positiveDefinite(n: number): DenseDoubleMatrix2D {
  const S = plusTranspose(denseProblem(n).A);
  for (let i = 0; i < n; i++) S.set(i, i, 10);
  return S;
}

heading('Decompositions on one thread');
for (const [n, goals] of [
  [8, [1, 1, 1, 1]],
  [256, [10, 8, 4, 8]],
] as const) {
  const { A } = denseProblem(n);
  compareQR(A, `n = ${n}`, goals[0]);
  compareEigen('symmetric', plusTranspose(A), goals[1]);
  compareEigen('general', A, goals[2]);
  compareSVD(A, `n = ${n}`, goals[3]);
}

const small = positiveDefinite(8);
const smallForPeer = new ml.Matrix(small.toArray());
compare(
  'Cholesky with L, n = 8',
  1,
  [() => algebra.chol(small).getL(), (L) => L.elements()],
  [() => new ml.CholeskyDecomposition(smallForPeer).lowerTriangularMatrix, (L) => L.to1DArray()],
);

const large = positiveDefinite(1024);
const largeForPeer = toNumpy(large);
const cholesky = (): DenseDoubleMatrix2D => algebra.chol(large).getL();
const peerCholesky = disposing(() => np.linalg.cholesky(largeForPeer));
checkClose('Cholesky', cholesky().elements(), peerCholesky.values());
const [seconds, peerSeconds] = race(cholesky, peerCholesky.run);
report('Cholesky with L, n = 1024', seconds, 'numpy-ts', peerSeconds, 2);

const tall = DenseDoubleMatrix2D.wrap(randomCells(20_000 * 50, 4), 20_000, 50);
compareQR(tall, '20,000 x 50');
compareSVD(tall, '20,000 x 50');

heading('Beside NumPy on one thread');
const { A } = denseProblem(1024);
const S = plusTranspose(A);
besidePython('symmetric eigen, n = 1024', eigen(S), S, 'np.linalg.eigh(A)[0]', 0.25);
besidePython('SVD, n = 1024', singular(A), A, 'np.linalg.svd(A)[1]', 0.25);
besidePython('general eigen, n = 1024', eigen(A), A, 'np.sort(np.linalg.eig(A)[0].real)', 1 / 1.5);
