import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { addFile, evaluate, node, PROJECT, ROOT } from '#test/user-project.js';
import { build } from 'esbuild';
import { publint } from 'publint';
import { expect, test } from 'vitest';
import { ENTRY_POINTS } from '../../build/entry-points.js';

const HEADLINE = 'new colt.DenseDoubleMatrix2D([[249, 66, 68], [104, 214, 108], [144, 146, 293]])';

test('import and require give the same classes, across the entry points', () => {
  const result = evaluate(`
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    require('colt-ts/node').writeMatrix('headline.mtx.gz', ${HEADLINE});
    const A = (await import('colt-ts/node')).readMatrix('headline.mtx.gz');
    print([
      require('colt-ts').Algebra.DEFAULT.det(A),
      colt.getBackend(),
      require('colt-ts').Algebra === colt.Algebra,
      require('colt-ts/io').parseMatrix('1,2;3,4') instanceof colt.DenseDoubleMatrix2D,
      require('colt-ts/io').ParseError === colt.ParseError,
    ]);`);
  expect(result).toEqual([9638870, 'wasm', true, true, true]);
  expect(node([addFile('main.cjs', `const colt = require('colt-ts'); console.log(${HEADLINE}.zSum());`)])).toBe('1392');
});

test.each(ENTRY_POINTS)('$specifier is one module for Node, and has a CommonJS twin', ({ specifier, file }) => {
  const names = `Object.keys(require('${specifier}')).filter((name) => name !== '__esModule').sort()`;
  const source = `console.log(JSON.stringify([require.resolve('${specifier}').split(/[/\\\\]/).pop(), ${names}]))`;
  const expected = evaluate(`print(Object.keys(await import('${specifier}')));`);
  expect(JSON.parse(node(['--eval', source]))).toEqual([`${file}.js`, expected]);
  expect(JSON.parse(node(['--no-experimental-require-module', '--eval', source]))).toEqual([`${file}.cjs`, expected]);
});

test.each([[[]], [['--no-experimental-require-module']]])('with the flags %j, classes keep their names', (flags) => {
  const source = `
    const entries = ${JSON.stringify(ENTRY_POINTS.map(({ specifier }) => specifier))}.map((name) => require(name));
    const exported = new Set(entries.flatMap(Object.keys));
    const classes = entries.flatMap(Object.values).filter((value) => typeof value === 'function' && /^class/.test(value));
    console.log(classes.length > 100, classes.map(({ name }) => name).filter((name) => !exported.has(name)).join());`;
  expect(node([...flags, '--eval', source])).toBe('true');
});

test('it has no dependencies, and says so when the optional one is wanted', () => {
  expect(readdirSync(join(PROJECT, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['colt-ts']);
  const source = `
    import { useNativeBlas } from 'colt-ts/native';
    try { useNativeBlas(); } catch (error) { print([error.message, colt.getBackend()]); }`;
  expect(evaluate(source, [], { NODE_PATH: '' })).toEqual([expect.stringContaining('npm install koffi'), 'wasm']);
});

test('the native backend cannot be chosen before it is loaded', () => {
  const source = "try { colt.setBackend('native'); } catch (error) { print(error.name); }";
  expect(evaluate(source)).toBe('UnsupportedOperationError');
});

test('the command runs', () => {
  expect(execFileSync(join(PROJECT, 'node_modules/.bin/colt'), ['det', '1,2;3,4'], { encoding: 'utf8' })).toBe('-2\n');
});

test('without WebAssembly and eval it falls back to the plain kernels', () => {
  const source = `
    const A = colt.DoubleFactory2D.dense.random(150, 150, 1).assign((x) => x - 0.5);
    print([colt.getBackend(), colt.Algebra.DEFAULT.logDet(A).log]);`;
  const [, expected] = evaluate(source);
  expect(evaluate(`delete globalThis.WebAssembly; ${source}`, ['--disallow-code-generation-from-strings'])).toEqual([
    'js',
    expect.closeTo(expected, 9),
  ]);
});

async function bundle(names) {
  const stdin = { contents: `export ${names} from 'colt-ts';`, resolveDir: PROJECT };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return outputFiles[0].text;
}

test.each([
  ['{ DenseDoubleMatrix2D, LUDecomposition }', 35_000],
  ['*', 160_000],
])('a bundle of %s is at most %i bytes, minified and gzipped', async (names, limit) => {
  expect(gzipSync(await bundle(names)).length).toBeLessThanOrEqual(limit);
});

// The bundle with Algebra misses its budget, as docs/performance.md says. The second test keeps the miss from growing.
const sizeWithAlgebra = async () => gzipSync(await bundle('{ DenseDoubleMatrix2D, Functions, Algebra }')).length;

test.fails('a bundle with Algebra meets its budget of 95,000 bytes', async () => {
  expect(await sizeWithAlgebra()).toBeLessThanOrEqual(95_000);
});

test('a bundle with Algebra misses that budget by at most 6%', async () => {
  expect(await sizeWithAlgebra()).toBeLessThanOrEqual(1.06 * 95_000);
});

test('a program of doubles bundles no other element type', async () => {
  const prefixesIn = async (names) =>
    [...(await bundle(names)).matchAll(/prefix:"(\w+)"/g)].map(([, prefix]) => prefix).sort();
  expect(
    await prefixesIn('{ Algebra, DoubleFactory2D, Formatter, Functions, Statistic, toMessage, fromMessage }'),
  ).toEqual(['Double']);
  expect(await prefixesIn('{ DenseIntMatrix2D }')).toEqual(['Double', 'Int']);
});

test('a bundle reads the messages of the classes that it has, and names one that it lacks', async () => {
  addFile('reader.mjs', await bundle('{ fromMessage, SparseIntMatrix2D }'));
  const outcomes = evaluate(`
    import { fromMessage } from './reader.mjs';
    print(['RCDouble', 'SparseInt', 'DenseFloat'].map((name) => {
      const { message } = colt.toMessage(new colt[name + 'Matrix2D']([[1, 2]]));
      try { return fromMessage(message).zSum(); } catch (error) { return error.message; }
    }));`);
  expect(outcomes).toEqual([3, 3, expect.stringContaining('fromMessage(message, DenseFloatMatrix2D)')]);
});

test('no short name collides with another in its class', async () => {
  // Warnings about code in node_modules are not shown.
  const entryPoints = ENTRY_POINTS.map(({ file }) => join(ROOT, `dist/${file}.js`));
  const { warnings } = await build({
    entryPoints,
    bundle: true,
    platform: 'node',
    format: 'esm',
    outdir: 'unused',
    write: false,
  });
  expect(warnings.filter(({ id }) => id.startsWith('duplicate'))).toEqual([]);
});

test('publint has nothing to say', async () => {
  const { messages } = await publint({ pkgDir: join(PROJECT, 'node_modules/colt-ts'), pack: false });
  expect(messages).toEqual([]);
});

test('the types resolve for ES modules and bundlers', () => {
  const tarball = readdirSync(PROJECT).find((name) => name.endsWith('.tgz'));
  const attw = join(ROOT, 'node_modules/@arethetypeswrong/cli/dist/index.js');
  expect(node([attw, tarball, '--profile', 'esm-only', '--no-definitely-typed', '--no-color'])).toMatch(
    /"colt-ts\/native" +│ 🟢 \(ESM\) +│ 🟢/,
  );
});
