import { IllegalArgumentError } from '../../basics/errors.js';
import { countCores, isIsolatedPage, setting } from '../host.js';
import { startWorkers } from './workers.js';

/** Each thread needs a packing area in scratch memory, and no job divides usefully into more parts than this. */
export const MAX_THREADS = 64;

let requested: number | undefined;
let cores: number | undefined;
let singleThreadedDepth = 0;

const isThreadCount = (count: number): boolean => Number.isInteger(count) && count >= 1;

const coreCount = (): number => (cores ??= countCores());

function defaultCount(): number {
  const text = setting('COLT_NUM_THREADS');
  if (!text) return coreCount();
  if (isThreadCount(Number(text))) return Number(text);
  throw new IllegalArgumentError(`COLT_NUM_THREADS must be a whole number of at least 1, but is '${text}'`);
}

const requestedCount = (): number => (requested ??= defaultCount());

/**
 * How many threads large products, factorizations and iterations use. Results have the same bits for any number, except
 * on the native backend.
 *
 * @example
 * ```ts
 * ConcurrencyUtils.setNumberOfThreads(1);
 * ConcurrencyUtils.getNumberOfThreads(); // => 1
 * ```
 * @category Backends
 */
export const ConcurrencyUtils = {
  /**
   * The number last set; else the environment variable `COLT_NUM_THREADS`; else the cores, within any CPU quota. A page
   * that is not cross-origin isolated has one core.
   */
  getNumberOfThreads(): number {
    return requestedCount();
  },

  /**
   * Sets the number of threads, counting the caller's. No more are used than there are cores, nor than 64. In a page
   * this also starts the workers, which would otherwise be too late for the first large job.
   */
  setNumberOfThreads(count: number): void {
    if (!isThreadCount(count)) {
      const got = typeof count === 'number' ? count : `a value of type ${typeof count}`;
      throw new IllegalArgumentError(`setNumberOfThreads: expected a whole number of at least 1, got ${got}`);
    }
    requested = count;
    if (isIsolatedPage()) startWorkers(threadsInUse() - 1);
  },
};

/** The threads that a job starting now may use. */
export function threadsInUse(): number {
  return singleThreadedDepth > 0 ? 1 : Math.min(MAX_THREADS, coreCount(), requestedCount());
}

/** Runs `job` on the calling thread alone. */
export function singleThreaded<T>(job: () => T): T {
  singleThreadedDepth++;
  try {
    return job();
  } finally {
    singleThreadedDepth--;
  }
}
