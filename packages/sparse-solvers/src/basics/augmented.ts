import { type Compressed, transpose } from './compressed.js';

/** The symmetric matrix [weight I, T; Tᵀ, 0]. Its rows ascend if those of T do. */
export function augmented(T: Compressed, weight: number): Compressed {
  const { rows: m, columns: n } = T;
  const rows = transpose(T);
  const starts = new Int32Array(m + n + 1);
  const indexes = new Int32Array((weight ? m : 0) + 2 * T.indexes.length);
  const values = new Float64Array(indexes.length);
  let count = 0;
  for (let i = 0; i < m; starts[++i] = count) {
    if (weight) {
      indexes[count] = i;
      values[count++] = weight;
    }
    for (let p = rows.starts[i]; p < rows.starts[i + 1]; p++) {
      indexes[count] = m + rows.indexes[p];
      values[count++] = rows.values[p];
    }
  }
  indexes.set(T.indexes, count);
  values.set(T.values, count);
  for (let j = 1; j <= n; j++) starts[m + j] = count + T.starts[j];
  return { rows: m + n, columns: m + n, starts, indexes, values };
}
