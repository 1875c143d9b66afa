import { identityPermutation } from '@colt-ts/kernels';
import { chooseOrder } from '../analysis/choose-order.js';
import { type EliminationTree, eliminationTree } from '../analysis/elimination-tree.js';
import { type Fronts, planFronts } from '../analysis/fronts.js';
import { type Compressed, type Pattern, select } from '../compressed.js';
import type { Budget } from '../memory-limit.js';
import { symmetricGraph } from '../ordering/graph.js';
import { findSingletons } from '../ordering/singletons.js';
import { strongComponents } from '../ordering/strong-components.js';
import { invertPermutation, permuted } from '../permutation.js';
import { ENTRY_BYTES } from '../triangular.js';
import { entriesWhere, groupByBlock } from './block-form.js';

/** If fewer than this share of the entries have a mirror image, an ordering of the columns alone may do better. */
const NEARLY_SYMMETRIC = 0.5;

/** The plan of an LU factorization: position k pairs the row `rowOrder[k]` with the column `fronts.order[k]`. */
export interface LuAnalysis {
  readonly rowOrder: Int32Array;
  readonly fronts: Fronts;
  /** The first fronts, this many, are single pivots that change no other entry. Their borders are not listed. */
  readonly singletons: number;
  /**
   * The block of each position, ascending, and 0 for the singletons. The other blocks form an upper triangle, of which
   * only the diagonal ones are factored.
   */
  readonly blocks: Int32Array;
}

/** Plans the factorization of A with pivots near the entries (`rowOf[j]`, j), or refuses factors that are too large. */
export function analyzeLu(A: Compressed, rowOf: Int32Array, budget: Budget): LuAnalysis {
  const n = A.columns;
  const matched = select(A, invertPermutation(rowOf), identityPermutation(n));
  const singletons = findSingletons(matched);
  const isSingleton = new Uint8Array(n);
  for (const k of singletons) isSingleton[k] = 1;
  const block = strongComponents(matched).map((component, k) => (isSingleton[k] ? 0 : component + 1));
  const core = entriesWhere(matched, (i, j) => block[i] > 0 && block[i] === block[j]);
  const graph = symmetricGraph(core);

  // Each block is a tree of its own, and the trees stay in this order.
  const treeFor = (coreOrder: Int32Array): EliminationTree => {
    const order = groupByBlock(coreOrder, block);
    order.set(singletons);
    return eliminationTree(graph, order);
  };
  const isUnsymmetric = symmetry(core, graph, n - singletons.length) < NEARLY_SYMMETRIC;
  const tree = chooseOrder(graph, budget.largestFront, treeFor, isUnsymmetric ? core : undefined);

  budget.require(2 * tree.entries, 2 * tree.entries * ENTRY_BYTES);
  const fronts = planFronts(graph, tree);
  budget.require(
    2 * tree.entries,
    2 * tree.entries * ENTRY_BYTES + 8 * (2 * fronts.stackEntries + fronts.largest ** 2),
  );
  return {
    rowOrder: permuted(rowOf, fronts.order),
    fronts,
    singletons: singletons.length,
    blocks: permuted(block, fronts.order),
  };
}

/** The share of the entries off the diagonal that have a mirror image, given the graph of A + Aᵀ. */
function symmetry(A: Pattern, graph: Pattern, diagonalEntries: number): number {
  const entries = A.indexes.length - diagonalEntries;
  return entries === 0 ? 1 : 2 - graph.indexes.length / entries;
}
