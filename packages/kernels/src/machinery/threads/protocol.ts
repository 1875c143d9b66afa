// How the caller and its workers share a job. A session is one memory, its modules and one array of counters, which
// the caller posts to each worker. The caller writes the tasks, then sets UNCLAIMED to their number. Any thread claims
// task UNCLAIMED - 1 by lowering that counter, runs it, and lowers UNFINISHED. The caller works too, so it never waits
// for a worker to start or to join, only for tasks that one has claimed.

/** The slots of the shared counters. UNCLAIMED is -1 once the session has ended. */
export const UNCLAIMED = 0;
export const UNFINISHED = 1;
export const FAILED = 2;
/** Worker k, counted from 0, sets slot JOINED + k when it has taken the session's message. */
export const JOINED = 3;

/** A task takes this many cells: the kernel's index among all exports, the number of arguments, and the arguments. */
export const TASK_CELLS = 18;

/** Waking a sleeping thread takes longer than the pauses within a factorization, so a thread polls this long first. */
export const POLL_MILLISECONDS = 1;

export type Session = [
  memory: WebAssembly.Memory,
  modules: WebAssembly.Module[],
  counters: Int32Array,
  tasks: Float64Array,
  joinedSlot: number,
  packingOffset: number,
];

/**
 * The whole worker, for `startWorker`. No minifier reaches it, so its names are short: m, w, c, t, j and p are the parts
 * of a {@link Session}, k the kernels, n the unclaimed tasks, s when it fell idle, and b the counters while it is busy.
 */
export function workerSource(): string {
  return (
    `let b;const fail=()=>(b&&Atomics.store(b,${FAILED},1),!0),serve=([m,w,c,t,j,p])=>{c[j]=1;` +
    // The ballast makes the collector look for the memories of earlier sessions, as in `SimdEngine.retire`.
    'try{new ArrayBuffer(m.buffer.byteLength)}catch{}' +
    'const k=w.flatMap(e=>Object.values(new WebAssembly.Instance(e,{env:{memory:m}}).exports));' +
    `for(let n,s=performance.now();(n=Atomics.load(c,${UNCLAIMED}))>=0;)` +
    `if(n===0)performance.now()-s>${POLL_MILLISECONDS}&&Atomics.wait(c,${UNCLAIMED},0);` +
    `else if(Atomics.compareExchange(c,${UNCLAIMED},n,n-1)===n){` +
    `const e=t.subarray((n-1)*${TASK_CELLS});b=c;k[e[0]](...e.subarray(2,2+e[1]),p);b=0;` +
    `Atomics.sub(c,${UNFINISHED},1)===1&&Atomics.notify(c,${UNFINISHED});s=performance.now()}};`
  );
}
