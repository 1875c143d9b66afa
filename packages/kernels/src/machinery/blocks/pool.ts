import { allocateCells } from './allocate.js';

/** The engine allocates up to 8 cells quickly. Beyond that a buffer costs more than a small factorization does. */
const QUICK_CELLS = 8;
const POOLED_CELLS = 1024;
/** A slab holds arrays of one length, and few of them, which bounds the memory that one survivor can hold on to. */
const MAX_ARRAYS_PER_SLAB = 16;
const MAX_SLAB_CELLS = 8192;
/** A length has one place among this many, a prime, which bounds the memory in slabs that are not used up. */
const PLACES = 61;

const slabs: { buffer: ArrayBuffer; count: number; left: number }[] = [];

const isPooledLength = (count: number): boolean => count > QUICK_CELLS && count <= POOLED_CELLS;

/** `allocateCells`, but small arrays share buffers. Pass the result through {@link unpooled} before a user gets it. */
export function pooledCells(count: number, purpose: string): Float64Array {
  if (!isPooledLength(count)) return allocateCells(count, purpose);
  let slab = slabs[count % PLACES];
  if (!slab?.left) {
    const left = Math.min(MAX_ARRAYS_PER_SLAB, Math.floor(MAX_SLAB_CELLS / count));
    slab = slabs[count % PLACES] = { buffer: new ArrayBuffer(8 * count * left), count, left };
  }
  // Another length that wants the place wears the slab down, rather than replacing it on every call.
  slab.left--;
  return slab.count === count ? new Float64Array(slab.buffer, 8 * count * slab.left, count) : new Float64Array(count);
}

/** `cells`, or a copy if it shares its buffer, which a user might transfer or read whole. */
export function unpooled(cells: Float64Array): Float64Array {
  return isPooledLength(cells.length) && cells.buffer.byteLength > cells.byteLength ? cells.slice() : cells;
}
