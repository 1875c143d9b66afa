// The CommonJS build, for loaders that cannot `require` an ES module, such as Jest's. Node takes it only before 20.19.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { restoreClassNames } from './classes.js';
import { ENTRY_POINTS } from './entry-points.js';

/** Translates dist file by file, so that its entry points share their chunks and short names here as they do there. */
export function writeCommonJs(): void {
  const chunks = readdirSync('dist').flatMap((name) => /^(chunk-.*)\.js$/.exec(name)?.[1] ?? []);
  for (const file of [...ENTRY_POINTS.map(({ file }) => file), ...chunks]) {
    const source = readFileSync(`dist/${file}.js`, 'utf8').replace(/("\.\/chunk-\w+)\.js"/g, '$1.cjs"');
    const { code } = transformSync(source, {
      format: 'cjs',
      platform: 'node',
      banner: '"use strict";',
      define: { 'import.meta.url': '__filename' },
    });
    writeFileSync(`dist/${file}.cjs`, restoreClassNames(code));
  }
  // A second copy of the declarations would make two types of each class.
  for (const { file } of ENTRY_POINTS) writeFileSync(`dist/${file}.d.cts`, `export * from './${file}.js';\n`);
}
