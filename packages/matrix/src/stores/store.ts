import type { Cells } from '../elements/element-type.js';
import type { Layout } from '../layout/layout.js';
import type { Entries } from './entries.js';

/**
 * How the cells of a matrix are kept.
 *
 * @category Matrices
 */
export type StorageKind = 'dense' | 'hash' | 'row-compressed' | 'column-compressed' | 'tridiagonal' | 'diagonal';

/** The cells that a matrix and all its views share, by key. Arguments are already checked. */
export interface Store {
  readonly kind: StorageKind;
  get(key: number): unknown;
  set(key: number, value: unknown): void;
  elements(): Cells | Map<number, unknown>;
  /** The memory under the cells, if a user may have another array on it. */
  exposedBuffer(): ArrayBufferLike | undefined;
  /** Where key 0 lies, in a store that is one array. Throws if a user has transferred that. */
  checkedBase?(): number;
  ensureCapacity(nonZeros: number): void;
  trimToSize(): void;
}

/** A store that keeps, or computes, every cell. */
export interface FullStore extends Store {
  /** Copies the cells with these keys to `cells`, from `first` on. */
  take(keys: Float64Array, cells: Cells, first: number): void;
  /** Writes all of `cells`, by position, or none. */
  scatter(layout: Layout, cells: Cells): void;
}

/** A store that leaves out zeros. Where a layout shows a cell twice, the last position wins. */
export interface SparseStore extends Store {
  /** A bound on the non-zeros, which takes no counting. */
  readonly count: number;
  /** A copy of the non-zeros. */
  entries(layout: Layout): Entries<Cells>;
  /** Writes `entries`, which it may keep, and makes the other cells zero; or refuses, and changes nothing. */
  replace(layout: Layout, entries: Entries<Cells>): void;
  countNonZeros(layout: Layout): number;
  /** Throws if `set` would. */
  checkWrite(key: number, value: unknown): void;
  /** Throws if the cells of `layout` cannot hold `count` non-zeros. */
  checkRoom(layout: Layout, count: number): void;
}

/** Work that need not see all cells at once takes this many at a time. */
export const CHUNK_CELLS = 2 ** 16;
