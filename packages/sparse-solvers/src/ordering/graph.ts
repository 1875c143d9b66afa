import { countsToStarts, type Pattern } from '../basics/compressed.js';

/** The undirected graph of A + Aᵀ for a square A: each edge once in the list of either end, and no loops. */
export function symmetricGraph(A: Pattern): Pattern {
  const n = A.columns;
  const starts = new Int32Array(n + 1);
  for (let j = 0; j < n; j++) {
    for (let p = A.starts[j]; p < A.starts[j + 1]; p++) {
      if (A.indexes[p] === j) continue;
      starts[j + 1]++;
      starts[A.indexes[p] + 1]++;
    }
  }
  const next = countsToStarts(starts);
  const indexes = new Int32Array(starts[n]);
  for (let j = 0; j < n; j++) {
    for (let p = A.starts[j]; p < A.starts[j + 1]; p++) {
      const i = A.indexes[p];
      if (i === j) continue;
      indexes[next[j]++] = i;
      indexes[next[i]++] = j;
    }
  }
  return withoutRepeats({ rows: n, columns: n, starts, indexes });
}

/** Compacts each list in place. */
function withoutRepeats(graph: Pattern): Pattern {
  const { starts, indexes } = graph;
  const lastSeenIn = new Int32Array(graph.rows).fill(-1);
  let count = 0;
  for (let j = 0, p = 0; j < graph.columns; j++) {
    for (; p < starts[j + 1]; p++) {
      if (lastSeenIn[indexes[p]] === j) continue;
      lastSeenIn[indexes[p]] = j;
      indexes[count++] = indexes[p];
    }
    starts[j + 1] = count;
  }
  return { ...graph, indexes: indexes.slice(0, count) };
}

/** The pattern without the entries of the flagged rows and columns. The shape stays. */
export function withoutLines(A: Pattern, dropRow: Uint8Array, dropColumn: Uint8Array): Pattern {
  if (!dropRow.includes(1) && !dropColumn.includes(1)) return A;
  const starts = new Int32Array(A.columns + 1);
  const indexes = new Int32Array(A.indexes.length);
  let count = 0;
  for (let j = 0; j < A.columns; j++) {
    const end = dropColumn[j] ? 0 : A.starts[j + 1];
    for (let p = A.starts[j]; p < end; p++) if (!dropRow[A.indexes[p]]) indexes[count++] = A.indexes[p];
    starts[j + 1] = count;
  }
  return { rows: A.rows, columns: A.columns, starts, indexes: indexes.subarray(0, count) };
}

/** The graph of a symmetric pattern, which is sooner had by leaving out the diagonal. */
export function withoutDiagonal({ rows, columns, starts, indexes }: Pattern): Pattern {
  const graph = { rows, columns, starts: new Int32Array(columns + 1), indexes: new Int32Array(indexes.length) };
  let count = 0;
  for (let j = 0; j < columns; graph.starts[++j] = count) {
    for (let p = starts[j], end = starts[j + 1]; p < end; p++)
      if (indexes[p] !== j) graph.indexes[count++] = indexes[p];
  }
  return { ...graph, indexes: graph.indexes.subarray(0, count) };
}
