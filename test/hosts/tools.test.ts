import { join } from 'node:path';
import { ROOT } from '#test/user-project.js';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { addExamples, EXPORTED, lastLine, newProject } from './support.js';

async function expectExamplesToPass(project, bundle) {
  const output = await project.run(`node ${bundle} 2>&1`);
  const { checked, ...report } = lastLine(output);
  expect([report, checked > 100]).toEqual([{ failures: {}, exported: EXPORTED }, true]);
  expect(output).toMatch(/^Using .*openblas/m);
}

test("every entry point and example survives webpack's production build", async () => {
  const project = newProject('webpack', { webpack: 'webpack', koffi: 'koffi' });
  addExamples(project);
  project.add(
    'build.cjs',
    `require('webpack')({ mode: 'production', target: 'node', entry: './main.mjs' }, (error, stats) =>
      console.log(error ?? stats.toString('errors-warnings')));`,
  );
  expect(await project.run('node build.cjs', 300_000)).toBe('webpack compiled successfully');
  await expectExamplesToPass(project, 'dist/main.js');
});

test('and a build for ES2015', async () => {
  const project = newProject('es2015', { koffi: 'koffi' });
  addExamples(project);
  const [entry, outfile] = ['main.mjs', 'out.cjs'].map((name) => join(project.folder, name));
  buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'es2015',
    logLevel: 'error',
  });
  await expectExamplesToPass(project, 'out.cjs');
  // Such a decimal is beyond the quick conversions.
  const contents =
    "import { parseCsv } from 'colt-ts/io'; console.log(parseCsv('1.2345678901234567e-200').matrix.get(0, 0));";
  const stdin = { contents, resolveDir: project.folder };
  buildSync({ stdin, outfile, bundle: true, minify: true, target: 'es2015', logLevel: 'error' });
  expect(await project.run('node out.cjs')).toBe('1.2345678901234567e-200');
});

const JEST_FILE = `
  const colt = require('colt-ts');
  const io = require('colt-ts/io');
  test.each(Object.entries(${JSON.stringify(EXPORTED)}))('%s shares its classes', (specifier, names) => {
    const entry = require(specifier);
    expect(Object.keys(entry).sort()).toEqual(names);
    for (const name of names) if (/Error$|^DenseDoubleMatrix/.test(name) && name in colt) expect(entry[name]).toBe(colt[name]);
  });
  test('files', () => {
    const A = io.parseCsv('1,2\\n3,4\\n').matrix;
    expect(A).toBeInstanceOf(colt.DenseDoubleMatrix2D);
    expect(colt.Algebra.DEFAULT.det(io.parseNpy(io.formatNpy(A)))).toBe(-2);
    require('colt-ts/node').writeMatrix(__filename + '.mtx.gz', A);
    expect(require('colt-ts/node').readMatrix(__filename + '.mtx.gz').toArray()).toEqual([[1, 2], [3, 4]]);
    expect(colt.fromMessage(colt.toMessage(colt.SparseIntMatrix2D.from(A)).message).zSum()).toBe(10);
  });
  test('a job for threads', () => {
    const ones = new colt.DenseDoubleMatrix2D(600, 600).assign(1);
    expect([ones.zMult(ones).zSum(), colt.getBackend()]).toEqual([600 ** 3, 'wasm']);
  });`;

/** Keeps Jest's process alive while it has workers, and reports how many it had. One that leaks makes it time out. */
const WORKER_WATCH = `
  process.getBuiltinModule('node:os').availableParallelism = () => 2;
  let started = 0;
  process.on('worker', (worker) => { started++; worker.ref(); });
  process.on('exit', () => console.log(started));`;

test.each(['node', 'jsdom'])('Jest needs no settings under %s, and its files leave no workers', async (environment) => {
  const packages = { jest: 'jest', 'jest-environment-jsdom': 'jest-environment-jsdom' };
  const project = newProject(`jest-${environment}`, packages);
  for (const name of ['a', 'b']) project.add(`${name}.test.js`, `/** @jest-environment ${environment} */${JEST_FILE}`);
  project.add('watch.cjs', WORKER_WATCH);
  const jest = 'node --require ./watch.cjs node_modules/jest/bin/jest.js --runInBand --no-cache';
  expect(await project.run(`COLT_NUM_THREADS=2 ${jest}`)).toBe('2');
});

test("TypeScript's CommonJS settings, as ts-jest has them, find the types of every entry point", async () => {
  const project = newProject('node10');
  const imports = Object.keys(EXPORTED).map((specifier, k) => `export * as entry${k} from '${specifier}';`);
  const use =
    "import { DenseDoubleMatrix2D, fromMessage, toMessage } from 'colt-ts'; import { formatCsv } from 'colt-ts/io';";
  const typed =
    'const A: DenseDoubleMatrix2D = fromMessage(toMessage(new DenseDoubleMatrix2D(1, 1)).message); formatCsv(A);';
  project.add('main.ts', [...imports, use, typed].join('\n'));
  const tsc = `node "${ROOT}/node_modules/typescript/bin/tsc" --noEmit --strict --skipLibCheck --target es2022`;
  expect(await project.run(`${tsc} --module commonjs main.ts && ${tsc} --module node16 main.ts`)).toBe('');
});
