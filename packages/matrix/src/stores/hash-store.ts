import { allocateCells } from '@colt-ts/kernels';
import { scramble } from '../basics/random.js';
import type { Axis } from '../layout/axis.js';
import { coordinateOf, coversStore, forEachCoordinate, isIdentity, repeats } from '../layout/inverse.js';
import type { Layout } from '../layout/layout.js';
import { ChainIndex, ENTRIES_PER_CHAIN } from './chain-index.js';
import { checkNonZeroCount, type Entries, NO_ENTRIES } from './entries.js';
import { type KeyVisitor, PatternStore } from './pattern-store.js';
import { sortEntries } from './sort-entries.js';
import { squeeze, type Squeezed } from './squeezed.js';

// An entry takes 16 bytes and a slot 4. At the lowest default load that is 36 bytes a non-zero, and 51 once both a row
// index and a column index exist.
export const DEFAULT_MIN_LOAD = 0.4;
export const DEFAULT_MAX_LOAD = 0.65;
/** The room for entries after growing and after shrinking, per non-zero. Both leave the load between the defaults. */
const GROWN_ROOM = 1.5;
const SHRUNK_ROOM = 1.25;
const MIN_CAPACITY = 4;
const MAX_SLOTS = 2 ** 30;

/**
 * An open-addressing map with linear probing. A slot holds the number of an entry, and new entries are appended. A
 * deleted one keeps its place with the value 0. So entry numbers change only when the whole map is rebuilt or sorted,
 * and between those times the indexes by row and column only have to take in new entries.
 */
export class HashStore extends PatternStore {
  readonly kind = 'hash';
  private keys = NO_ENTRIES.positions;
  private values = NO_ENTRIES.values;
  /** Entry numbers plus one, so that 0 is a free slot. Built at the first look-up, which whole-matrix work never needs. */
  private slots: Int32Array | null = null;
  private used = 0;
  private live = 0;
  /** By dimension, built when a view first asks for a few of its coordinates. */
  private indexes: (ChainIndex | undefined)[] = [];
  private readonly minLoad: number;

  constructor(
    capacity = 0,
    minLoad = DEFAULT_MIN_LOAD,
    private readonly maxLoad = DEFAULT_MAX_LOAD,
  ) {
    super();
    // Limits closer together than the defaults would have the map rebuilt over and over.
    this.minLoad = Math.min(minLoad, (maxLoad * DEFAULT_MIN_LOAD) / DEFAULT_MAX_LOAD);
    this.ensureCapacity(capacity);
  }

  /** The number of non-zeros. */
  get count(): number {
    return this.live;
  }

  get(key: number): number {
    const slots = this.slots ?? this.buildSlots();
    const link = slots[this.slotOf(slots, key)];
    return link === 0 ? 0 : this.values[link - 1];
  }

  set(key: number, value: number): void {
    const slots = this.slots ?? this.buildSlots();
    const slot = this.slotOf(slots, key);
    const entry = slots[slot] - 1;
    if (entry < 0) {
      if (value !== 0) this.insert(slots, slot, key, value);
    } else if (value !== 0) {
      if (this.values[entry] === 0) this.live++;
      this.values[entry] = value;
    } else if (this.values[entry] !== 0) {
      this.values[entry] = 0;
      const isTooEmpty = --this.live < this.minLoad * slots.length;
      if (isTooEmpty && this.keys.length > MIN_CAPACITY) this.rebuild(Math.ceil(SHRUNK_ROOM * this.live));
    }
  }

  elements(): Map<number, number> {
    const map = new Map<number, number>();
    for (let entry = 0; entry < this.used; entry++) {
      if (this.values[entry] !== 0) map.set(this.keys[entry], this.values[entry]);
    }
    return map;
  }

  override ensureCapacity(nonZeros: number): void {
    if (nonZeros > this.keys.length) this.rebuild(nonZeros);
  }

  override trimToSize(): void {
    if (this.live < this.keys.length) this.rebuild(this.live);
  }

  override entries(layout: Layout): Entries {
    if (!isIdentity(layout)) return super.entries(layout);
    const { positions, values } = this.sorted();
    return { positions: positions.slice(), values: values.slice() };
  }

  override countNonZeros(layout: Layout): number {
    return coversStore(layout) ? this.live : super.countNonZeros(layout);
  }

