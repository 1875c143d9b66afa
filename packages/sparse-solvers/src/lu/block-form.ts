import type { Compressed } from '../basics/compressed.js';

/** The entries (i, j) of A that pass the test. */
export function entriesWhere(A: Compressed, test: (i: number, j: number) => boolean): Compressed {
  const starts = new Int32Array(A.columns + 1);
  const indexes = new Int32Array(A.indexes.length);
  const values = new Float64Array(A.indexes.length);
  let count = 0;
  for (let j = 0; j < A.columns; starts[++j] = count) {
    for (let p = A.starts[j]; p < A.starts[j + 1]; p++) {
      if (!test(A.indexes[p], j)) continue;
      indexes[count] = A.indexes[p];
      values[count++] = A.values[p];
    }
  }
  return { ...A, starts, indexes: indexes.subarray(0, count), values: values.subarray(0, count) };
}

/**
 * Splits A, whose indexes have the ascending `blocks`, into what must be eliminated and the entries above the diagonal
 * blocks, if there are any. Block 0 is eliminated with all of its rows and columns.
 */
export function splitCoupling(A: Compressed, blocks: Int32Array): [kept: Compressed, above?: Compressed] {
  if (blocks.find((block) => block > 0) === blocks.at(-1) || !blocks.at(-1)) return [A];
  const couples = (i: number, j: number): boolean => blocks[i] > 0 && blocks[i] < blocks[j];
  return [entriesWhere(A, (i, j) => !couples(i, j)), entriesWhere(A, couples)];
}
