import { type Pattern, transposePattern } from '../basics/compressed.js';
import { withFlaggedLast } from '../basics/permutation.js';
import { withoutLines } from './graph.js';
import { QuotientGraph } from './quotient-graph.js';

/** A line of length n is dense with more than this many times √n entries. Scanning it at every step is quadratic. */
const DENSE_FACTOR = 10;

/** Flags the dense columns. */
function denseColumns({ rows, columns, starts }: Pattern): Uint8Array {
  const limit = DENSE_FACTOR * Math.sqrt(rows);
  const flags = new Uint8Array(columns);
  for (let j = 0; j < columns; j++) if (starts[j + 1] - starts[j] > limit) flags[j] = 1;
  return flags;
}

/** An order of the vertices of an undirected graph that keeps its Cholesky factor sparse. */
export function orderSymmetric(graph: Pattern, largestFront: number): Int32Array {
  const dense = denseColumns(graph);
  return withFlaggedLast(new QuotientGraph(withoutLines(graph, dense, dense)).eliminateAll(largestFront), dense);
}

/** An order of the columns of A that keeps the Cholesky factor of AᵀA sparse. Each row is a clique of AᵀA. */
export function orderColumns(A: Pattern, largestFront: number): Int32Array {
  const dense = denseColumns(A);
  const sparsePart = withoutLines(A, denseColumns(transposePattern(A)), dense);
  return withFlaggedLast(new QuotientGraph(sparsePart, transposePattern(sparsePart)).eliminateAll(largestFront), dense);
}
