import { checkCount } from '../basics/checks.js';
import type { IndexList } from '../basics/lists.js';
import { aggregate } from '../operations/aggregate.js';
import { assign, assignWith, swap } from '../operations/assign.js';
import { toJSON } from '../operations/json.js';
import { aggregateLine, assignLine } from '../operations/lines.js';
import { normalize } from '../operations/normalize.js';
import { extremeLocation, isClose, listCells } from '../operations/queries.js';
import { reshape } from '../operations/reshape.js';
import { holding, regionLike } from '../regions/arguments.js';
import type { Family } from '../regions/family.js';
import { REGION, type Region, regionIfMatrix } from '../regions/region.js';
import { DEFAULT_STYLE, formatMatrix } from '../text/text.js';
import type { Derived, DoubleTypes, ElementTypes, Holding, LIBRARY_CLASS, ListsToFill } from './types.js';

/** @internal The dense classes of doubles extend the abstract ones, so they cannot be imported here. They enter this. */
export const doubles = {} as { dense: Family };

/** The console shows a matrix of up to this many cells in full. */
const MAX_INSPECTED_CELLS = 400;

/**
 * What matrices of every rank and storage have in common.
 *
 * Cells are visited in row-major order. A method that writes acts as if it read all its operands first, so they may
 * overlap, and if it throws on its arguments it has changed no cell.
 *
 * @typeParam Peer - The matrices of the same rank.
 * @typeParam Nested - Arrays of values, nested as deep as the rank.
 * @typeParam Axes - One list of indexes for each axis.
 * @typeParam CellList - What `getNonZeros()` returns.
 * @typeParam T - The types that go with the element type.
 * @category Matrices
 */
export abstract class AbstractMatrix<
  Peer = unknown,
  Nested = unknown,
  Axes extends IndexList[] = IndexList[],
  CellList = unknown,
  T extends ElementTypes = DoubleTypes,
