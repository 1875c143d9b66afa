import type { Binaries } from '../primitives/primitives.js';
import { CORE_BINARIES, SPELLING } from './binaries.generated.js';

/** The flags of a memory that has a maximum and is shared. */
const SHARED_WITH_MAXIMUM = 3;

const modules = /* @__PURE__ */ new Map<Binaries, WebAssembly.Module[]>();
let available: boolean | undefined;

function decode({ text, memoryFlagsOffset }: Binaries, relaxed: boolean, shared: boolean): Uint8Array<ArrayBuffer> {
  const binary = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const owner = text[i] === '<' || text[i] === '>' ? text[i++] : '';
    const byte = text[i] === '#' ? parseInt(text[++i] + text[++i], 16) : SPELLING.indexOf(text[i]);
    if (owner !== (relaxed ? '<' : '>')) binary[length++] = byte;
  }
  if (shared) binary[memoryFlagsOffset] = SHARED_WITH_MAXIMUM;
  return binary.subarray(0, length);
}

/** A set of primitives, compiled on first use for a shared or a private memory, with fused multiply-add if the engine can. */
export function simdModule(binaries: Binaries, shared: boolean): WebAssembly.Module {
  const compiled = modules.get(binaries) ?? [];
  if (!compiled[+shared]) {
    const relaxed = decode(binaries, true, shared);
    compiled[+shared] = new WebAssembly.Module(
      WebAssembly.validate(relaxed) ? relaxed : decode(binaries, false, shared),
    );
    modules.set(binaries, compiled);
  }
  return compiled[+shared];
}

/** False where WebAssembly is absent, lacks SIMD, is forbidden by a Content Security Policy, or gets no memory. */
export function simdIsAvailable(): boolean {
  if (available === undefined) {
    try {
      const memory = new WebAssembly.Memory({ initial: 0, maximum: 0 });
      new WebAssembly.Instance(simdModule(CORE_BINARIES, false), { env: { memory } });
      available = true;
    } catch {
      available = false;
    }
  }
  return available;
}
