import { checkDimensions } from '../basics/checks.js';
import type { Cells, ElementType } from '../elements/element-type.js';
import { evaluate, type Formula } from '../functions/formula.js';
import type { Layout } from '../layout/layout.js';
import type { Entries } from '../stores/entries.js';
import type { Store } from '../stores/store.js';
import type { Family } from './family.js';
import type { StridedRegion } from './strided-region.js';

/** The one field of a matrix. Under a symbol, no field of a subclass can collide with it. */
export const REGION = /* @__PURE__ */ Symbol('region');

/**
 * The whole state of a matrix: some cells of a store, the family that it belongs to, and every traversal of them. A
 * vector counts as one row, and anything but a 3-D matrix as one slice.
 *
 * Arguments are already checked. A write acts as if everything were read before anything is written, and where a cell
 * is shown twice the last position wins. A write that is refused changes nothing.
 */
export abstract class Region {
  abstract readonly family: Family;
  abstract readonly store: Store;
  abstract readonly layout: Layout;
  abstract readonly rank: number;
  abstract readonly slices: number;
  abstract readonly rows: number;
  abstract readonly columns: number;
  /** Whether this shows the cells of another matrix. */
  abstract readonly isView: boolean;

  get type(): ElementType {
    return this.family.type;
  }

  get size(): number {
    return this.slices * this.rows * this.columns;
  }

  get shape(): number[] {
    return [this.slices, this.rows, this.columns].slice(3 - this.rank);
  }

  /** Whether zeros are left out, so that work should follow {@link entries}. */
  get isSparse(): boolean {
    return this.store.kind !== 'dense';
  }

  /** What a key counts for in `elements()`: the items of a cell in an array, and 1 in a map. */
  get unit(): number {
    return this.isSparse ? 1 : this.type.width;
  }

  /** The matrix on these cells. The caller knows its class. */
  open<Matrix>(): Matrix {
    return this.family.open(this) as Matrix;
  }

  keyOf(slice: number, row: number, column: number): number {
    const { base, axes } = this.layout;
    if (axes.length === 2) return base + axes[0].offset(row) + axes[1].offset(column);
    if (axes.length === 1) return base + axes[0].offset(column);
    return base + axes[0].offset(slice) + axes[1].offset(row) + axes[2].offset(column);
  }

  view(layout: Layout): Region {
    return this.family.view(this.store, layout);
  }

  /** The view of `size` indexes of axis `d`: `first`, `first + step`, and so on. */
  slice(d: number, first: number, size: number, step: number): Region {
    const { layout } = this;
    return this.view(layout.with(layout.axes.map((axis, k) => (k === d ? axis.slice(first, size, step) : axis))));
  }

  /** The view of one rank lower, in which axis `d` stays at `index`. */
  pin(d: number, index: number): Region {
    return this.view(this.layout.pin(d, index));
  }

  transposed(): Region {
    return this.view(this.layout.transposed());
  }

  diagonal(): Region {
    return this.view(this.layout.diagonal());
  }

  /** New zeroed cells, as the matrix's `like` gives them. */
  like(operation: string, shape: readonly number[]): Region {
    checkDimensions(operation, shape);
    return this.isView ? this.family.like(shape, true) : this.family.create(shape, false);
  }

  /** New zeroed cells that accept a non-zero anywhere, in the nearest of the library's own storages. */
  blank(shape: readonly number[]): Region {
    return this.family.create(shape, true);
  }

  copy(): Region {
    return this.family.like(this.shape, this.isView).copyFrom(this);
  }

  /** A copy to work on, or to keep the present values. */
  snapshot(): Region {
    return this.blank(this.shape).copyFrom(this);
  }

  /** This region if its cells are dense and strided, and otherwise a dense copy. */
  strided(): StridedRegion {
    return this.family.packed(this.gather(), this.shape);
  }

  /** The left fold of f(x) over the cells that meet `condition`. */
  foldWhere(combine: Formula, f: Formula, condition: Formula): unknown {
    return this.foldMeeting(this.gather(), combine, f, condition);
  }

  /** The same over `cells`, which it uses up. */
  protected foldMeeting(cells: Cells, combine: Formula, f: Formula, condition: Formula): unknown {
    const { read, write, width, emptyAggregate } = this.type;
    let count = 0;
    for (let k = 0; k * width < cells.length; k++) {
      if (evaluate(read(cells, k), undefined, condition)) write(cells, count++, read(cells, k));
    }
    return count === 0 ? emptyAggregate() : this.family.packed(cells, [count]).fold(combine, f);
  }

  /** A new array for all the cells. */
  allocate(): Cells {
    return this.type.allocate(this.size, `dense ${this.shape.join(' x ')} matrix`);
  }

  /** A copy of the non-zeros. */
  abstract entries(): Entries<Cells>;
  /** Writes `entries`, which it may keep, and makes the other cells zero. */
  abstract replace(entries: Entries<Cells>): void;
  /** A copy of all the cells, by position. */
  abstract gather(): Cells;
  /** Writes all the cells, by position. */
  abstract scatter(cells: Cells): void;

  abstract fill(value: unknown): void;
  abstract copyFrom(source: Region): this;
  /** x = f(x), or f(x, y) with the cells y of `other`. */
  abstract apply(f: Formula, other?: Region): void;
  /** x = f(x, y) in each row of a 2-D region, with the cells y of the vector `line`. */
  abstract applyToRows(f: Formula, line: Region): void;
  /** The left fold of f(x), or of f(x, y), over at least one cell. */
  abstract fold(combine: Formula, f: Formula, other?: Region): unknown;
  /** The vector of the folds of each row of a 2-D region that has at least one cell. */
  abstract foldRows(combine: Formula, f: Formula): Region;
  /** The sum of the cells, or for doubles of their squares. */
  abstract sum(squared?: boolean): unknown;
  abstract countNonZeros(): number;
}

/** The region of a matrix, or undefined for anything else. */
export function regionIfMatrix(value: unknown): Region | undefined {
  return (value as { [REGION]?: Region } | null | undefined)?.[REGION];
}
