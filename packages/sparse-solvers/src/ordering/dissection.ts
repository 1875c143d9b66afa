import { identityPermutation } from '@colt-ts/kernels';
import type { Pattern } from '../basics/compressed.js';
import { withFlaggedLast } from '../basics/permutation.js';
import { withoutLines } from './graph.js';
import { orderSymmetric } from './minimum-degree.js';

/** A part this small is left to minimum degree. */
const LEAF_SIZE = 24;
/** Each side of a separator must hold this share of the part, which keeps the depth logarithmic. */
const LEAST_SHARE = 0.15;
/** Searches from the last vertex of the search before, to find one at the rim of a part. */
const RIM_SEARCHES = 2;

/**
 * Nested dissection by level structures (George and Liu, 1978): a level of a breadth-first search separates the levels
 * before it from those after, and is eliminated last. On 3-D meshes it takes a fraction of minimum degree's work.
 */
export function orderByDissection(graph: Pattern, largestFront: number): Int32Array {
  const dissection = new Dissection(graph);
  const parts: Int32Array[] = [identityPermutation(graph.columns)];
  for (let part = parts.pop(); part; part = parts.pop()) {
    for (const component of dissection.components(part)) if (dissection.separate(component)) parts.push(component);
  }
  const { inSeparator, separators } = dissection;
  const order = withFlaggedLast(
    orderSymmetric(withoutLines(graph, inSeparator, inSeparator), largestFront),
    inSeparator,
  );
  order.set(separators.reverse(), order.length - separators.length);
  return order;
}

class Dissection {
  readonly inSeparator: Uint8Array;
  /** Each separator comes before those of the parts that it separates. */
  readonly separators: number[] = [];
  /** The last search that reached each vertex. Separators count as reached by all. */
  private readonly reachedBy: Int32Array;
  private searches = 0;
  /** The vertices of the last search, and where each of its levels ends among them. */
  private readonly queue: Int32Array;
  private levelEnds: number[] = [];

  constructor(private readonly graph: Pattern) {
    this.inSeparator = new Uint8Array(graph.columns);
    this.reachedBy = new Int32Array(graph.columns);
    this.queue = new Int32Array(graph.columns);
  }

  /** The connected components, larger than a leaf, that the separators leave of a part. */
  components(part: Int32Array): Int32Array[] {
    const components: Int32Array[] = [];
    const before = this.searches;
    for (const v of part) {
      const size = this.reachedBy[v] <= before ? this.search(v) : 0;
      if (size > LEAF_SIZE) components.push(this.queue.slice(0, size));
    }
    return components;
  }

  /** Takes the level that is smallest for the two sides that it leaves as a separator. False if none is balanced. */
  separate(component: Int32Array): boolean {
    const size = component.length;
    this.search(component[size - 1]);
    for (let k = 1; k < RIM_SEARCHES; k++) this.search(this.queue[size - 1]);
    let [from, to, bestRatio] = [0, 0, Infinity];
    this.levelEnds.forEach((end, level) => {
      const start = this.levelEnds[level - 1] ?? 0;
      const ratio = (end - start) / (start * (size - end));
      if (Math.min(start, size - end) >= LEAST_SHARE * size && ratio < bestRatio)
        [from, to, bestRatio] = [start, end, ratio];
    });
    for (const v of this.queue.subarray(from, to)) {
      this.inSeparator[v] = 1;
      this.reachedBy[v] = 2 ** 31 - 1;
      this.separators.push(v);
    }
    return to > from;
  }

  /** Searches breadth first, and returns the number of vertices reached. */
  private search(root: number): number {
    const { starts, indexes } = this.graph;
    const { queue, reachedBy } = this;
    const search = (reachedBy[root] = ++this.searches);
    queue[0] = root;
    this.levelEnds = [];
    let size = 1;
    for (let next = 0; next < size;) {
      const levelEnd = size;
      this.levelEnds.push(levelEnd);
      for (; next < levelEnd; next++) {
        for (let p = starts[queue[next]], end = starts[queue[next] + 1]; p < end; p++) {
          if (reachedBy[indexes[p]] >= search) continue;
          reachedBy[indexes[p]] = search;
          queue[size++] = indexes[p];
        }
      }
    }
    return size;
  }
}
