// mult, det, solve and inverse on one thread, beside the fastest JavaScript peer at each size.
import { ConcurrencyUtils } from 'colt-ts';
import { coltJobs, denseProblem, JOBS, LARGEST_ORDER, PEERS, type Timed } from '../dense-jobs.js';
import { checkClose, heading, race, report } from '../harness.js';

const ORDERS = [2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048];
const GOALS: Record<string, number> = { 'mult 256': 1.3, 'mult 1024': 1.6, 'det 256': 1.3, 'det 1024': 1.8 };

ConcurrencyUtils.setNumberOfThreads(1);

heading('A 4 x 4 determinant');
const tiny = denseProblem(4);
const [ours, theirs] = [coltJobs(tiny).det, PEERS['ml-matrix'](tiny).det];
checkClose('det', ours.values(), theirs.values());
const [oursSeconds, theirSeconds] = race(ours.run, theirs.run);
report('det, n = 4', oursSeconds, "ml-matrix's LU", theirSeconds, 3);

heading('Dense jobs on one thread, beside the fastest peer');
for (const n of ORDERS) {
  const problem = denseProblem(n);
  const names = Object.keys(PEERS).filter((name) => n <= LARGEST_ORDER[name]);
  const libraries = [coltJobs(problem), ...names.map((name) => PEERS[name](problem))];
  for (const job of JOBS) {
    const [colt, ...peers]: Timed[] = libraries.map((jobs) => jobs[job]);
    const expected = colt.values();
    peers.forEach((peer, i) => checkClose(`${names[i]} ${job}, n = ${n}`, peer.values(), expected, 1e-7));
    const [seconds, ...peerSeconds] = race(colt.run, ...peers.map(({ run }) => run));
    const best = Math.min(...peerSeconds);
    const goal = GOALS[`${job} ${n}`] ?? (n >= 16 ? 1 : undefined);
    report(`${job}, n = ${n}`, seconds, names[peerSeconds.indexOf(best)], best, goal);
  }
}
