// Usage: node packages/bench/run.mjs [suite...]
// Bundles each suite with the library's source and runs it in a process of its own.
// 'plot' rewrites a picture in the manual, so it runs only when named.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'tsup';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const known = readdirSync(here('src/suites')).map((file) => file.replace(/\.ts$/, ''));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known.filter((suite) => suite !== 'plot');

const unknown = chosen.filter((suite) => !known.includes(suite));
if (unknown.length > 0) {
  console.error(`No suite named ${unknown.join(', ')}. The suites are ${known.join(', ')}.`);
  process.exit(2);
}

for (const suite of chosen) {
  await build({
    config: false,
    entry: [here(`src/suites/${suite}.ts`)],
    outDir: here('dist'),
    tsconfig: here('tsconfig.json'),
    external: ['mathjs', 'ml-matrix', 'numeric', 'numpy-ts', 'koffi', 'esbuild', 'playwright-core'],
    format: 'esm',
    target: 'es2022',
    splitting: false,
    removeNodeProtocol: false,
    silent: true,
  });
  const { status } = spawnSync(process.execPath, ['--expose-gc', here(`dist/${suite}.js`)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
