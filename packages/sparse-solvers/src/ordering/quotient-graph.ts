import type { Pattern } from '../basics/compressed.js';
import { BucketQueue } from './bucket-queue.js';

const NONE = -1;

/**
 * Simulates elimination without forming the fill, after Amestoy, Davis and Duff, "An approximate minimum degree
 * ordering algorithm" (1996). Two vertices are adjacent if an edge joins them or a clique holds both. Eliminating a
 * vertex replaces its edges and cliques by one new clique, so the graph never grows.
 *
 * The clique left by vertex v has the number v; cliques given at the start are numbered from n.
 */
export class QuotientGraph {
  /** How many vertices each one stands for; 0 once it is eliminated or merged into a twin. */
  private readonly weight: Int32Array;
  /** The vertices that one stands for, as a circular list. */
  private readonly nextTwin: Int32Array;
  /** An upper bound on the weight of the vertices adjacent to each. */
  private readonly degree: Int32Array;

  /** The links of v start at `linkStart[v]`: `edgeCount[v]` vertices, then cliques up to `linkEnd[v]`. */
  private readonly links: Int32Array;
  private readonly linkStart: Int32Array;
  private readonly linkEnd: Int32Array;
  private readonly edgeCount: Int32Array;

  /** The members of clique c lie between `memberStart[c]` and `memberEnd[c]`. New cliques are appended. */
  private members: Int32Array;
  private membersUsed: number;
  private readonly memberStart: Int32Array;
  private readonly memberEnd: Int32Array;
  /** The total weight of a clique's members; 0 once another clique has absorbed it. */
  private readonly cliqueWeight: Int32Array;

  /** The last pivot whose clique took in each vertex. */
  private readonly reachedBy: Int32Array;
  /** The weight of each clique that lies outside the clique of the pivot `measuredFor`. */
  private readonly outside: Int32Array;
  private readonly measuredFor: Int32Array;

  /** A hash table of the pivot's neighbours by their links, to find twins. */
  private readonly linkHash: Int32Array;
  private readonly firstInSlot: Int32Array;
  private readonly nextInSlot: Int32Array;
  /** The last vertex that marked each vertex or clique as one of its links. */
  private readonly linkedTo: Int32Array;

  private readonly queue: BucketQueue;
  private readonly order: Int32Array;
  private eliminated = 0;

  /**
   * @param adjacency - Column v lists the neighbours of v or, if `cliques` is given, the cliques that hold v.
   * @param cliques - Column c lists the members of clique c.
   */
  constructor(adjacency: Pattern, cliques?: Pattern) {
    const n = adjacency.columns;
    const nodes = n + (cliques?.columns ?? 0);
    this.weight = new Int32Array(n).fill(1);
    this.nextTwin = new Int32Array(n);
    this.degree = new Int32Array(n);
    this.links = cliques ? adjacency.indexes.map((clique) => n + clique) : adjacency.indexes.slice();
    this.linkStart = adjacency.starts;
    this.linkEnd = adjacency.starts.slice(1);
    this.edgeCount = new Int32Array(n);
    this.members = new Int32Array(adjacency.indexes.length + 2 * n);
    this.membersUsed = cliques?.indexes.length ?? 0;
    this.memberStart = new Int32Array(nodes);
    this.memberEnd = new Int32Array(nodes);
    this.cliqueWeight = new Int32Array(nodes);
    this.reachedBy = new Int32Array(n).fill(NONE);
    this.outside = new Int32Array(nodes);
    this.measuredFor = new Int32Array(nodes).fill(NONE);
    this.linkHash = new Int32Array(n);
    this.firstInSlot = new Int32Array(n);
    this.nextInSlot = new Int32Array(n);
    this.linkedTo = new Int32Array(nodes).fill(NONE);
    this.queue = new BucketQueue(n);
    this.order = new Int32Array(n);

    if (cliques) this.addCliques(cliques);
    for (let v = 0; v < n; v++) {
      if (!cliques) this.edgeCount[v] = this.linkEnd[v] - this.linkStart[v];
      this.nextTwin[v] = v;
      this.degree[v] = Math.min(this.initialDegree(v), n - 1);
      this.queue.insert(v, this.degree[v]);
    }
  }

