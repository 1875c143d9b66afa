// Regions of doubles, as the kernels take them.
import { Block } from '@colt-ts/kernels';
import type { Region } from './region.js';
import { StridedRegion } from './strided-region.js';

/** A block on the region's own cells, or on a dense copy of them. A vector is one column. */
export function blockToRead(region: Region): Block {
  const { store, start, rank, rows, columns, rowStride, columnStride } = region.strided();
  const cells = store.cells as Float64Array;
  return rank === 1
    ? new Block(cells, start, columns, 1, columnStride, 1)
    : new Block(cells, start, rows, columns, rowStride, columnStride);
}

/** A block on the region's own cells, if they are dense and strided. */
export function blockToWrite(region: Region): Block | undefined {
  return region instanceof StridedRegion ? blockToRead(region) : undefined;
}
