import { Block } from '@colt-ts/kernels';
import { DOUBLE } from '../elements/double.js';
import type { Cells } from '../elements/element-type.js';
import type { Formula, Loop, StreamedFold } from '../functions/formula.js';
import { Layout } from '../layout/layout.js';
import { entriesOfCells } from '../stores/cell-lists.js';
import { DenseStore } from '../stores/dense-store.js';
import type { Entries } from '../stores/entries.js';
import type { Family } from './family.js';
import { mayShareCells } from './overlap.js';
import { Region } from './region.js';

/** A loop that is optimized in the middle of one long call may keep code that is three times slower, so calls are short. */
export const PIECE = 2048;

/** A line this long repays a call of the engine's own copy or fill. */
const BULK_CELLS = 64;
/** A fold of this many cells repays their way through scratch memory. */
export const STREAMED_CELLS = 2 ** 14;
/** No allocation this small fails, so its purpose is not worth spelling out. */
const ALWAYS_ALLOCATED = 2 ** 16;

/** The region of a dense class, which knows the type of its array. */
export type DenseRegion<Array extends Cells = Float64Array> = StridedRegion & { store: { cells: Array } };

/**
 * Dense cells at regular steps, as one flat object: the cell (slice, row, column) has the key
 * `offset + slice * sliceStride + row * rowStride + column * columnStride`. It is one class for every rank and element
 * type, so the code that handles it meets one shape of object.
 */
export class StridedRegion extends Region {
  // Declared and assigned, because defining fields makes an object that is created this often measurably slower.
  declare readonly family: Family;
  declare readonly store: DenseStore;
  declare readonly rank: number;
  declare readonly isView: boolean;
  declare readonly offset: number;
  declare readonly slices: number;
  declare readonly rows: number;
  declare readonly columns: number;
  declare readonly sliceStride: number;
  declare readonly rowStride: number;
  declare readonly columnStride: number;

  // prettier-ignore
  constructor(
    family: Family, store: DenseStore, rank: number, isView: boolean, offset: number,
    slices: number, rows: number, columns: number, sliceStride: number, rowStride: number, columnStride: number,
  ) {
    super();
    this.family = family;
    this.store = store;
    this.rank = rank;
    this.isView = isView;
    this.offset = offset | 0;
    this.slices = slices | 0;
    this.rows = rows | 0;
    this.columns = columns | 0;
    this.sliceStride = sliceStride | 0;
    this.rowStride = rowStride | 0;
    this.columnStride = columnStride | 0;
  }

  /** The matrix that owns `store`, in row-major order. */
  // prettier-ignore
  static packed(
    family: Family, store: DenseStore, rank: number, slices: number, rows: number, columns: number,
  ): StridedRegion {
    return new StridedRegion(family, store, rank, false, 0, slices, rows, columns, rows * columns, columns, 1);
  }

  static zeros(family: Family, rank: number, slices: number, rows: number, columns: number): StridedRegion {
    const count = slices * rows * columns;
    const store = DenseStore.zeros(
      family.loops,
      count,
      count > ALWAYS_ALLOCATED ? purposeOf(rank, slices, rows, columns) : '',
    );
    return StridedRegion.packed(family, store, rank, slices, rows, columns);
  }

  /** The view that a strided layout gives. */
  static through(family: Family, store: DenseStore, layout: Layout, isView = true): StridedRegion {
    const { axes, origin } = layout;
    const [slices, rows, columns] = [3, 2, 1].map((back) => axes[axes.length - back] ?? { size: 1, stride: 0 });
    // prettier-ignore
    return new StridedRegion(
      family, store, axes.length, isView, origin,
      slices.size, rows.size, columns.size, slices.stride, rows.stride, columns.stride,
    );
  }

  /** Built anew for each caller, so the common operations do without it. */
  get layout(): Layout {
    const strides = [this.sliceStride, this.rowStride, this.columnStride];
    return Layout.strided(this.offset, this.shape, strides.slice(3 - this.rank));
  }

