import { refuseTransferred } from '../basics/checks.js';
import type { Cells } from '../elements/element-type.js';
import type { Layout } from '../layout/layout.js';
import type { Loops } from '../loops/loops.js';
import { picked, withoutZeros } from './cell-lists.js';
import type { Compressed } from './compressed.js';
import type { CompressedStore } from './compressed-store.js';
import type { Entries } from './entries.js';
import type { PatternStore } from './pattern-store.js';
import type { SparseStore, StorageKind } from './store.js';

/** Slots that are no longer used are collected when they outnumber the others by this many. */
const SPARE_SLOTS = 16;

/** Sparse cells of any element type: a pattern that maps each key to a slot, counted from 1, and an array of cells. */
export class SlotStore implements SparseStore {
  private kept: Cells;
  private used = 0;
  /** Whether the slots are just those of the non-zeros, in the order of their keys. */
  private isCompact = true;
  /** Whether a user holds the array, and so may write to it at any time, even zeros. */
  private isExposed = false;

  constructor(
    private readonly loops: Loops,
    readonly pattern: PatternStore,
    /** The layout whose positions are the keys. */
    readonly byKey: Layout,
  ) {
    this.kept = loops.type.allocate(0, 'non-zeros');
  }

  private get cells(): Cells {
    return this.isExposed && this.kept.length < this.used ? refuseTransferred() : this.kept;
  }

  get kind(): StorageKind {
    return this.pattern.kind;
  }

  get count(): number {
    return this.pattern.count;
  }

  get(key: number): unknown {
    return this.at(this.pattern.get(key));
  }

  /** The cell for a value of the pattern. */
  at(slot: number): unknown {
    return slot === 0 ? this.loops.type.zero : this.loops.type.read(this.cells, slot - 1);
  }

  set(key: number, value: unknown): void {
    const { cast, write, isZero } = this.loops.type;
    const cell = cast(value);
    let slot = this.pattern.get(key);
    if (slot === 0) {
      if (isZero(cell)) return;
      this.pattern.set(key, (slot = this.reserve(1) + 1));
    }
    write(this.cells, slot - 1, cell);
    if (!isZero(cell)) return;
    this.pattern.set(key, 0);
    this.collect();
  }

  entries(layout: Layout): Entries<Cells> {
    const { positions, values: slots } = this.pattern.entries(layout);
    const entries = { positions, values: picked(this.loops, this.cells, -1, slots) };
    return this.isExposed ? withoutZeros(this.loops, entries) : entries;
  }

  replace(layout: Layout, { positions, values }: Entries<Cells>): void {
    const { type, transfers } = this.loops;
    const old = this.pattern.entries(layout);
    const isSamePattern =
      old.positions.length === positions.length && positions.every((at, k) => at === old.positions[k]);
    // Emptying the old slots lets go of objects.
    transfers.put(
      this.cells,
      -1,
      old.values,
      isSamePattern ? values : type.allocate(old.values.length, 'non-zeros'),
      0,
    );
    if (isSamePattern) return;
    const first = this.reserve(positions.length);
    transfers.copy(this.cells, first, 0, 1, values, 0, 0, 1, 1, positions.length);
    this.pattern.replace(layout, { positions, values: positions.map((_, k) => first + k + 1) });
    this.collect();
  }

  countNonZeros(layout: Layout): number {
    return this.isExposed ? this.entries(layout).positions.length : this.pattern.countNonZeros(layout);
  }

  checkWrite(): void {}

  checkRoom(layout: Layout, count: number): void {
    this.pattern.checkRoom(layout, count);
  }

  elements(): Cells | Map<number, unknown> {
    if (this.kind === 'hash') {
      const { positions, values } = this.entries(this.byKey);
      return new Map(Array.from(positions, (key, k) => [key, this.loops.type.read(values, k)]));
    }
    this.compact();
    this.isExposed = true;
    return this.cells;
  }

  exposedBuffer(): ArrayBufferLike | undefined {
    return this.isExposed ? (this.cells as Float64Array).buffer : undefined;
  }

  ensureCapacity(nonZeros: number): void {
    this.pattern.ensureCapacity(nonZeros);
  }

  trimToSize(): void {
    this.compact();
    this.pattern.trimToSize();
  }

  /** The arrays of a compressed pattern, whose entries are then in the order of `elements()`. */
  settled(): Compressed {
    this.compact();
    return (this.pattern as CompressedStore).settled();
  }

  private compact(): void {
    if (this.isCompact) return;
    const { positions, values } = this.entries(this.byKey);
    this.pattern.replace(this.byKey, { positions, values: positions.map((_, k) => k + 1) });
    [this.kept, this.used, this.isCompact, this.isExposed] = [values, positions.length, true, false];
  }

  /** The first of `count` new slots, counted from 0. */
  private reserve(count: number): number {
    const { type, transfers } = this.loops;
    const first = this.used;
    if (type.width * (first + count) > this.cells.length) {
      const grown = type.allocate(first + Math.max(count, (first >> 1) + 4), 'non-zeros');
      transfers.copy(grown, 0, 0, 1, this.cells, 0, 0, 1, 1, first);
      this.kept = grown;
    }
    this.used += count;
    this.isCompact = false;
    return first;
  }

  private collect(): void {
    this.isCompact = false;
    if (this.used > 2 * this.pattern.countNonZeros(this.byKey) + SPARE_SLOTS) this.compact();
  }
}
