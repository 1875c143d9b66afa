import type { Block } from '@colt-ts/kernels';
import { refuseTransferred } from '../basics/checks.js';
import { axisAlong, coversStore, forEachCoordinate, isIdentity } from '../layout/inverse.js';
import { Layout } from '../layout/layout.js';
import { ChainIndex, ENTRIES_PER_CHAIN } from './chain-index.js';
import { compress, type Compressed, expand, lowerBound } from './compressed.js';
import { multiplyByColumns, multiplyByRows } from './compressed-product.js';
import { type Entries, mapEntries } from './entries.js';
import { HashStore } from './hash-store.js';
import { type KeyVisitor, PatternStore } from './pattern-store.js';
import type { Squeezed } from './squeezed.js';

/** Beyond this many lines per non-zero, walking the pointers would cost more than hashing does. */
const MAX_LINES_PER_ENTRY = 16;
const NOT_BUILT: Compressed = {
  pointers: /* @__PURE__ */ new Int32Array(0),
  indexes: /* @__PURE__ */ new Int32Array(0),
  values: /* @__PURE__ */ new Float64Array(0),
};

/**
 * Compressed lines: dimension 0 counts them and dimension 1 runs along them. Compressed columns are the same store
 * under a transposed layout.
 *
 * A write never shifts the arrays. A new non-zero waits in a hash map and a deleted one stays as an explicit zero,
 * until an operation on the whole matrix, which costs as much anyway, merges them in. While most lines are empty,
 * everything stays in the map, and the arrays are built only for a caller who needs them.
 */
export class CompressedStore extends PatternStore {
  private kept = NOT_BUILT;
  private pending = new HashStore();
  /** The entries of `arrays` that `set` has made zero. */
  private holes = 0;
  /** Whether a user holds the array of values, and so may write to it at any time, even zeros. */
  private isExposed = false;
  /** Finds the entries of `arrays` across the lines, for a column view of compressed rows. */
  private crossIndex: ChainIndex | undefined;

  constructor(
    readonly kind: 'row-compressed' | 'column-compressed',
    private readonly lines: number,
    private readonly length: number,
  ) {
    super();
  }

  /** A user may have been given any of the three, and transferred it. */
  private get arrays(): Compressed {
    const { kept } = this;
    const count = kept.values.length;
    const isWhole = kept === NOT_BUILT || (kept.pointers[this.lines] === count && kept.indexes.length === count);
    return isWhole ? kept : refuseTransferred();
  }

  get count(): number {
    return this.arrays.values.length + this.pending.count;
  }

  get(key: number): number {
    const entry = this.find(key);
    return entry < 0 ? this.pending.get(key) : this.arrays.values[entry];
  }

  set(key: number, value: number): void {
    const entry = this.find(key);
    if (entry < 0) return this.pending.set(key, value);
    const { values } = this.arrays;
    this.holes = Math.max(0, this.holes + Number(value === 0) - Number(values[entry] === 0));
    values[entry] = value === 0 ? 0 : value;
  }

  /** The arrays, with every write merged in. A `thorough` call also drops the zeros that a user has put in them. */
  settled(thorough = false): Compressed {
    if (this.arrays === NOT_BUILT || this.holes > 0 || this.pending.count > 0 || (thorough && this.hasUsersZeros())) {
      this.adopt(compress(super.entries(this.wholeLayout()), this.lines, this.length));
    }
    return this.arrays;
  }

  elements(): Float64Array {
    const { values } = this.settled();
    this.isExposed = true;
    return values;
  }

  override exposedBuffer(): ArrayBufferLike | undefined {
    return this.isExposed ? this.arrays.values.buffer : undefined;
  }

  override countNonZeros(layout: Layout): number {
    if (!coversStore(layout)) return super.countNonZeros(layout);
    if (!this.isExposed) return this.count - this.holes;
    const { values } = this.arrays;
    let count = this.count;
    for (let k = 0; k < values.length; k++) if (values[k] === 0) count--;
    return count;
  }

  override trimToSize(): void {
    if (this.isWorthCompressing()) this.settled();
    else this.pending.trimToSize();
  }

  override entries(layout: Layout): Entries {
    if (!isIdentity(layout) || !this.isWorthCompressing()) return super.entries(layout);
    const entries = expand(this.settled(), this.length);
    return this.hasUsersZeros() ? mapEntries(entries, (value) => value) : entries;
  }

