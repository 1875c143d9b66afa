import { identityPermutation } from '@colt-ts/kernels';
import { chooseOrder } from '../analysis/choose-order.js';
import { type EliminationTree, eliminationTree } from '../analysis/elimination-tree.js';
import { type Fronts, planFronts } from '../analysis/fronts.js';
import { add, type Compressed, identity, type Pattern, select } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { groupedBy, invertPermutation, permuted } from '../basics/permutation.js';
import { analyzeCholesky } from '../cholesky/cholesky-factor.js';
import { symmetricGraph } from '../ordering/graph.js';
import { findSingletons } from '../ordering/singletons.js';
import { strongComponents } from '../ordering/strong-components.js';
import { entriesWhere } from './block-form.js';

/** If fewer than this share of the entries have a mirror image, an ordering of the columns alone may do better. */
const NEARLY_SYMMETRIC = 0.5;

/** From this share on, exchanging rows for the sake of large pivots would spoil a pattern that orders well as it is. */
const WORTH_KEEPING = 0.9;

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
  /** Whether the pivots were planned with no regard to their size. */
  readonly isOnDiagonal?: boolean;
}

/**
 * Plans pivots on the diagonal, whatever stands there, if the pattern is symmetric or nearly so. Those that turn out too
 * small are put off until a front holds a partner for them. `fronts` may come from a Cholesky attempt on A.
 */
export function analyzeOnDiagonal(A: Compressed, budget: Budget, fronts?: Fronts): LuAnalysis | undefined {
  const n = A.columns;
  const share = mirroredShare(A);
  if (share < WORTH_KEEPING) return undefined;
  if (share < 1) {
    const pattern = add(1, { ...A, values: A.values.map(Math.abs) }, 1, identity(n));
    return { ...analyzeLu(pattern, identityPermutation(n), budget), isOnDiagonal: true };
  }
  fronts ??= analyzeCholesky(A, budget);
  return { rowOrder: fronts.order, fronts, singletons: 0, blocks: new Int32Array(n), isOnDiagonal: true };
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
    const order = groupedBy(coreOrder, block);
    order.set(singletons);
    return eliminationTree(graph, order);
  };
  const isUnsymmetric = mirroredShareOfGraph(core, graph, n - singletons.length) < NEARLY_SYMMETRIC;
  const tree = chooseOrder(graph, budget.largestFront, treeFor, isUnsymmetric ? core : undefined);

  budget.require(2 * tree.entries, 16 * tree.entries);
  const fronts = planFronts(graph, tree);
  budget.require(2 * tree.entries, plannedBytes(fronts));
  return {
    rowOrder: permuted(rowOf, fronts.order),
    fronts,
    singletons: singletons.length,
    blocks: permuted(block, fronts.order),
  };
}

/** The memory that the factorization takes if no pivot is put off. */
export function plannedBytes(fronts: Fronts): number {
  return 8 * (2 * (fronts.entries + fronts.stackEntries) + fronts.borders.length + fronts.largest ** 2);
}

/** The share of the entries off the diagonal that have a mirror image, for ascending rows. */
function mirroredShare({ columns, starts, indexes }: Pattern): number {
  const next = starts.slice();
  let [entries, lonely] = [0, 0];
  for (let j = 0; j < columns; j++) {
    for (let p = starts[j]; p < starts[j + 1]; p++) {
      const i = indexes[p];
      while (next[i] < starts[i + 1] && indexes[next[i]] < j) next[i]++;
      if (i !== j) entries++;
      if (next[i] === starts[i + 1] || indexes[next[i]] !== j) lonely++;
    }
  }
  return 1 - lonely / (entries || 1);
}

/** The same for rows in any order, given the graph of A + Aᵀ. */
function mirroredShareOfGraph(A: Pattern, graph: Pattern, diagonalEntries: number): number {
  const entries = A.indexes.length - diagonalEntries;
  return entries === 0 ? 1 : 2 - graph.indexes.length / entries;
}
