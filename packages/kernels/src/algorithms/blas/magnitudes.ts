import type { Block } from '../../machinery/blocks/block.js';
import { rowMajorCopy } from '../../machinery/blocks/copy.js';

/** |A|, cell by cell, in a new row-major block. */
export function magnitudes(A: Block): Block {
  const copy = rowMajorCopy(A);
  for (let at = 0; at < copy.cells.length; at++) copy.cells[at] = Math.abs(copy.cells[at]);
  return copy;
}
