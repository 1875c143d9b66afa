import { MAX_SIZE } from '../basics/checks.js';
import { Axis, KEYS } from './axis.js';

const NO_AXES: readonly Axis[] = [];
/** Layouts never change, and a loop tends to make matrices of one shape, so the last of each rank is kept. */
const lastRowMajor: Layout[] = [];

/**
 * Which cells of a store a matrix shows, and in what order. A cell has a *key*, its address in the store, and a
 * *position*, its place when the matrix is read in row-major order. Strided dense cells need none.
 */
export class Layout {
  // Declared and assigned, because defining fields makes an object that is created this often measurably slower.
  declare readonly axes: readonly Axis[];
  /** The axes that a row, column or slice view has fixed; each has size 1. */
  declare readonly pinned: readonly Axis[];
  /** The part of every key that no axis of `axes` adds. */
  declare readonly base: number;

  constructor(axes: readonly Axis[], pinned: readonly Axis[], base: number) {
    this.axes = axes;
    this.pinned = pinned;
    this.base = base;
  }

  /** The layout of a matrix that owns its cells: keys and positions agree. */
  static rowMajor(shape: readonly number[]): Layout {
    const recent = lastRowMajor[shape.length];
    let isSame = recent !== undefined;
    for (let d = 0; isSame && d < shape.length; d++) isSame = recent.axes[d].size === shape[d];
    if (isSame) return recent;
    const axes = new Array<Axis>(shape.length);
    for (let d = shape.length - 1, pitch = 1; d >= 0; pitch *= shape[d--]) {
      axes[d] = new Axis(d, shape[d] | 0, pitch, shape[d] | 0, 0, 1, null);
    }
    return (lastRowMajor[shape.length] = new Layout(axes, NO_AXES, 0));
  }

  /** The layout of a matrix that owns a store of its transpose. */
  static columnMajor(rows: number, columns: number): Layout {
    return Layout.rowMajor([columns, rows]).transposed();
  }

  /** Any strides over an array. Only a dense store can take it, since its keys do not decode into coordinates. */
  static strided(base: number, shape: readonly number[], strides: readonly number[]): Layout {
    const axes = shape.map((size, d) => new Axis(d, size, strides[d], size, 0, 1, null));
    return new Layout(axes, NO_AXES, base);
  }

  /** The vector of the cells with the given keys. */
  static ofKeys(keys: Float64Array): Layout {
    return new Layout([new Axis(KEYS, MAX_SIZE, 1, keys.length, 0, 1, keys)], NO_AXES, 0);
  }

  get shape(): number[] {
    return this.axes.map((axis) => axis.size);
  }

  get size(): number {
    let size = 1;
    for (const axis of this.axes) size *= axis.size;
    return size;
  }

  get isStrided(): boolean {
    for (const axis of this.axes) if (axis.table) return false;
    return true;
  }

  /** The key of the first cell of a strided layout. */
  get origin(): number {
    let key = this.base;
    for (const axis of this.axes) key += axis.start * axis.pitch;
    return key;
  }

  keyAt(position: number): number {
    let key = this.base;
    for (let d = this.axes.length - 1; d >= 0; d--) {
      const axis = this.axes[d];
      const above = Math.floor(position / axis.size);
      key += axis.offset(position - above * axis.size);
      position = above;
    }
    return key;
  }

  /** The keys of `count` positions from `first` on. */
  keysFrom(first: number, count: number): Float64Array {
    const last = this.axes[this.axes.length - 1];
    const keys = new Float64Array(count);
    for (let k = 0, j = first % last.size; k < count; j = 0) {
      const line = this.keyAt(first + k) - last.offset(j);
      for (; j < last.size && k < count; j++) keys[k++] = line + last.offset(j);
    }
    return keys;
  }

  /** The view with these axes in place of the present ones. */
  with(axes: readonly Axis[]): Layout {
    return new Layout(axes, this.pinned, this.base);
  }

  /** The view of one rank lower, in which axis `d` stays at `index`. */
  pin(d: number, index: number): Layout {
    const axis = this.axes[d];
    const others = this.axes.length === 2 ? [this.axes[1 - d]] : this.axes.filter((other) => other !== axis);
    const fixed = axis.slice(index, 1, 1);
    const pinned = this.pinned.length === 0 ? [fixed] : [...this.pinned, fixed];
    return new Layout(others, pinned, this.base + axis.offset(index));
  }

  /** The cells (i, i) of two axes. */
  diagonal(): Layout {
    const [rows, columns] = this.axes;
    const size = Math.min(rows.size, columns.size);
    const keyAt = (i: number): number => this.base + rows.offset(i) + columns.offset(i);
    if (size < 2 || !this.isStrided) return Layout.ofKeys(new Float64Array(size).map((_, i) => keyAt(i)));
    return new Layout([new Axis(KEYS, MAX_SIZE, 1, size, keyAt(0), keyAt(1) - keyAt(0), null)], NO_AXES, 0);
  }

  transposed(): Layout {
    return this.with([this.axes[1], this.axes[0]]);
  }
}
