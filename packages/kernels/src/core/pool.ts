import { allocateCells } from './allocate.js';

/** The engine allocates up to 8 cells quickly. Beyond that a buffer costs more than a small factorization does. */
const QUICK_CELLS = 8;
const POOLED_CELLS = 256;
/** A slab holds arrays of one length, and few of them, which bounds the memory that one survivor can hold on to. */
const ARRAYS_PER_SLAB = 16;

/** By length, the slab in use and how many arrays it has left. */
const slabs: { buffer: ArrayBuffer; left: number }[] = [];

const isPooledLength = (count: number): boolean => count > QUICK_CELLS && count <= POOLED_CELLS;

/** `allocateCells`, but small arrays share buffers. Pass the result through {@link unpooled} before a user gets it. */
export function pooledCells(count: number, purpose: string): Float64Array {
  if (!isPooledLength(count)) return allocateCells(count, purpose);
  if (!slabs[count]?.left)
    slabs[count] = { buffer: new ArrayBuffer(8 * count * ARRAYS_PER_SLAB), left: ARRAYS_PER_SLAB };
  const slab = slabs[count];
  return new Float64Array(slab.buffer, 8 * count * --slab.left, count);
}

/** `cells`, or a copy if it shares its buffer, which a user might transfer or read whole. */
export function unpooled(cells: Float64Array): Float64Array {
  return isPooledLength(cells.length) && cells.buffer.byteLength > cells.byteLength ? cells.slice() : cells;
}
