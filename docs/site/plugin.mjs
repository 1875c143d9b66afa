// TypeDoc loads only JavaScript, so the plugin in build/ is compiled first.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const outfile = resolve('node_modules/.cache/site-plugin.mjs');
buildSync({ entryPoints: ['docs/site/build/plugin.ts'], outfile, bundle: true, format: 'esm', packages: 'external' });

export const { load } = await import(pathToFileURL(outfile).href);
