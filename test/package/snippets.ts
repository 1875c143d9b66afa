// Finds the examples in the manual and the doc comments, and turns each into a module.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '#test/user-project.js';

const filesUnder = (folder, extension) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));

function blocksOf(file) {
  const isSource = file.endsWith('.ts');
  const raw = readFileSync(join(ROOT, file), 'utf8');
  const text = isSource ? raw.replace(/^[ \t]*\* ?/gm, '') : raw;
  return [...text.matchAll(/^```(?:ts|js)\n(.*?)^```$/gms)].map((match) => ({
    place: `${file}:${text.slice(0, match.index).split('\n').length}`,
    code: match[1],
    isSource,
  }));
}

/**
 * Every example, as `{ place, code }`. Those in doc comments get the imports that they leave out, from `exported`, a
 * list of names for each entry point. A statement `expression; // => value` becomes a call of the global `expectValue`.
 */
export function findSnippets(exported) {
  const sources = readdirSync(join(ROOT, 'packages')).flatMap((name) => filesUnder(`packages/${name}/src`, '.ts'));
  return ['README.md', ...filesUnder('docs', '.md'), ...sources].flatMap(blocksOf).map(({ place, code, isSource }) => {
    const checked = code.replace(/^([ \t]*)(\S.*); \/\/ => (.*)$/gm, '$1expectValue($2, $3);');
    if (checked.includes('// =>'))
      throw new Error(`${place}: a result follows something other than one whole statement`);
    if (!isSource) return { place, code: `${checked}export {};\n` };
    const seen = new Set();
    const imports = Object.entries(exported).map(([entry, names]) => {
      const fresh = names.filter((name) => !seen.has(name) && seen.add(name));
      return `import { ${fresh.join(', ')} } from '${entry}';\n`;
    });
    return { place, code: `${imports.join('')}const F = Functions;\n${checked}` };
  });
}
