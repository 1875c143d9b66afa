import { IllegalArgumentError } from '../../basics/errors.js';
import { nodeProcess } from './host.js';

/** Each thread needs a packing area in scratch memory, and no job divides usefully into more parts than this. */
export const MAX_THREADS = 64;

let requested: number | undefined;
let singleThreadedDepth = 0;

const isThreadCount = (count: number): boolean => Number.isInteger(count) && count >= 1;

function defaultCount(): number {
  const setting = nodeProcess()?.env?.COLT_NUM_THREADS?.trim();
  if (!setting) return nodeProcess()?.getBuiltinModule?.('node:os')?.availableParallelism() ?? 1;
  if (isThreadCount(Number(setting))) return Number(setting);
  throw new IllegalArgumentError(`COLT_NUM_THREADS must be a whole number of at least 1, but is '${setting}'`);
}

/**
 * How many threads large dense products and factorizations use in Node. Results have the same bits for any number.
 *
 * @example
 * ```ts
 * ConcurrencyUtils.setNumberOfThreads(1);
 * ConcurrencyUtils.getNumberOfThreads(); // => 1
 * ```
 * @category Backends
 */
export const ConcurrencyUtils = {
  /** The number last set; else the environment variable `COLT_NUM_THREADS`; else the cores. In a browser, 1. */
  getNumberOfThreads(): number {
    return (requested ??= defaultCount());
  },

  /** Sets the number of threads, counting the caller's. At most 64 are used, and a browser uses one. */
  setNumberOfThreads(count: number): void {
    if (!isThreadCount(count)) {
      throw new IllegalArgumentError(`setNumberOfThreads: expected a whole number of at least 1, got ${count}`);
    }
    requested = count;
  },
};

/** The threads that a job starting now may use. */
export function threadsInUse(): number {
  return singleThreadedDepth > 0 ? 1 : Math.min(MAX_THREADS, ConcurrencyUtils.getNumberOfThreads());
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
