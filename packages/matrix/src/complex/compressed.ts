import { compressedArrays } from '../operations/compressed-arrays.js';
import type { Region } from '../regions/region.js';
import type { Compressed } from '../stores/compressed.js';
import type { CompressedStore } from '../stores/compressed-store.js';
import type { SlotStore } from '../stores/slot-store.js';

/** The pointers and indexes of a complex matrix on a compressed store, with lines along `lineAxis`. */
export function patternOf(region: Region, lineAxis: 0 | 1): Omit<Compressed, 'values'> {
  if (region.isView) return compressedArrays(region, lineAxis);
  const store = region.store as SlotStore;
  store.compact();
  return (store.pattern as CompressedStore).settled();
}

/** Its values: the store's own, or a view's copy. */
export function valuesOf(region: Region, lineAxis: 0 | 1): Float64Array {
  return region.isView ? compressedArrays(region, lineAxis).values : (region.store.elements() as Float64Array);
}