  override get isSparse(): boolean {
    return false;
  }

  /** Where the first cell lies in the store's array. */
  get start(): number {
    return (this.store.checkedBase() + this.offset) | 0;
  }

  /** Whether the cells follow one another in the array, in row-major order. */
  get isPacked(): boolean {
    const { rows, columns } = this;
    return (
      this.columnStride === 1 &&
      (rows === 1 || this.rowStride === columns) &&
      (this.slices === 1 || this.sliceStride === rows * columns)
    );
  }

  override keyOf(slice: number, row: number, column: number): number {
    return this.offset + slice * this.sliceStride + row * this.rowStride + column * this.columnStride;
  }

  override slice(d: number, first: number, size: number, step: number): StridedRegion {
    let { offset, slices, rows, columns, sliceStride, rowStride, columnStride } = this;
    // A step that leaves a single index may be too large for a stride.
    if (size <= 1) step = 1;
    if (size === 0) first = 0;
    if (d === this.rank - 1) {
      offset += first * columnStride;
      columns = size;
      columnStride *= step;
    } else if (d === this.rank - 2) {
      offset += first * rowStride;
      rows = size;
      rowStride *= step;
    } else {
      offset += first * sliceStride;
      slices = size;
      sliceStride *= step;
    }
    const { family, store, rank } = this;
    return new StridedRegion(
      family,
      store,
      rank,
      true,
      offset,
      slices,
      rows,
      columns,
      sliceStride,
      rowStride,
      columnStride,
    );
  }

  override pin(d: number, index: number): StridedRegion {
    const { rank, offset, slices, rows, columns, sliceStride, rowStride, columnStride } = this;
    if (d === rank - 1)
      return this.plane(rank - 1, offset + index * columnStride, slices, rows, sliceStride, rowStride);
    if (d === rank - 2)
      return this.plane(rank - 1, offset + index * rowStride, slices, columns, sliceStride, columnStride);
    return this.plane(2, offset + index * sliceStride, rows, columns, rowStride, columnStride);
  }

  override transposed(): StridedRegion {
    return this.plane(2, this.offset, this.columns, this.rows, this.columnStride, this.rowStride);
  }

  override diagonal(): StridedRegion {
    return this.plane(1, this.offset, 1, Math.min(this.rows, this.columns), 0, this.rowStride + this.columnStride);
  }

  /** A view of at most two axes on the same store. */
  plane(
    rank: number,
    offset: number,
    rows: number,
    columns: number,
    rowStride: number,
    columnStride: number,
  ): StridedRegion {
    return new StridedRegion(this.family, this.store, rank, true, offset, 1, rows, columns, 0, rowStride, columnStride);
  }

  override copy(): StridedRegion {
    const copy = StridedRegion.zeros(this.family, this.rank, this.slices, this.rows, this.columns);
    copy.transfer(this);
    return copy;
  }

  override strided(): StridedRegion {
    return this;
  }

  entries(): Entries<Cells> {
    const { loops } = this.family;
    return this.isPacked ? entriesOfCells(loops, this.store.cells, this.start, this.size) : this.copy().entries();
  }

  replace({ positions, values }: Entries<Cells>): void {
    const target = this.isPacked
      ? this
      : StridedRegion.zeros(this.family, this.rank, this.slices, this.rows, this.columns);
    if (target === this) this.fill(this.type.zero);
    this.family.loops.transfers.put(target.store.cells, target.start, positions, values, 0);
    if (target !== this) this.transfer(target);
  }

  gather(): Cells {
    const cells = this.allocate();
    this.family.packed(cells, this.shape).transfer(this);
    return cells;
  }

  scatter(cells: Cells): void {
    this.transfer(this.family.packed(cells, this.shape));
  }

  fill(value: unknown): void {
    const { type, size, start } = this;
    if (size >= BULK_CELLS && type.width === 1 && this.isPacked) {
      return void (this.store.cells as unknown[]).fill(value, start, start + size);
    }
    const store = DenseStore.zeros(this.family.loops, 1, '');
    store.set(0, value);
    const { family, rank, slices, rows, columns } = this;
    this.transfer(new StridedRegion(family, store, rank, true, 0, slices, rows, columns, 0, 0, 0));
  }

