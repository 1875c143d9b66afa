import { allocateCells, type Block, IllegalArgumentError } from '@colt-ts/kernels';
import { refuseTransferred } from '../basics/checks.js';
import { axisAlong, coversStore, forEachCoordinate, isIdentity, repeats } from '../layout/inverse.js';
import { Layout } from '../layout/layout.js';
import { multiplyByBand } from './band-product.js';
import type { Entries } from './entries.js';
import { type KeyVisitor, PatternStore } from './pattern-store.js';

/** The cells whose column minus row is from `low` to `high`, row by row. All others are zero, and must stay so. */
export class BandStore extends PatternStore {
  readonly kind: 'tridiagonal' | 'diagonal';
  readonly count: number;
  private readonly kept: Float64Array;
  private readonly firstRow: number;

  constructor(
    private readonly rows: number,
    private readonly columns: number,
    readonly low: number,
    readonly high: number,
  ) {
    super();
    this.kind = low === high ? 'diagonal' : 'tridiagonal';
    this.firstRow = Math.max(0, -high);
    const bandRows = Math.max(0, Math.min(rows, columns - low) - this.firstRow);
    this.count = bandRows * (high - low + 1);
    this.kept = allocateCells(this.count, this.describe());
  }

  private get cells(): Float64Array {
    return this.kept.length < this.count ? refuseTransferred() : this.kept;
  }

  get(key: number): number {
    const place = this.find(key);
    return place < 0 ? 0 : this.cells[place];
  }

  set(key: number, value: number): void {
    const place = this.find(key);
    if (place < 0) this.checkWrite(key, value);
    else this.cells[place] = value === 0 ? 0 : value;
  }

  override checkWrite(key: number, value: number): void {
    if (value === 0 || this.find(key) >= 0) return;
    const cell = `(${Math.floor(key / this.columns)}, ${key % this.columns})`;
    throw new IllegalArgumentError(`cannot set cell ${cell} of a ${this.describe()} to ${value}: it is off the band`);
  }

  elements(): Float64Array {
    return this.cells;
  }

  override exposedBuffer(): ArrayBufferLike {
    return this.cells.buffer;
  }

  override multiply(layout: Layout, alpha: number, B: Block, beta: number, C: Block): void {
    if (!coversStore(layout)) return super.multiply(layout, alpha, B, beta, C);
    const { cells, low, high } = this;
    const width = high - low + 1;
    // Cell (i, i + shift) of the transpose is cell (i + shift, i) of the band.
    const band = isIdentity(layout)
      ? { cells, low, width, origin: this.placeOf(0, low), across: 1 }
      : { cells, low: -high, width, origin: this.placeOf(-high, high), across: width - 1 };
    for (let j = 0; j < B.columns; j++)
      multiplyByBand(band, alpha, B.part(0, j, B.rows, 1), beta, C.part(0, j, C.rows, 1));
  }

  visitCandidates(box: Layout | undefined, visit: KeyVisitor): void {
    const { rows, columns, low, high, cells } = this;
    const layout = box ?? Layout.rowMajor([rows, columns]);
    const byRow = axisAlong(layout, 0).size <= axisAlong(layout, 1).size;
    forEachCoordinate(axisAlong(layout, byRow ? 0 : 1), (line) => {
      for (let shift = low; shift <= high; shift++) {
        const row = byRow ? line : line - shift;
        const column = row + shift;
        if (row < 0 || row >= rows || column < 0 || column >= columns) continue;
        visit(row * columns + column, cells[this.placeOf(row, shift)]);
      }
    });
  }

  protected load({ positions, values }: Entries): void {
    values.forEach((value, k) => this.checkWrite(positions[k], value));
    this.cells.fill(0);
    values.forEach((value, k) => this.set(positions[k], value));
  }

  override checkRoom(layout: Layout, count: number): void {
    if (count > this.cells.length && !repeats(layout)) {
      throw new IllegalArgumentError(`assign: ${count} non-zeros do not fit in the band of a ${this.describe()}`);
    }
    super.checkRoom(layout, count);
  }

  private describe(): string {
    return `${this.rows} x ${this.columns} ${this.kind} matrix`;
  }

  private placeOf(row: number, shift: number): number {
    return (row - this.firstRow) * (this.high - this.low + 1) + shift - this.low;
  }

  /** The place of `key` in the band, or -1. */
  private find(key: number): number {
    const row = Math.floor(key / this.columns);
    const shift = key - row * this.columns - row;
    return shift < this.low || shift > this.high ? -1 : this.placeOf(row, shift);
  }
}
