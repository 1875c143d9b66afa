import { identityPermutation } from '@colt-ts/kernels';
import { type EliminationTree, eliminationTree } from '../analysis/elimination-tree.js';
import type { Pattern } from '../basics/compressed.js';

/** The tree of elimination in the given order. */
export function naturalTree(graph: Pattern): EliminationTree {
  return eliminationTree(graph, identityPermutation(graph.columns));
}

/**
 * The positions of a factor in the order in which it is shown. Even for the natural ordering the fronts are worked in a
 * postorder, but that moves no column past one that it depends on. So sorting the first `rank` back leaves a triangle.
 */
export function shownPositions(order: Int32Array, natural: boolean, rank = order.length): Int32Array {
  const positions = identityPermutation(order.length);
  if (natural) positions.sort((a, b) => Number(a >= rank) - Number(b >= rank) || order[a] - order[b]);
  return positions;
}
