import { type Compressed, countsToStarts } from '../basics/compressed.js';

/** A piece of a mode that keeps less than this share of its length beside the others depends on them. */
export const DEPENDENT = 1e-8;

/** What the coarse levels must represent: vectors that A nearly annihilates. */
export interface Modes {
  readonly vectors: Float64Array[];
  /** Node k has the unknowns `nodeStarts[k]` up to `nodeStarts[k + 1]`. Without it, each unknown is a node. */
  readonly nodeStarts?: Int32Array;
}

/** The modes of a coarse level. */
interface Fit extends Required<Modes> {
  /** The rows of the interpolation, group by group, that takes them to the given ones. */
  readonly tentative: Compressed;
}

/** The way to a coarse level. Its matrices are stored by rows, and take the coarse modes to the given ones. */
export interface Coarsening {
  readonly coarse: Modes;
  readonly tentative: Compressed;
  /** The better interpolation, unless it has too many entries. */
  readonly smoothed?: Compressed;
}

/** Orthonormalizes the modes on each group. Those pieces are the coarse unknowns, and each group is a coarse node. */
export function fitModes(vectors: Float64Array[], groups: number, groupOf: Int32Array): Fit {
  const [n, k] = [groupOf.length, vectors.length];
  // Row i has its cell of piece c at i k + c. Pieces that vanish, and unknowns in no group, keep zeros.
  const values = new Float64Array(n * k);
  const triangles = new Float64Array(groups * k * k);
  const sums = new Float64Array(groups);
  const sumProducts = (c: number, d: number): Float64Array => {
    sums.fill(0);
    for (let i = 0; i < n; i++) if (groupOf[i] >= 0) sums[groupOf[i]] += values[i * k + c] * values[i * k + d];
    return sums;
  };
  const nodeStarts = new Int32Array(groups + 1);
  vectors.forEach((vector, c) => {
    for (let i = 0; i < n; i++) if (groupOf[i] >= 0) values[i * k + c] = vector[i];
    const before = sumProducts(c, c).slice();
    for (let d = 0; d < c; d++) {
      sumProducts(c, d).forEach((overlap, g) => (triangles[(g * k + d) * k + c] = overlap));
      for (let i = 0; i < n; i++) if (groupOf[i] >= 0) values[i * k + c] -= sums[groupOf[i]] * values[i * k + d];
    }
    if (c > 0) sumProducts(c, c);
    for (let g = 0; g < groups; g++) {
      const isNew = sums[g] > DEPENDENT ** 2 * before[g];
      if (isNew) nodeStarts[g + 1]++;
      sums[g] = isNew ? 1 / (triangles[(g * k + c) * k + c] = Math.sqrt(sums[g])) : 0;
    }
    for (let i = 0; i < n; i++) if (groupOf[i] >= 0) values[i * k + c] *= sums[groupOf[i]];
  });

  countsToStarts(nodeStarts);
  const coarse = vectors.map(() => new Float64Array(nodeStarts[groups]));
  const unknownOf = new Int32Array(groups * k).fill(-1);
  for (let piece = 0, count = 0; piece < groups * k; piece++) {
    if (triangles[piece * k + (piece % k)] === 0) continue;
    for (let c = 0; c < k; c++) coarse[c][count] = triangles[piece * k + c];
    unknownOf[piece] = count++;
  }
  const [starts, indexes] = [new Int32Array(n + 1), new Int32Array(n * k)];
  for (let i = 0, count = 0; i < n; starts[++i] = count) {
    for (let c = 0; c < k && groupOf[i] >= 0; c++) {
      values[count] = values[i * k + c];
      if ((indexes[count] = unknownOf[groupOf[i] * k + c]) >= 0) count++;
    }
  }
  const tentative = {
    rows: nodeStarts[groups],
    columns: n,
    starts,
    indexes: indexes.subarray(0, starts[n]),
    values: values.subarray(0, starts[n]),
  };
  return { tentative, vectors: coarse, nodeStarts };
}
