import { identityPermutation } from '@colt-ts/kernels';
import type { Pattern } from '../basics/compressed.js';
import { invertPermutation, permuted } from '../basics/permutation.js';

/** The parent of a root. */
export const NO_PARENT = -1;

/** The shape of the Cholesky factor of a graph. Node k is the k-th vertex eliminated, and subtrees are contiguous. */
export interface EliminationTree {
  /** The vertex of each node. */
  readonly order: Int32Array;
  /** The row of the first entry below the diagonal in each column of the factor. */
  readonly parent: Int32Array;
  /** The entries below the diagonal in each column of the factor. */
  readonly below: Int32Array;
  /** The entries of the factor, its diagonal included. */
  readonly entries: number;
  /** About twice the multiplications of a Cholesky factorization. */
  readonly work: number;
}

/** Analyses elimination in the given order, in time almost linear in the edges however large the factor is. */
export function eliminationTree(graph: Pattern, givenOrder: Int32Array): EliminationTree {
  const givenParent = findParents(graph, givenOrder);
  const rank = postorderRanks(givenParent);
  const nodes = invertPermutation(rank);
  const order = permuted(givenOrder, nodes);
  const parent = permuted(givenParent, nodes);
  for (let k = 0; k < parent.length; k++) if (parent[k] !== NO_PARENT) parent[k] = rank[parent[k]];
  const below = countBelowDiagonal(graph, order, parent);
  let entries = order.length;
  let work = 0;
  for (let k = 0; k < below.length; k++) {
    entries += below[k];
    work += below[k] * below[k];
  }
  return { order, parent, below, entries, work };
}

/** The representative of a node's set in a disjoint-set forest, with path halving. */
function findSet(sets: Int32Array, node: number): number {
  while (sets[node] !== node) {
    sets[node] = sets[sets[node]];
    node = sets[node];
  }
  return node;
}

/** Liu's algorithm: node k adopts the root of each tree so far that holds one of its neighbours. */
function findParents({ starts, indexes }: Pattern, order: Int32Array): Int32Array {
  const position = invertPermutation(order);
  const parent = new Int32Array(order.length).fill(NO_PARENT);
  const trees = identityPermutation(order.length);
  for (let k = 0; k < order.length; k++) {
    for (let p = starts[order[k]], end = starts[order[k] + 1]; p < end; p++) {
      const neighbour = position[indexes[p]];
      if (neighbour > k) continue;
      const root = findSet(trees, neighbour);
      if (root !== k) parent[root] = trees[root] = k;
    }
  }
  return parent;
}

/** The place of each node in a postorder. Parents follow their children, so subtree sizes settle it with no search. */
function postorderRanks(parent: Int32Array): Int32Array {
  const n = parent.length;
  const size = new Int32Array(n).fill(1);
  for (let k = 0; k < n; k++) if (parent[k] !== NO_PARENT) size[parent[k]] += size[k];

  const rank = new Int32Array(n);
  // The end of the range that is still free for the children of node k is at k + 1; that for roots is at 0.
  const freeEnd = new Int32Array(n + 1);
  freeEnd[0] = n;
  for (let k = n - 1; k >= 0; k--) {
    freeEnd[k + 1] = rank[k] = freeEnd[parent[k] + 1] - 1;
    freeEnd[parent[k] + 1] -= size[k];
  }
  return rank;
}

/**
 * Row i of the factor is the union of the tree paths from the earlier neighbours of i up to i (Gilbert, Ng and Peyton,
 * 1994). Put +1 where each path starts and -1 where it meets the one before or, for the first, reaches i. The sum over
 * a subtree is then the number of rows that pass through its root.
 */
function countBelowDiagonal({ starts, indexes }: Pattern, order: Int32Array, parent: Int32Array): Int32Array {
  const n = order.length;
  const position = invertPermutation(order);
  const count = new Int32Array(n);
  const lastPathStart = identityPermutation(n);
  // A finished node belongs to its parent's set, so a set's representative is the common ancestor with node k.
  const finished = identityPermutation(n);
  for (let k = 0; k < n; k++) {
    for (let p = starts[order[k]], end = starts[order[k] + 1]; p < end; p++) {
      const row = position[indexes[p]];
      if (row <= k) continue;
      count[k]++;
      count[findSet(finished, lastPathStart[row])]--;
      lastPathStart[row] = k;
    }
    if (parent[k] === NO_PARENT) continue;
    finished[k] = parent[k];
    count[parent[k]] += count[k];
  }
  return count;
}
