import { allocateCells, describeBytes } from '../blocks/allocate.js';
import { IllegalArgumentError } from '../../basics/errors.js';
import { PlainEngine } from '../plain-engine/engine.js';
import { MAX_SIMD_CELLS, SimdEngine } from '../simd-engine/engine.js';
import { simdIsAvailable } from '../simd-engine/module.js';
import { threadsInUse } from '../threads/count.js';
import { later } from '../host.js';
import { canStartWorkers, restWorkers } from '../threads/workers.js';
import type { Engine } from '../primitives/primitives.js';
import { getBackend } from './selection.js';

// The life of scratch memory. WebAssembly memory cannot shrink, and growing it detaches its buffer, which slows every
// typed array in the process. So an engine has a fixed size, and is replaced when a job outgrows it.

/** An engine of up to 4 MiB is kept for good. */
const PERMANENT_CELLS = 2 ** 19;
/** One of up to 64 MiB is kept while large jobs keep coming, since fresh pages are slow. A larger one serves one job. */
const REUSED_CELLS = 2 ** 23;
const IDLE_MILLISECONDS = 1000;
/** Smaller jobs have nothing to share between threads, so they need no shared memory. */
const THREADED_CELLS = 2 ** 17;

let kept: Engine | undefined;
/** The plain engine that last stood in for want of WebAssembly memory. Asking again takes several collections. */
let standIn: Engine | undefined;
let idleTimerIsSet = false;
/** Whether a job since then was large enough to want more than a permanent engine gives. */
let usedSinceTimer = false;

const capacity = (engine: Engine): number => engine.cells.length - engine.firstFree;

/** An engine with room for `cells`, for the caller alone until it is given back. */
export function takeEngine(cells: number, operation: string): Engine {
  const backend = getBackend();
  const simd = backend === 'wasm' || (backend === 'native' && simdIsAvailable() && cells <= MAX_SIMD_CELLS);
  const threads = cells >= THREADED_CELLS && backend === 'wasm' && canStartWorkers() ? threadsInUse() : 1;
  usedSinceTimer ||= cells >= THREADED_CELLS;
  return takeKept(cells, simd, threads) ?? newEngine(cells, simd, threads, operation);
}

/** A function of its own, so that nothing still refers to an engine that does not suit when the next is allocated. */
function takeKept(cells: number, simd: boolean, threads: number): Engine | undefined {
  const engine = kept;
  kept = undefined;
  if (!engine) return undefined;
  const suits =
    engine instanceof SimdEngine ? simd && (threads === 1 || engine.threads === threads) : !simd || engine === standIn;
  return suits && capacity(engine) >= cells ? engine : void discard(engine);
}

function newEngine(cells: number, simd: boolean, threads: number, operation: string): Engine {
  // Untouched pages cost nothing, and workers need not move from a shared engine that is never outgrown.
  const roomy = threads > 1 ? REUSED_CELLS : 2 ** Math.ceil(Math.log2(Math.max(cells, 2 ** 14)));
  const size = cells > REUSED_CELLS ? cells : roomy;
  if (!simd) return new PlainEngine(allocateCells(size, operation));
  if (size > MAX_SIMD_CELLS) {
    throw new IllegalArgumentError(
      `${operation}: cannot allocate ${describeBytes(8 * size)} of WebAssembly memory, whose limit is 4 GiB; ` +
        "the 'js' and 'native' backends take up to 16 GiB",
    );
  }
  try {
    return new SimdEngine(size, threads);
  } catch {
    // A limit on address space may leave no room for one more memory.
    return (standIn = newEngine(cells, false, 1, operation));
  }
}

export function giveBackEngine(engine: Engine): void {
  const lostWorker = engine instanceof SimdEngine && engine.hasLostWorker;
  const isTimed = capacity(engine) <= PERMANENT_CELLS || idleTimerIsSet || releaseWhenIdle();
  if (kept || lostWorker || !isTimed || capacity(engine) > REUSED_CELLS) discard(engine);
  else kept = engine;
}

/** False if the host has no timer to give. */
function releaseWhenIdle(): boolean {
  usedSinceTimer = false;
  return (idleTimerIsSet = later(() => {
    if (usedSinceTimer && releaseWhenIdle()) return;
    idleTimerIsSet = false;
    if (kept && capacity(kept) > PERMANENT_CELLS) kept = void discard(kept);
    restWorkers();
  }, IDLE_MILLISECONDS));
}

function discard(engine: Engine): void {
  if (engine instanceof SimdEngine) engine.retire();
  if (engine === standIn) standIn = undefined;
}