> {
  /** @hidden */
  declare readonly [LIBRARY_CLASS]: AbstractMatrix<Peer, Nested, Axes, CellList, T>;
  /** @internal */
  declare [REGION]: Region;

  /** The number of cells. */
  size(): number {
    return this[REGION].size;
  }

  /** What the cells are. */
  elementType(): T['name'] {
    return this[REGION].type.name;
  }

  /** Whether this matrix shows the cells of another. */
  isView(): boolean {
    return this[REGION].isView;
  }

  /**
   * Sets every cell to `value`. Unless that is 0, a sparse matrix fills up.
   *
   * @example
   * ```ts
   * const A = new DenseDoubleMatrix2D(2, 2).assign(1);
   * A.viewRow(0).assign([3, 4]);
   * A.assign(A.viewDice(), F.plus); // => [[6, 5], [5, 2]]
   * A.assign(F.isGreater(4), F.neg); // => [[-6, -5], [-5, 2]]
   * ```
   */
  assign(...value: T['written']): this;
  /** Copies nested arrays of this shape, or one flat array of all the cells in row-major order. */
  assign(values: Nested | ArrayLike<T['item']>): this;
  /**
   * Replaces each cell x by f(x). A sparse matrix skips its zeros if `f` comes from `Functions` and keeps 0 at 0; any
   * other callback is called for every cell.
   */
  assign(f: (a: T['cell']) => T['value']): this;
  /** Copies the cells of a matrix of the same shape. */
  assign(other: Peer): this;
  /** Replaces each cell x by f(x, y), where y is the same cell of `other`. */
  assign(other: Peer, f: (a: T['cell'], b: T['cell']) => T['value']): this;
  /**
   * Replaces x by f(x, y) in the cells that the lists name, element by element. For vectors, as in Colt, the list is
   * instead taken to name all the non-zeros of `other`, and each cell that it leaves out becomes f(x, 0).
   */
  assign(other: Peer, f: (a: T['cell'], b: T['cell']) => T['value'], ...lists: Axes): this;
  /** Replaces each cell x that meets `condition` by f(x), or by a value. */
  assign(condition: (a: T['cell']) => boolean, replacement: ((a: T['cell']) => T['value']) | T['value']): this;
  /**
   * Replaces x by f(x, `values[k]`) in the k-th cell that the lists name, for each k in turn, so a cell that is named
   * again goes on from its new value. One value may stand for all.
   *
   * @example
   * ```ts
   * new SparseDoubleMatrix2D(2, 2).assign([0, 1, 0], [1, 0, 1], [2, 3, 4], F.plus); // => [[0, 6], [3, 0]]
   * ```
   */
  assign(
    ...args: [...lists: Axes, values: ArrayLike<T['item']> | T['value'], f: (a: T['cell'], b: T['cell']) => T['value']]
  ): this;
  assign(source?: unknown, f?: unknown, ...lists: unknown[]): this {
    const region = this[REGION];
    if (arguments.length < 2) {
      if (!assignLine(region, region, source, 1)) assign(region, source);
    } else if (lists.length > 0 || !assignLine(region, regionIfMatrix(source), f, 2)) {
      assignWith(region, source, f, lists);
    }
    return this;
  }

  /**
   * The left fold `combine(... combine(f(x0), f(x1)) ..., f(xn))` of all cells. The fold of no cell is NaN, and for
   * integers and objects throws `IllegalArgumentError`.
   *
   * @example
   * ```ts
   * const x = new DenseDoubleMatrix1D([1, -2, 3]);
   * x.aggregate(F.plus, F.square); // => 14
   * x.aggregate(F.plus, F.identity, F.isGreater(0)); // => 4
   * x.aggregate(x, F.max, F.mult); // => 9
   * ```
   */
  aggregate(combine: (a: T['cell'], b: T['cell']) => T['value'], f: (a: T['cell']) => T['value']): T['cell'];
  /** The left fold of the cells that meet `condition`. */
  aggregate(
    combine: (a: T['cell'], b: T['cell']) => T['value'],
    f: (a: T['cell']) => T['value'],
    condition: (a: T['cell']) => boolean,
  ): T['cell'];
  /** The left fold of the cells that the lists name, element by element. */
  aggregate(
    combine: (a: T['cell'], b: T['cell']) => T['value'],
    f: (a: T['cell']) => T['value'],
    ...lists: Axes
  ): T['cell'];
  /** The left fold of f(x, y) over the cells x of this matrix and y of `other`, which has the same shape. */
  aggregate(
    other: Peer,
    combine: (a: T['cell'], b: T['cell']) => T['value'],
    f: (a: T['cell'], b: T['cell']) => T['value'],
  ): T['cell'];
  aggregate(first: unknown, second: unknown, third?: unknown, ...lists: unknown[]): unknown {
    const region = this[REGION];
    const result =
      arguments.length < 3
        ? aggregateLine(region, region, first, second, 1)
        : aggregateLine(region, regionIfMatrix(first), second, third, 2);
    return result !== undefined ? result : aggregate(region, first, second, third, lists);
  }

  /** The sum of all cells; 0 if there is none. Integers wrap, and a rounding error does not grow with their number. */
  zSum(this: Holding<'double' | 'float' | 'int' | 'complex'>): T['cell'] {
    return this[REGION].sum();
  }

  /** The number of cells that are not zero. */
  cardinality(): number {
    return this[REGION].countNonZeros();
  }

  /**
   * A matrix with the same values and cells of its own. It keeps the storage, but a banded view is copied to hash, and
   * a subclass to what its `like` gives.
   */
  copy(): Derived<this> {
    return this[REGION].copy().open();
  }

  /**
   * Whether every cell is within 1e-9 (for floats, 1e-5) of `other`, if that is a value, or of the same cell of `other`,
   * if that is a matrix of the same shape and element type.
   * NaN equals NaN. `Property` compares with other tolerances.
   */
  equals(other: unknown): boolean {
    return isClose(this[REGION], other, this[REGION].type.tolerance);
  }

  /** Exchanges the cells with those of a matrix of the same shape. */
  swap(other: Peer): void {
    swap(this[REGION], regionLike('swap', this[REGION], other));
  }

  /**
   * Makes the cells sum to 1: subtracts the smallest cell from all if it is negative, then divides by the sum. If that
   * is 0, every cell becomes `1 / size()`. In both special cases a sparse matrix fills up.
   */
  normalize(this: Holding<'double' | 'float'>): this {
    normalize(holding('normalize', this[REGION], 'double', 'float'));
    return this as this;
  }

  /** `[value, ...indexes]` of the first largest cell, or of the first NaN. Throws if there is no cell. */
  getMaxLocation(this: Holding<'double' | 'float' | 'int'>): number[] {
    return extremeLocation('getMaxLocation', this[REGION], 1);
  }

  /** `[value, ...indexes]` of the first smallest cell, or of the first NaN. Throws if there is no cell. */
  getMinLocation(this: Holding<'double' | 'float' | 'int'>): number[] {
    return extremeLocation('getMinLocation', this[REGION], -1);
  }

  /**
   * The indexes and values of the cells that are not zero, in row-major order.
   *
   * @example
   * ```ts
   * const { rows, columns, values } = new SparseDoubleMatrix2D([[0, 5], [7, 0]]).getNonZeros();
   * rows; // => [0, 1]
   * columns; // => [1, 0]
   * values; // => [5, 7]
   * ```
   */
  getNonZeros(): CellList;
  /** Replaces the content of the lists with the indexes and values of the cells that are not zero. */
  getNonZeros(...lists: ListsToFill<Axes, T['list']>): void;
  /** Like the form with lists, but stops after `maxCardinality` cells. */
  getNonZeros(...listsAndLimit: [...lists: ListsToFill<Axes, T['list']>, maxCardinality: number]): void;
  getNonZeros(...args: unknown[]): unknown {
    const limit = args[this[REGION].rank + 1];
    if (limit !== undefined) checkCount('getNonZeros', limit);
    return listCells('getNonZeros', this[REGION], args, undefined, limit);
  }

  /** The indexes and values of the cells below zero, in row-major order. */
  getNegativeValues(this: Holding<'double' | 'float' | 'int'>): CellList;
  /** Replaces the content of the lists with the indexes and values of the cells below zero. */
  getNegativeValues(this: Holding<'double' | 'float' | 'int'>, ...lists: ListsToFill<Axes, T['list']>): void;
  getNegativeValues(this: Holding, ...lists: unknown[]): unknown {
    return listCells('getNegativeValues', this[REGION], lists, (value) => value < 0);
  }

  /** The indexes and values of the cells above zero, in row-major order. */
  getPositiveValues(this: Holding<'double' | 'float' | 'int'>): CellList;
  /** Replaces the content of the lists with the indexes and values of the cells above zero. */
  getPositiveValues(this: Holding<'double' | 'float' | 'int'>, ...lists: ListsToFill<Axes, T['list']>): void;
  getPositiveValues(this: Holding, ...lists: unknown[]): unknown {
    return listCells('getPositiveValues', this[REGION], lists, (value) => value > 0);
  }

  /** A copy as one vector: the columns one below the other, slice after slice. */
  vectorize(): T['vector'] {
    return reshape('vectorize', this[REGION], [this.size()]).open();
  }

  /**
   * A copy with another shape of the same size, filled column by column from what {@link vectorize} gives.
   *
   * @example
   * ```ts
   * new DenseDoubleMatrix1D([1, 2, 3, 4, 5, 6]).reshape(2, 3); // => [[1, 3, 5], [2, 4, 6]]
   * ```
   */
  reshape(rows: number, columns: number): T['matrix'];
  /** A copy with three axes and the same size, each slice filled column by column. */
  reshape(slices: number, rows: number, columns: number): T['cube'];
  reshape(first: number, second: number, third?: number): unknown {
    return reshape('reshape', this[REGION], third === undefined ? [first, second] : [first, second, third]).open();
  }

  /**
   * The storage under this matrix and all its views. Dense, compressed and banded storage give their own array of
   * values. Hash storage gives a copy, as a map from `index` to value. A subclass has none, unless it overrides this.
   */
  elements(): T['elements'] {
    return this[REGION].store.elements();
  }

  /** Lets hash storage hold this many non-zeros without growing. Other storages need no notice. */
  ensureCapacity(nonZeros: number): void {
    checkCount('ensureCapacity', nonZeros);
    this[REGION].store.ensureCapacity(nonZeros);
  }

  /**
   * Releases the memory that the storage holds beyond its cells: the spare room of sparse storage, or the slab that a
   * small dense matrix shares with others.
   */
  trimToSize(): void {
    this[REGION].store.trimToSize();
  }

  /** The shape, as in `3 x 4 matrix`. */
  toStringShort(): string {
    return `${this[REGION].shape.join(' x ')} matrix`;
  }

  /**
   * The shape and the cells, rounded to six decimals and aligned on the point. Beyond four million cells (in the
   * console, beyond 400) the middle is left out. `Formatter` has other styles.
   */
  toString(): string {
    return formatMatrix(this[REGION], DEFAULT_STYLE);
  }

  /** The form that `JSON.stringify` writes. It keeps the storage kind, NaN and the infinities. */
  toJSON(): T['json'] {
    return toJSON(this[REGION]);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return formatMatrix(this[REGION], DEFAULT_STYLE, MAX_INSPECTED_CELLS);
  }

  /** @internal The dense storage of the class's element type, in which a subclass gets its copies. */
  static denseFamily(): Family {
    return doubles.dense;
  }
}
