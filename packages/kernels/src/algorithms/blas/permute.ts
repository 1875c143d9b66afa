import { Block } from '../../machinery/blocks/block.js';
import { gatherRows, scatterRows } from '../../machinery/blocks/permutation.js';

/** A new row-major block whose row i is row `order[i]` of A. */
export function permuted(A: Block, order: ArrayLike<number>): Block {
  return gatherRows(A, order, Block.rowMajor(A.rows, A.columns));
}

/** A new row-major block whose row `order[i]` is row i of A. */
export function unpermuted(A: Block, order: ArrayLike<number>): Block {
  return scatterRows(A, order, Block.rowMajor(A.rows, A.columns));
}
