import { identityPermutation } from '@colt-ts/kernels';
import { refuse } from '@colt-ts/matrix';
import type { Pattern } from '../basics/compressed.js';
import { type EliminationTree, eliminationTree } from './elimination-tree.js';

/** The tree of elimination in the given order. */
export function naturalTree(graph: Pattern): EliminationTree {
  return eliminationTree(graph, identityPermutation(graph.columns));
}

/** Whether the option `ordering` asks for the natural one. */
export function isNatural(operation: string, ordering: unknown = 'fill-reducing'): boolean {
  if (ordering !== 'natural' && ordering !== 'fill-reducing') {
    refuse(operation, 'ordering to be "fill-reducing" or "natural"', ordering);
  }
  return ordering === 'natural';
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
