import { tagOf } from '../basics/checks.js';
import type { DenseStore } from '../stores/dense-store.js';
import { SubclassStore } from '../stores/subclass-store.js';
import type { Region } from './region.js';
import type { StridedRegion } from './strided-region.js';

/** False only if writing one region cannot change the other. */
export function mayOverlap(a: Region, b: Region): boolean {
  if ('offset' in a && 'offset' in b) return mayShareCells(a as StridedRegion, b as StridedRegion);
  // A subclass may keep its cells in any other matrix.
  if (a.store === b.store || a.store instanceof SubclassStore || b.store instanceof SubclassStore) return true;
  const isBorrowed = (a.store as DenseStore).isBorrowed || (b.store as DenseStore).isBorrowed;
  return isBorrowed === true && isSameMemory(a.store.exposedBuffer(), b.store.exposedBuffer());
}

/** {@link mayOverlap} for strided cells. */
export function mayShareCells(a: StridedRegion, b: StridedRegion): boolean {
  const x = a.store;
  const y = b.store;
  // Asking a small array for its buffer makes the engine allocate one, so only borrowed arrays are asked.
  if (x.cells !== y.cells) return (x.isBorrowed || y.isBorrowed) && isSameMemory(x.exposedBuffer(), y.exposedBuffer());
  if (x.base !== y.base) return false;
  const step = a.columnStride;
  if (a.rank > 1 || b.rank > 1 || step !== b.columnStride || step === 0 || a.family !== b.family)
    return spansMeet(a, b);
  // Two lines with one step, such as two rows or two columns, meet only if one starts on the other.
  const steps = step === 1 ? b.offset - a.offset : (b.offset - a.offset) / step;
  return Number.isInteger(steps) && steps < a.columns && -steps < b.columns;
}

function spansMeet(a: StridedRegion, b: StridedRegion): boolean {
  return a.family !== b.family || (reach(a, 1) >= reach(b, -1) && reach(b, 1) >= reach(a, -1));
}

/** The highest (`sign` 1) or lowest (-1) key. */
function reach(
  { offset, slices, rows, columns, sliceStride, rowStride, columnStride }: StridedRegion,
  sign: number,
): number {
  return (
    offset +
    (sign * sliceStride > 0 ? (slices - 1) * sliceStride : 0) +
    (sign * rowStride > 0 ? (rows - 1) * rowStride : 0) +
    (sign * columnStride > 0 ? (columns - 1) * columnStride : 0)
  );
}

const isShared = (buffer: unknown): boolean => tagOf(buffer) === 'SharedArrayBuffer';

/** Two handles on shared memory cannot be compared, so they count as the same. */
function isSameMemory(a: ArrayBufferLike | undefined, b: ArrayBufferLike | undefined): boolean {
  return a !== undefined && (a === b || (isShared(a) && isShared(b)));
}
