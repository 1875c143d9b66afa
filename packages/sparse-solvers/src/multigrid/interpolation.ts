// Interpolation by smoothed aggregation. Every matrix here is stored by rows, and A has a unit diagonal.
import { type Compressed, countsToStarts, multiplyTransposed } from '../basics/compressed.js';
import { fillPseudorandom, normalize } from '../basics/vectors.js';
import { aggregate, STRONG } from './aggregation.js';
import { ColumnBuilder } from '../basics/column-builder.js';

/** The Jacobi step that smooths the interpolation has this length over the largest eigenvalue. */
const DAMPING = 4 / 3;
const POWER_STEPS = 10;
/** On a group, a vector that keeps less than this share of its length beside the others depends on them. */
const DEPENDENT = 1e-8;

/** What the coarse levels must represent: vectors that A nearly annihilates. */
export interface Modes {
  readonly vectors: Float64Array[];
  /** Node k has the unknowns `nodeStarts[k]` up to `nodeStarts[k + 1]`. Without it, each unknown is a node. */
  readonly nodeStarts?: Int32Array;
}

/** The interpolation is `smoother` times `tentative`, which takes the coarse modes to the given ones. */
export interface Interpolation {
  readonly tentative: Compressed;
  readonly smoother: Compressed;
  readonly coarse: Modes;
}

/** The values of A are overwritten with those of the smoother. */
export function interpolate(A: Compressed, { vectors, nodeStarts }: Modes): Interpolation {
  if (nodeStarts) {
    const nodeOf = new Int32Array(A.columns);
    for (let k = 1; k < nodeStarts.length; k++) nodeOf.fill(k - 1, nodeStarts[k - 1], nodeStarts[k]);
    const { count, groupOf } = aggregate(linksBetweenNodes(A, nodeStarts, nodeOf));
    return {
      ...fitModes(
        vectors,
        count,
        nodeOf.map((node) => groupOf[node]),
      ),
      smoother: jacobiStep(A),
    };
  }
  const links = linksAlong(A, vectors[0]);
  const { count, groupOf } = aggregate(links);
  const { tentative, coarse } = fitModes(vectors, count, groupOf);
  return { tentative, coarse: { vectors: coarse.vectors }, smoother: averaging(links, vectors[0], groupOf) };
}

/** Two unknowns are linked as far as A pulls them towards the signs that they have in the mode. */
function linksAlong(A: Compressed, mode: Float64Array): Compressed {
  const { columns, starts, indexes, values } = A;
  for (let i = 0, p = 0; i < columns; i++) {
    for (const end = starts[i + 1]; p < end; p++) if (mode[i] < 0 === mode[indexes[p]] < 0) values[p] = -values[p];
  }
  return A;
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

/** Orthonormalizes the modes on each group. Those pieces are the coarse unknowns, and each group is a coarse node. */
function fitModes(vectors: Float64Array[], groups: number, groupOf: Int32Array): Omit<Interpolation, 'smoother'> {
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
  return { tentative, coarse: { vectors: coarse, nodeStarts } };
}

/**
 * The Jacobi step for one mode, written over the links: each unknown moves towards the weighted mean of its strong
 * neighbours. Leaving out the weak ones keeps the coarse levels sparse under anisotropy, and the mode stays as it is.
 */
function averaging(links: Compressed, mode: Float64Array, groupOf: Int32Array): Compressed {
  const { columns, starts, indexes, values } = links;
  for (let i = 0; i < columns; i++) {
    const [first, end] = [starts[i], starts[i + 1]];
    let strongest = 0;
    for (let p = first; p < end; p++) {
      if (groupOf[indexes[p]] < 0) values[p] = 0;
      strongest = Math.max(strongest, values[p] * Math.abs(mode[indexes[p]]));
    }
    let total = 0;
    for (let p = first; p < end; p++) {
      const pull = values[p] * Math.abs(mode[indexes[p]]);
      if (pull > STRONG * strongest) total += pull;
      else values[p] = 0;
    }
    const step = total === 0 ? 0 : groupOf[i] < 0 ? 1 : DAMPING / 2;
    const weight = step && (step * mode[i]) / total;
    for (let p = first; p < end; p++) {
      values[p] = indexes[p] === i ? 1 - step : values[p] * (mode[indexes[p]] < 0 ? -weight : weight);
    }
  }
  return links;
}

/** I − ω A. */
function jacobiStep(A: Compressed): Compressed {
  const { columns, starts, indexes, values } = A;
  let [x, y] = [fillPseudorandom(new Float64Array(columns), 0), new Float64Array(columns) as Float64Array];
  let largest = 0;
  for (let step = 0; step < POWER_STEPS; step++, [x, y] = [y, x]) {
    multiplyTransposed(A, x, y);
    largest = normalize(y);
  }
  for (let i = 0, p = 0; i < columns; i++) {
    for (; p < starts[i + 1]; p++) values[p] = Number(indexes[p] === i) - (DAMPING / largest) * values[p];
  }
  return A;
}
