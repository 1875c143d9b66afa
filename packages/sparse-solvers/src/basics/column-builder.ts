import type { Compressed } from './compressed.js';
import { withRoom } from './vectors.js';

/** The bytes of one entry: its index and its value. */
export const ENTRY_BYTES = 12;

/** Collects a matrix column by column, leaving out zeros. */
export class ColumnBuilder {
  private readonly starts: Int32Array;
  private indexes: Int32Array;
  private values: Float64Array;
  private columns = 0;
  /** The number of entries so far. */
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
