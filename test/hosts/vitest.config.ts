import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('../..', import.meta.url));

// These try the packed build, installed in a folder of its own, in other runtimes and tools.
export default defineConfig({
  root,
  resolve: { alias: { '#test': `${root}test/support` } },
  test: {
    include: ['test/hosts/*.test.ts'],
    globalSetup: ['test/support/install.ts'],
    maxWorkers: '100%',
    testTimeout: 600_000,
  },
});
