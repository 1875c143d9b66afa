// Conjugate gradients, multigrid and the large spectra, beside SciPy and the direct solver.
import {
  Algebra,
  ConcurrencyUtils,
  conjugateGradient,
  DenseDoubleMatrix1D,
  type IterativeResult,
  multigrid,
  RCDoubleMatrix2D,
  symmetricEigenpairs,
  truncatedSvd,
} from 'colt-ts';
import { checkClose, heading, processorSeconds, randomCells, report, secondsPerCall } from '../harness.js';
import { runPython } from '../python.js';

const ROUNDS = 3;

/** Reads a matrix and a vector. Prints the seconds of one job, after a warm-up if it is short, and some of its result. */
const SCIPY_PROGRAM = `
import sys, time, json, numpy as np, scipy.sparse as sp, scipy.sparse.linalg as la
job, n, entries = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
read = lambda count, type: np.frombuffer(sys.stdin.buffer.read(count * np.dtype(type).itemsize), type).copy()
A = sp.csr_array((read(entries, float), read(entries, np.int32), read(n + 1, np.int32)), shape=(n, n))
b = read(n, float)
run = {
  'cg': lambda: la.cg(A, b, rtol=1e-8)[0][:100],
  'eigsh': lambda: np.sort(la.eigsh(A, 6, which='LA')[0]),
  'eigsh to 1e-10': lambda: np.sort(la.eigsh(A, 6, which='LA', tol=1e-10)[0]),
  'svds': lambda: np.sort(la.svds(A, 6)[1])[::-1],
}[job]
if job != 'cg': run()
start = time.process_time()
result = run()
print(json.dumps([time.process_time() - start, result.tolist()]))
`;
import { build, putStencil } from '../sparse-problems.js';

/** The Laplacian of a grid with a fixed boundary. */
function grid(side: number, dimensions: number): RCDoubleMatrix2D {
  return build(RCDoubleMatrix2D, side ** dimensions, (put) => putStencil(put, side, dimensions));
}

/** The adjacency matrix of a graph in which each new node links to five others, by preferential attachment. */
function powerLawGraph(n: number): RCDoubleMatrix2D {
  const random = randomCells(5 * n, 1);
  const ends = [0];
  return build(RCDoubleMatrix2D, n, (put) => {
    for (let v = 1; v < n; v++) {
      const targets = Array.from(random.subarray(5 * v, 5 * v + 5), (r) => ends[Math.floor(Math.abs(r) * ends.length)]);
      for (const u of new Set(targets)) {
        put(u, v, 1);
        put(v, u, 1);
        ends.push(u, v);
      }
    }
  });
}

/** Takes turns with SciPy, and reports the best round of each. Our result must begin as SciPy's does. */
function besideScipy(
  title: string,
  peer: string,
  A: RCDoubleMatrix2D,
  b: Float64Array,
  job: () => ArrayLike<number>,
  goal?: number,
): void {
  const arrays = [A.copy().getValues(), A.getColumnIndexes(), A.getRowPointers(), b];
  const input = Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)));
  let [ours, theirs] = [Infinity, Infinity];
  if (peer !== 'cg') job();
  for (let round = 0; round < ROUNDS; round++) {
    let result: ArrayLike<number> = [];
    ours = Math.min(
      ours,
      processorSeconds(() => (result = job())),
    );
    const answer = runPython<[number, number[]]>(
      title,
      ours,
      SCIPY_PROGRAM,
      [peer, `${A.rows()}`, `${A.cardinality()}`],
      input,
    );
    if (!answer) return;
    checkClose(
      title,
      answer[1].map((_, i) => result[i]),
      answer[1],
      1e-7,
    );
    theirs = Math.min(theirs, answer[0]);
  }
  report(title, ours, `SciPy ${peer}`, theirs, goal);
}

/** The best time of each job, in turns. */
function bestTimes(clock: (job: () => unknown) => number, ...jobs: (() => unknown)[]): number[] {
  const times = Array.from({ length: ROUNDS }, () => jobs.map((job) => clock(job)));
  return jobs.map((_, i) => Math.min(...times.map((round) => round[i])));
}

function cube(): void {
  const [A, b] = [grid(100, 3), randomCells(100 ** 3, 1)];
  const solveOn = (threads: number) => (): Float64Array => {
    ConcurrencyUtils.setNumberOfThreads(threads);
    return conjugateGradient(A, b).x.elements();
  };
  const [two, one] = bestTimes(secondsPerCall, solveOn(2), solveOn(1));
  besideScipy('conjugateGradient, 100 x 100 x 100', 'cg', A, b, solveOn(1), 1);
  report('the same on two threads', two, 'one thread', one, 1.4);
}

function square(): string {
  const solve = (A: RCDoubleMatrix2D, b: Float64Array): IterativeResult =>
    conjugateGradient(A, b, { preconditioner: multigrid(A) });
  const few = solve(grid(250, 2), randomCells(250 ** 2, 1)).iterations;
  const [A, b] = [grid(1000, 2), randomCells(1000 ** 2, 1)];
  let [many, iterated, direct]: [number, ArrayLike<number>, ArrayLike<number>] = [0, [], []];
  const [ours, theirs] = bestTimes(
    processorSeconds,
    () => {
      const { x, iterations } = solve(A, b);
      [many, iterated] = [iterations, x.elements()];
    },
    () => (direct = Algebra.DEFAULT.solve(A, DenseDoubleMatrix1D.wrap(b)).toArray()),
  );
  checkClose('multigrid', iterated, direct, 1e-6);
  report('with multigrid, 1000 x 1000', ours, 'Algebra.solve', theirs, 2);
  const verdict = many <= Math.min(25, 1.5 * few) ? '' : ', MISSED';
  return `Multigrid took ${many} iterations, and ${few} at 250 x 250 (goal 25, and 1.5 times as many${verdict}).`;
}

function spectra(): void {
  const [A, unused] = [powerLawGraph(100_000), new Float64Array(100_000)];
  const largest = (): number[] => symmetricEigenpairs(A, 6).values.toArray();
  besideScipy('6 largest eigenpairs, power-law graph', 'eigsh', A, unused, largest, 0.8);
  besideScipy('the same, at equal tolerance', 'eigsh to 1e-10', A, unused, largest);
  besideScipy(
    'truncatedSvd of rank 6, power-law graph',
    'svds',
    A,
    unused,
    () => truncatedSvd(A, 6).values.toArray(),
    0.8,
  );
}

ConcurrencyUtils.setNumberOfThreads(1);
heading('Krylov methods, set-up included, on one thread unless it says two');
spectra();
cube();
console.log(`\n${square()}`);
