// Before any thread forks, as Node does to start a child process, OpenBLAS's handler ends the library's threads. A job
// that another thread has in hand then waits for them for ever. The handler serves children that go on computing, and
// Node's never do: they run another program at once. So it is removed.
import { readFileSync } from 'node:fs';
import type { Koffi } from './koffi.js';

const RTLD_LAZY = 1;
const WORD_BYTES = 8;

/** The writable data, as [start, end), of the file that is mapped at `address`. */
function dataOfFileAt(address: bigint): bigint[][] {
  const lines = readFileSync('/proc/self/maps', 'utf8').matchAll(/^(\w+)-(\w+) (\S+) \S+ (\S+ [1-9]\d*)/gm);
  const mappings = [...lines].map(([, start, end, access, file]) => ({
    range: [BigInt(`0x${start}`), BigInt(`0x${end}`)],
    access,
    file,
  }));
  const own = mappings.find(({ range: [start, end] }) => start <= address && address < end);
  return mappings.filter(({ file, access }) => file === own?.file && access === 'rw-p').map(({ range }) => range);
}

/**
 * Makes it safe to start a child process during a threaded job of the OpenBLAS at `path`, and returns whether it is.
 *
 * The GNU C library drops a library's fork handlers in `__cxa_finalize(handle)`, which has nothing else to do for
 * OpenBLAS, since that is not C++. The handle, `__dso_handle` in the Itanium ABI, is not exported. It is a word of the
 * library's data that holds its own address, and any other such word matches nothing.
 */
export function removeForkHandler(koffi: Koffi, path: string): boolean {
  // There Node starts a process without forking.
  if (process.platform === 'darwin' || process.platform === 'win32') return true;
  try {
    const libc = koffi.load('libc.so.6');
    libc.func('gnu_get_libc_version', 'str', []);
    // This reference is never given up, so the library also outlives the worker that loaded it.
    const library = libc.func('dlopen', 'uintptr_t', ['str', 'int'])(path, RTLD_LAZY);
    const code = libc.func('dlsym', 'uintptr_t', ['uintptr_t', 'str'])(library, 'openblas_set_num_threads');
    const read = libc.func('memcpy', 'void', ['void *', 'uintptr_t', 'size_t']);
    const finalize = libc.func('__cxa_finalize', 'void', ['uintptr_t']);
    const handles = dataOfFileAt(BigInt(code as number)).flatMap(([start, end]) => {
      const words = new BigUint64Array(Number(end - start) / WORD_BYTES);
      read(words, start, words.byteLength);
      return [...words.filter((word, k) => word === start + BigInt(WORD_BYTES * k))];
    });
    for (const handle of handles) finalize(handle);
    return handles.length > 0;
  } catch {
    return false;
  }
}
