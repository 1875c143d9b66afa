import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import base from './tsconfig.base.json' with { type: 'json' };

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const SUPPORT = { find: '#test', replacement: fromRoot('test/support') };
const TIMEOUTS = { testTimeout: 120_000, hookTimeout: 120_000 };
const INSTALLED = ['test/package/*.test.ts', 'test/browser/*.test.ts'];
const BUILT = ['test/{conformance,hard-cases}/*.test.ts', 'test/nist-regressions.test.ts'];

export default defineConfig({
  resolve: {
    alias: [
      ...Object.entries(base.compilerOptions.paths).map(([name, [path]]) => ({
        find: new RegExp(`^${name}$`),
        replacement: fromRoot(path),
      })),
      SUPPORT,
    ],
  },
  test: {
    maxWorkers: '100%',
    ...TIMEOUTS,
    projects: [
      {
        extends: true,
        test: {
          name: 'source',
          include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
          exclude: [...INSTALLED, ...BUILT, 'test/{hosts,site}/**', '**/node_modules/**'],
          // Loading the library afresh for each file would take a quarter of the run, and discard its optimized code.
          isolate: false,
          setupFiles: ['test/support/setup.ts'],
        },
      },
      // These use only the public API. They run on dist, whose internal names are shortened, so that a slip in that shows.
      {
        resolve: {
          alias: [
            { find: /^colt-ts$/, replacement: fromRoot('dist/index.js') },
            { find: /^colt-ts\/(.+)$/, replacement: fromRoot('dist/$1.js') },
            SUPPORT,
          ],
        },
        test: {
          ...TIMEOUTS,
          name: 'built',
          include: BUILT,
          isolate: false,
          setupFiles: ['test/support/setup.ts'],
          server: { deps: { external: [/\/dist\//] } },
        },
      },
      // These test the packed build, installed in a folder of its own, so they need `npm run build` first.
      { extends: true, test: { name: 'installed', include: INSTALLED, globalSetup: ['test/support/install.ts'] } },
    ],
  },
});
