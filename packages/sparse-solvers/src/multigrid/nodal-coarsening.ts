// Aggregation of whole nodes with several modes, as in elasticity. Every matrix is stored by rows.
import type { Compressed } from '../basics/compressed.js';
import { ColumnBuilder } from '../basics/column-builder.js';
import { withRoom } from '../basics/vectors.js';
import { aggregate } from './aggregation.js';
import { lowerEnergy } from './energy.js';
import { type Coarsening, fitModes } from './modes.js';

/** Groups form along the links that have this share of the strongest. */
const STRONG = 0.25;
/** A node takes its values from the groups to which it has a link of this share. */
const NOTABLE = 0.2;
/** A node with notable links to more groups is a hub, and takes its values from its own group alone. */
const MOST_GROUPS = 30;

/** A has a unit diagonal. Node k has the unknowns `nodeStarts[k]` up to `nodeStarts[k + 1]`. */
export function coarsenNodes(A: Compressed, vectors: Float64Array[], nodeStarts: Int32Array): Coarsening {
  const nodeOf = new Int32Array(A.columns);
  for (let k = 1; k < nodeStarts.length; k++) nodeOf.fill(k - 1, nodeStarts[k - 1], nodeStarts[k]);
  const links = linksBetweenNodes(A, nodeStarts, nodeOf);
  const { count, groupOf } = aggregate(links, STRONG);
  const groupOfUnknown = nodeOf.map((node) => groupOf[node]);
  const { tentative, ...coarse } = fitModes(vectors, count, groupOfUnknown);
  const smoothed = widen(tentative, links, groupOf, nodeStarts, coarse.nodeStarts);
  lowerEnergy(A, smoothed, coarse.vectors, nodeStarts);
  return { coarse, tentative, smoothed };
}

/** Two nodes are linked by the Frobenius norm of their block. */
function linksBetweenNodes(
  { starts, indexes, values }: Compressed,
  nodeStarts: Int32Array,
  nodeOf: Int32Array,
): Compressed {
  const nodes = nodeStarts.length - 1;
  const links = new ColumnBuilder(nodes, nodes);
  const [neighbours, place, squares] = [new Int32Array(nodes), new Int32Array(nodes), new Float64Array(nodes)];
  for (let node = 0; node < nodes; node++) {
    let count = 0;
    for (let p = starts[nodeStarts[node]]; p < starts[nodeStarts[node + 1]]; p++) {
      const other = nodeOf[indexes[p]];
      if (other === node) continue;
      if (place[other] >= count || neighbours[place[other]] !== other) {
        neighbours[count] = other;
        squares[(place[other] = count++)] = 0;
      }
      squares[place[other]] += values[p] ** 2;
    }
    for (let k = 0; k < count; k++) squares[k] = Math.sqrt(squares[k]);
    links.append(neighbours, 0, count, squares, 0, 1);
  }
  return links.finish(nodes);
}

/**
 * The interpolation with zeros stored for the groups to which each node has a notable link. Leaving out the weak ones
 * keeps the coarse levels sparse on stretched meshes.
 */
function widen(
  tentative: Compressed,
  links: Compressed,
  groupOf: Int32Array,
  nodeStarts: Int32Array,
  groupStarts: Int32Array,
): Compressed {
  const starts = new Int32Array(tentative.columns + 1);
  let indexes = new Int32Array(tentative.indexes.length);
  for (let node = 0, count = 0; node < links.columns; node++) {
    const groups = groupsAround(links, groupOf, node);
    for (let i = nodeStarts[node]; i < nodeStarts[node + 1]; starts[++i] = count) {
      for (const group of groups) {
        indexes = withRoom(indexes, count + groupStarts[group + 1] - groupStarts[group]);
        for (let j = groupStarts[group]; j < groupStarts[group + 1]; j++) indexes[count++] = j;
      }
    }
  }
  const values = new Float64Array(starts[tentative.columns]);
  for (let i = 0; i < tentative.columns; i++) {
    for (let p = tentative.starts[i], q = starts[i]; p < tentative.starts[i + 1]; p++)
      values[q++] = tentative.values[p];
  }
  return { ...tentative, starts, indexes: indexes.subarray(0, values.length), values };
}

/** The node's own group, and then those to which it has a notable link. */
function groupsAround({ starts, indexes, values }: Compressed, groupOf: Int32Array, node: number): number[] {
  if (groupOf[node] < 0) return [];
  const groups = [groupOf[node]];
  let strongest = 0;
  for (let p = starts[node]; p < starts[node + 1]; p++) strongest = Math.max(strongest, values[p]);
  for (let p = starts[node]; p < starts[node + 1]; p++) {
    const group = groupOf[indexes[p]];
    if (group < 0 || values[p] <= NOTABLE * strongest || groups.includes(group)) continue;
    if (groups.push(group) > MOST_GROUPS) return [groupOf[node]];
  }
  return groups;
}
