import { defineConfig } from 'tsup';
import { dropAssignedFields, dropUnusedFields, restoreClassNames } from './build/classes.js';
import { writeCommonJs } from './build/commonjs.js';
import { ENTRY_POINTS } from './build/entry-points.js';
import { inlineConstants } from './build/inline-constants.js';
import { internalNames } from './build/internal-names.js';

const entriesIn = (folder: string, extension: string): Record<string, string> =>
  Object.fromEntries(ENTRY_POINTS.map(({ file }) => [file, `${folder}/colt-ts/src/${file}${extension}`]));

const shortened = internalNames();
const shrink = (code: string): string =>
  restoreClassNames(dropAssignedFields(inlineConstants(dropUnusedFields(code, shortened))));

// One split ES build serves Node's `import` and `require` alike, so every entry point shares the same classes.
export default defineConfig({
  entry: { ...entriesIn('packages', '.ts'), colt: 'packages/cli/src/main.ts' },
  // Bundling the declarations that tsc has just written is several times faster than deriving them here.
  dts: { entry: entriesIn('.types/packages', '.d.ts'), compilerOptions: { baseUrl: '.types' } },
  format: 'esm',
  target: 'es2022',
  splitting: true,
  removeNodeProtocol: false,
  clean: true,
  plugins: [{ name: 'shrink', renderChunk: (code) => ({ code: shrink(code) }) }],
  onSuccess: async () => writeCommonJs(),
  esbuildOptions(options) {
    options.mangleProps = shortened;
  },
});
