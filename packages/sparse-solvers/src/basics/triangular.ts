import type { Compressed } from './compressed.js';
import type { Budget } from './memory-limit.js';
import { withRoom } from './vectors.js';

/** A lower triangular matrix with the diagonal entry first in each column. Upper factors are kept transposed. */
export type Lower = Compressed;

/** The bytes of one entry: its index and its value. */
export const ENTRY_BYTES = 12;

/** Overwrites x with L⁻¹ x, or takes only the steps for the columns `from` up to `to`. */
export function solveLower({ columns, starts, indexes, values }: Lower, x: Float64Array, from = 0, to = columns): void {
  for (let j = from; j < to; j++) {
    if (x[j] === 0) continue;
    const solved = (x[j] /= values[starts[j]]);
    for (let p = starts[j] + 1, end = starts[j + 1]; p < end; p++) x[indexes[p]] -= values[p] * solved;
  }
}

/** Overwrites x with L⁻ᵀ x. */
export function solveLowerTransposed({ columns, starts, indexes, values }: Lower, x: Float64Array): void {
  for (let j = columns - 1; j >= 0; j--) {
    let sum = x[j];
    for (let p = starts[j] + 1, end = starts[j + 1]; p < end; p++) sum -= values[p] * x[indexes[p]];
    x[j] = sum / values[starts[j]];
  }
}

/** L⁻¹ B with ascending rows. Each column visits only the rows that its entries reach (Gilbert and Peierls, 1988). */
export function solveLowerSparse(L: Lower, B: Compressed, budget: Budget): Compressed {
  const X = new ColumnBuilder(B.columns, B.values.length);
  const [x, cells] = [new Float64Array(B.rows), new Float64Array(B.rows)];
  const reached = new Int32Array(B.rows);
  const reachedBy = new Int32Array(B.rows).fill(-1);
  for (let j = 0; j < B.columns; j++) {
    let count = 0;
    const reach = ({ starts, indexes }: Compressed, column: number): void => {
      for (let p = starts[column]; p < starts[column + 1]; p++) {
        if (reachedBy[indexes[p]] !== j) reachedBy[(reached[count++] = indexes[p])] = j;
      }
    };
    reach(B, j);
    for (let k = 0; k < count; k++) reach(L, reached[k]);
    budget.require(X.entries + count, (X.entries + count) * ENTRY_BYTES);
    for (let p = B.starts[j]; p < B.starts[j + 1]; p++) x[B.indexes[p]] = B.values[p];
    for (const [k, i] of reached.subarray(0, count).sort().entries()) {
      solveLower(L, x, i, i + 1);
      cells[k] = x[i];
      x[i] = 0;
    }
    X.append(reached, 0, count, cells, 0, 1);
  }
  return X.finish(B.rows);
}

/** Collects a matrix column by column, leaving out zeros. */
export class ColumnBuilder {
  private readonly starts: Int32Array;
  private indexes: Int32Array;
  private values: Float64Array;
  private columns = 0;
  /** The entries so far. */
  entries = 0;

  constructor(maxColumns: number, expectedEntries: number) {
    this.starts = new Int32Array(maxColumns + 1);
    this.indexes = new Int32Array(expectedEntries);
    this.values = new Float64Array(expectedEntries);
  }

  /** Appends a column with `cells[offset + k * stride]` in row `rows[k]`, for k from `from` up to `to`. */
  append(rows: Int32Array, from: number, to: number, cells: Float64Array, offset: number, stride: number): void {
    const indexes = (this.indexes = withRoom(this.indexes, this.entries + to - from));
    const values = (this.values = withRoom(this.values, this.entries + to - from));
    let count = this.entries;
    for (let k = from, at = offset + from * stride; k < to; k++, at += stride) {
      if (cells[at] === 0) continue;
      indexes[count] = rows[k];
      values[count++] = cells[at];
    }
    this.starts[++this.columns] = this.entries = count;
  }

  /** The matrix, with each row i moved to `rowPosition[i]` if that is given. */
  finish(rows: number, rowPosition?: Int32Array): Compressed {
    const { columns, entries } = this;
    const indexes = this.indexes.subarray(0, entries);
    if (rowPosition) for (let p = 0; p < entries; p++) indexes[p] = rowPosition[indexes[p]];
    const starts = this.starts.subarray(0, columns + 1);
    return { rows, columns, starts, indexes, values: this.values.subarray(0, entries) };
  }
}
