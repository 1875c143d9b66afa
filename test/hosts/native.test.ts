import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { fixture, newProject } from './support.js';

test.each(['main', 'worker'])('a job on the %s thread survives child processes of the other', async (thread) => {
  const project = newProject(`fork-${thread}`, { koffi: 'koffi' });
  project.add('main.mjs', fixture('fork.mjs'));
  expect(await project.run(`node main.mjs ${thread}`, 60_000)).toBe('true');
});

test("a worker's number of threads does not outlast it", async () => {
  const project = newProject('thread-count', { koffi: 'koffi' });
  project.add(
    'main.mjs',
    `import { once } from 'node:events';
    import { isMainThread, Worker } from 'node:worker_threads';
    import koffi from 'koffi';
    import { ConcurrencyUtils, DenseDoubleMatrix2D } from 'colt-ts';
    import { useNativeBlas } from 'colt-ts/native';
    const count = koffi.load(useNativeBlas()).func('int openblas_get_num_threads()');
    const A = new DenseDoubleMatrix2D(200, 200);
    if (!isMainThread) ConcurrencyUtils.setNumberOfThreads(1);
    A.zMult(A);
    if (isMainThread) {
      const before = count();
      await once(new Worker(new URL(import.meta.url)), 'exit');
      const between = count();
      A.zMult(A);
      console.log(between, count() === before);
    }`,
  );
  expect(await project.run('node main.mjs')).toBe('1 true');
});

/** Prints the determinant of 1 + I. */
const DETERMINANT = `
  import { Algebra, DenseDoubleMatrix2D, getBackend } from 'colt-ts';
  import { useNativeBlas } from 'colt-ts/native';
  useNativeBlas();
  const A = new DenseDoubleMatrix2D(1000, 1000).assign(1);
  A.viewDiagonal().assign(2);
  console.log(getBackend(), Algebra.DEFAULT.det(A).toFixed(6));`;

test.each(['koffi-2.9.0', 'koffi-3.2.0', 'koffi-3.3.3', 'koffi'])(
  'LU runs on %s, used before or not',
  async (koffi) => {
    const project = newProject(koffi, { koffi });
    project.add('main.mjs', DETERMINANT);
    project.add('earlier.cjs', "require('koffi').load('libc.so.6').func('int getpid()')();");
    expect(await project.run('node main.mjs')).toBe('native 1001.000000');
    expect(await project.run('node --require ./earlier.cjs main.mjs')).toBe('native 1001.000000');
  },
);

test.each(['esm', 'cjs'])("esbuild's %s bundle finds koffi from any working folder", async (format) => {
  const project = newProject(`bundled-${format}`, { koffi: 'koffi' });
  const outfile = join(project.folder, format === 'esm' ? 'out/main.mjs' : 'out/main.cjs');
  const entryPoints = [project.add('main.mjs', DETERMINANT)];
  const { warnings } = buildSync({ entryPoints, bundle: true, minify: true, platform: 'node', format, outfile });
  expect([warnings, await project.run(`cd / && node "${outfile}"`)]).toEqual([[], 'native 1001.000000']);
});

test('a koffi that is installed but broken is not called missing', async () => {
  const project = newProject('broken-koffi');
  project.add('node_modules/koffi/index.js', "throw new Error('no addon for this machine');");
  project.add('main.mjs', DETERMINANT);
  await expect(project.run('node main.mjs')).rejects.toThrow(/installed, but does not load.*no addon/);
});

test.each([1, 2])('under any limit on address space, %i threads compute or are refused', async (threads) => {
  const project = newProject(`native-ulimit-${threads}`, { koffi: 'koffi' });
  project.add('main.mjs', DETERMINANT);
  project.add('size.cjs', "console.log(/VmSize:\\s*(\\d+)/.exec(require('fs').readFileSync('/proc/self/status'))[1])");
  const atStart = Number(await project.run('node size.cjs'));
  const outcomes = [];
  for (let mebibytes = 300; mebibytes <= 1000; mebibytes += 35) {
    const command = `ulimit -v ${atStart + 1024 * mebibytes}; OPENBLAS_NUM_THREADS=${threads} exec node main.mjs`;
    outcomes.push(await project.run(command, 30_000).catch(({ stderr }) => /raise `ulimit -v`/.exec(stderr)?.[0]));
  }
  expect([...new Set(outcomes)]).toEqual(['raise `ulimit -v`', 'native 1001.000000']);
});
