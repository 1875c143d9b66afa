import { isMainThread } from 'node:worker_threads';
import { removeForkHandler } from './fork-handler.js';
import type { Koffi, SharedLibrary } from './koffi.js';

/** What OpenBLAS reads as it loads, in its order. */
const SETTINGS = ['OPENBLAS_NUM_THREADS', 'GOTO_NUM_THREADS', 'OMP_NUM_THREADS'];
/** What `openblas_get_parallel` gives for a build with threads of its own, rather than none or OpenMP's. */
const OWN_THREADS = 1;

/** The most threads that the environment allows OpenBLAS. */
export function threadSetting(): number {
  return SETTINGS.map((name) => parseInt(process.env[name] ?? '')).find((count) => count > 0) ?? Infinity;
}

/**
 * A function that makes OpenBLAS use a number of threads, up to its own setting; or undefined for another library,
 * which manages its own. The number belongs to the whole process, where any thread may change it. So it is asked for
 * before each job, and says nothing about the setting.
 */
export function threadSetter(
  koffi: Koffi,
  library: SharedLibrary,
  path: string,
): ((count: number) => void) | undefined {
  try {
    const [threads, cores, threading] = ['num_threads', 'num_procs', 'parallel'].map((name) =>
      library.func(`openblas_get_${name}`, 'int', []),
    );
    const setThreads = library.func('openblas_set_num_threads', 'void', ['int']);
    const survivesForks = threading() !== OWN_THREADS || removeForkHandler(koffi, path);
    const most = survivesForks || isMainThread ? Math.min(threadSetting(), cores() as number) : 1;
    return (count) => {
      if (threads() !== Math.min(count, most)) setThreads(Math.min(count, most));
    };
  } catch {
    return undefined;
  }
}
