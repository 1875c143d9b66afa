// Compiles each set of primitives in assembly/sets/ twice, with and without relaxed SIMD, and embeds the modules in the
// TypeScript source. Those of assembly/sets/some-name.ts become the constant SOME_NAME_BINARIES.
import { readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const DATA_SECTION = 11;

async function compile(entry, features) {
  let binary;
  const { error, stderr } = await asc.main(
    [
      ...[`sets/${entry}`, '--baseDir', here('assembly'), '--outFile', 'kernels.wasm', '--enable', features],
      ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
      ...['--importMemory', '--noExportMemory', '--maximumMemory', '65536'],
    ],
    { writeFile: (_name, contents) => void (binary = Buffer.from(contents)) },
  );
  if (error) throw new Error(`${stderr}`);
  if (sectionsOf(binary).includes(DATA_SECTION))
    throw new Error(`${entry} has static data, which would overwrite cells`);
  return binary;
}

/** After the header, each section is its identifier, its size in base 128, and its contents. */
function sectionsOf(binary) {
  const sections = [];
  for (let at = 8; at < binary.length;) {
    sections.push(binary[at++]);
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7, more = binary[at++] > 127) size += (binary[at] & 127) << shift;
    at += size;
  }
  return sections;
}

/** Where the import of `env.memory` has the flags that say whether it is shared. */
function memoryFlagsOffset(binary) {
  const memoryImport = Buffer.from('\x03env\x06memory\x02');
  const at = binary.indexOf(memoryImport);
  if (at < 0) throw new Error('the module imports no memory');
  return at + memoryImport.length;
}

const sets = new Map();
for (const entry of readdirSync(here('assembly/sets')).sort()) {
  const name = entry.replace('.ts', '').replaceAll('-', '_').toUpperCase();
  sets.set(name, [await compile(entry, 'simd'), await compile(entry, 'simd,relaxed-simd')]);
}

// A frequent byte is spelt as one character, and any other as # and two hexadecimal digits. Unlike base64, that keeps
// repeated code visible to gzip. The characters come roughly by their frequency in minified JavaScript, with which they
// share gzip's codes. Every bundle holds the core, so its bytes count most.
const CHARACTERS = 'etnrisoa.,()=lcuh;fdmp{}0g1wxbyv[]+-2k:?&|!*3456789ABCDEFGHIJKLMNOPQRSTUVWXYZjqz_/^~@%';
const counts = new Array(256).fill(0);
for (const [name, binaries] of sets)
  for (const byte of Buffer.concat(binaries)) counts[byte] += name === 'CORE' ? 4 : 1;
const ranked = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
const spelling = counts.map((_, byte) => CHARACTERS[ranked.indexOf(byte)] ?? '#');
const spell = (byte) => (spelling[byte] === '#' ? `#${byte.toString(16).padStart(2, '0')}` : spelling[byte]);

/** Both binaries as one text, along their longest common subsequence. < marks a byte of the first alone, > of the second. */
function merge(first, second) {
  const common = Array.from({ length: first.length + 1 }, () => new Uint16Array(second.length + 1));
  for (let i = first.length - 1; i >= 0; i--) {
    const [row, next] = [common[i], common[i + 1]];
    for (let j = second.length - 1; j >= 0; j--) {
      row[j] = first[i] === second[j] ? next[j + 1] + 1 : Math.max(next[j], row[j + 1]);
    }
  }
  let text = '';
  for (let i = 0, j = 0; i < first.length || j < second.length;) {
    if (first[i] === second[j]) text += spell(first[(j++, i++)]);
    else if (i < first.length && common[i][j] === common[i + 1][j]) text += `<${spell(first[i++])}`;
    else text += `>${spell(second[j++])}`;
  }
  return text;
}

let source = `export const SPELLING = '${spelling.join('')}';\n`;
for (const [name, [simd, relaxed]] of sets) {
  const offset = memoryFlagsOffset(simd);
  if (offset !== memoryFlagsOffset(relaxed))
    throw new Error(`the two modules of ${name} have different function types`);
  source += `export const ${name}_BINARIES = { memoryFlagsOffset: ${offset}, text: '${merge(simd, relaxed)}' };\n`;
}
writeFileSync(here('src/machinery/simd-engine/binaries.generated.ts'), source);
