import { allocateCells } from './allocate.js';

/** The engine allocates up to 8 cells quickly; beyond that it takes longer than a small decomposition does. */
const QUICK_CELLS = 8;
const POOLED_CELLS = 512;
/** A slab holds this many arrays like the one that needed it, which bounds what one survivor can keep alive. */
const ARRAYS_PER_SLAB = 16;

let slab: ArrayBuffer | undefined;
let bytesLeft = 0;

/** Zeroed cells that may share their buffer with others, and so must never be handed to a user. */
export function privateCells(count: number, purpose: string): Float64Array {
  if (count <= QUICK_CELLS || count > POOLED_CELLS) return allocateCells(count, purpose);
  if (!slab || bytesLeft < 8 * count) slab = new ArrayBuffer((bytesLeft = 8 * count * ARRAYS_PER_SLAB));
  return new Float64Array(slab, (bytesLeft -= 8 * count), count);
}
