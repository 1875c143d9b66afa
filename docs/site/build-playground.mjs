// Usage: node docs/site/build-playground.mjs [folder]
// Bundles the playground with the built package, as a classic script so that the site also opens from a file.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = process.argv[2] ?? here('../../site/playground');

buildSync({
  entryPoints: [here('playground/main.js'), here('playground/style.css')],
  outdir: folder,
  // Without the workspace's path mapping, 'colt-ts' resolves to dist/.
  tsconfigRaw: {},
  bundle: true,
  minify: true,
  format: 'iife',
  logOverride: { 'ignored-bare-import': 'silent' },
});
cpSync(here('playground/index.html'), join(folder, 'index.html'));
cpSync(here('../../THIRD-PARTY-NOTICES.md'), join(folder, 'THIRD-PARTY-NOTICES.md'));
