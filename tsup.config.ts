import { defineConfig } from 'tsup';
import { dropAssignedFields } from './assigned-fields.js';
import { writeCommonJs } from './commonjs.js';
import { ENTRY_POINTS } from './entry-points.js';
import { inlineConstants } from './inline-constants.js';
import { internalNames, withoutUnusedFields } from './internal-names.js';

const entriesIn = (folder: string, extension: string): Record<string, string> =>
  Object.fromEntries(ENTRY_POINTS.map(({ file }) => [file, `${folder}/colt-ts/src/${file}${extension}`]));

const shortened = internalNames();
const shrink = (code: string): string => dropAssignedFields(inlineConstants(withoutUnusedFields(code, shortened)));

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
