import type { Binaries } from '../primitives/primitives.js';
import { addressSpace, exportsOn, newMemory } from '../host.js';
import { CORE_BINARIES, SPELLING } from './binaries.generated.js';

/** The flags of a memory that has a maximum and is shared. */
const SHARED_WITH_MAXIMUM = 3;
/** The codes of the marks `<`, `>` and `#` in a text of binaries. */
const PLAIN_ONLY = 60;
const RELAXED_ONLY = 62;
const HEXADECIMAL = 35;

/** However small, a memory reserves 10 GiB of address space. With less than this, the matrices need it more. */
const LEAST_ADDRESS_SPACE = 14e9;

/** For each set, its module for a private memory and its module for a shared one. */
const modules = /* @__PURE__ */ new Map<Binaries, WebAssembly.Module[]>();
let available: boolean | undefined;

/** The module without relaxed SIMD and the one with it. A first call waits for this loop, which is never optimized. */
function decode({ text, memoryFlagsOffset }: Binaries, shared: boolean): Uint8Array<ArrayBuffer>[] {
  const [plain, relaxed, bytes] = [0, 1, 2].map(() => new Uint8Array(text.length));
  for (let byte = 0; byte < 256; byte++) bytes[SPELLING.charCodeAt(byte)] = byte;
  let [p, r] = [0, 0];
  for (let i = 0, { length } = text; i < length; i++) {
    const owner = text.charCodeAt(i);
    const code = owner === PLAIN_ONLY || owner === RELAXED_ONLY ? text.charCodeAt(++i) : owner;
    const byte = code === HEXADECIMAL ? parseInt(text[++i] + text[++i], 16) : bytes[code];
    if (owner !== RELAXED_ONLY) plain[p++] = byte;
    if (owner !== PLAIN_ONLY) relaxed[r++] = byte;
  }
  if (shared) plain[memoryFlagsOffset] = relaxed[memoryFlagsOffset] = SHARED_WITH_MAXIMUM;
  return [plain.subarray(0, p), relaxed.subarray(0, r)];
}

/** A set of primitives, compiled on first use for a shared or a private memory, with fused multiply-add if the engine can. */
export function simdModule(binaries: Binaries, shared: boolean): WebAssembly.Module {
  const compiled = modules.get(binaries) ?? [];
  if (!compiled[+shared]) {
    const [plain, relaxed] = decode(binaries, shared);
    compiled[+shared] = new WebAssembly.Module(WebAssembly.validate(relaxed) ? relaxed : plain);
    modules.set(binaries, compiled);
  }
  return compiled[+shared];
}

/** False where WebAssembly is absent, lacks SIMD, is forbidden by a Content Security Policy, or gets no memory. */
export function simdIsAvailable(): boolean {
  if (available === undefined) {
    try {
      available = addressSpace() > LEAST_ADDRESS_SPACE;
      if (available) exportsOn(newMemory(0, false), simdModule(CORE_BINARIES, false));
    } catch {
      available = false;
    }
  }
  return available;
}
