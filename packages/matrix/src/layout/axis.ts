/** The dimension of an axis that runs through the keys themselves, as a diagonal does. */
export const KEYS = -1;

/** The coordinates of a selection. Only keys need more than 32 bits. */
type Table = Int32Array | Float64Array;

/**
 * One direction of a matrix or view. Index i stands for a coordinate along one dimension of the store: `table[i]` in a
 * selection, and `start + i * step` otherwise. A coordinate adds `coordinate * pitch` to the key of a cell.
 */
export class Axis {
  // Declared and assigned, because defining fields makes an object that is created this often measurably slower.
  /** Which dimension of the store this axis runs along. */
  declare readonly dimension: number;
  /** The length of that dimension. */
  declare readonly extent: number;
  declare readonly pitch: number;
  declare readonly size: number;
  declare readonly start: number;
  declare readonly step: number;
  declare readonly table: Table | null;

  constructor(
    dimension: number,
    extent: number,
    pitch: number,
    size: number,
    start: number,
    step: number,
    table: Table | null,
  ) {
    this.dimension = dimension;
    this.extent = extent;
    this.pitch = pitch;
    this.size = size;
    this.start = start;
    this.step = step;
    this.table = table;
  }

  /** The distance between the keys of neighbouring indexes; NaN in a selection. */
  get stride(): number {
    return this.table ? NaN : this.step * this.pitch;
  }

  coordinate(index: number): number {
    return this.table ? this.table[index] : this.start + index * this.step;
  }

  /** What `index` adds to a key. */
  offset(index: number): number {
    return this.coordinate(index) * this.pitch;
  }

  /** The `size` indexes `first`, `first + step`, and so on. */
  slice(first: number, size: number, step: number): Axis {
    const { dimension, extent, pitch, table } = this;
    if (size <= 1) return new Axis(dimension, extent, pitch, size, size === 0 ? 0 : this.coordinate(first), 1, null);
    if (table) return this.select(new Int32Array(size).map((_, i) => first + i * step));
    return new Axis(dimension, extent, pitch, size, this.coordinate(first), this.step * step, null);
  }

  select(indexes: Int32Array): Axis {
    const table = this.dimension === KEYS ? new Float64Array(indexes.length) : new Int32Array(indexes.length);
    for (let i = 0; i < table.length; i++) table[i] = this.coordinate(indexes[i]);
    return new Axis(this.dimension, this.extent, this.pitch, table.length, 0, 1, table);
  }
}
