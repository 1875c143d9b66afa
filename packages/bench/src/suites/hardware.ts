// Two threads beside one, and the native backend beside OpenBLAS called directly.
import { Algebra, ConcurrencyUtils, setBackend, UnsupportedOperationError } from 'colt-ts';
import { useNativeBlas } from 'colt-ts/native';
import { coltJobs, denseProblem } from '../dense-jobs.js';
import { checkClose, heading, race, report } from '../harness.js';
import { directOpenBlas } from '../openblas.js';

const n = 2048;
const problem = denseProblem(n);
const jobs = coltJobs(problem);
const { A } = problem;
const algebra = Algebra.DEFAULT;

const onThreads =
  <Result>(threads: number, job: () => Result) =>
  (): Result => {
    ConcurrencyUtils.setNumberOfThreads(threads);
    return job();
  };

function compareThreads(name: string, run: () => unknown, values: () => ArrayLike<number>, goal?: number): void {
  checkClose(name, onThreads(2, values)(), onThreads(1, values)(), 0);
  const [two, one] = race(onThreads(2, run), onThreads(1, run));
  report(`${name}, n = ${n}`, two, 'one thread', one, goal);
}

heading('Two threads');
compareThreads('mult', jobs.mult.run, jobs.mult.values, 1.7);
compareThreads('det', jobs.det.run, jobs.det.values, 1.5);
const gram = A.zMult(A.viewDice());
compareThreads(
  'Cholesky',
  () => algebra.chol(gram),
  () => algebra.chol(gram).getL().elements(),
);
compareThreads(
  'QR',
  () => algebra.qr(A),
  () => algebra.qr(A).getR().elements(),
);

heading('The native backend on two threads');
ConcurrencyUtils.setNumberOfThreads(2);
try {
  const direct = directOpenBlas(useNativeBlas(), problem);
  checkClose('mult', jobs.mult.values(), direct.mult());
  const [mult, directMult] = race(jobs.mult.run, direct.mult);
  report(`mult, n = ${n}`, mult, 'OpenBLAS', directMult, 0.85);
  checkClose(
    'LU',
    algebra
      .lu(A)
      .getU()
      .viewColumn(n - 1)
      .toArray(),
    direct.lu().subarray(n * (n - 1)),
  );
  const [lu, det, directLU] = race(() => algebra.lu(A), jobs.det.run, direct.lu);
  report(`LU, n = ${n}`, lu, 'OpenBLAS', directLU, 0.75);
  report(`det, n = ${n}`, det, 'OpenBLAS', directLU, 0.75);
  setBackend('wasm');
} catch (error) {
  if (!(error instanceof UnsupportedOperationError)) throw error;
  console.log(`| SKIPPED: ${error.message} | | | | | |`);
}
