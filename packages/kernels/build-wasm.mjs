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

// Unlike base64, hex keeps what the two modules have in common visible to gzip, and so ends up smaller.
const embed = (binary) => `{ memoryFlagsOffset: ${memoryFlagsOffset(binary)}, hex: '${binary.toString('hex')}' }`;

let source = '';
for (const entry of readdirSync(here('assembly/sets')).sort()) {
  const name = entry.replace('.ts', '').replaceAll('-', '_').toUpperCase();
  const [simd, relaxed] = [await compile(entry, 'simd'), await compile(entry, 'simd,relaxed-simd')];
  source += `export const ${name}_BINARIES = { simd: ${embed(simd)}, relaxed: ${embed(relaxed)} };\n`;
}
writeFileSync(here('src/machinery/simd-engine/binaries.generated.ts'), source);
