// How the caller and its workers share a job. The caller writes the tasks, then sets UNCLAIMED to their number. Any
// thread claims task UNCLAIMED - 1 by lowering that counter, runs it, and lowers UNFINISHED. The caller works too, so
// it never waits for a worker to start, only for tasks that one has claimed. A module that is added after a worker
// has started is posted to it, before any task can name its kernels.

/** The slots of the shared counters. UNCLAIMED is -1 once the pool has stopped. */
export const UNCLAIMED = 0;
export const UNFINISHED = 1;
export const FAILED = 2;

/** A task takes this many cells: the kernel's index among all exports, the number of arguments, and the arguments. */
export const TASK_CELLS = 18;

/** Waking a sleeping thread takes longer than the pauses within a factorization, so a thread polls this long first. */
export const POLL_MILLISECONDS = 1;

/** The whole worker. It is source text, so that no bundler has a file to find or a function to rewrite. */
export function workerSource(): string {
  return `
const host = process.getBuiltinModule('node:worker_threads');
const { modules, memory, counters, tasks, packing } = host.workerData;
const kernels = [];
let busy = false;
process.on('exit', () => {
  if (busy) Atomics.store(counters, ${FAILED}, 1);
});
for (let idleSince = performance.now(), left; (left = Atomics.load(counters, ${UNCLAIMED})) >= 0; ) {
  if (left === 0) {
    if (performance.now() - idleSince > ${POLL_MILLISECONDS}) Atomics.wait(counters, ${UNCLAIMED}, 0);
  } else if (Atomics.compareExchange(counters, ${UNCLAIMED}, left, left - 1) === left) {
    busy = true;
    const at = (left - 1) * ${TASK_CELLS};
    while (!kernels[tasks[at]]) {
      const module = modules.shift() ?? host.receiveMessageOnPort(host.parentPort).message;
      kernels.push(...Object.values(new WebAssembly.Instance(module, { env: { memory } }).exports));
    }
    kernels[tasks[at]](...tasks.subarray(at + 2, at + 2 + tasks[at + 1]), packing);
    busy = false;
    if (Atomics.sub(counters, ${UNFINISHED}, 1) === 1) Atomics.notify(counters, ${UNFINISHED});
    idleSince = performance.now();
  }
}`;
}
