// Compiles assembly/ twice, with and without relaxed SIMD, and embeds both modules in the TypeScript source.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

async function compile(features) {
  let binary;
  const { error, stderr } = await asc.main(
    [
      ...['index.ts', '--baseDir', here('assembly'), '--outFile', 'kernels.wasm', '--enable', features],
      ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
      ...['--importMemory', '--noExportMemory', '--maximumMemory', '65536'],
    ],
    { writeFile: (_name, contents) => void (binary = Buffer.from(contents)) },
  );
  if (error) throw new Error(`${stderr}`);
  return binary;
}

/** Where the import of `env.memory` has the flags that say whether it is shared. */
function memoryFlagsOffset(binary) {
  const memoryImport = Buffer.from('\x03env\x06memory\x02');
  const at = binary.indexOf(memoryImport);
  if (at < 0) throw new Error('the module imports no memory');
  return at + memoryImport.length;
}

// Unlike base64, hex keeps what the two modules have in common visible to gzip, and so ends up smaller.
const embed = (name, binary) =>
  `export const ${name} = { memoryFlagsOffset: ${memoryFlagsOffset(binary)}, hex: '${binary.toString('hex')}' };\n`;

writeFileSync(
  here('src/machinery/simd-engine/binaries.generated.ts'),
  embed('SIMD', await compile('simd')) + embed('RELAXED_SIMD', await compile('simd,relaxed-simd')),
);
