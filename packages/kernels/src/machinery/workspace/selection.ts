import { IllegalArgumentError, UnsupportedOperationError } from '../../basics/errors.js';
import { simdIsAvailable } from '../simd-engine/module.js';
import type { Accelerator } from '../primitives/accelerator.js';

/**
 * What runs the dense kernels: WebAssembly SIMD, plain JavaScript, or the system's BLAS and LAPACK.
 *
 * @category Backends
 */
export type Backend = 'wasm' | 'js' | 'native';

let chosen: Backend | undefined;
let installed: Accelerator | undefined;

/**
 * The backend in use: `'wasm'`, unless the host forbids WebAssembly or another has been chosen.
 *
 * @example
 * ```ts
 * getBackend(); // => 'wasm'
 * ```
 * @category Backends
 */
export function getBackend(): Backend {
  return (chosen ??= simdIsAvailable() ? 'wasm' : 'js');
}

/**
 * Forces a backend for the calling thread. Results agree between backends up to rounding.
 *
 * @throws {@link UnsupportedOperationError} for `'wasm'` on a host without WebAssembly SIMD, and for `'native'`
 * before `useNativeBlas()` has succeeded.
 * @category Backends
 */
export function setBackend(name: Backend): void {
  if (name !== 'wasm' && name !== 'js' && name !== 'native') {
    throw new IllegalArgumentError(`setBackend: expected 'wasm', 'js' or 'native', got ${String(name)}`);
  }
  if (name === 'wasm' && !simdIsAvailable()) {
    throw new UnsupportedOperationError('setBackend: this host does not allow WebAssembly SIMD');
  }
  if (name === 'native' && !installed) {
    throw new UnsupportedOperationError("setBackend: call useNativeBlas() from 'colt-ts/native' first");
  }
  chosen = name;
}

/** Makes `routines` the native backend, and chooses it. */
export function installAccelerator(routines: Accelerator): void {
  installed = routines;
  chosen = 'native';
}

/** The native routines, while that backend is chosen. */
export function accelerator(): Accelerator | undefined {
  return chosen === 'native' ? installed : undefined;
}
