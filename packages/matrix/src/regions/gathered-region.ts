import type { Cells } from '../elements/element-type.js';
import type { Formula } from '../functions/formula.js';
import { joinedEntries } from '../stores/cell-lists.js';
import type { Entries } from '../stores/entries.js';
import { CHUNK_CELLS, type FullStore } from '../stores/store.js';
import { LaidOutRegion } from './laid-out-region.js';
import type { Region } from './region.js';
import type { StridedRegion } from './strided-region.js';

/**
 * A selection of dense cells, or the cells of a subclass. They are gathered, worked on and scattered back. What only
 * reads takes them in chunks, since a subclass may compute more cells than memory holds.
 */
export class GatheredRegion extends LaidOutRegion<FullStore> {
  entries(): Entries<Cells> {
    const lists = this.mapChunks((chunk, first) => {
      const { positions, values } = chunk.entries();
      return { positions: positions.map((position) => first + position), values };
    });
    return joinedEntries(this.family.loops, lists);
  }

  replace({ positions, values }: Entries<Cells>): void {
    const cells = this.allocate();
    this.family.loops.transfers.put(cells, 0, positions, values, 0);
    this.scatter(cells);
  }

  gather(): Cells {
    const cells = this.allocate();
    for (let first = 0; first < this.size; first += CHUNK_CELLS) this.store.take(this.keysFrom(first), cells, first);
    return cells;
  }

  scatter(cells: Cells): void {
    this.store.scatter(this.layout, cells);
  }

  fill(value: unknown): void {
    const filled = this.family.packed(this.allocate(), this.shape);
    filled.fill(value);
    this.scatter(filled.store.cells);
  }

  copyFrom(source: Region): this {
    this.scatter(source.gather());
    return this;
  }

  apply(f: Formula, other?: Region): void {
    const copy = this.strided();
    copy.apply(f, other);
    this.scatter(copy.store.cells);
  }

  applyToRows(f: Formula, line: Region): void {
    const copy = this.strided();
    copy.applyToRows(f, line);
    this.scatter(copy.store.cells);
  }

  fold(combine: Formula, f: Formula, other?: Region): unknown {
    if (other) return this.strided().fold(combine, f, other);
    const loop = this.family.loops.fold.pick(this.size, f, combine);
    let result: unknown;
    this.mapChunks((chunk, first) => (result = chunk.foldInto(result, first === 0 ? 1 : 0, loop, chunk, combine, f)));
    return result;
  }

  foldRows(combine: Formula, f: Formula): Region {
    const folds = this.blank([this.rows]);
    this.forEachPanel((panel, top) => folds.slice(0, top, panel.rows, 1).copyFrom(panel.foldRows(combine, f)));
    return folds;
  }

  sum(squared = false): unknown {
    const sums = this.blank([Math.ceil(this.size / CHUNK_CELLS)]);
    this.mapChunks((chunk, first) => sums.store.set(first / CHUNK_CELLS, chunk.sum(squared)));
    return sums.sum();
  }

  countNonZeros(): number {
    return this.mapChunks((chunk) => chunk.countNonZeros()).reduce((total, count) => total + count, 0);
  }

  /** Visits dense copies of a 2-D region, `cells` cells or one row at a time. */
  forEachPanel(visit: (panel: StridedRegion, top: number) => void, cells = CHUNK_CELLS): void {
    const height = Math.ceil(cells / Math.max(1, this.columns));
    for (let top = 0; top < this.rows; top += height) {
      visit(this.slice(0, top, Math.min(height, this.rows - top), 1).strided(), top);
    }
  }

  private keysFrom(first: number): Float64Array {
    return this.layout.keysFrom(first, Math.min(CHUNK_CELLS, this.size - first));
  }

  private mapChunks<Result>(visit: (chunk: StridedRegion, first: number) => Result): Result[] {
    const results = [];
    for (let first = 0; first < this.size; first += CHUNK_CELLS) {
      const keys = this.keysFrom(first);
      const cells = this.type.allocate(keys.length, 'dense matrix');
      this.store.take(keys, cells, 0);
      results.push(visit(this.family.packed(cells, [keys.length]), first));
    }
    return results;
  }
}
