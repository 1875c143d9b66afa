import { identityPermutation } from '@colt-ts/kernels';
import { cheaper, chooseOrder } from '../analysis/choose-order.js';
import { type EliminationTree, eliminationTree } from '../analysis/elimination-tree.js';
import { type Fronts, planFronts } from '../analysis/fronts.js';
import { type Compressed, type Pattern, select } from '../compressed.js';
import type { Budget } from '../memory-limit.js';
import { symmetricGraph, withoutLines } from '../ordering/graph.js';
import { orderColumns, withFlaggedLast } from '../ordering/minimum-degree.js';
import { findSingletons } from '../ordering/singletons.js';
import { invertPermutation, permuted } from '../permutation.js';
import { ENTRY_BYTES } from '../triangular.js';

/** If fewer than this share of the entries have a mirror image, an ordering of the columns alone may do better. */
const NEARLY_SYMMETRIC = 0.5;

/** The plan of an LU factorization: position k pairs the row `rowOrder[k]` with the column `fronts.order[k]`. */
export interface LuAnalysis {
  readonly rowOrder: Int32Array;
  readonly fronts: Fronts;
  /** The first fronts, this many, are single pivots that change no other entry. Their borders are not listed. */
  readonly singletons: number;
}

/** Plans the factorization of A with pivots near the entries (`rowOf[j]`, j), or refuses factors that are too large. */
export function analyzeLu(A: Compressed, rowOf: Int32Array, budget: Budget): LuAnalysis {
  const n = A.columns;
  const matched = select(A, invertPermutation(rowOf), identityPermutation(n));
  const singletons = findSingletons(matched);
  const inCore = new Uint8Array(n).fill(1);
  for (const k of singletons) inCore[k] = 0;
  const isSingleton = inCore.map((flag) => 1 - flag);
  const core = withoutLines(matched, isSingleton, isSingleton);
  const graph = symmetricGraph(core);

  const treeFor = (coreOrder: Int32Array): EliminationTree => {
    const order = withFlaggedLast(coreOrder, inCore);
    order.set(singletons);
    return eliminationTree(graph, order);
  };
  let tree = chooseOrder(graph, budget.largestFront, treeFor);
  if (symmetry(core, graph, n - singletons.length) < NEARLY_SYMMETRIC)
    tree = cheaper(tree, treeFor(orderColumns(core, budget.largestFront)));

  budget.require(2 * tree.entries, 2 * tree.entries * ENTRY_BYTES);
  const fronts = planFronts(graph, tree);
  budget.require(
    2 * tree.entries,
    2 * tree.entries * ENTRY_BYTES + 8 * (2 * fronts.stackEntries + fronts.largest ** 2),
  );
  return { rowOrder: permuted(rowOf, fronts.order), fronts, singletons: singletons.length };
}

/** The share of the entries off the diagonal that have a mirror image, given the graph of A + Aᵀ. */
function symmetry(A: Pattern, graph: Pattern, diagonalEntries: number): number {
  const entries = A.indexes.length - diagonalEntries;
  return entries === 0 ? 1 : 2 - graph.indexes.length / entries;
}
