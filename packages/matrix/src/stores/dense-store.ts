import { POOLED_CELLS, takeFromSlab, unpooled } from '@colt-ts/kernels';
import { refuseTransferred } from '../basics/checks.js';
import { DOUBLE } from '../elements/double.js';
import type { Cells } from '../elements/element-type.js';
import type { Layout } from '../layout/layout.js';
import type { Loops } from '../loops/loops.js';
import { CHUNK_CELLS, type FullStore } from './store.js';

/** Every cell in one array, where the cell with some key is at `base + key`. */
export class DenseStore implements FullStore {
  // Declared and assigned, because defining fields makes an object that is created this often measurably slower.
  declare readonly loops: Loops;
  /** A small matrix of doubles lies in a slab with others, until {@link elements} moves it. */
  declare cells: Cells;
  declare base: number;
  declare readonly length: number;
  /** Whether the array came from the user, so that another array may look at the same memory. */
  declare readonly isBorrowed: boolean;

  constructor(loops: Loops, cells: Cells, base: number, length: number, isBorrowed: boolean) {
    this.loops = loops;
    this.cells = cells;
    this.base = base;
    this.length = length;
    this.isBorrowed = isBorrowed;
  }

  static zeros(loops: Loops, count: number, purpose: string): DenseStore {
    if (loops.type !== DOUBLE || count === 0 || count > POOLED_CELLS) {
      return new DenseStore(loops, loops.type.allocate(count, purpose), 0, count, false);
    }
    const { cells, used } = takeFromSlab(count);
    return new DenseStore(loops, cells, used - count, count, false);
  }

  /** The store on the whole of `cells`. */
  static on(loops: Loops, cells: Cells, isBorrowed = false): DenseStore {
    return new DenseStore(loops, cells, 0, (cells.length / loops.type.width) | 0, isBorrowed);
  }

  get kind(): 'dense' {
    return 'dense';
  }

  checkedBase(): number {
    return this.cells.length < this.length ? refuseTransferred() : this.base;
  }

  get(key: number): unknown {
    return this.loops.type.read(this.cells, this.checkedBase() + key);
  }

  set(key: number, value: unknown): void {
    this.loops.type.write(this.cells, this.checkedBase() + key, value);
  }

  take(keys: Float64Array, cells: Cells, first: number): void {
    this.loops.transfers.take(cells, first, this.cells, this.checkedBase(), keys);
  }

  scatter(layout: Layout, cells: Cells): void {
    for (let first = 0, { size } = layout; first < size; first += CHUNK_CELLS) {
      const keys = layout.keysFrom(first, Math.min(CHUNK_CELLS, size - first));
      this.loops.transfers.put(this.cells, this.checkedBase(), keys, cells, first);
    }
  }

  elements(): Cells {
    const { cells, length } = this;
    const base = this.checkedBase();
    if (this.loops.type !== DOUBLE || this.isBorrowed) return cells;
    this.base = 0;
    return (this.cells = cells.length > length ? cells.slice(base, base + length) : unpooled(cells as Float64Array));
  }

  exposedBuffer(): ArrayBufferLike | undefined {
    return (this.cells as Float64Array).buffer;
  }

  ensureCapacity(): void {}

  trimToSize(): void {
    this.elements();
  }
}
