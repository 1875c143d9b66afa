// The first call in a fresh process, and the memory that it takes. Each job runs in a child of this program.
import { execFileSync } from 'node:child_process';
import { Algebra, ConcurrencyUtils, DenseDoubleMatrix2D, Functions as F } from 'colt-ts';
import { formatSeconds, race, secondsPerCall } from '../harness.js';

const algebra = Algebra.DEFAULT;
const JOBS: Record<string, (A: DenseDoubleMatrix2D) => unknown> = {
  mult: (A) => algebra.mult(A, A),
  det: (A) => algebra.det(A),
  inverse: (A) => algebra.inverse(A),
  QR: (A) => algebra.qr(A),
  'symmetric eigen': (A) => algebra.eig(A),
  SVD: (A) => algebra.svd(A),
};

function measure(job: string, n: number): void {
  ConcurrencyUtils.setNumberOfThreads(1);
  const A = new DenseDoubleMatrix2D(n, n).assign(F.random(1));
  for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) A.setQuick(i, j, A.getQuick(j, i));
  const before = process.memoryUsage.rss();
  const first = secondsPerCall(() => JOBS[job](A));
  const extra = 1024 * process.resourceUsage().maxRSS - before;
  const memory = n < 1024 ? '' : `${(extra / 2 ** 20).toFixed(0)} MiB, ${(extra / (8 * n * n)).toFixed(1)} matrices`;
  console.log(
    `| ${job}, n = ${n} | ${formatSeconds(first)} | ${formatSeconds(race(() => JOBS[job](A))[0])} | ${memory} |`,
  );
}

if (process.argv.length > 2) {
  measure(process.argv[2], Number(process.argv[3]));
} else {
  console.log(
    '\n### A fresh process on one thread\n\n| Job | First call | Later calls | Peak extra memory |\n|---|---|---|---|',
  );
  const runs = [
    ['mult', 16],
    ['mult', 256],
    ['mult', 2048],
    ['det', 256],
    ['det', 2048],
    ['inverse', 2048],
    ['QR', 2048],
    ['symmetric eigen', 1024],
    ['SVD', 1024],
  ];
  for (const run of runs) execFileSync(process.execPath, [process.argv[1], ...run.map(String)], { stdio: 'inherit' });
}
