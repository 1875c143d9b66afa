// The `exports` of package.json are the list of entry points, for the build and for the tests.
import { readFileSync } from 'node:fs';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8')) as { exports: object };

/** Each has a `file` of that name in packages/colt-ts/src and in dist. */
export const ENTRY_POINTS = Object.keys(exports)
  .filter((path) => path !== './package.json')
  .map((path) => ({ path, specifier: `colt-ts${path.slice(1)}`, file: path.slice(2) || 'index' }));
