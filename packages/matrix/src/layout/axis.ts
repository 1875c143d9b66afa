/** The dimension of an axis that runs through the keys themselves, as a diagonal does. */
export const KEYS = -1;

/** The coordinates of a selection. Only keys need more than 32 bits. */
type Table = Int32Array | Float64Array;

/**
 * One direction of a matrix or view. Index i stands for a coordinate along one dimension of the store: `table[i]` in a
 * selection, and `start + i * step` otherwise. A coordinate adds `coordinate * pitch` to the key of a cell.
 */
export class Axis {
  /** For a selection, the indexes that stand for each coordinate, in ascending order. Built when first needed. */
  private inverse: Map<number, number[]> | null = null;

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

  /** Whether index i is coordinate i, for the whole dimension. */
  get isWhole(): boolean {
    return !this.table && this.size === this.extent && this.step === 1;
  }

  /** Whether two indexes stand for one coordinate. */
  get repeats(): boolean {
    return this.table !== null && this.inverted(this.table).size < this.size;
  }

  coordinate(index: number): number {
    return this.table ? this.table[index] : this.start + index * this.step;
  }

  /** What `index` adds to a key. */
  offset(index: number): number {
    return this.coordinate(index) * this.pitch;
  }

  /** The coordinate of a key along this axis's dimension. */
  coordinateOf(key: number): number {
    const above = Math.floor(key / this.pitch);
    return above - Math.floor(above / this.extent) * this.extent;
  }

  /** The last index that stands for `coordinate`, or -1. */
  lastIndexOf(coordinate: number): number {
    if (this.table) return this.indexesOf(coordinate).at(-1) ?? -1;
    const index = (coordinate - this.start) / this.step;
    return index >= 0 && index < this.size && Number.isInteger(index) ? index | 0 : -1;
  }

  /** Every index that stands for `coordinate`. */
  indexesOf(coordinate: number): readonly number[] {
    if (this.table) return this.inverted(this.table).get(coordinate) ?? [];
    const index = this.lastIndexOf(coordinate);
    return index < 0 ? [] : [index];
  }

  /** Visits each coordinate once, even if it is selected several times. */
  forEachCoordinate(visit: (coordinate: number) => void): void {
    if (this.table) for (const coordinate of this.inverted(this.table).keys()) visit(coordinate);
    else for (let i = 0; i < this.size; i++) visit(this.start + i * this.step);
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

  private inverted(table: Table): Map<number, number[]> {
    if (this.inverse) return this.inverse;
    const inverse = new Map<number, number[]>();
    table.forEach((coordinate, index) => {
      const indexes = inverse.get(coordinate);
      if (indexes) indexes.push(index);
      else inverse.set(coordinate, [index]);
    });
    return (this.inverse = inverse);
  }
}
