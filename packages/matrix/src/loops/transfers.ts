import type { CellAccess, Cells } from '../elements/element-type.js';

/** The loops that move cells without computing. */
export interface Transfers {
  /** Copies a plane of y to one of x, with the arguments of the loops in templates.ts. */
  // prettier-ignore
  copy(
    x: Cells, xStart: number, xRow: number, xColumn: number,
    y: Cells, yStart: number, yRow: number, yColumn: number,
    rows: number, columns: number,
  ): void;
  /** `to[first + k] = from[base + slots[k]]` for each slot. */
  take(to: Cells, first: number, from: Cells, base: number, slots: Float64Array): void;
  /** `to[base + slots[k]] = from[first + k]` for each slot. */
  put(to: Cells, base: number, slots: Float64Array, from: Cells, first: number): void;
  /** Counts the non-zeros among `count` cells, and lists where they are among them if `slots` is given. */
  findNonZeros(cells: Cells, first: number, count: number, slots?: Float64Array): number;
  /** Copies a user's array into `cells` from item `first` on. Returns the index of an item that is refused, or -1. */
  load(cells: Cells, first: number, items: ArrayLike<unknown>): number;
  /** `length` items of `cells` as a plain array. */
  unload(cells: Cells, first: number, step: number, length: number): unknown[];
}

/** Each element type has a copy of this function, so it names nothing but its parameter. */
export function transfers({ read, write, isZero, isItem }: CellAccess): Transfers {
  return {
    copy(x, xStart, xRow, xColumn, y, yStart, yRow, yColumn, rows, columns) {
      // A transposing copy works on narrow strips, whose cache lines stay loaded from row to row.
      const width = rows > 1 && Math.abs(yColumn) > Math.abs(yRow) ? 16 : columns;
      for (let first = 0; first < columns; first += width) {
        const count = Math.min(width, columns - first);
        for (let i = 0; i < rows; i++) {
          let p = (xStart + i * xRow + first * xColumn) | 0;
          let q = (yStart + i * yRow + first * yColumn) | 0;
          for (let j = 0; j < count; j++, p = (p + xColumn) | 0, q = (q + yColumn) | 0) write(x, p, read(y, q));
        }
      }
    },
    take(to, first, from, base, slots) {
      for (let k = 0; k < slots.length; k++) write(to, first + k, read(from, (base + slots[k]) | 0));
    },
    put(to, base, slots, from, first) {
      for (let k = 0; k < slots.length; k++) write(to, (base + slots[k]) | 0, read(from, first + k));
    },
    findNonZeros(cells, first, count, slots) {
      let found = 0;
      for (let k = 0; k < count; k++) {
        if (isZero(read(cells, first + k))) continue;
        if (slots) slots[found] = k;
        found++;
      }
      return found;
    },
    load(cells, first, items) {
      for (let i = 0, { length } = items; i < length; i++) {
        const item = items[i];
        if (!isItem(item)) return i;
        cells[first + i] = item ?? null;
      }
      return -1;
    },
    unload(cells, first, step, length) {
      const items = new Array<unknown>(length);
      for (let i = 0; i < length; i++) items[i] = cells[first + i * step];
      return items;
    },
  };
}
