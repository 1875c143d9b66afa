import { IllegalArgumentError, installAccelerator, UnsupportedOperationError } from '@colt-ts/kernels';
import { checkAddressSpace } from './address-space.js';
import { loadKoffi } from './koffi.js';
import { Library } from './library.js';
import { NativeRoutines } from './routines.js';
import { findFault } from './self-test.js';

/**
 * The options of {@link useNativeBlas}.
 *
 * @category Backends
 */
export interface NativeBlasOptions {
  /** A shared library with the Fortran BLAS and LAPACK and 32-bit integers. Default: OpenBLAS, in its usual places. */
  path?: string;
  /** Jobs with less work than a product of this order stay on the built-in kernels. Default 48. */
  minSize?: number;
}

const USUAL_PLACES: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['/opt/homebrew/opt/openblas/lib/libopenblas.dylib', '/usr/local/opt/openblas/lib/libopenblas.dylib'],
  win32: ['libopenblas.dll', 'openblas.dll'],
};
const UNIX_NAMES = ['libopenblas.so.0', 'libopenblasp.so.0', 'libopenblas.so'];

/**
 * Sends large products and decompositions to the system's BLAS and LAPACK, through the optional package `koffi`.
 * The library is first checked on a small known problem. `setBackend('wasm')` goes back.
 *
 * @param options - A string stands for the option `path`.
 * @returns The path or name of the library in use.
 * @throws {@link colt-ts!UnsupportedOperationError | UnsupportedOperationError} saying what to install; the backend is then left as it was.
 * @example
 * ```ts
 * try {
 *   useNativeBlas();
 * } catch (error) {
 *   console.warn(String(error));
 * }
 * ```
 * @category Backends
 */
export function useNativeBlas(options: string | NativeBlasOptions = {}): string {
  if (typeof options === 'string') return useNativeBlas({ path: options });
  if (typeof options !== 'object' || options === null) refuse('a path or an object of options', options);
  const { path, minSize = 48, ...others } = options;
  for (const name in others) refuse('options among path, minSize', name);
  if (path !== undefined && (typeof path !== 'string' || path === '')) refuse('the path of a library', path);
  if (!Number.isInteger(minSize) || minSize < 1) refuse('a whole number of at least 1 as minSize', minSize);

  const koffi = loadKoffi();
  checkAddressSpace();
  const faults: string[] = [];
  for (const candidate of path === undefined ? (USUAL_PLACES[process.platform] ?? UNIX_NAMES) : [path]) {
    try {
      const library = new Library(koffi, candidate);
      const fault = findFault(library);
      if (fault) throw new Error(fault);
      installAccelerator(new NativeRoutines(library, minSize));
      return candidate;
    } catch (error) {
      faults.push(`${candidate}: ${(error as Error).message}`);
    }
  }
  throw new UnsupportedOperationError(
    'useNativeBlas: found no usable BLAS and LAPACK. Install OpenBLAS (Debian and Ubuntu: `apt install ' +
      `libopenblas0-pthread\`; macOS: \`brew install openblas\`) or give a library's path. Tried ${faults.join('; ')}`,
  );
}

function refuse(expected: string, got: unknown): never {
  throw new IllegalArgumentError(`useNativeBlas: expected ${expected}, but got '${String(got)}'`);
}
