// Products of floats and of complex numbers, and complex algebra, on one thread.
import {
  ConcurrencyUtils,
  DComplexAlgebra,
  DComplexFunctions,
  DenseDComplexMatrix2D,
  DenseFloatMatrix2D,
} from 'colt-ts';
import * as np from 'numpy-ts';
import { checkClose, heading, race, randomCells, report } from '../harness.js';
import { besidePython } from '../python.js';

const algebra = DComplexAlgebra.DEFAULT;
ConcurrencyUtils.setNumberOfThreads(1);
// With its default heap numpy-ts runs out at these sizes, and falls back to slower code.
np.configureWasm({ maxMemory: 2 ** 30 });

const complex = (n: number, seed: number): DenseDComplexMatrix2D =>
  DenseDComplexMatrix2D.wrap(randomCells(2 * n * n, seed), n, n);

function toNumpy(A: DenseDComplexMatrix2D): np.NDArray {
  const array = np.zeros([A.rows(), A.columns()], 'complex128');
  (array.data as Float64Array).set(A.elements());
  return array;
}

function compare(
  job: string,
  goal: number,
  ours: () => { elements(): ArrayLike<number> },
  theirs: () => unknown,
  tolerance?: number,
): void {
  const expected = theirs() as np.NDArray;
  checkClose(job, ours().elements(), expected.data as Float64Array, tolerance);
  expected.dispose();
  const [seconds, peerSeconds] = race(ours, () => (theirs() as np.NDArray).dispose());
  report(job, seconds, 'numpy-ts', peerSeconds, goal);
}

heading('Floats and complex numbers on one thread');
const [F, G, H] = [1, 2, 3].map((seed) =>
  DenseFloatMatrix2D.wrap(Float32Array.from(randomCells(1024 ** 2, seed)), 1024, 1024),
);
const [f, g] = [F, G].map((M) => np.array(Array.from(M.elements()), 'float32').reshape(1024, 1024));
compare(
  'float product, n = 1024',
  1.4,
  () => F.zMult(G),
  () => np.matmul(f, g),
  1e-5,
);
compare(
  'the same into a given matrix',
  1.4,
  () => F.zMult(G, H) as DenseFloatMatrix2D,
  () => np.matmul(f, g),
  1e-5,
);

const [A, B, C] = [1, 2, 3].map((seed) => complex(512, seed));
const [a, b] = [A, B].map(toNumpy);
compare(
  'complex product, n = 512',
  1.2,
  () => algebra.mult(A, B),
  () => np.matmul(a, b),
);
compare(
  'the same into a given matrix',
  1.2,
  () => A.zMult(B, C) as DenseDComplexMatrix2D,
  () => np.matmul(a, b),
);
compare(
  'complex inverse, n = 512',
  6,
  () => algebra.inverse(A),
  () => np.linalg.inv(a),
);

const general = complex(256, 4);
const hermitian = general.copy().assign(general.getConjugateTranspose(), DComplexFunctions.plus);
const eigen = (M: DenseDComplexMatrix2D) => (): [Float64Array, unknown] => {
  const eig = algebra.eig(M);
  return [eig.getRealEigenvalues().elements(), eig.getV()];
};
const singular = (): [number[], unknown, unknown] => {
  const svd = algebra.svd(general);
  return [svd.getSingularValues(), svd.getU(), svd.getV()];
};
besidePython('Hermitian eigen, n = 256', eigen(hermitian), hermitian, 'np.linalg.eigh(A)[0]', 1 / 3);
besidePython('complex general eigen, n = 256', eigen(general), general, 'np.sort(np.linalg.eig(A)[0].real)', 1 / 3);
besidePython('complex SVD, n = 256', singular, general, 'np.linalg.svd(A)[1]', 1 / 3);
