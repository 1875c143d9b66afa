import { PACKING_CELLS } from '../primitives/tiling.js';
import { ArithmeticError } from '../../basics/errors.js';
import { nodeProcess } from './host.js';
import { FAILED, POLL_MILLISECONDS, TASK_CELLS, UNCLAIMED, UNFINISHED, workerSource } from './protocol.js';

/** An export of a module. As a task it also gets the offset of the thread's packing area, as a last argument. */
export type Kernel = (...parameters: number[]) => void;

/** Starting a worker takes some 40 ms of another core, so the first must be earned by about 5 ms of work. */
const STARTUP_FLOPS = 1e8;
const WAIT_MILLISECONDS = 50;
/** A worker that is killed outright leaves no sign. It counts as dead after this long, plus time for its task... */
const PATIENCE_MILLISECONDS = 10_000;
/** ...at a hundredth of the usual speed. */
const SLOWEST_FLOPS_PER_MILLISECOND = 2e5;

let workersFail = false;

function workerThreads(): typeof import('node:worker_threads') | undefined {
  return nodeProcess()?.getBuiltinModule?.('node:worker_threads');
}

export function canStartWorkers(): boolean {
  return !workersFail && typeof SharedArrayBuffer === 'function' && workerThreads() !== undefined;
}

/** Workers that run kernels on one shared memory. They start with the first large job, and keep no process alive. */
export class ThreadPool {
  hasLostWorker = false;
  private readonly counters = new Int32Array(new SharedArrayBuffer(12));
  private readonly tasks: Float64Array;
  private readonly modules: WebAssembly.Module[] = [];
  /** The exports of all modules in turn, as each worker lists them too. */
  private readonly kernels: unknown[] = [];
  private readonly workers: import('node:worker_threads').Worker[] = [];
  private flopsSoFar = 0;

  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly threads: number,
  ) {
    this.tasks = new Float64Array(new SharedArrayBuffer(8 * TASK_CELLS * 8 * threads));
  }

  /** Lets tasks call the exports of the caller's instance of `module`. */
  add(module: WebAssembly.Module, exports: WebAssembly.Exports): void {
    this.modules.push(module);
    this.kernels.push(...Object.values(exports));
    for (const worker of this.workers) worker.postMessage(module);
  }

  /** Calls `kernel` once with each list of arguments, at most 8 a thread, and returns when all calls have. */
  run(kernel: Kernel, flops: number, calls: number[][]): void {
    if (this.flopsSoFar < STARTUP_FLOPS && (this.flopsSoFar += flops) >= STARTUP_FLOPS) this.startWorkers();
    const { counters } = this;
    calls.forEach((call, i) => this.tasks.set([this.kernels.indexOf(kernel), call.length, ...call], i * TASK_CELLS));
    Atomics.store(counters, UNFINISHED, calls.length);
    Atomics.store(counters, UNCLAIMED, calls.length);
    Atomics.notify(counters, UNCLAIMED);
    for (let left; (left = Atomics.load(counters, UNCLAIMED)) > 0;) {
      if (Atomics.compareExchange(counters, UNCLAIMED, left, left - 1) !== left) continue;
      kernel(...calls[left - 1], 0);
      Atomics.sub(counters, UNFINISHED, 1);
    }
    this.awaitWorkers(PATIENCE_MILLISECONDS + flops / calls.length / SLOWEST_FLOPS_PER_MILLISECOND);
  }

  stop(): void {
    Atomics.store(this.counters, UNCLAIMED, -1);
    Atomics.notify(this.counters, UNCLAIMED);
  }

  private startWorkers(): void {
    const { modules, memory, counters, tasks } = this;
    const host = workerThreads();
    try {
      for (let thread = 1; host && thread < this.threads; thread++) {
        const workerData = { modules, memory, counters, tasks, packing: thread * PACKING_CELLS };
        // The parent's flags and environment could preload code or change how the source is read.
        const worker = new host.Worker(workerSource(), { eval: true, workerData, execArgv: [], env: {} });
        worker.on('error', () => (workersFail = true));
        worker.unref();
        this.workers.push(worker);
      }
    } catch {
      workersFail = true;
    }
  }

  /** Patience is counted in waits rather than by the clock, so that a suspended process does not run out of it. */
  private awaitWorkers(patience: number): void {
    const { counters } = this;
    const start = performance.now();
    for (let left; (left = Atomics.load(counters, UNFINISHED)) > 0;) {
      if (performance.now() - start < POLL_MILLISECONDS) continue;
      if (Atomics.load(counters, FAILED) !== 0 || patience <= 0) {
        this.hasLostWorker = workersFail = true;
        throw new ArithmeticError('a worker thread died during the computation; repeat it, and it runs on one thread');
      }
      if (Atomics.wait(counters, UNFINISHED, left, WAIT_MILLISECONDS) === 'timed-out') patience -= WAIT_MILLISECONDS;
    }
  }
}