  /**
   * Eliminates every vertex, always the one that promises the least fill, and returns them in that order. Once a clique
   * outgrows `largestFront` the factor will be refused, and the rest follow without the slowest part of the search.
   */
  eliminateAll(largestFront: number): Int32Array {
    while (this.eliminated < this.order.length) {
      const pivot = this.queue.pop();
      this.emit(pivot);
      this.formClique(pivot);
      this.measureOverlaps(pivot);
      this.updateNeighbours(pivot);
      this.mergeTwins(pivot);
      this.requeueNeighbours(pivot);
      if (this.cliqueWeight[pivot] > largestFront) break;
    }
    while (this.eliminated < this.order.length) this.emit(this.queue.pop());
    return this.order;
  }

  private addCliques({ columns, starts, indexes }: Pattern): void {
    const n = this.order.length;
    this.members.set(indexes);
    this.memberStart.set(starts.subarray(0, columns), n);
    this.memberEnd.set(starts.subarray(1), n);
    for (let c = 0; c < columns; c++) this.cliqueWeight[n + c] = starts[c + 1] - starts[c];
  }

  private initialDegree(v: number): number {
    let degree = this.edgeCount[v];
    for (let p = this.linkStart[v] + degree; p < this.linkEnd[v]; p++) degree += this.cliqueWeight[this.links[p]] - 1;
    return degree;
  }

  /** Appends v and its twins to the order. */
  private emit(v: number): void {
    for (let left = this.weight[v], twin = v; left > 0; left--, twin = this.nextTwin[twin]) {
      this.order[this.eliminated++] = twin;
    }
    this.weight[v] = 0;
  }

  /** Gathers all that is adjacent to the pivot into a new clique, which absorbs the pivot's cliques. */
  private formClique(pivot: number): void {
    if (this.membersUsed + this.degree[pivot] > this.members.length) this.dropAbsorbedCliques();
    const { links, members } = this;
    const edgesEnd = this.linkStart[pivot] + this.edgeCount[pivot];
    this.memberStart[pivot] = this.membersUsed;
    for (let p = edgesEnd; p < this.linkEnd[pivot]; p++) {
      const clique = links[p];
      if (this.cliqueWeight[clique] === 0) continue;
      this.enlist(pivot, members, this.memberStart[clique], this.memberEnd[clique]);
      this.cliqueWeight[clique] = 0;
    }
    this.enlist(pivot, links, this.linkStart[pivot], edgesEnd);
    this.memberEnd[pivot] = this.membersUsed;
  }

  private enlist(pivot: number, vertices: Int32Array, start: number, end: number): void {
    const { weight, reachedBy, members, queue } = this;
    for (let p = start; p < end; p++) {
      const v = vertices[p];
      if (weight[v] === 0 || reachedBy[v] === pivot) continue;
      reachedBy[v] = pivot;
      members[this.membersUsed++] = v;
      queue.remove(v);
    }
  }

  /** Moves the live cliques to a new array that leaves room for the largest possible clique and as much again. */
  private dropAbsorbedCliques(): void {
    const { members, memberStart, memberEnd, cliqueWeight } = this;
    this.members = new Int32Array(members.length);
    this.membersUsed = 0;
    for (let c = 0; c < cliqueWeight.length; c++) {
      if (cliqueWeight[c] === 0) continue;
      const start = this.membersUsed;
      for (let p = memberStart[c]; p < memberEnd[c]; p++) this.members[this.membersUsed++] = members[p];
      memberStart[c] = start;
      memberEnd[c] = this.membersUsed;
    }
  }

  /** Finds how much of each clique that meets the pivot's lies outside it. */
  private measureOverlaps(pivot: number): void {
    const { members, links, outside, measuredFor, cliqueWeight } = this;
    for (let m = this.memberStart[pivot]; m < this.memberEnd[pivot]; m++) {
      const v = members[m];
      const weight = this.weight[v];
      for (let p = this.linkStart[v] + this.edgeCount[v], end = this.linkEnd[v]; p < end; p++) {
        const clique = links[p];
        outside[clique] = (measuredFor[clique] === pivot ? outside[clique] : cliqueWeight[clique]) - weight;
        measuredFor[clique] = pivot;
      }
    }
  }

