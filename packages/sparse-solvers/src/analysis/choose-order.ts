import type { Pattern } from '../basics/compressed.js';
import { withFlaggedLast } from '../basics/permutation.js';
import { orderByDissection } from '../ordering/dissection.js';
import { withoutLines } from '../ordering/graph.js';
import { orderColumns, orderSymmetric } from '../ordering/minimum-degree.js';
import { type EliminationTree, eliminationTree } from './elimination-tree.js';

/** A second ordering repays its time if the first leaves more operations than this for each edge. */
const WORK_PER_EDGE = 8000;
/** The first ordering may scan each edge this often, or this many times the mean degree if that is more. */
const SCANS_PER_EDGE = 32;
const SCANS_PER_DEGREE = 4;
/** A scan of one link takes about as long as this many operations of a factorization, or storing and using this many entries. */
const WORK_PER_SCAN = 50;
const ENTRIES_PER_SCAN = 0.25;
/** Each further ordering may scan at most this many times as much as the one before. */
const SCAN_GROWTH = 32;

/** The tree that takes less work to factor. */
function cheaper(first: EliminationTree, second: EliminationTree): EliminationTree {
  return second.work < first.work ? second : first;
}

/** Orders a graph by minimum degree or, if they leave less work, by nested dissection or by the columns of `unsymmetric`. */
export function chooseOrder(
  graph: Pattern,
  largestFront: number,
  treeFor = (order: Int32Array): EliminationTree => eliminationTree(graph, order),
  unsymmetric?: Pattern,
): EliminationTree {
  const edges = graph.indexes.length;
  return withHubsAside(graph, (hubs) => {
    const treeBy = (order: typeof orderSymmetric, pattern: Pattern): EliminationTree =>
      treeFor(withFlaggedLast(order(withoutLines(pattern, hubs, hubs), largestFront), hubs));
    let tree = treeBy(orderSymmetric, graph);
    if (tree.work > WORK_PER_EDGE * edges) tree = cheaper(tree, treeBy(orderByDissection, graph));
    return unsymmetric ? cheaper(tree, treeBy(orderColumns, unsymmetric)) : tree;
  });
}

/**
 * Minimum degree scans the d links of a column about d times, so hubs are set aside and come last. That costs little if
 * they are few. If it leaves more work than ordering some of them would take, the graph is ordered again with those.
 */
export function withHubsAside(graph: Pattern, treeWithout: (hubs: Uint8Array) => EliminationTree): EliminationTree {
  const edges = graph.indexes.length;
  let scans = edges * Math.max(SCANS_PER_EDGE, (SCANS_PER_DEGREE * edges) / (graph.columns || 1));
  let hubs = hubsBeyond(graph, scans);
  let tree = treeWithout(hubs);
  const worthScanning = (): number => tree.work / WORK_PER_SCAN + tree.entries / ENTRIES_PER_SCAN;
  while (hubs.includes(1) && worthScanning() > scans) {
    scans = Math.min(SCAN_GROWTH * scans, worthScanning());
    const fewer = hubsBeyond(graph, scans);
    if (fewer.some((flag, v) => flag < hubs[v])) tree = cheaper(tree, treeWithout(fewer));
    hubs = fewer;
  }
  return tree;
}

/** Flags the vertices of the highest degrees, an octave at a time, until the others need no more scans than these. */
function hubsBeyond({ columns, starts }: Pattern, scans: number): Uint8Array {
  const octaveOf = (v: number): number => 32 - Math.clz32(starts[v + 1] - starts[v]);
  const costs = new Float64Array(32);
  for (let v = 0; v < columns; v++) costs[octaveOf(v)] += (starts[v + 1] - starts[v]) ** 2;
  let total = 0;
  const first = costs.findIndex((cost) => (total += cost) > scans);
  const hubs = new Uint8Array(columns);
  for (let v = 0; first >= 0 && v < columns; v++) if (octaveOf(v) >= first) hubs[v] = 1;
  return hubs;
}
