// The speed of an n x n product against n, written to docs/images/gflops.svg.
import { writeFileSync } from 'node:fs';
import { type Backend, ConcurrencyUtils, setBackend, UnsupportedOperationError } from 'colt-ts';
import { useNativeBlas } from 'colt-ts/native';
import { type Series, speedChart } from '../chart.js';
import { coltJobs, denseProblem, LARGEST_ORDER, PEERS, type Timed } from '../dense-jobs.js';
import { checkClose, race } from '../harness.js';
import { directOpenBlas } from '../openblas.js';

const ORDERS = [16, 32, 64, 128, 256, 512, 1024, 2048];

function plot(openBlas: string): void {
  const series = new Map<string, Series>();
  for (const n of ORDERS) {
    const problem = denseProblem(n);
    const { mult } = coltJobs(problem);
    const direct = directOpenBlas(openBlas, problem).mult;
    const peers = Object.keys(PEERS).filter((name) => n <= LARGEST_ORDER[name]);
    const entrants: [string, Backend, number, Timed][] = [
      ['colt-ts, 1 thread', 'wasm', 1, mult],
      ['colt-ts, 2 threads', 'wasm', 2, mult],
      ['colt-ts native, 2 threads', 'native', 2, mult],
      ['OpenBLAS, 2 threads', 'native', 2, { run: direct, values: direct }],
      ...peers.map((name): [string, Backend, number, Timed] => [name, 'wasm', 1, PEERS[name](problem).mult]),
    ];
    for (const [name, backend, threads, { run, values }] of entrants) {
      setBackend(backend);
      ConcurrencyUtils.setNumberOfThreads(threads);
      checkClose(`${name}, n = ${n}`, values(), direct());
      if (!series.has(name)) series.set(name, { name, points: [] });
      series.get(name)?.points.push([n, (2 * n ** 3) / race(run)[0] / 1e9]);
    }
  }
  writeFileSync(new URL('../../../docs/images/gflops.svg', import.meta.url), speedChart(ORDERS, [...series.values()]));
  console.log('\nWrote docs/images/gflops.svg');
}

try {
  plot(useNativeBlas());
} catch (error) {
  if (!(error instanceof UnsupportedOperationError)) throw error;
  console.log(`\nSKIPPED the plot: ${error.message}`);
}
