import { Block } from '@colt-ts/kernels';
import type { Region } from './region.js';

/** Doubles as the kernels take them: the region's own cells, or a dense copy. A vector is one column. */
export function blockToRead(region: Region): Block {
  const { store, start, rank, rows, columns, rowStride, columnStride } = region.strided();
  const cells = store.cells as Float64Array;
  return rank === 1
    ? new Block(cells, start, columns, 1, columnStride, 1)
    : new Block(cells, start, rows, columns, rowStride, columnStride);
}
