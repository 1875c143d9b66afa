import { allocateCells, Block, multiply, unpooled } from '@colt-ts/kernels';
import { sum } from '../functions/arithmetic.js';
import { MIN_CELLS_TO_SPECIALIZE, specialize } from '../functions/specialize.js';
import { isPure, pure, traitsOf } from '../functions/traits.js';
import type { DoubleDoubleFunction, DoubleFunction } from '../functions/types.js';
import { Layout } from '../layout/layout.js';
import {
  combineLoop,
  copyLoop,
  EMPTY_PLANE,
  fillLoop,
  foldLoop,
  foldPairsLoop,
  mapLoop,
  planesOf,
} from './dense-loops.js';
import { cellsOfEntries, type Entries, entriesOfCells } from './entries.js';
import type { Operand, Store } from './store.js';

/** An operand that the dense loops can read. */
interface Strided extends Operand {
  readonly store: DenseStore;
}

const identity = /* @__PURE__ */ pure((a: number): number => a);
const indicator = /* @__PURE__ */ pure((a: number): number => (a === 0 ? 0 : 1));
/** No allocation this small fails, so its purpose is not worth spelling out. */
const ALWAYS_ALLOCATED = 2 ** 16;

/** Zeroed cells for every position of `layout`. */
export function allocateFor(layout: Layout, allocate = allocateCells): Float64Array {
  const { size } = layout;
  return allocate(size, size > ALWAYS_ALLOCATED ? `dense ${layout.shape.join(' x ')} matrix` : 'dense matrix');
}

/** Every cell in one array, where a key is an index. Selections are gathered, worked on and scattered back. */
export class DenseStore implements Store {
  constructor(
    /** A small array may share its buffer with others, until {@link elements} replaces it. */
    public cells: Float64Array,
    /** Whether the array came from the user, so that another array may look at the same memory. */
    readonly isBorrowed = false,
  ) {}

  get kind(): 'dense' {
    return 'dense';
  }

  get isSparse(): boolean {
    return false;
  }

  get(key: number): number {
    return this.cells[key];
  }

  set(key: number, value: number): void {
    this.cells[key] = value;
  }

  entries(layout: Layout): Entries {
    return entriesOfCells(layout.isView ? this.gather(layout) : this.cells);
  }

  replace(layout: Layout, entries: Entries): void {
    if (layout.isView) this.scatter(layout, cellsOfEntries(entries, allocateFor(layout)));
    else cellsOfEntries(entries, this.cells.fill(0));
  }

  gather(layout: Layout): Float64Array {
    const copy = allocateFor(layout);
    if (!layout.isView) copy.set(this.cells);
    else if (layout.isStrided) copyStrided(copy, Layout.rowMajor(layout.shape), this.cells, layout);
    else this.transferSelection(layout, copy, true);
    return copy;
  }

  scatter(layout: Layout, cells: Float64Array): void {
    if (!layout.isView) this.cells.set(cells);
    else if (layout.isStrided) copyStrided(this.cells, layout, cells, Layout.rowMajor(layout.shape));
    else this.transferSelection(layout, cells, false);
  }

  fill(layout: Layout, value: number): void {
    if (!layout.isView) this.cells.fill(value);
    else if (!layout.isStrided) this.scatter(layout, allocateFor(layout).fill(value));
    else for (const plane of planesOf(layout, layout, true)) fillLoop(plane, this.cells, value);
  }

  copyFrom(layout: Layout, source: Operand): void {
    if (source.store.isSparse) return this.replace(layout, source.store.entries(source.layout));
    if (!layout.isView && !source.layout.isView) return this.cells.set((source.store as DenseStore).cells);
    if (!layout.isStrided) return this.scatter(layout, source.store.gather(source.layout));
    const from = readableBeside({ store: this, layout }, source);
    copyStrided(this.cells, layout, from.store.cells, from.layout);
  }

  map(layout: Layout, f: DoubleFunction): void {
    // A constant is read faster from an array than from a closure, so it becomes an operand whose strides are all 0.
    const fixed = layout.size >= MIN_CELLS_TO_SPECIALIZE && traitsOf(f)?.fixed;
    if (fixed) return this.combine(layout, everywhere(fixed.b, layout.shape), fixed.f);
    this.update(layout, f, ({ store: { cells }, layout: target }) => {
      const [loop, g] = specialize(layout.size, mapLoop, (copy) => copy(EMPTY_PLANE, cells, f), f);
      for (const plane of planesOf(target, target, isPure(f))) loop(plane, cells, g);
    });
  }

  combine(layout: Layout, other: Operand, f: DoubleDoubleFunction): void {
    this.update(layout, f, (target) => {
      const source = readableBeside(target, other);
      const [x, y] = [target.store.cells, source.store.cells];
      const [loop, g] = specialize(layout.size, combineLoop, (copy) => copy(EMPTY_PLANE, x, y, f), f);
      for (const plane of planesOf(target.layout, source.layout, isPure(f))) loop(plane, x, y, g);
    });
  }

  fold(layout: Layout, aggregate: DoubleDoubleFunction, f: DoubleFunction): number {
    const a = strided({ store: this, layout });
    const x = a.store.cells;
    const probe = (copy: typeof foldLoop): number => copy(EMPTY_PLANE, 0, 0, x, aggregate, f);
    const [loop, g, h] = specialize(layout.size, foldLoop, probe, aggregate, f);
    return planesOf(a.layout, a.layout, false).reduce(
      (result, plane, k) => loop(plane, k === 0 ? 1 : 0, result, x, g, h),
      f(x[a.layout.origin]),
    );
  }