  copyFrom(source: Region): this {
    if (source.isSparse) this.replace(source.entries());
    else this.transfer(this.readable(source));
    return this;
  }

  apply(f: Formula, other?: Region): void {
    const { store, family } = this;
    const source = other === undefined ? this : this.readable(other);
    const { cells, base } = store;
    const loop = (other === undefined ? family.loops.map : family.loops.combine).pick(this.size, f, undefined);
    this.sweep(loop, source, f, f.isPure);
    if (store.cells !== cells) this.followMove(cells, base);
  }

  applyToRows(f: Formula, line: Region): void {
    const source = line.strided();
    const safe = mayShareCells(this, source) ? source.copy() : source;
    this.apply(f, safe.plane(2, safe.offset, this.rows, this.columns, 0, safe.columnStride));
  }

  fold(combine: Formula, f: Formula, other?: Region): unknown {
    const { loops } = this.family;
    const streamed = this.streamed(combine);
    const result =
      streamed && !other && this.isPacked
        ? streamed.line(this.store.cells as Float64Array, this.start, this.size, f)
        : undefined;
    if (result !== undefined) return result;
    const loop = (other ? loops.foldPairs : loops.fold).pick(this.size, f, combine);
    return this.foldInto(undefined, 1, loop, other ? other.strided() : this, combine, f);
  }

  /** Goes on with a fold that has reached `result`, or with `skip` 1 starts one. */
  foldInto(result: unknown, skip: number, loop: Loop, other: StridedRegion, combine: Formula, f: Formula): unknown {
    for (let k = 0; k < this.slices; k++, skip = 0) {
      // prettier-ignore
      result = loop(
        this.store.cells, (this.start + k * this.sliceStride) | 0, this.rowStride, this.columnStride,
        other.store.cells, (other.start + k * other.sliceStride) | 0, other.rowStride, other.columnStride,
        this.rows, this.columns, f, combine, skip, result,
      );
    }
    return result;
  }

  foldRows(combine: Formula, f: Formula): Region {
    const { family, rows, columns, rowStride, columnStride, start, size } = this;
    const folds = StridedRegion.zeros(family, 1, 1, 1, rows);
    const [x, y] = [this.store.cells, folds.store.cells];
    const streamed = rowStride === 1 && rows > 1 ? this.streamed(combine) : undefined;
    const asColumns = streamed && new Block(x as Float64Array, start, columns, rows, columnStride, 1);
    if (asColumns && streamed.columns(asColumns, f, new Block(y as Float64Array, folds.start, 1, rows, 0, 1)))
      return folds;
    if (combine.isPure && f.isPure && Math.abs(rowStride) < Math.abs(columnStride)) {
      const loop = family.loops.foldDown.pick(size, f, combine);
      loop(x, start, columnStride, rowStride, y, folds.start, 0, 1, columns, rows, f, combine, 1, undefined);
    } else {
      const loop = family.loops.fold.pick(size, f, combine);
      for (let i = 0, p = start; i < rows; i++, p = (p + rowStride) | 0) {
        folds.store.set(i, loop(x, p, 0, columnStride, x, p, 0, columnStride, 1, columns, f, combine, 1, undefined));
      }
    }
    return folds;
  }

  sum(squared = false): unknown {
    const { type, start, rows, columns, rowStride, columnStride } = this;
    const { cells } = this.store;
    if (this.isPacked) return type.sum(cells, start, 0, 1, 1, this.size, squared);
    if (this.slices === 1) {
      return rows > 1 && Math.abs(rowStride) < Math.abs(columnStride)
        ? type.sum(cells, start, columnStride, rowStride, columns, rows, squared)
        : type.sum(cells, start, rowStride, columnStride, rows, columns, squared);
    }
    const sums = StridedRegion.zeros(this.family, 1, 1, 1, this.slices);
    for (let k = 0; k < this.slices; k++) sums.store.set(k, this.pin(0, k).sum(squared));
    return sums.sum();
  }

