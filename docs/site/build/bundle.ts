// Bundles the site's scripts with the built package, as classic scripts so that the site also opens from a file.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { LICENCES_FILE, licencesOf } from './licences.js';

const OPTIONS = {
  // Without the workspace's path mapping, 'colt-ts' resolves to dist/.
  tsconfigRaw: {},
  bundle: true,
  minifyWhitespace: true,
  minifySyntax: true,
  format: 'iife',
  metafile: true,
  logOverride: { 'ignored-bare-import': 'silent' },
} as const satisfies BuildOptions;

export async function bundleAssets(site: string): Promise<void> {
  const outdir = join(site, 'assets');
  const entryPoints = ['page/demos.ts', 'page/playground.ts', 'styles/pages.css'].map((path) => `docs/site/${path}`);
  const [worker, pages] = await Promise.all([
    // The worker keeps its names, since it prints those of classes.
    build({ ...OPTIONS, entryPoints: ['docs/site/worker/main.ts'], write: false }),
    build({ ...OPTIONS, entryPoints, outdir, entryNames: '[name]', minifyIdentifiers: true }),
  ]);
  writeFileSync(
    join(outdir, 'worker-source.js'),
    `var WORKER_SOURCE = ${JSON.stringify(worker.outputFiles[0].text)};\n`,
  );
  const outputs = [worker, pages].flatMap(({ metafile }) => Object.values(metafile.outputs));
  writeFileSync(join(site, LICENCES_FILE), licencesOf(outputs.flatMap(({ inputs }) => Object.keys(inputs))));
}
