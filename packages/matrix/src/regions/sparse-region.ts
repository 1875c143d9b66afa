import { allocateCells, describeBytes, IllegalArgumentError, MAX_CELLS } from '@colt-ts/kernels';
import type { Cells } from '../elements/element-type.js';
import { constant } from '../functions/combinators.js';
import { evaluate, type Formula } from '../functions/formula.js';
import { isBox, shareOf } from '../layout/inverse.js';
import { entriesOfCells, joinedEntries, placeOf, spread, union, withoutZeros } from '../stores/cell-lists.js';
import type { Entries } from '../stores/entries.js';
import { CHUNK_CELLS, type SparseStore } from '../stores/store.js';
import { LaidOutRegion } from './laid-out-region.js';
import type { Region } from './region.js';
import { SparseFold } from './sparse-fold.js';
import type { StridedRegion } from './strided-region.js';

/** Gives an operand's cells at some ascending positions. */
type CellsAt = (positions: Float64Array) => Cells;

/** Cells of a store that leaves out zeros. Those that matter are lined up in arrays, on which the dense loops run. */
export class SparseRegion extends LaidOutRegion<SparseStore> {
  entries(): Entries<Cells> {
    return this.store.entries(this.layout);
  }

  replace(entries: Entries<Cells>): void {
    this.store.replace(this.layout, entries);
  }

  gather(): Cells {
    const cells = this.allocate();
    const { positions, values } = this.entries();
    this.family.loops.transfers.put(cells, 0, positions, values, 0);
    return cells;
  }

  scatter(cells: Cells): void {
    this.replace(entriesOfCells(this.family.loops, cells, 0, this.size));
  }

  fill(value: unknown): void {
    this.apply(constant(value));
  }

  copyFrom(source: Region): this {
    this.replace(source.entries());
    return this;
  }

  apply(f: Formula, other?: Region): void {
    const [own, others] = [this.entries(), other?.entries()];
    const othersAt = others && this.spreader(others);
    if (f.isPure && this.isZero(this.termOfZeros(f, other))) {
      return this.replace(
        this.applied(f, own, others ? union(own.positions, others.positions) : own.positions, othersAt),
      );
    }
    if (f.isPure) this.store.checkRoom(this.layout, this.size - own.positions.length - (others?.positions.length ?? 0));
    this.applyEverywhere(f, own, othersAt);
  }

  applyToRows(f: Formula, line: Region): void {
    const { type, rows, columns } = this;
    const [own, listed] = [this.entries(), line.entries()];
    const lineAt: CellsAt = (positions) => {
      const cells = type.allocate(positions.length, 'assign');
      positions.forEach((position, k) => {
        const slot = placeOf(listed.positions, position % columns);
        if (listed.positions[slot] === position % columns) type.write(cells, k, type.read(listed.values, slot));
      });
      return cells;
    };
    if (!f.isPure) return this.applyEverywhere(f, own, lineAt);

    const fills = (slot: number): boolean => !this.isZero(evaluate(type.zero, type.read(listed.values, slot), f));
    let filling = listed.positions.filter((_, slot) => fills(slot));
    const zerosFill = listed.positions.length < columns && !this.isZero(this.termOfZeros(f, line));
    const width = filling.length + (zerosFill ? columns - listed.positions.length : 0);
    this.store.checkRoom(this.layout, rows * width - own.positions.length);
    if (zerosFill) {
      const keeping = new Set(listed.positions.filter((_, slot) => !fills(slot)));
      filling = run(0, columns).filter((column) => !keeping.has(column));
    }
    const filled = run(0, rows * width).map((k) => Math.floor(k / width) * columns + filling[k % width]);
    this.replace(this.applied(f, own, union(own.positions, filled), lineAt));
  }

  fold(combine: Formula, f: Formula, other?: Region): unknown {
    const { type, size } = this;
    const [own, others] = [this.entries(), other?.entries()];
    const [ownAt, othersAt] = [this.spreader(own), others && this.spreader(others)];
    if (combine.isPure && f.isPure) {
      const positions = others ? union(own.positions, others.positions) : own.positions;
      const [x, y] = [ownAt(positions), othersAt?.(positions)];
      const fold = new SparseFold(type, combine, this.termOfZeros(f, other), size);
      for (let k = 0; k < positions.length; k++) {
        fold.add(positions[k], f.operation.evaluate(type.read(x, k), y && type.read(y, k), f));
      }
      return fold.finish();
    }
    const { loops } = this.family;
    const loop = (other ? loops.foldPairs : loops.fold).pick(size, f, combine);
    let result: unknown;
    this.forEachChunk('aggregate', (positions) => {
      const x = this.lineOf(ownAt(positions));
      result = x.foldInto(
        result,
        positions[0] === 0 ? 1 : 0,
        loop,
        othersAt ? this.lineOf(othersAt(positions)) : x,
        combine,
        f,
      );
    });
    return result;
  }

