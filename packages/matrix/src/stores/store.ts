import type { Block } from '@colt-ts/kernels';
import type { DoubleDoubleFunction, DoubleFunction } from '../functions/types.js';
import type { Layout } from '../layout/layout.js';
import type { Entries } from './entries.js';

/**
 * How the cells of a matrix are kept.
 *
 * @category Matrices
 */
export type StorageKind = 'dense' | 'hash' | 'row-compressed' | 'column-compressed' | 'tridiagonal' | 'diagonal';

/** Some cells of some store. */
export interface Operand {
  readonly store: Store;
  readonly layout: Layout;
}

/**
 * The cells that a matrix and all its views share, and every traversal of them, for any rank.
 *
 * Arguments are already checked. A write acts as if everything were read before anything is written, and where a
 * layout shows a cell twice the last position wins. A write that is refused changes nothing.
 */
export interface Store {
  readonly kind: StorageKind;
  /** Whether zeros are left out, so that work should follow `entries`. */
  readonly isSparse: boolean;

  get(key: number): number;
  set(key: number, value: number): void;
  /** Throws if `set` would. */
  checkWrite(key: number, value: number): void;

  /** A copy of the non-zeros. */
  entries(layout: Layout): Entries;
  /** Writes `entries`, which it may keep, and makes the other cells zero. */
  replace(layout: Layout, entries: Entries): void;
  /** A copy of all the cells, by position. */
  gather(layout: Layout): Float64Array;
  /** Writes all the cells, by position. */
  scatter(layout: Layout, cells: Float64Array): void;

  fill(layout: Layout, value: number): void;
  copyFrom(layout: Layout, source: Operand): void;
  map(layout: Layout, f: DoubleFunction): void;
  combine(layout: Layout, other: Operand, f: DoubleDoubleFunction): void;
  /** The left fold of at least one cell. */
  fold(layout: Layout, aggregate: DoubleDoubleFunction, f: DoubleFunction): number;
  foldPairs(layout: Layout, other: Operand, aggregate: DoubleDoubleFunction, f: DoubleDoubleFunction): number;
  sum(layout: Layout): number;
  countNonZeros(layout: Layout): number;
  /** C = alpha A B + beta C, where `layout` is the 2-D matrix A, and C shares no cell with A or B. */
  multiply(layout: Layout, alpha: number, B: Block, beta: number, C: Block): void;

  elements(): Float64Array | Map<number, number>;
  ensureCapacity(nonZeros: number): void;
  trimToSize(): void;
}
