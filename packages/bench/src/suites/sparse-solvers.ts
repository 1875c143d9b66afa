// Solves and eigenpairs of grid Laplacians, beside SciPy and mathjs, and the peak memory of the largest.
import {
  Algebra,
  ConcurrencyUtils,
  conjugateGradient,
  DenseDoubleMatrix1D,
  incompleteCholesky,
  type SparseDoubleMatrix2D,
  SparseLUDecomposition,
  symmetricEigenpairs,
} from 'colt-ts';
import { lusolve, type Matrix, reviver, slu } from 'mathjs';
import { checkClose, heading, race, randomCells, report, secondsPerCall } from '../harness.js';
import { runPython } from '../python.js';

const MEMORY_GOAL_GIB = 2.5;

/** The same matrices in SciPy. Prints the seconds of one job and the error of its result. */
const SCIPY_PROGRAM = `
import sys, time, json, numpy as np, scipy.sparse as sp, scipy.sparse.linalg as la
job, side, dimensions = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
line = sp.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(side, side))
A = line
for _ in range(dimensions - 1): A = sp.kronsum(A, line)
A = A.tocsc()
b = A @ np.ones(A.shape[0])
start = time.perf_counter()
if job == 'splu': error = abs(la.splu(A).solve(b) - 1).max()
if job == 'cg': error = abs(la.cg(A, b, rtol=1e-10)[0] - 1).max()
if job == 'eigsh': error = abs(la.eigsh(A, 6, sigma=0)[0].min() / (4 * dimensions * np.sin(np.pi / (2 * side + 2)) ** 2) - 1)
print(json.dumps([time.perf_counter() - start, error]))
`;
import { hashLaplacian } from '../sparse-problems.js';

interface Grid {
  readonly name: string;
  readonly side: number;
  readonly dimensions: number;
  readonly A: SparseDoubleMatrix2D;
  readonly x: Float64Array;
  readonly b: DenseDoubleMatrix1D;
}

/** The Laplacian of a grid with a fixed boundary, with a known solution. */
function grid(side: number, dimensions: number, x = randomCells(side ** dimensions, 1)): Grid {
  const A = hashLaplacian(side, dimensions);
  const b = new DenseDoubleMatrix1D(x.length);
  A.zMult(DenseDoubleMatrix1D.wrap(x), b);
  return { name: Array(dimensions).fill(side).join(' x '), side, dimensions, A, x, b };
}

function besideScipy(
  title: string,
  seconds: number,
  job: string,
  { name, side, dimensions }: Grid,
  goal?: number,
): void {
  const peer = runPython<[number, number]>(`${title}, ${name}`, seconds, SCIPY_PROGRAM, [
    job,
    `${side}`,
    `${dimensions}`,
  ]);
  if (!peer) return;
  const [peerSeconds, error] = peer;
  if (!(error < 1e-6)) throw new Error(`SciPy ${job}: the result is off by ${error}`);
  report(`${title}, ${name}`, seconds, `SciPy ${job}`, peerSeconds, goal);
}

/** Times a job that is too long to repeat, and checks its result. */
function solveOnce(title: string, { x }: Grid, solve: () => { toArray(): number[] }, tolerance?: number): number {
  let solution: { toArray(): number[] } | undefined;
  const seconds = secondsPerCall(() => (solution = solve()));
  checkClose(title, solution?.toArray() ?? [], x, tolerance);
  return seconds;
}

function direct(problem: Grid, goal?: number): void {
  const seconds = solveOnce('solve', problem, () => Algebra.DEFAULT.solve(problem.A, problem.b));
  besideScipy('Algebra.solve', seconds, 'splu', problem, goal);
}

function besideMathjs({ name, A, x, b }: Grid): void {
  const columns = A.getColumnCompressed();
  const json = {
    mathjs: 'SparseMatrix',
    values: [...columns.getValues()],
    index: [...columns.getRowIndexes()],
    ptr: [...columns.getColumnPointers()],
    size: [A.rows(), A.columns()],
  };
  const M = JSON.parse(JSON.stringify(json), reviver as never) as Matrix;
  let factors: ReturnType<typeof slu> | undefined;
  const peerSeconds = Math.min(...[0, 1].map(() => secondsPerCall(() => (factors = slu(M, 1, 1)))));
  if (factors) checkClose('slu', (lusolve(factors, b.toArray()) as unknown as Matrix).toArray().flat() as number[], x);

  checkClose('solve', Algebra.DEFAULT.solve(A, b).toArray(), x);
  checkClose('LU', new SparseLUDecomposition(A).solve(b).toArray(), x);
  const [solve, lu] = race(
    () => Algebra.DEFAULT.solve(A, b),
    () => new SparseLUDecomposition(A),
  );
  report(`Algebra.solve, ${name}`, solve, 'mathjs slu', peerSeconds, 20);
  report(`SparseLUDecomposition, ${name}`, lu, 'mathjs slu', peerSeconds, 10);
}

function iterative(): void {
  const cube = grid(60, 3, new Float64Array(60 ** 3).fill(1));
  for (const precondition of [undefined, incompleteCholesky]) {
    const solve = (): DenseDoubleMatrix1D =>
      conjugateGradient(cube.A, cube.b, { tolerance: 1e-10, preconditioner: precondition?.(cube.A) }).x;
    besideScipy(
      `conjugateGradient${precondition ? ' with IC(0)' : ''}`,
      solveOnce('cg', cube, solve, 1e-6),
      'cg',
      cube,
    );
  }

  const square = grid(300, 2);
  const seconds = secondsPerCall(() => {
    const lowest = symmetricEigenpairs(square.A, 6, { which: 'smallest' }).values.get(0);
    checkClose('eigenpairs', [lowest], [8 * Math.sin(Math.PI / 602) ** 2]);
  });
  besideScipy('6 smallest eigenpairs', seconds, 'eigsh', square);
}

ConcurrencyUtils.setNumberOfThreads(1);
heading('Sparse solvers on grid Laplacians, one thread');
// The largest job goes first, so that the peak of the process is its own.
direct(grid(1000, 2), 2);
const peakGiB = process.resourceUsage().maxRSS / 2 ** 20;
besideMathjs(grid(200, 2));
direct(grid(30, 3));
iterative();
const verdict = peakGiB < MEMORY_GOAL_GIB ? '' : ', MISSED';
console.log(
  `\nPeak memory at 1000 x 1000, matrix included: ${peakGiB.toFixed(2)} GiB (goal ${MEMORY_GOAL_GIB}${verdict}).`,
);
