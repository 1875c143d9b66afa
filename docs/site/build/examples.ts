// Decides which examples can run in a browser, and completes those that leave out their imports.
import { MODULE_NAMES } from '../links.js';

/** The names of the values in each entry point. Where two have a name, it means the earlier one's. */
export type Exports = Map<string, string[]>;

/** What only Node has, a second file, or shared memory, which takes headers that static files lack. */
const BEYOND_THE_PLAYGROUND =
  /\b(process\.\w|require\(|Buffer\.|import\(|import\.meta|new Worker|new SharedArrayBuffer)/;

function impliedImports(code: string, exports: Exports): string {
  const unclaimed = new Set(code.replace(/\/\/.*/g, '').match(/(?<![\w$]|[^.]\.)[\w$]+/g));
  const usesF = unclaimed.has('F') && !/\b(const|let) F\b/.test(code);
  const lines = [...exports].flatMap(([entry, names]) => {
    const used = names.filter((name) => unclaimed.delete(name));
    if (usesF && entry === 'colt-ts') used.push('Functions as F');
    return used.length > 0 ? `import { ${used.join(', ')} } from '${entry}';\n` : [];
  });
  return lines.length > 0 ? `${lines.join('')}\n` : '';
}

/** The example as a whole program, unless the playground cannot run it. */
export function programOf(example: string, exports: Exports): string | undefined {
  const code = /^import /m.test(example) ? example : impliedImports(example, exports) + example;
  const imported = [...code.matchAll(/^(?:import|import .* from|\} from) '([^']+)'/gm)].map((match) => match[1]);
  const canImport = imported.every((name) => MODULE_NAMES.some((known) => known === name));
  return canImport && !BEYOND_THE_PLAYGROUND.test(code) ? code : undefined;
}