  /** Replaces the links that the new clique makes redundant by that clique, and bounds the degree outside it. */
  private updateNeighbours(pivot: number): void {
    const { members, links, weight, reachedBy, outside, cliqueWeight } = this;
    for (let m = this.memberStart[pivot]; m < this.memberEnd[pivot]; m++) {
      const v = members[m];
      const start = this.linkStart[v];
      let p = start;
      let kept = start;
      let degree = 0;
      let hash = 0;
      for (const end = start + this.edgeCount[v]; p < end; p++) {
        const other = links[p];
        if (weight[other] === 0 || reachedBy[other] === pivot) continue;
        links[kept++] = other;
        degree += weight[other];
        hash = (hash + other) | 0;
      }
      this.edgeCount[v] = kept - start;
      for (const end = this.linkEnd[v]; p < end; p++) {
        const clique = links[p];
        if (outside[clique] <= 0) {
          cliqueWeight[clique] = 0;
          continue;
        }
        links[kept++] = clique;
        degree += outside[clique];
        hash = (hash + clique) | 0;
      }
      // There is room, since v has lost the link through which the pivot reached it.
      links[kept++] = pivot;
      this.linkEnd[v] = kept;
      this.linkHash[v] = hash & 0x3fffffff;
      if (degree < this.degree[v]) this.degree[v] = degree;
      // A vertex with no neighbour outside the clique can follow the pivot at no cost.
      if (degree === 0) this.emit(v);
    }
  }

  /** Merges neighbours of the pivot that have the same links, as they will be eliminated together. */
  private mergeTwins(pivot: number): void {
    const { members, weight, linkHash, firstInSlot, nextInSlot, nextTwin } = this;
    const slots = this.memberEnd[pivot] - this.memberStart[pivot];
    for (let slot = 0; slot < slots; slot++) firstInSlot[slot] = NONE;
    for (let m = this.memberStart[pivot]; m < this.memberEnd[pivot]; m++) {
      const v = members[m];
      if (weight[v] === 0) continue;
      const slot = linkHash[v] % slots;
      let twin = firstInSlot[slot];
      while (twin !== NONE && !(linkHash[twin] === linkHash[v] && this.haveSameLinks(twin, v))) twin = nextInSlot[twin];
      if (twin === NONE) {
        nextInSlot[v] = firstInSlot[slot];
        firstInSlot[slot] = v;
      } else {
        weight[twin] += weight[v];
        weight[v] = 0;
        const after = nextTwin[twin];
        nextTwin[twin] = nextTwin[v];
        nextTwin[v] = after;
      }
    }
  }

  private haveSameLinks(u: number, v: number): boolean {
    const { links, linkStart, linkEnd, linkedTo } = this;
    if (linkEnd[u] - linkStart[u] !== linkEnd[v] - linkStart[v]) return false;
    for (let p = linkStart[v]; p < linkEnd[v]; p++) linkedTo[links[p]] = NONE;
    for (let p = linkStart[u]; p < linkEnd[u]; p++) linkedTo[links[p]] = u;
    for (let p = linkStart[v]; p < linkEnd[v]; p++) if (linkedTo[links[p]] !== u) return false;
    return true;
  }

  /** Completes the new clique and the degrees of its members. */
  private requeueNeighbours(pivot: number): void {
    const { members, weight, degree } = this;
    const start = this.memberStart[pivot];
    let end = start;
    let total = 0;
    for (let m = start; m < this.memberEnd[pivot]; m++) {
      total += weight[members[m]];
      if (weight[members[m]] > 0) members[end++] = members[m];
    }
    this.membersUsed = this.memberEnd[pivot] = end;
    this.cliqueWeight[pivot] = total;

    const remaining = this.order.length - this.eliminated;
    for (let m = start; m < end; m++) {
      const v = members[m];
      degree[v] = Math.min(degree[v] + total, remaining) - weight[v];
      this.queue.insert(v, fillScore(degree[v], total - weight[v], weight[v]));
    }
  }
}

/**
 * Ranks a vertex by the fill that it would cause, given that `joined` of its neighbours already form a clique, and
 * favours one that stands for many (Rothberg and Eisenstat, 1998). The root keeps the score on the scale of a degree.
 */
function fillScore(degree: number, joined: number, weight: number): number {
  const newEdges = ((degree - joined) * (degree + joined - 1)) / 2;
  return Math.ceil(Math.sqrt((2 * newEdges) / Math.sqrt(weight))) | 0;
}
