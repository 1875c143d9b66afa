import { defineConfig } from 'tsup';
import { internalNames } from './internal-names.js';

const ENTRY_POINTS = ['index', 'io', 'node', 'native', 'parallel-colt'];
const entriesIn = (folder: string, extension: string): Record<string, string> =>
  Object.fromEntries(ENTRY_POINTS.map((name) => [name, `${folder}/colt-ts/src/${name}${extension}`]));

// One split ES build serves `import` and `require` alike, so every entry point shares the same classes.
export default defineConfig({
  entry: { ...entriesIn('packages', '.ts'), colt: 'packages/cli/src/main.ts' },
  // Bundling the declarations that tsc has just written is several times faster than deriving them here.
  dts: { entry: entriesIn('.types/packages', '.d.ts'), compilerOptions: { baseUrl: '.types' } },
  format: 'esm',
  target: 'es2022',
  splitting: true,
  removeNodeProtocol: false,
  clean: true,
  esbuildOptions(options) {
    options.mangleProps = internalNames();
  },
});
