import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import base from './tsconfig.base.json' with { type: 'json' };

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const INSTALLED = ['test/package/*.test.ts', 'test/browser/*.test.ts'];

export default defineConfig({
  resolve: {
    alias: [
      ...Object.entries(base.compilerOptions.paths).map(([name, [path]]) => ({
        find: new RegExp(`^${name}$`),
        replacement: fromRoot(path),
      })),
      { find: '#test', replacement: fromRoot('test/support') },
    ],
  },
  test: {
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'source',
          include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
          exclude: [...INSTALLED, '**/node_modules/**'],
          // Loading the library afresh for each file would take a quarter of the run, and discard its optimized code.
          isolate: false,
          setupFiles: ['test/support/setup.ts'],
        },
      },
      // These test the packed build, installed in a folder of its own, so they need `npm run build` first.
      { extends: true, test: { name: 'installed', include: INSTALLED, globalSetup: ['test/support/install.ts'] } },
    ],
  },
});
