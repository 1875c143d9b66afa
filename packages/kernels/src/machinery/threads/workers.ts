// The life of the workers. They outlast any one memory, because a browser starts a worker only while its parent is
// idle, and so never for the job that asks for it.
import { addressSpace, type HostWorker, isIsolatedPage, startWorker } from '../host.js';
import { workerSource } from './protocol.js';

/** Starting a worker takes some 40 ms of another core. The first is earned by about half as much work... */
const FIRST_WORKER_FLOPS = 4e8;
/** ...and each further one by more than it costs, in case the cores are fewer than they seem. */
const NEXT_WORKER_FLOPS = 4e9;
/**
 * A worker that cannot reserve its heap aborts the process. Memories that await the collector may hold up to this much
 * address space, so under a lower limit nothing tells what would be left for it.
 */
const SAFE_ADDRESS_SPACE = 2 ** 40;

/** A worker, and what the caller knows of it. */
interface Helper {
  readonly worker: HostWorker;
  /** The counters of the last session that was posted to it. */
  invitation?: Int32Array;
}

export const helpers: Helper[] = [];
let flopsSoFar = 0;
let mayStart: boolean | undefined;

export function canStartWorkers(): boolean {
  return (mayStart ??= typeof SharedArrayBuffer === 'function' && addressSpace() > SAFE_ADDRESS_SPACE);
}

/** From now on, new jobs run on one thread. */
export function giveUpWorkers(): void {
  mayStart = false;
}

/** Starts workers until there are `count`, or the host refuses. */
export function startWorkers(count: number): void {
  try {
    while (helpers.length < count && canStartWorkers())
      helpers.push({ worker: startWorker(workerSource(), giveUpWorkers) });
  } catch {
    giveUpWorkers();
  }
}

/** Starts the workers, of at most `limit`, that the jobs so far and one of `flops` have earned. */
export function earnWorkers(flops: number, limit: number): void {
  startWorkers(Math.min(limit, ((flopsSoFar += flops) - FIRST_WORKER_FLOPS) / NEXT_WORKER_FLOPS));
}

/** Ends the workers, which frees the memory that they have seen. A page gets fresh ones, ready for its next job. */
export function restWorkers(): void {
  const ended = helpers.splice(0);
  for (const { worker } of ended) worker.terminate();
  if (isIsolatedPage()) startWorkers(ended.length);
  else flopsSoFar = 0;
}
