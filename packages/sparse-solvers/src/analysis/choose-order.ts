import type { Pattern } from '../compressed.js';
import { orderByDissection } from '../ordering/dissection.js';
import { orderSymmetric } from '../ordering/minimum-degree.js';
import { type EliminationTree, eliminationTree } from './elimination-tree.js';

/** A second ordering repays its time if the first leaves more operations than this for each edge. */
const WORK_PER_EDGE = 8000;

/** The tree that takes less work to factor. */
export function cheaper(first: EliminationTree, second: EliminationTree): EliminationTree {
  return second.work < first.work ? second : first;
}

/** Orders a graph by minimum degree or, if that leaves much work and this leaves less, by nested dissection. */
export function chooseOrder(
  graph: Pattern,
  largestFront: number,
  treeFor = (order: Int32Array): EliminationTree => eliminationTree(graph, order),
): EliminationTree {
  const tree = treeFor(orderSymmetric(graph, largestFront));
  return tree.work > WORK_PER_EDGE * graph.indexes.length
    ? cheaper(tree, treeFor(orderByDissection(graph, largestFront)))
    : tree;
}
