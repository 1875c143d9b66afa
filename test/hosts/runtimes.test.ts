import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { addExamples, EXPORTED, fixture, lastLine, newProject } from './support.js';

const hasCores = availableParallelism() > 1;

test.skipIf(!hasCores).each([
  ['deno run', { threads: expect.any(Number) }],
  ['deno run --allow-env=COLT_NUM_THREADS', { threads: 3 }],
  ['deno run -A', { threads: 3 }],
  ['bun', { threads: 3 }],
  ['node --experimental-permission --allow-fs-read="$PWD"', { threads: 3, isHelped: false }],
])('%s shares a job with the workers that it allows', async (command, expected) => {
  const project = newProject(`shared-${command.replace(/\W/g, '')}`);
  project.add('main.mjs', fixture('shared-job.mjs'));
  const report = lastLine(await project.run(`COLT_NUM_THREADS=3 ${command} main.mjs`));
  expect(report).toEqual({ backend: 'wasm', isRight: true, isHelped: true, ...expected });
});

test.each(['deno run -A', 'bun'])('%s loads every entry point, and runs every example', async (command) => {
  const project = newProject(`examples-${command.replace(/\W/g, '')}`);
  addExamples(project);
  const { checked, ...report } = lastLine(await project.run(`${command} main.mjs`));
  expect([report, checked > 100]).toEqual([{ failures: {}, exported: EXPORTED }, true]);
});

test.each(['2024-01-01', '2026-12-01'])('workerd as of %s computes while it loads, and afterwards', async (date) => {
  const project = newProject(`workerd-${date}`);
  const entry = project.add('main.mjs', fixture('workerd.mjs'));
  buildSync({ entryPoints: [entry], bundle: true, format: 'esm', outfile: join(project.folder, 'worker.js') });
  project.add(
    'config.capnp',
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (
      modules = [(name = "worker.js", esModule = embed "worker.js")], compatibilityDate = "${date}"
    ))]);`,
  );
  expect(await project.run('workerd test config.capnp 2>&1')).toContain('results 801.000000,801.000000,101.000000');
});

test.runIf(process.platform === 'linux').each([
  [4, 'js'],
  [11, 'js'],
  [16, 'wasm'],
  [21, 'wasm'],
  [24, 'wasm'],
])('with %i GiB of address space, jobs run on %s', async (gibibytes, backend) => {
  const project = newProject(`ulimit-${gibibytes}`);
  project.add(
    'main.mjs',
    `import { Algebra, DenseDoubleMatrix2D, getBackend } from 'colt-ts';
    // The program may hold a memory of its own.
    const others = [];
    const dets = [30, 100, 200, 600, 600, 30, 1100, 30].map((n) => {
      if (n === 600 && ${gibibytes} === 24) others[0] ??= new WebAssembly.Memory({ initial: 1 });
      const A = new DenseDoubleMatrix2D(n, n).assign(1);
      A.viewDiagonal().assign(2);
      return Math.round(Algebra.DEFAULT.det(A)) - n;
    });
    setTimeout(() => console.log(getBackend(), dets.join('')), 200);`,
  );
  const output = await project.run(`ulimit -v ${gibibytes * 2 ** 20}; COLT_NUM_THREADS=16 node main.mjs`);
  expect(output).toBe(`${backend} 11111111`);
});