  foldPairs(layout: Layout, other: Operand, aggregate: DoubleDoubleFunction, f: DoubleDoubleFunction): number {
    const [a, b] = [strided({ store: this, layout }), strided(other)];
    const [x, y] = [a.store.cells, b.store.cells];
    const probe = (copy: typeof foldPairsLoop): number => copy(EMPTY_PLANE, 0, 0, x, y, aggregate, f);
    const [loop, g, h] = specialize(layout.size, foldPairsLoop, probe, aggregate, f);
    return planesOf(a.layout, b.layout, false).reduce(
      (result, plane, k) => loop(plane, k === 0 ? 1 : 0, result, x, y, g, h),
      f(x[a.layout.origin], y[b.layout.origin]),
    );
  }

  sum(layout: Layout): number {
    return layout.size === 0 ? 0 : this.fold(layout, sum, identity);
  }

  countNonZeros(layout: Layout): number {
    return layout.size === 0 ? 0 : this.fold(layout, sum, indicator);
  }

  multiply(layout: Layout, alpha: number, B: Block, beta: number, C: Block): void {
    multiply(alpha, blockToRead({ store: this, layout }), B, beta, C);
  }

  elements(): Float64Array {
    return this.isBorrowed ? this.cells : (this.cells = unpooled(this.cells));
  }

  checkWrite(): void {}

  ensureCapacity(): void {}

  trimToSize(): void {}

  /** Lets `change` work on strided cells: the store's own, or a copy of a selection that is then written back. */
  private update(layout: Layout, f: DoubleFunction | DoubleDoubleFunction, change: (target: Strided) => void): void {
    // A user's callback could ask for the array, which must not then be replaced under the loop.
    if (!isPure(f)) this.elements();
    const target = strided({ store: this, layout });
    change(target);
    if (target.store !== this) this.scatter(layout, target.store.cells);
  }

  private transferSelection(layout: Layout, packed: Float64Array, isRead: boolean): void {
    const { cells } = this;
    const last = layout.axes[layout.axes.length - 1];
    layout.forEachLine((key, position) => {
      if (isRead) for (let j = 0; j < last.size; j++) packed[position + j] = cells[key + last.offset(j)];
      else for (let j = 0; j < last.size; j++) cells[key + last.offset(j)] = packed[position + j];
    });
  }
}

function copyStrided(x: Float64Array, to: Layout, y: Float64Array, from: Layout): void {
  for (const plane of planesOf(to, from, true)) copyLoop(plane, x, y);
}

function isStrided(operand: Operand): operand is Strided {
  return !operand.store.isSparse && operand.layout.isStrided;
}

/** A dense matrix of the given shape on `cells`, which are in row-major order. */
export function packed(cells: Float64Array, shape: readonly number[]): Strided {
  return { store: new DenseStore(cells), layout: Layout.rowMajor(shape) };
}

function everywhere(value: number, shape: number[]): Strided {
  return {
    store: new DenseStore(Float64Array.of(value)),
    layout: Layout.strided(
      0,
      shape,
      shape.map(() => 0),
    ),
  };
}

function denseCopy({ store, layout }: Operand): Strided {
  return packed(store.gather(layout), layout.shape);
}

function strided(operand: Operand): Strided {
  return isStrided(operand) ? operand : denseCopy(operand);
}

/** The one place where cell-by-cell writes settle aliasing: `source`, or a copy if writing `target` could disturb it. */
function readableBeside(target: Strided, source: Operand): Strided {
  const isSame = source.store === target.store && source.layout === target.layout;
  return isSame || !mayShareCells(target, source) ? strided(source) : denseCopy(source);
}

/** The lowest and highest index into the array that a strided operand touches. */
function span({ layout }: Strided): [number, number] {
  let [low, high] = [layout.origin, layout.origin];
  for (const { size, stride } of layout.axes) {
    if (stride < 0) low += (size - 1) * stride;
    else high += (size - 1) * stride;
  }
  return [low, high];
}

/** False only if writing one operand cannot change the other. */
export function mayShareCells(a: Operand, b: Operand): boolean {
  if (a.store.isSparse || b.store.isSparse) return a.store === b.store;
  const [x, y] = [a.store as DenseStore, b.store as DenseStore];
  // Asking a small array for its buffer makes the engine allocate one, so only borrowed arrays are asked.
  if (x.cells !== y.cells) return (x.isBorrowed || y.isBorrowed) && x.cells.buffer === y.cells.buffer;
  if (!isStrided(a) || !isStrided(b)) return true;
  const [[aLow, aHigh], [bLow, bHigh]] = [span(a), span(b)];
  return aLow <= bHigh && bLow <= aHigh;
}

function blockOn({ store, layout }: Strided): Block {
  const { axes } = layout;
  const columns = axes.length === 1 ? 1 : axes[1].size;
  const columnStride = axes.length === 1 ? 1 : axes[1].stride;
  return new Block(store.cells, layout.origin | 0, axes[0].size | 0, columns | 0, axes[0].stride | 0, columnStride | 0);
}

/** A block on the operand's own cells, if they are dense and strided. A vector is one column. */
export function blockToWrite(operand: Operand): Block | undefined {
  return isStrided(operand) ? blockOn(operand) : undefined;
}

/** A block on the operand's own cells, or on a dense copy of them. */
export function blockToRead(operand: Operand): Block {
  return blockOn(strided(operand));
}
