import type { Binaries, Binary } from '../primitives/primitives.js';
import { CORE_BINARIES } from './binaries.generated.js';

/** The flags of a memory that has a maximum and is shared. */
const SHARED_WITH_MAXIMUM = 3;

const modules = /* @__PURE__ */ new Map<Binaries, WebAssembly.Module[]>();
let available: boolean | undefined;

function decode({ hex, memoryFlagsOffset }: Binary, shared: boolean): Uint8Array<ArrayBuffer> {
  const binary = new Uint8Array(hex.length / 2);
  for (let i = 0; i < binary.length; i++) {
    // A letter's code has bit 6 set, and its low bits count from 1.
    const high = hex.charCodeAt(2 * i);
    const low = hex.charCodeAt(2 * i + 1);
    binary[i] = 16 * ((high & 15) + 9 * (high >> 6)) + (low & 15) + 9 * (low >> 6);
  }
  if (shared) binary[memoryFlagsOffset] = SHARED_WITH_MAXIMUM;
  return binary;
}

/** A set of primitives, compiled on first use for a shared or a private memory, with fused multiply-add if the engine can. */
export function simdModule(binaries: Binaries, shared: boolean): WebAssembly.Module {
  const compiled = modules.get(binaries) ?? [];
  if (!compiled[+shared]) {
    const relaxed = decode(binaries.relaxed, shared);
    compiled[+shared] = new WebAssembly.Module(WebAssembly.validate(relaxed) ? relaxed : decode(binaries.simd, shared));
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
