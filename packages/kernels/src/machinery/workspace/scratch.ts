import { allocateCells, describeBytes } from '../blocks/allocate.js';
import { IllegalArgumentError } from '../../basics/errors.js';
import { PlainEngine } from '../plain-engine/engine.js';
import { MAX_SIMD_CELLS, SimdEngine } from '../simd-engine/engine.js';
import { simdIsAvailable } from '../simd-engine/module.js';
import { threadsInUse } from '../threads/count.js';
import { canStartWorkers } from '../threads/pool.js';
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
  const engine = kept;
  kept = undefined;
  if (engine) {
    const suits = engine instanceof SimdEngine ? simd && (threads === 1 || engine.threads === threads) : !simd;
    if (suits && capacity(engine) >= cells) return engine;
    discard(engine);
  }
  // Untouched pages cost nothing, and a shared engine that is never outgrown never restarts its workers.
  const roomy = threads > 1 ? REUSED_CELLS : 2 ** Math.ceil(Math.log2(Math.max(cells, 2 ** 14)));
  const size = cells > REUSED_CELLS ? cells : roomy;
  return simd ? simdEngine(size, threads, operation) : new PlainEngine(allocateCells(size, operation));
}

function simdEngine(cells: number, threads: number, operation: string): Engine {
  try {
    return new SimdEngine(cells, threads);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new IllegalArgumentError(
      `${operation}: cannot allocate ${describeBytes(8 * cells)} of WebAssembly memory, whose limit is 4 GiB; ` +
        "the 'js' and 'native' backends take up to 16 GiB",
    );
  }
}

export function giveBackEngine(engine: Engine): void {
  const lostWorker = engine instanceof SimdEngine && engine.hasLostWorker;
  if (kept || lostWorker || capacity(engine) > REUSED_CELLS) return discard(engine);
  kept = engine;
  if (!idleTimerIsSet && capacity(engine) > PERMANENT_CELLS) releaseWhenIdle();
}

function releaseWhenIdle(): void {
  idleTimerIsSet = true;
  usedSinceTimer = false;
  const timer: { unref?: () => unknown } = setTimeout(() => {
    idleTimerIsSet = false;
    if (!kept || capacity(kept) <= PERMANENT_CELLS) return;
    if (usedSinceTimer) return releaseWhenIdle();
    discard(kept);
    kept = undefined;
  }, IDLE_MILLISECONDS);
  timer.unref?.();
}

function discard(engine: Engine): void {
  if (engine instanceof SimdEngine) engine.retire();
}
