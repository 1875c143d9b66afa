import { allocateCells, type Block, describeBytes, IllegalArgumentError, MAX_CELLS } from '@colt-ts/kernels';
import { isPure, pure } from '../functions/traits.js';
import type { DoubleDoubleFunction, DoubleFunction } from '../functions/types.js';
import type { Layout } from '../layout/layout.js';
import { allocateFor } from './dense-store.js';
import {
  cellsOfEntries,
  checkNonZeroCount,
  type Entries,
  entriesOfCells,
  EntryList,
  forEachPair,
  mapEntries,
  NO_ENTRIES,
} from './entries.js';
import { sortEntries } from './sort-entries.js';
import { SparseFold } from './sparse-fold.js';
import { sparseProduct, squeeze, type Squeezed, unsqueeze } from './sparse-product.js';
import type { Operand, StorageKind, Store } from './store.js';

export type KeyVisitor = (key: number, value: number) => void;

/** A callback that fills more cells than the store can hold is stopped within this many more calls. */
const CELLS_BETWEEN_CHECKS = 2 ** 16;

/** Like {@link forEachPair}, but with the zeros, which a callback that may be impure has to see. */
function forEveryPair(
  operation: string,
  layout: Layout,
  [a, b]: [Entries, Entries],
  visit: (position: number, a: number, b: number) => void,
): void {
  const { size } = layout;
  if (size > MAX_CELLS) {
    throw new IllegalArgumentError(
      `${operation}: the callback would have to see all ${layout.shape.join(' x ')} cells, ${describeBytes(8 * size)} ` +
        'of them. Use members of Functions, or wrap it in Functions.pure if it depends on its arguments alone',
    );
  }
  let next = 0;
  forEachPair(a, b, (position, x, y) => {
    while (next < position) visit(next++, 0, 0);
    visit(next++, x, y);
  });
  while (next < size) visit(next++, 0, 0);
}

/** Every traversal of a store that leaves out zeros, in terms of listing and replacing its non-zeros. */
export abstract class SparseStore implements Store {
  abstract readonly kind: StorageKind;
  readonly isSparse = true;

  abstract get(key: number): number;
  abstract set(key: number, value: number): void;
  abstract elements(): Float64Array | Map<number, number>;
  /** Visits, once each and in any order, at least the non-zeros that `layout` shows. */
  abstract visitCandidates(layout: Layout, visit: KeyVisitor): void;
  /** Replaces the whole content with entries whose positions are keys. */
  protected abstract load(entries: Entries): void;

  checkWrite(_key: number, _value: number): void {}

  ensureCapacity(_nonZeros: number): void {}

  trimToSize(): void {}

  entries(layout: Layout): Entries {
    const list = new EntryList();
    if (layout.size === 0) return list.finish();
    if (layout.isIdentity) {
      this.visitCandidates(layout, (key, value) => list.add(key, value));
    } else if (layout.repeats) {
      this.visitCandidates(layout, (key, value) => {
        if (value !== 0) for (const position of layout.positionsOf(key)) list.add(position, value);
      });
    } else {
      this.visitCandidates(layout, (key, value) => {
        const position = layout.lastPositionOf(key);
        if (position >= 0) list.add(position, value);
      });
    }
    return sortEntries(list.finish());
  }

  replace(layout: Layout, entries: Entries): void {
    if (layout.isIdentity) return this.load(entries);
    if (layout.coversStore) {
      const keys = entries.positions.map((position) => layout.keyAt(position));
      return this.load(sortEntries({ positions: keys, values: entries.values }));
    }
    const isLast = (position: number): boolean => layout.lastPositionOf(layout.keyAt(position)) === position;
    const wanted = layout.repeats ? mapEntries(entries, (value, position) => (isLast(position) ? value : 0)) : entries;
    wanted.values.forEach((value, k) => this.checkWrite(layout.keyAt(wanted.positions[k]), value));
    // Positions ascend, so the last one of a repeated cell is written last.
    forEachPair(this.entries(layout), wanted, (position, _, value) => this.set(layout.keyAt(position), value));
  }

