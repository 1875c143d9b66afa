// Sparse LU, many right-hand sides and triangular solves, beside SciPy.
import {
  Algebra,
  ConcurrencyUtils,
  DenseDoubleMatrix2D,
  type DoubleMatrix2D,
  SparseCCDoubleMatrix2D,
  SparseCholeskyDecomposition,
  SparseLUDecomposition,
} from 'colt-ts';
import { checkClose, heading, processorSeconds, randomCells, report } from '../harness.js';
import { runPython } from '../python.js';
import { build, putStencil, type Weights } from '../sparse-problems.js';

/** The two sides take turns, so that a busy spell of the machine does not fall on one alone. */
const ROUNDS = 4;

/** Reads the matrix as triplets. Prints the least processor seconds of a job, and the error of its result. */
const SCIPY_PROGRAM = `
import json, sys, time, timeit, numpy as np, scipy.sparse as sp, scipy.sparse.linalg as la
name, n, count = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
i, j, values = np.frombuffer(sys.stdin.buffer.read()).reshape(3, -1)
A = sp.csc_array((values, (i.astype('i4'), j.astype('i4'))), shape=(n, n))
x = np.random.default_rng(1).uniform(-1, 1, (n, count))
b = A @ x
if name == 'splu': job = lambda: la.splu(A).solve(b)
if name == 'SuperLU.solve': factors = la.splu(A); job = lambda: factors.solve(b)
if name == 'spsolve_triangular': lower = bool((i >= j).all()); job = lambda: la.spsolve_triangular(A, b, lower)
error = abs(job() - x).max()
print(json.dumps([min(timeit.repeat(job, timer=time.process_time, number=1, repeat=int(sys.argv[4]))), error]))
`;

/** Five points on a square grid. */
function stencil(side: number, ...weights: Weights): SparseCCDoubleMatrix2D {
  return build(SparseCCDoubleMatrix2D, side * side, (put) => putStencil(put, side, 2, weights));
}

/** [H Bᵀ; B 0] for a grid Laplacian H, where each constraint ties three nearby nodes. */
function saddlePoint(side: number): SparseCCDoubleMatrix2D {
  const nodes = side * side;
  const constraints = Math.floor((nodes - side) / 5);
  const weights = randomCells(3 * constraints, 2);
  return build(SparseCCDoubleMatrix2D, nodes + constraints, (put) => {
    putStencil(put, side, 2);
    weights.forEach((weight, at) => {
      const k = Math.floor(at / 3);
      const node = 5 * k + [0, 1, side][at % 3];
      put(nodes + k, node, weight);
      put(node, nodes + k, weight);
    });
  });
}

function compare(
  title: string,
  A: DoubleMatrix2D,
  count: number,
  peer: string,
  solve: (B: DoubleMatrix2D) => DenseDoubleMatrix2D,
): void {
  const n = A.rows();
  const x = randomCells(n * count, 1);
  const B = A.zMult(DenseDoubleMatrix2D.wrap(x, n, count), new DenseDoubleMatrix2D(n, count));
  checkClose(title, solve(B).elements(), x, 1e-6);
  const runs = peer === 'spsolve_triangular' ? 30 : 4;
  const { rows, columns, values } = A.getNonZeros();
  const triplets = new Uint8Array(Float64Array.from([...rows, ...columns, ...values]).buffer);
  let [ours, theirs] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    ours = Math.min(ours, ...Array.from({ length: runs }, () => processorSeconds(() => solve(B))));
    const result = runPython<[number, number]>(
      title,
      ours,
      SCIPY_PROGRAM,
      [peer, n, count, runs].map(String),
      triplets,
    );
    if (!result) return;
    if (!(result[1] < 1e-6)) throw new Error(`SciPy ${peer}: the result is off by ${result[1]}`);
    theirs = Math.min(theirs, result[0]);
  }
  report(title, ours, `SciPy ${peer}`, theirs, 1);
}

ConcurrencyUtils.setNumberOfThreads(1);
heading('Direct sparse solvers, one thread');
const algebra = Algebra.DEFAULT;
for (const [name, A] of [
  ['convection-diffusion', stencil(200, 4, -6, 4)],
  ['Helmholtz', stencil(300, 3.5, -1, -1)],
  ['KKT', saddlePoint(200)],
] as const) {
  compare(`Algebra.solve, ${name}, n = ${A.rows().toLocaleString('en')}`, A, 1, 'splu', (B) => algebra.solve(A, B));
}

const [definite, general] = [stencil(200, 4, -1, -1), stencil(200, 4, -6, 4)];
const [cholesky, lu] = [new SparseCholeskyDecomposition(definite), new SparseLUDecomposition(general)];
compare('100 right-hand sides, Cholesky, n = 40,000', definite, 100, 'SuperLU.solve', (B) => cholesky.solve(B));
compare('100 right-hand sides, LU, n = 40,000', general, 100, 'SuperLU.solve', (B) => lu.solve(B));

const [L, U] = [stencil(300, 4, -1, 0), stencil(300, 4, 0, -1)];
compare('Algebra.solve, triangular, n = 90,000', L, 1, 'spsolve_triangular', (B) => algebra.solve(L, B));
compare('forwardSolve, n = 90,000', L, 1, 'spsolve_triangular', (B) => algebra.forwardSolve(L, B));
compare('backwardSolve, n = 90,000', U, 1, 'spsolve_triangular', (B) => algebra.backwardSolve(U, B));
