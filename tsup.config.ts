import { defineConfig } from 'tsup';

const entryPoints = {
  index: 'packages/colt-ts/src/index.ts',
  io: 'packages/colt-ts/src/io.ts',
  node: 'packages/colt-ts/src/node.ts',
  native: 'packages/colt-ts/src/native.ts',
};

// One split ES build serves `import` and `require` alike, so every entry point shares the same classes.
export default defineConfig({
  entry: { ...entryPoints, colt: 'packages/cli/src/main.ts' },
  dts: { entry: entryPoints },
  format: 'esm',
  target: 'es2022',
  splitting: true,
  removeNodeProtocol: false,
  clean: true,
});
