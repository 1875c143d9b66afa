// The three arrays of a compressed matrix or view, for any element type.
import type { Region } from '../regions/region.js';
import { compress, type Compressed } from '../stores/compressed.js';
import type { CompressedStore } from '../stores/compressed-store.js';
import type { Entries } from '../stores/entries.js';
import type { SlotStore } from '../stores/slot-store.js';

/** The pointers and indexes: the store's own, or a view's copy. */
export function patternOf(region: Region): Omit<Compressed, 'values'> {
  return region.isView ? compressView(region) : (region.store as CompressedStore | SlotStore).settled();
}

/** The values: the store's own, or a view's copy. */
export function valuesOf(region: Region): Float64Array {
  return region.isView ? compressView(region).values : (region.store.elements() as Float64Array);
}

/** A view has lines in the direction that its class names, whichever way it looks at the store. */
function compressView(view: Region): Compressed {
  const byLine = view.store.kind === 'row-compressed' ? view : view.transposed();
  return compress(byLine.entries() as Entries, byLine.rows, byLine.columns);
}
