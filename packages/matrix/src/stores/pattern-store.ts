import { allocateCells, type Block } from '@colt-ts/kernels';
import { coversStore, isBox, isIdentity, lastPositionOf, positionsOf, repeats } from '../layout/inverse.js';
import type { Layout } from '../layout/layout.js';
import { checkNonZeroCount, type Entries, EntryList, forEachPair, mapEntries } from './entries.js';
import { sortEntries } from './sort-entries.js';
import { sparseProduct } from './sparse-product.js';
import { squeeze, type Squeezed, unsqueeze } from './squeezed.js';
import type { SparseStore, StorageKind } from './store.js';

export type KeyVisitor = (key: number, value: number) => void;

/** Some cells of a store of doubles. */
interface Operand {
  readonly store: PatternStore;
  readonly layout: Layout;
}

/**
 * A sparse map from keys to doubles, listed and replaced through any layout. The doubles are the cells of a matrix of
 * doubles, or the slots in which another element type keeps its cells.
 */
export abstract class PatternStore implements SparseStore {
  abstract readonly kind: StorageKind;
  abstract readonly count: number;

  abstract get(key: number): number;
  abstract set(key: number, value: number): void;
  abstract elements(): Float64Array | Map<number, number>;
  /** Visits, once each and in any order, at least the non-zeros in the box `layout`, or without one in the store. */
  abstract visitCandidates(layout: Layout | undefined, visit: KeyVisitor): void;
  /** Replaces the whole content with entries whose positions are keys. */
  protected abstract load(entries: Entries): void;

  checkWrite(_key: number, _value: number): void {}

  checkRoom(_layout: Layout, count: number): void {
    checkNonZeroCount('assign', count);
  }

  ensureCapacity(_nonZeros: number): void {}

  trimToSize(): void {}

  exposedBuffer(): ArrayBufferLike | undefined {
    return undefined;
  }

  entries(layout: Layout): Entries {
    const list = new EntryList();
    const { size } = layout;
    if (size === 0) return list.finish();
    const box = isBox(layout) ? layout : undefined;
    if (!box && size <= this.count) {
      for (let position = 0; position < size; position++) list.add(position, this.get(layout.keyAt(position)));
    } else if (isIdentity(layout)) {
      this.visitCandidates(box, (key, value) => list.add(key, value));
    } else if (repeats(layout)) {
      this.visitCandidates(box, (key, value) => {
        if (value !== 0) for (const position of positionsOf(layout, key)) list.add(position, value);
      });
    } else {
      this.visitCandidates(box, (key, value) => {
        const position = lastPositionOf(layout, key);
        if (position >= 0) list.add(position, value);
      });
    }
    return sortEntries(list.finish());
  }

  replace(layout: Layout, entries: Entries): void {
    if (isIdentity(layout)) return this.load(entries);
    if (coversStore(layout)) {
      const keys = entries.positions.map((position) => layout.keyAt(position));
      return this.load(sortEntries({ positions: keys, values: entries.values }));
    }
    const isLast = (position: number): boolean => lastPositionOf(layout, layout.keyAt(position)) === position;
    const wanted = repeats(layout) ? mapEntries(entries, (value, position) => (isLast(position) ? value : 0)) : entries;
    wanted.values.forEach((value, k) => this.checkWrite(layout.keyAt(wanted.positions[k]), value));
    // Positions ascend, so the last one of a repeated cell is written last.
    forEachPair(this.entries(layout), wanted, (position, _, value) => this.set(layout.keyAt(position), value));
  }

  countNonZeros(layout: Layout): number {
    return this.entries(layout).values.length;
  }

  /** C = alpha A B + beta C, where `layout` is the 2-D matrix A, or a vector as one row. C shares no cell with A or B. */
  multiply(layout: Layout, alpha: number, B: Block, beta: number, C: Block): void {
    const { positions, values } = this.entries(layout);
    const { cells, columns, columnStride } = B;
    const sums = allocateCells(columns, 'zMult');
    for (let i = 0, k = 0; i < C.rows; i++) {
      for (const first = i * B.rows; k < values.length && positions[k] < first + B.rows; k++) {
        const value = values[k];
        for (let j = 0, p = B.at(positions[k] - first, 0) | 0; j < columns; j++, p += columnStride) {
          sums[j] += value * cells[p];
        }
      }
      for (let j = 0; j < columns; j++) {
        C.set(i, j, beta === 0 ? alpha * sums[j] : alpha * sums[j] + beta * C.get(i, j));
        sums[j] = 0;
      }
    }
  }

  /** Makes the whole of this store, seen through `layout`, equal to alpha A B. Both factors are sparse. */
  assignProduct(layout: Layout, alpha: number, A: Operand, B: Operand): void {
    // A store of columns takes the rows of the transposed product, B' A'.
    const [left, right] = isIdentity(layout)
      ? [A, B]
      : [B, A].map((M) => ({ store: M.store, layout: M.layout.transposed() }));
    const [a, b] = [left, right].map((M) => M.store.rowsOf(M.layout));
    const columns = right.layout.axes[1]?.size ?? 1;
    this.loadRows(sparseProduct(alpha, a, b, columns), columns);
  }

  /** The rows of a matrix, or of a vector as one column. They may be the store's own arrays. */
  rowsOf(layout: Layout): Squeezed {
    const [rows, columns = 1] = layout.shape;
    return squeeze(this.entries(layout), rows, columns);
  }

  protected loadRows(rows: Squeezed, columns: number): void {
    this.load(unsqueeze(rows, columns));
  }
}