  gather(layout: Layout): Float64Array {
    const cells = allocateFor(layout);
    return cellsOfEntries(this.entries(layout), cells);
  }

  scatter(layout: Layout, cells: Float64Array): void {
    this.replace(layout, entriesOfCells(cells));
  }

  fill(layout: Layout, value: number): void {
    this.map(
      layout,
      pure(() => value),
    );
  }

  copyFrom(layout: Layout, source: Operand): void {
    this.replace(layout, source.store.entries(source.layout));
  }

  map(layout: Layout, f: DoubleFunction): void {
    this.transform(layout, NO_ENTRIES, (a) => f(a), isPure(f));
  }

  combine(layout: Layout, other: Operand, f: DoubleDoubleFunction): void {
    this.transform(layout, other.store.entries(other.layout), f, isPure(f));
  }

  fold(layout: Layout, aggregate: DoubleDoubleFunction, f: DoubleFunction): number {
    return this.reduce(layout, NO_ENTRIES, aggregate, (a) => f(a), isPure(f));
  }

  foldPairs(layout: Layout, other: Operand, aggregate: DoubleDoubleFunction, f: DoubleDoubleFunction): number {
    return this.reduce(layout, other.store.entries(other.layout), aggregate, f, isPure(f));
  }

  sum(layout: Layout): number {
    return this.entries(layout).values.reduce((total, value) => total + value, 0);
  }

  countNonZeros(layout: Layout): number {
    if (!layout.coversStore) return this.entries(layout).values.length;
    let count = 0;
    this.visitCandidates(layout, (_, value) => (count += value === 0 ? 0 : 1));
    return count;
  }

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
    const [left, right] = layout.isIdentity
      ? [A, B]
      : [B, A].map((M) => ({ store: M.store, layout: M.layout.transposed() }));
    const [a, b] = [left, right].map((M) => (M.store as SparseStore).rowsOf(M.layout));
    const columns = right.layout.axes[1]?.size ?? 1;
    this.loadRows(sparseProduct(alpha, a, b, columns), columns);
  }

  /** The rows of a matrix, or of a vector as one column. They may be the store's own arrays. */
  protected rowsOf(layout: Layout): Squeezed {
    const [rows, columns = 1] = layout.shape;
    return squeeze(this.entries(layout), rows, columns);
  }

  protected loadRows(rows: Squeezed, columns: number): void {
    this.load(unsqueeze(rows, columns));
  }

  /** Throws if the cells of `layout` cannot hold `count` non-zeros. */
  protected checkRoom(_layout: Layout, count: number): void {
    checkNonZeroCount('assign', count);
  }

  private transform(layout: Layout, other: Entries, f: DoubleDoubleFunction, isPureFunction: boolean): void {
    const own = this.entries(layout);
    const results = new EntryList(own.values.length);
    const collect = (position: number, a: number, b: number): void => results.add(position, +f(a, b));
    if (isPureFunction && +f(0, 0) === 0) {
      forEachPair(own, other, collect);
    } else {
      if (isPureFunction) this.checkRoom(layout, layout.size - own.values.length - other.values.length);
      forEveryPair('assign', layout, [own, other], (position, a, b) => {
        collect(position, a, b);
        if (position % CELLS_BETWEEN_CHECKS === 0) this.checkRoom(layout, results.count);
      });
    }
    this.replace(layout, results.finish());
  }

  private reduce(
    layout: Layout,
    other: Entries,
    aggregate: DoubleDoubleFunction,
    f: DoubleDoubleFunction,
    isPureFunction: boolean,
  ): number {
    const skipsZeros = isPureFunction && isPure(aggregate);
    const fold = new SparseFold(aggregate, skipsZeros ? f(0, 0) : NaN, layout.size);
    const add = (position: number, a: number, b: number): void => fold.add(position, f(a, b));
    if (skipsZeros) forEachPair(this.entries(layout), other, add);
    else forEveryPair('aggregate', layout, [this.entries(layout), other], add);
    return fold.finish();
  }
}
