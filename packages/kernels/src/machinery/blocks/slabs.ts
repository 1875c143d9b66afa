import { allocateCells } from './allocate.js';

/** The engine allocates up to 8 cells quickly. Beyond that a buffer costs more than a small factorization does. */
const QUICK_CELLS = 8;
export const POOLED_CELLS = 1024;
/**
 * Lengths up to 256, 512 and 1,024 each have a slab of four times that. So an array that outlives its neighbours
 * holds on to 8 KiB or to 8 times its own size, whichever is more.
 */
const SMALLEST_SLAB_CELLS = 1024;

/** Zeroed cells, of which those from `used` on are free. Nothing is ever given back: the collector takes whole slabs. */
export interface Slab {
  cells: Float64Array;
  /** Kept, because asking an array for its buffer is slow. */
  buffer: ArrayBuffer;
  used: number;
}

const slabs: Slab[] = [];

function isPooledLength(count: number): boolean {
  return count > QUICK_CELLS && count <= POOLED_CELLS;
}

/** A slab whose last `count` used cells are the caller's, for a count from 1 to {@link POOLED_CELLS}. */
export function takeFromSlab(count: number): Slab {
  const size = 32 - Math.clz32((count - 1) >> 8);
  let slab = slabs[size];
  if (!slab || slab.used + count > slab.cells.length) {
    const buffer = new ArrayBuffer((8 * SMALLEST_SLAB_CELLS) << size);
    slab = slabs[size] = { cells: new Float64Array(buffer), buffer, used: 0 };
  }
  slab.used += count;
  return slab;
}

/** `allocateCells`, but small arrays share buffers. Pass the result through {@link unpooled} before a user gets it. */
export function pooledCells(count: number, purpose: string): Float64Array {
  if (!isPooledLength(count)) return allocateCells(count, purpose);
  const { buffer, used } = takeFromSlab(count);
  return new Float64Array(buffer, 8 * (used - count), count);
}

/** `cells`, or a copy if it shares its buffer, which a user might transfer or read whole. */
export function unpooled(cells: Float64Array): Float64Array {
  return isPooledLength(cells.length) && cells.buffer.byteLength > cells.byteLength ? cells.slice() : cells;
}
