// The three arrays of a compressed matrix or view, for any element type.
import type { Region } from '../regions/region.js';
import { compress, type Compressed } from '../stores/compressed.js';
import type { CompressedStore } from '../stores/compressed-store.js';
import type { Entries } from '../stores/entries.js';

/** The arrays of a matrix on a compressed store, with lines along `lineAxis`: the store's own, or a view's copy. */
export function compressedArrays(region: Region, lineAxis: 0 | 1): Compressed {
  if (!region.isView) return (region.store as CompressedStore).settled();
  const byLine = lineAxis === 0 ? region : region.transposed();
  return compress(byLine.entries() as Entries, byLine.rows, byLine.columns);
}

/** Makes a compressed store of doubles give up its explicit zeros, which it keeps for a user who holds its values. */
export function removeZeros({ store }: Region): void {
  (store as CompressedStore).settled(true);
}
