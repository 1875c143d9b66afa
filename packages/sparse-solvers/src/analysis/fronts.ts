import { identityPermutation } from '@colt-ts/kernels';
import { countsToStarts, type Pattern } from '../basics/compressed.js';
import { type EliminationTree, NO_PARENT } from './elimination-tree.js';

/** A front may store this share of zeros, or this many, to spare the cost of passing a child's update to it. */
const ZERO_SHARE = 0.1;
const FREE_ZEROS = 24;

/**
 * The plan of a multifrontal factorization (Duff and Reid, 1983). A front is a dense matrix on a run of consecutive
 * pivots, a supernode, and on their border: the later indexes that they touch. Eliminating the pivots leaves an update
 * on the border for the parent front. Fronts are in postorder, so the updates form a stack.
 */
export interface Fronts {
  /** The vertex at each position. All other indexes here are positions. */
  readonly order: Int32Array;
  readonly count: number;
  /** The pivots of front f run from `pivotStarts[f]` up to `pivotStarts[f + 1]`. */
  readonly pivotStarts: Int32Array;
  /** The border of front f, ascending, runs from `borderStarts[f]` up to `borderStarts[f + 1]` in `borders`. */
  readonly borderStarts: Int32Array;
  readonly borders: Int32Array;
  readonly childCounts: Int32Array;
  /** The entries of one triangular factor, stored zeros included. */
  readonly entries: number;
  /** What a Cholesky factorization would cost. */
  readonly multiplications: number;
  /** The order of the largest front. */
  readonly largest: number;
  /** The most that the stack holds, counting one triangle of each update. */
  readonly stackEntries: number;
}

/** The rows of each front. */
export type FrontLists = Pick<Fronts, 'pivotStarts' | 'borderStarts' | 'borders'>;

/** The entries on and below the diagonal of the first `pivots` columns of a front. */
export function trapezoid(pivots: number, border: number): number {
  return (pivots * (pivots + 1)) / 2 + pivots * border;
}

/** Groups the nodes of the graph's elimination tree into fronts. */
export function planFronts(graph: Pattern, tree: EliminationTree): Fronts {
  const n = tree.order.length;
  const top = amalgamate(tree);
  const tops: number[] = [];
  const frontOfNode = new Int32Array(n);
  for (let k = 0; k < n; k++) if (top[k] === k) frontOfNode[k] = tops.push(k) - 1;
  const count = tops.length;

  const pivotStarts = new Int32Array(count + 1);
  for (let k = 0; k < n; k++) pivotStarts[(frontOfNode[k] = frontOfNode[top[k]]) + 1]++;
  const nextPivot = countsToStarts(pivotStarts);
  const order = new Int32Array(n);
  for (let k = 0; k < n; k++) order[nextPivot[frontOfNode[k]]++] = tree.order[k];

  const parent = new Int32Array(count).fill(NO_PARENT);
  const childCounts = new Int32Array(count);
  const borderStarts = new Int32Array(count + 1);
  for (let f = 0; f < count; f++) {
    borderStarts[f + 1] = tree.below[tops[f]];
    if (borderStarts[f + 1] > 0) childCounts[(parent[f] = frontOfNode[tree.parent[tops[f]]])]++;
  }
  const borders = listBorders(graph, order, pivotStarts, parent, borderStarts);
  const shape = { count, pivotStarts, borderStarts, childCounts };
  return { order, borders, ...shape, ...measure(shape) };
}

/** Merges children into their parents while few zeros result, and returns the top node of each node's front. */
function amalgamate({ parent, below }: EliminationTree): Int32Array {
  const n = parent.length;
  const top = identityPermutation(n);
  const pivots = new Int32Array(n).fill(1);
  const zeros = new Float64Array(n);
  const tryMerge = (child: number, k: number): void => {
    const merged = zeros[k] + zeros[child] + pivots[child] * (pivots[k] + below[k] - below[child]);
    if (merged > FREE_ZEROS && merged > ZERO_SHARE * trapezoid(pivots[k] + pivots[child], below[k])) return;
    top[child] = k;
    pivots[k] += pivots[child];
    zeros[k] = merged;
  };

  // In a postorder the children of k are k - 1 and, in turn, the node before each child's subtree.
  const subtreeStart = identityPermutation(n);
  for (let k = 0; k < n; k++) {
    let widest = k - 1;
    for (let child = k - 1; child >= 0 && parent[child] === k; child = subtreeStart[child] - 1) {
      if (below[child] > below[widest]) widest = child;
      subtreeStart[k] = subtreeStart[child];
    }
    if (subtreeStart[k] === k) continue;
    tryMerge(widest, k);
    for (let child = k - 1; child >= subtreeStart[k]; child = subtreeStart[child] - 1) {
      if (child !== widest) tryMerge(child, k);
    }
  }
  for (let k = n - 1; k >= 0; k--) top[k] = top[top[k]];
  return top;
}

/** Position i borders each front on the paths from its earlier neighbours up to its own front. */
function listBorders(
  { starts, indexes }: Pattern,
  order: Int32Array,
  pivotStarts: Int32Array,
  parent: Int32Array,
  borderCounts: Int32Array,
): Int32Array {
  const next = countsToStarts(borderCounts);
  const borders = new Int32Array(borderCounts[parent.length]);
  const frontOfVertex = new Int32Array(order.length);
  for (let f = 0; f < parent.length; f++) {
    for (let i = pivotStarts[f]; i < pivotStarts[f + 1]; i++) frontOfVertex[order[i]] = f;
  }
  const lastListed = new Int32Array(parent.length).fill(-1);
  for (let i = 0; i < order.length; i++) {
    const own = frontOfVertex[order[i]];
    for (let p = starts[order[i]], end = starts[order[i] + 1]; p < end; p++) {
      for (let f = frontOfVertex[indexes[p]]; f < own && lastListed[f] !== i; f = parent[f]) {
        borders[next[f]++] = lastListed[f] = i;
      }
    }
  }
  return borders;
}

function measure(
  fronts: Pick<Fronts, 'count' | 'pivotStarts' | 'borderStarts' | 'childCounts'>,
): Pick<Fronts, 'entries' | 'multiplications' | 'largest' | 'stackEntries'> {
  const { count, pivotStarts, borderStarts, childCounts } = fronts;
  const sizes = { entries: 0, multiplications: 0, largest: 0, stackEntries: 0 };
  const stackTops = [0];
  for (let f = 0; f < count; f++) {
    const pivots = pivotStarts[f + 1] - pivotStarts[f];
    const border = borderStarts[f + 1] - borderStarts[f];
    for (let child = 0; child < childCounts[f]; child++) stackTops.pop();
    const stackTop = stackTops[stackTops.length - 1] + trapezoid(border, 0);
    if (border > 0) stackTops.push(stackTop);
    sizes.entries += trapezoid(pivots, border);
    sizes.multiplications += (pivots * (pivots * pivots + 3 * border * (pivots + border))) / 6;
    sizes.largest = Math.max(sizes.largest, pivots + border);
    sizes.stackEntries = Math.max(sizes.stackEntries, stackTop);
  }
  return sizes;
}

/** Lists the pivots of front f and then its border, and returns how many they are. */
export function listFront({ pivotStarts, borderStarts, borders }: FrontLists, f: number, list: Int32Array): number {
  let size = 0;
  for (let k = pivotStarts[f]; k < pivotStarts[f + 1]; k++) list[size++] = k;
  for (let p = borderStarts[f]; p < borderStarts[f + 1]; p++) list[size++] = borders[p];
  return size;
}
