import { PACKING_CELLS } from '../primitives/tiling.js';
import { ArithmeticError } from '../../basics/errors.js';
import { partition, type Tile } from './partition.js';
import { FAILED, JOINED, POLL_MILLISECONDS, type Session, TASK_CELLS, UNCLAIMED, UNFINISHED } from './protocol.js';
import { earnWorkers, giveUpWorkers, helpers } from './workers.js';

/** An export of a module. As a task it also gets the offset of the thread's packing area, as a last argument. */
export type Kernel = (...parameters: number[]) => void;

const WAIT_MILLISECONDS = 50;
/** A worker that is killed outright leaves no sign. It counts as dead after this long, plus time for its task... */
const PATIENCE_MILLISECONDS = 10_000;
/** ...at a hundredth of the usual speed. */
const SLOWEST_FLOPS_PER_MILLISECOND = 2e5;

/** The counters of the one session that workers are in. */
let current: Int32Array | undefined;

/** Sends the workers back to their messages. */
export function endSession(): void {
  if (current) offer(current, -1);
  current = undefined;
}

function offer(counters: Int32Array, taskCount: number): void {
  Atomics.store(counters, UNCLAIMED, taskCount);
  Atomics.notify(counters, UNCLAIMED);
}

/** Runs kernels on one shared memory, on the calling thread and on the workers that join it. */
export class ThreadPool {
  hasLostWorker = false;
  private counters: Int32Array | undefined;
  private readonly tasks: Float64Array;
  private readonly modules: WebAssembly.Module[] = [];
  /** The exports of all modules in turn, as each worker lists them too. */
  private readonly kernels: unknown[] = [];

  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly threads: number,
  ) {
    this.tasks = new Float64Array(new SharedArrayBuffer(8 * TASK_CELLS * 8 * threads));
  }

  /** Lets tasks call the exports of the caller's instance of `module`. */
  include(module: WebAssembly.Module, exports: WebAssembly.Exports): void {
    this.modules.push(module);
    this.kernels.push(...Object.values(exports));
    endSession();
  }

  /** Calls `kernel` once for each tile of an m x n result, and returns when all calls have. */
  share(
    kernel: Kernel,
    m: number,
    n: number,
    flops: number,
    argumentsFor: (tile: Tile) => number[],
    lowerOnly = false,
  ): void {
    earnWorkers(flops, this.threads - 1);
    const threads = Math.min(this.threads, helpers.length + 1);
    const counters = this.session(threads - 1);
    const calls = partition(m, n, flops, threads, lowerOnly).map(argumentsFor);
    calls.forEach((call, i) => this.tasks.set([this.kernels.indexOf(kernel), call.length, ...call], i * TASK_CELLS));
    Atomics.store(counters, UNFINISHED, calls.length);
    offer(counters, calls.length);
    for (let left; (left = Atomics.load(counters, UNCLAIMED)) > 0;) {
      if (Atomics.compareExchange(counters, UNCLAIMED, left, left - 1) !== left) continue;
      kernel(...calls[left - 1], 0);
      Atomics.sub(counters, UNFINISHED, 1);
    }
    this.awaitWorkers(counters, PATIENCE_MILLISECONDS + flops / calls.length / SLOWEST_FLOPS_PER_MILLISECOND);
  }

  /** The counters of a session on this memory, to which the first `count` workers are invited. */
  private session(count: number): Int32Array {
    if (!current || current !== this.counters) {
      endSession();
      current = this.counters = new Int32Array(new SharedArrayBuffer(4 * (JOINED + this.threads)));
    }
    for (let k = 0; k < count; k++) {
      const { worker, invitation } = helpers[k];
      // Messages to a worker that has not started would pile up, and each would hold on to its memory.
      if (invitation === current || invitation?.[JOINED + k] === 0) continue;
      const session: Session = [this.memory, this.modules, current, this.tasks, JOINED + k, (k + 1) * PACKING_CELLS];
      worker.postMessage(session);
      helpers[k].invitation = current;
    }
    return current;
  }

  /** No pause counts for more than one wait, so that a suspended process does not run out of patience. */
  private awaitWorkers(counters: Int32Array, patience: number): void {
    const start = performance.now();
    for (let left, before = start; (left = Atomics.load(counters, UNFINISHED)) > 0;) {
      const now = performance.now();
      patience -= Math.min(now - before, WAIT_MILLISECONDS);
      before = now;
      if (Atomics.load(counters, FAILED) !== 0 || patience <= 0) {
        this.hasLostWorker = true;
        giveUpWorkers();
        throw new ArithmeticError('a worker thread died during the computation; repeat it, and it runs on one thread');
      }
      try {
        if (now - start > POLL_MILLISECONDS) Atomics.wait(counters, UNFINISHED, left, WAIT_MILLISECONDS);
      } catch {
        // A page's own thread may not sleep, so it goes on polling.
      }
    }
  }
}