  countNonZeros(): number {
    if (!this.isPacked) return this.copy().countNonZeros();
    return this.family.loops.transfers.findNonZeros(this.store.cells, this.start, this.size);
  }

  private streamed(combine: Formula): StreamedFold | undefined {
    return this.size >= STREAMED_CELLS && this.family.type === DOUBLE ? combine.operation.streamed : undefined;
  }

  /** The one place where cell-by-cell writes settle aliasing: `source`, or a copy if writing here could disturb it. */
  private readable(source: Region): StridedRegion {
    const cells = source.strided();
    return cells !== this && mayShareCells(this, cells) ? cells.copy() : cells;
  }

  /** Copies a source that shares no cell with this region, or is this region. */
  private transfer(source: StridedRegion): void {
    const { size } = this;
    const from = source.store.cells;
    if (size >= BULK_CELLS && !Array.isArray(from) && this.isPacked && source.isPacked) {
      const { width } = this.type;
      const line = from.subarray(width * source.start, width * (source.start + size));
      (this.store.cells as Float64Array).set(line, width * this.start);
    } else {
      this.sweep(this.family.loops.transfers.copy, source, undefined, true);
    }
  }

  /** Runs a loop that writes, in row-major order unless `inAnyOrder` lets it follow the memory. */
  private sweep(loop: Loop, source: StridedRegion, formula: Formula | undefined, inAnyOrder: boolean): void {
    const f = formula as Formula;
    if (this.rank > 1 && !(this.isPacked && source.isPacked)) return this.sweepPlanes(loop, source, f, inAnyOrder);
    if (this.size > PIECE && formula) return this.sweepPieces(loop, source, f);
    // prettier-ignore
    loop(
      this.store.cells, this.start, 0, this.columnStride,
      source.store.cells, source.start, 0, source.columnStride, 1, this.size, f, f, 0, 0,
    );
  }

  private sweepPieces(loop: Loop, source: StridedRegion, f: Formula): void {
    const { store, start, size, columnStride } = this;
    const [x, y, from, step] = [store.cells, source.store.cells, source.start, source.columnStride];
    for (let k = 0; k < size; k += PIECE) {
      loop(
        x,
        start + k * columnStride,
        0,
        columnStride,
        y,
        from + k * step,
        0,
        step,
        1,
        Math.min(PIECE, size - k),
        f,
        f,
        0,
        0,
      );
    }
  }

  private sweepPlanes(loop: Loop, source: StridedRegion, f: Formula, inAnyOrder: boolean): void {
    const { slices, rows, columns, rowStride, columnStride } = this;
    const x = this.store.cells;
    const y = source.store.cells;
    let p = this.start;
    let q = source.start;
    const isDown = inAnyOrder && rows > 1 && (columns === 1 || Math.abs(rowStride) < Math.abs(columnStride));
    for (let k = 0; k < slices; k++, p = (p + this.sliceStride) | 0, q = (q + source.sliceStride) | 0) {
      if (isDown)
        loop(x, p, columnStride, rowStride, y, q, source.columnStride, source.rowStride, columns, rows, f, f, 0, 0);
      else loop(x, p, rowStride, columnStride, y, q, source.rowStride, source.columnStride, rows, columns, f, f, 0, 0);
    }
  }

  /** A callback has asked for `elements()`, which moved the store while a loop wrote to its old place. */
  private followMove(cells: Cells, base: number): void {
    const { family, rank, offset, slices, rows, columns, sliceStride, rowStride, columnStride } = this;
    const old = new DenseStore(family.loops, cells, base, this.store.length, false);
    this.transfer(
      new StridedRegion(family, old, rank, true, offset, slices, rows, columns, sliceStride, rowStride, columnStride),
    );
  }
}

function purposeOf(rank: number, ...sizes: number[]): string {
  return `dense ${sizes.slice(3 - rank).join(' x ')} matrix`;
}
