import { RELAXED_SIMD, SIMD } from './binaries.generated.js';

/** The flags of a memory that has a maximum and is shared. */
const SHARED_WITH_MAXIMUM = 3;

const modules = /* @__PURE__ */ new Map<boolean, WebAssembly.Module>();
let available: boolean | undefined;

function decode({ hex, memoryFlagsOffset }: typeof SIMD, shared: boolean): Uint8Array<ArrayBuffer> {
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

/** The kernels, compiled on first use for a shared or a private memory, with fused multiply-add if the engine can. */
export function simdModule(shared: boolean): WebAssembly.Module {
  let module = modules.get(shared);
  if (!module) {
    const relaxed = decode(RELAXED_SIMD, shared);
    module = new WebAssembly.Module(WebAssembly.validate(relaxed) ? relaxed : decode(SIMD, shared));
    modules.set(shared, module);
  }
  return module;
}

/** False where WebAssembly is absent, lacks SIMD, is forbidden by a Content Security Policy, or gets no memory. */
export function simdIsAvailable(): boolean {
  if (available === undefined) {
    try {
      const memory = new WebAssembly.Memory({ initial: 0, maximum: 0 });
      new WebAssembly.Instance(simdModule(false), { env: { memory } });
      available = true;
    } catch {
      available = false;
    }
  }
  return available;
}
