import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('../..', import.meta.url));

// These try the site in Chromium, so they need `npm run docs` first.
export default defineConfig({
  root,
  resolve: { alias: { '#test': `${root}test/support` } },
  test: {
    include: ['test/site/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
