import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { addFile, evaluate, PROJECT, ROOT } from '#test/user-project.js';
import { transformSync } from 'esbuild';
import { ENTRY_POINTS } from '../../build/entry-points.js';
import { findSnippets } from '../package/snippets.js';

/** The folder of a package that this suite, or else the repository, has installed. */
export const hostPackage = (name) =>
  realpathSync(join(ROOT, name === 'koffi' ? '' : 'test/hosts', 'node_modules', name));
export const fixture = (name) => readFileSync(join(ROOT, 'test/hosts/fixtures', name), 'utf8');

/** The names that each entry point exports. */
export const EXPORTED = evaluate(
  `print({ ${ENTRY_POINTS.map(({ specifier }) => `'${specifier}': Object.keys(await import('${specifier}'))`)} });`,
);

/** A project with a copy of the installed package, and with `packages`, which maps a name to one of this suite's. */
export function newProject(name, packages = {}) {
  const folder = join(PROJECT, name);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  cpSync(join(PROJECT, 'node_modules/colt-ts'), join(folder, 'node_modules/colt-ts'), { recursive: true });
  for (const [as, own] of Object.entries(packages)) symlinkSync(hostPackage(own), join(folder, 'node_modules', as));
  addFile(`${name}/package.json`, '{ "private": true }');
  const PATH = join(ROOT, 'test/hosts/node_modules/.bin') + delimiter + process.env.PATH;
  return {
    folder,
    add: (file, text) => addFile(`${name}/${file}`, text),
    /** Runs a shell command there, and gives what it printed. One that hangs or lingers fails by timing out. */
    async run(command, timeout = 120_000) {
      const env = { ...process.env, PATH, NODE_PATH: '', NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
      const { stdout } = await promisify(execFile)('bash', ['-c', command], { cwd: folder, env, timeout });
      return stdout.trim();
    },
  };
}

/** Whether a file has a header is decided by conditions of a kind that minifiers rearrange. */
const PLAIN_CSV = {
  place: 'a file of numbers alone',
  code: "import { parseCsv } from 'colt-ts/io'; expectValue(parseCsv('1,2\\n3,4\\n').matrix, [[1, 2], [3, 4]]);",
};

/** Writes every example of the manual and the doc comments, and a `main.mjs` that runs them and prints a report. */
export function addExamples(project) {
  const loaders = [...findSnippets(EXPORTED), PLAIN_CSV].map(({ place, code }, k) => {
    project.add(`examples/${k}.mjs`, transformSync(code, { loader: 'ts' }).code);
    return `'${place}': () => import(/* webpackMode: 'eager' */ './examples/${k}.mjs')`;
  });
  project.add('run-snippets.mjs', readFileSync(join(ROOT, 'test/package/fixtures/run-snippets.mjs'), 'utf8'));
  project.add(
    'main.mjs',
    `import { runSnippets } from './run-snippets.mjs';
    ${ENTRY_POINTS.map(({ specifier }, k) => `import * as entry${k} from '${specifier}';`).join('\n')}
    const exported = { ${ENTRY_POINTS.map(({ specifier }, k) => `'${specifier}': Object.keys(entry${k}).sort()`)} };
    runSnippets({ ${loaders} }).then((report) => console.log(JSON.stringify({ ...report, exported })));`,
  );
}

export const lastLine = (output) => JSON.parse(output.split('\n').at(-1));