  override foldWhere(combine: Formula, f: Formula, condition: Formula): unknown {
    const { type } = this;
    const meets = (value: unknown): unknown => evaluate(value, undefined, condition);
    if (condition.isPure && !meets(type.zero)) return this.foldMeeting(this.entries().values, combine, f, condition);
    if (!(condition.isPure && combine.isPure && f.isPure)) return super.foldWhere(combine, f, condition);
    // The zeros count, and each non-zero that fails moves the later cells one place forward.
    const { positions, values } = this.entries();
    const passing = positions.map((_, k) => k).filter((k) => meets(type.read(values, k)));
    const size = this.size - positions.length + passing.length;
    if (size === 0) return type.emptyAggregate();
    const fold = new SparseFold(type, combine, this.termOfZeros(f), size);
    passing.forEach((k, passed) => fold.add(positions[k] - (k - passed), evaluate(type.read(values, k), undefined, f)));
    return fold.finish();
  }

  foldRows(combine: Formula, f: Formula): Region {
    const { type, rows, columns } = this;
    const folds = this.blank([rows]);
    if (!combine.isPure || !f.isPure) {
      this.checkCallbackCells('aggregate');
      for (let i = 0; i < rows; i++) folds.store.set(i, this.pin(0, i).fold(combine, f));
      return folds;
    }
    const background = this.termOfZeros(f);
    const { positions, values } = this.entries();
    const ofEmptyRow = new SparseFold(type, combine, background, columns).finish();
    if (!this.isZero(ofEmptyRow)) folds.fill(ofEmptyRow);
    for (let k = 0; k < positions.length;) {
      const first = positions[k] - (positions[k] % columns);
      const fold = new SparseFold(type, combine, background, columns);
      for (; positions[k] < first + columns; k++)
        fold.add(positions[k] - first, evaluate(type.read(values, k), undefined, f));
      folds.store.set(first / columns, fold.finish());
    }
    return folds;
  }

  sum(squared = false): unknown {
    return this.lineOf(this.entries().values).sum(squared);
  }

  countNonZeros(): number {
    return this.store.countNonZeros(this.layout);
  }

  /** About how many entries there are to list. */
  get listingCost(): number {
    const { layout, store } = this;
    return isBox(layout) ? store.count * shareOf(layout) : Math.min(store.count, this.size);
  }

  private isZero(value: unknown): boolean {
    return this.type.isZero(this.type.cast(value));
  }

  private termOfZeros(f: Formula, other?: Region): unknown {
    return evaluate(this.type.zero, other && this.type.zero, f);
  }

  private lineOf(cells: Cells): StridedRegion {
    return this.family.packed(cells, [cells.length / this.type.width]);
  }

  private spreader(entries: Entries<Cells>): CellsAt {
    return (positions) => spread(this.family.loops, entries, positions);
  }

  /** The non-zeros that `f` gives at `positions`. It may use up `own`. */
  private applied(f: Formula, own: Entries<Cells>, positions: Float64Array, othersAt?: CellsAt): Entries<Cells> {
    const values = this.spreader(own)(positions);
    this.lineOf(values).apply(f, othersAt && this.lineOf(othersAt(positions)));
    return withoutZeros(this.family.loops, { positions, values });
  }

  /** Shows `f` the zeros too, and stops within a chunk of the point where the store has no more room. */
  private applyEverywhere(f: Formula, own: Entries<Cells>, othersAt?: CellsAt): void {
    const results: Entries<Cells>[] = [];
    let count = 0;
    this.forEachChunk('assign', (positions) => {
      const entries = this.applied(f, own, positions, othersAt);
      results.push(entries);
      count += entries.positions.length;
      if (this.size > CHUNK_CELLS) this.store.checkRoom(this.layout, count);
    });
    this.replace(joinedEntries(this.family.loops, results));
  }

  private forEachChunk(operation: string, visit: (positions: Float64Array) => void): void {
    const { size } = this;
    this.checkCallbackCells(operation);
    for (let first = 0; first < size; first += CHUNK_CELLS) visit(run(first, Math.min(CHUNK_CELLS, size - first)));
  }

  private checkCallbackCells(operation: string): void {
    if (this.size <= MAX_CELLS) return;
    throw new IllegalArgumentError(
      `${operation}: the callback would have to see all ${this.shape.join(' x ')} cells, ${describeBytes(8 * this.size)} ` +
        'of them. Use members of Functions, or wrap it in Functions.pure if it depends on its arguments alone',
    );
  }
}

/** Of two operands, at least one of them sparse: whether `y` is the one whose entries are better listed. */
export function isCheaperToList(y: Region, x: Region): boolean {
  return !x.isSparse || (y.isSparse && (y as SparseRegion).listingCost < (x as SparseRegion).listingCost);
}

/** `count` consecutive numbers. */
function run(first: number, count: number): Float64Array {
  const numbers = allocateCells(count, 'assign');
  for (let k = 0; k < count; k++) numbers[k] = first + k;
  return numbers;
}