  override multiply(layout: Layout, alpha: number, B: Block, beta: number, C: Block): void {
    if (!coversStore(layout) || B.columns !== 1) super.multiply(layout, alpha, B, beta, C);
    else (isIdentity(layout) ? multiplyByRows : multiplyByColumns)(this.settled(), alpha, B, beta, C);
  }

  visitCandidates(layout: Layout | undefined, visit: KeyVisitor): void {
    if (this.arrays.values.length > 0) this.visitArrays(layout ?? this.wholeLayout(), visit);
    if (this.pending.count > 0) this.pending.visitCandidates(layout, (key, value) => value !== 0 && visit(key, value));
  }

  protected load(entries: Entries): void {
    if (this.isExposed && this.overwrite(entries)) return;
    if (this.isWorthCompressing(entries.values.length)) return this.adopt(compress(entries, this.lines, this.length));
    this.adopt(NOT_BUILT);
    this.pending.replace(this.wholeLayout(), entries);
  }

  override rowsOf(layout: Layout): Squeezed {
    // A product keeps one dense row, which must not dwarf the non-zeros either.
    const isUsable = isIdentity(layout) && this.isWorthCompressing(undefined, Math.max(this.lines, this.length));
    const arrays = isUsable ? this.settled() : undefined;
    return arrays && !this.hasUsersZeros() ? arrays : super.rowsOf(layout);
  }

  protected override loadRows(rows: Squeezed, columns: number): void {
    if (rows.rowsInUse || rows.columnsInUse) super.loadRows(rows, columns);
    else this.adopt(rows);
  }

  private visitArrays(layout: Layout, visit: KeyVisitor): void {
    const { lines, length } = this;
    const { pointers, indexes, values } = this.arrays;
    const [across, along] = [axisAlong(layout, 0), axisAlong(layout, 1)];
    const count = values.length;
    // An entry reached through the cross index costs a search for its line.
    const crossCost = along.size * ((count / length) * Math.log2(lines + 1) + ENTRIES_PER_CHAIN);
    if (crossCost < across.size * (1 + ((count / lines) * along.size) / length)) {
      const index = (this.crossIndex ??= new ChainIndex(count, count, (entry) => indexes[entry]));
      forEachCoordinate(along, (at) =>
        index.forEachAt(at, (k) => visit((lowerBound(pointers, k + 1, 0, lines) - 1) * length + at, values[k])),
      );
    } else {
      const ends = along.table ? [0, length] : [along.coordinate(0), along.coordinate(along.size - 1)];
      const [low, high] = [Math.min(...ends), Math.max(...ends)];
      forEachCoordinate(across, (line) => {
        const end = pointers[line + 1];
        for (let k = lowerBound(indexes, low, pointers[line], end); k < end && indexes[k] <= high; k++) {
          visit(line * length + indexes[k], values[k]);
        }
      });
    }
  }

  private hasUsersZeros(): boolean {
    return this.isExposed && this.arrays.values.includes(0);
  }

  /** Writes `entries` into the array that a user holds, if they have its pattern but for the zeros that it has. */
  private overwrite({ positions, values }: Entries): boolean {
    const old = expand(this.arrays, this.length);
    let next = 0;
    for (let k = 0; k < old.values.length; k++) {
      if (old.positions[k] === positions[next]) old.values[k] = values[next++];
      else if (old.values[k] !== 0) return false;
    }
    if (next < values.length) return false;
    this.arrays.values.set(old.values);
    this.pending = new HashStore();
    if (!old.values.includes(0)) this.holes = 0;
    return true;
  }

  private wholeLayout(): Layout {
    return Layout.rowMajor([this.lines, this.length]);
  }

  private isWorthCompressing(count = this.count, lines = this.lines): boolean {
    return lines <= MAX_LINES_PER_ENTRY * count;
  }

  private adopt(arrays: Compressed): void {
    this.kept = arrays;
    this.pending = new HashStore();
    this.holes = 0;
    this.isExposed = false;
    this.crossIndex = undefined;
  }

  /** The place of `key` in the arrays, or -1. */
  private find(key: number): number {
    const { pointers, indexes } = this.arrays;
    if (indexes.length === 0) return -1;
    const line = Math.floor(key / this.length);
    const index = key - line * this.length;
    const entry = lowerBound(indexes, index, pointers[line], pointers[line + 1]);
    return entry < pointers[line + 1] && indexes[entry] === index ? entry : -1;
  }
}