  /** Takes the cheapest of three ways: every entry, every cell of the view, or the chains of its narrowest axis. */
  visitCandidates(layout: Layout | undefined, visit: KeyVisitor): void {
    const { keys, values, used } = this;
    if (!layout) {
      for (let entry = 0; entry < used; entry++) visit(keys[entry], values[entry]);
      return;
    }
    const chainCost = (axis: Axis): number => axis.size * (used / axis.extent + ENTRIES_PER_CHAIN);
    let narrowest = layout.axes[0];
    for (const axis of layout.axes) if (chainCost(axis) < chainCost(narrowest)) narrowest = axis;
    for (const axis of layout.pinned) if (chainCost(axis) < chainCost(narrowest)) narrowest = axis;
    const { size } = layout;
    if (size < Math.min(used, chainCost(narrowest)) && !repeats(layout)) {
      for (let position = 0; position < size; position++) {
        const key = layout.keyAt(position);
        visit(key, this.get(key));
      }
    } else if (2 * chainCost(narrowest) < used) {
      const index = this.indexes[narrowest.dimension] ?? this.buildIndex(narrowest);
      forEachCoordinate(narrowest, (at) => index.forEachAt(at, (entry) => visit(keys[entry], values[entry])));
    } else {
      this.visitCandidates(undefined, visit);
    }
  }

  protected load({ positions, values }: Entries): void {
    this.adopt(positions, values, values.length);
  }

  override rowsOf(layout: Layout): Squeezed {
    if (!isIdentity(layout)) return super.rowsOf(layout);
    const [rows, columns = 1] = layout.shape;
    return squeeze(this.sorted(), rows, columns);
  }

  /** The store's own entries, put in the order of their keys. They stay so, which spares the next reader the work. */
  private sorted(): Entries {
    if (this.live < this.used) this.rebuild(this.keys.length);
    const { keys, values, used } = this;
    const own = { positions: keys.subarray(0, used), values: values.subarray(0, used) };
    const inOrder = sortEntries(own);
    if (inOrder !== own) {
      keys.set(inOrder.positions);
      values.set(inOrder.values);
      this.adopt(keys, values, used);
    }
    return own;
  }

  private buildIndex(axis: Axis): ChainIndex {
    const { keys, used } = this;
    // The index outlives the view, so it must not hold on to a selection's table.
    const bare = axis.slice(0, 0, 1);
    const index = new ChainIndex(keys.length, used, (entry) => coordinateOf(bare, keys[entry]));
    return (this.indexes[axis.dimension] = index);
  }

  /** The slot that holds `key`, or the free one where it would go. */
  private slotOf(slots: Int32Array, key: number): number {
    const { keys } = this;
    let slot = homeSlot(key, slots.length);
    while (slots[slot] !== 0 && keys[slots[slot] - 1] !== key) if (++slot === slots.length) slot = 0;
    return slot;
  }

  private insert(slots: Int32Array, slot: number, key: number, value: number): void {
    if (this.used === this.keys.length) {
      this.rebuild(Math.max(MIN_CAPACITY, Math.ceil(GROWN_ROOM * this.live)));
      return this.set(key, value);
    }
    const entry = this.used++;
    this.keys[entry] = key;
    this.values[entry] = value;
    slots[slot] = entry + 1;
    this.live++;
    for (let d = 0; d < this.indexes.length; d++) this.indexes[d]?.add(entry);
  }

  private rebuild(capacity: number): void {
    checkNonZeroCount('hash matrix', capacity);
    const [keys, values] = [allocateCells(capacity, 'hash matrix'), allocateCells(capacity, 'hash matrix')];
    let count = 0;
    for (let entry = 0; entry < this.used; entry++) {
      if (this.values[entry] === 0) continue;
      keys[count] = this.keys[entry];
      values[count++] = this.values[entry];
    }
    this.adopt(keys, values, count);
  }

  private adopt(keys: Float64Array, values: Float64Array, count: number): void {
    [this.keys, this.values, this.slots, this.indexes] = [keys, values, null, []];
    this.used = this.live = count;
  }

  private buildSlots(): Int32Array {
    const { keys, used } = this;
    const slots = new Int32Array(Math.min(Math.floor(keys.length / this.maxLoad) + 1, MAX_SLOTS));
    for (let entry = 0; entry < used; entry++) {
      let slot = homeSlot(keys[entry], slots.length);
      while (slots[slot] !== 0) if (++slot === slots.length) slot = 0;
      slots[slot] = entry + 1;
    }
    return (this.slots = slots);
  }
}

function homeSlot(key: number, slotCount: number): number {
  const hash = scramble((key | 0) ^ Math.imul((key * 2 ** -32) | 0, 0x9e3779b1));
  return ((hash >>> 0) * 2 ** -32 * slotCount) | 0;
}
