// Threads where they are hard to have: in a page, and in a fresh process that is given far more of them than cores.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { Algebra, DoubleFactory2D, type DoubleMatrix2D } from 'colt-ts';
import { buildSync } from 'esbuild';
import { LACKS_CHROMIUM, launchChromium } from '../../../../test/support/chromium.js';
import { heading, report, secondsPerCall, timesOf } from '../harness.js';

const MANY_THREADS = 64;
const PROCESS_ROUNDS = 7;
const JOBS: Record<string, (A: DoubleMatrix2D) => unknown> = {
  mult: (A) => A.zMult(A),
  det: (A) => Algebra.DEFAULT.det(A),
};
const FIRST_JOBS = [
  ['mult', 300],
  ['mult', 600],
  ['mult', 2048],
  ['det', 1024],
  ['det', 2048],
] as const;

const PAGE_ORDER = 2048;
const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const TIMED = `page.timeProducts(${PAGE_ORDER})`;
const PLACES = {
  'a page': TIMED,
  'its worker': `new Promise((resolve, reject) =>
    Object.assign(new Worker('worker.js'), { onmessage: ({ data }) => resolve(data), onerror: (e) => reject(e.message) }))`,
};

/** Runs in a child. A host that hides its quota reports more `cores` than the process gets. */
function printFirstJob(job: string, n: number, cores: number): void {
  if (cores > 0) process.getBuiltinModule('node:os').availableParallelism = () => cores;
  const A = DoubleFactory2D.dense.random(n, n, 1);
  console.log(secondsPerCall(() => JOBS[job](A)));
}

function compareFirstJobs(title: string, cores: number): void {
  heading(title);
  for (const [job, n] of FIRST_JOBS) {
    const seconds = (threads: number): number => {
      const env = { ...process.env, COLT_NUM_THREADS: String(threads) };
      return Number(execFileSync(process.execPath, [process.argv[1], job, String(n), String(cores)], { env }));
    };
    const [many, one] = timesOf(Array.from({ length: PROCESS_ROUNDS }, () => [MANY_THREADS, 1].map(seconds)));
    report(`${job}, n = ${n}`, many, 'one thread', one, 0.5);
  }
}

async function compareInChromium(): Promise<void> {
  heading('Two threads in Chromium');
  if (LACKS_CHROMIUM) return console.log('| SKIPPED: Chromium is not on the PATH | | | | | |');
  const entryPoints = [fileURLToPath(new URL('../src/page-product.ts', import.meta.url))];
  const [{ text }] = buildSync({ entryPoints, bundle: true, globalName: 'page', write: false }).outputFiles;
  const files: Record<string, [type: string, text: string] | undefined> = {
    '/': ['text/html', '<!doctype html><script src="page.js"></script>'],
    '/page.js': ['text/javascript', text],
    '/worker.js': ['text/javascript', `${text}${TIMED}.then(postMessage, reportError);`],
  };
  const server = createServer((request, response) => {
    const [type, body] = files[request.url ?? ''] ?? ['text/plain', ''];
    response.writeHead(body ? 200 : 404, { 'Content-Type': type, ...ISOLATED }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchChromium();
  try {
    for (const [place, script] of Object.entries(PLACES)) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      const [two, one] = timesOf(await page.evaluate<number[][]>(script));
      report(`mult in ${place}, n = ${PAGE_ORDER}`, two, 'one thread', one, 1.6);
      await page.close();
    }
  } finally {
    await browser.close();
    server.close();
  }
}

if (process.argv.length > 2) {
  printFirstJob(process.argv[2], Number(process.argv[3]), Number(process.argv[4]));
} else {
  await compareInChromium();
  compareFirstJobs(`The first job with COLT_NUM_THREADS=${MANY_THREADS}`, 0);
  compareFirstJobs(`The same where the host also claims ${MANY_THREADS} cores`, MANY_THREADS);
}
