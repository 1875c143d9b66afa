import type { DoubleDoubleFunction, DoubleFunction } from '../functions/types.js';
import type { Layout } from '../layout/layout.js';

/** A rectangle of cells in two arrays x and y: where it starts in each, and the strides of its rows and columns. */
export interface Plane {
  readonly rows: number;
  readonly columns: number;
  readonly x: number;
  readonly xRow: number;
  readonly xColumn: number;
  readonly y: number;
  readonly yRow: number;
  readonly yColumn: number;
}

export const EMPTY_PLANE: Plane = { rows: 0, columns: 0, x: 0, xRow: 0, xColumn: 0, y: 0, yRow: 0, yColumn: 0 };

/**
 * Covers two strided layouts of one shape and any rank with planes, whose rows are made as long as can be. They follow
 * the order of positions, unless `inAnyOrder` lets them follow the memory of `a`.
 */
export function planesOf(a: Layout, b: Layout, inAnyOrder: boolean): Plane[] {
  const runs: { size: number; x: number; y: number }[] = [];
  for (let d = 0; d < a.axes.length; d++) {
    const { size, stride } = a.axes[d];
    if (size === 0) return [];
    if (size > 1) runs.push({ size, x: stride | 0, y: b.axes[d].stride | 0 });
  }
  if (inAnyOrder && runs.length > 1 && Math.abs(runs[0].x) < Math.abs(runs[runs.length - 1].x)) runs.reverse();
  const single = { size: 1, x: 0, y: 0 };
  const inner = runs.pop() ?? single;
  let middle = runs.pop() ?? single;
  while (middle !== single && middle.x === inner.size * inner.x && middle.y === inner.size * inner.y) {
    inner.size *= middle.size;
    middle = runs.pop() ?? single;
  }
  const outer = runs.pop() ?? single;
  const planes: Plane[] = [];
  for (let k = 0; k < outer.size; k++) {
    planes.push({
      rows: middle.size | 0,
      columns: inner.size | 0,
      x: (a.origin + k * outer.x) | 0,
      xRow: middle.x,
      xColumn: inner.x,
      y: (b.origin + k * outer.y) | 0,
      yRow: middle.y,
      yColumn: inner.y,
    });
  }
  return planes;
}

// The next four loops are cloned from their source, so they name nothing but their parameters. Adjacent cells are taken
// four at a time, because the engine repeats its checks of the arrays in each turn of a loop.

export function mapLoop(plane: Plane, x: Float64Array, f: DoubleFunction): void {
  const { rows, columns, xRow, xColumn } = plane;
  const unrolled = xColumn === 1 ? columns & ~3 : 0;
  for (let i = 0; i < rows; i++) {
    let p = (plane.x + i * xRow) | 0;
    for (const end = (p + unrolled) | 0; p < end; p = (p + 4) | 0) {
      x[p] = f(x[p]);
      x[(p + 1) | 0] = f(x[(p + 1) | 0]);
      x[(p + 2) | 0] = f(x[(p + 2) | 0]);
      x[(p + 3) | 0] = f(x[(p + 3) | 0]);
    }
    for (let j = unrolled; j < columns; j++, p = (p + xColumn) | 0) x[p] = f(x[p]);
  }
}

export function combineLoop(plane: Plane, x: Float64Array, y: Float64Array, f: DoubleDoubleFunction): void {
  const { rows, columns, xRow, xColumn, yRow, yColumn } = plane;
  const unrolled = xColumn === 1 ? columns & ~3 : 0;
  for (let i = 0; i < rows; i++) {
    let p = (plane.x + i * xRow) | 0;
    let q = (plane.y + i * yRow) | 0;
    for (const end = (p + unrolled) | 0; p < end; p = (p + 4) | 0, q = (q + yColumn) | 0) {
      x[p] = f(x[p], y[q]);
      x[(p + 1) | 0] = f(x[(p + 1) | 0], y[(q = (q + yColumn) | 0)]);
      x[(p + 2) | 0] = f(x[(p + 2) | 0], y[(q = (q + yColumn) | 0)]);
      x[(p + 3) | 0] = f(x[(p + 3) | 0], y[(q = (q + yColumn) | 0)]);
    }
    for (let j = unrolled; j < columns; j++, p = (p + xColumn) | 0, q = (q + yColumn) | 0) x[p] = f(x[p], y[q]);
  }
}

/** Folds the plane into `result`, leaving out its first `skip` cells (0 or 1). */
export function foldLoop(
  plane: Plane,
  skip: number,
  result: number,
  x: Float64Array,
  aggregate: DoubleDoubleFunction,
  f: DoubleFunction,
): number {
  const { rows, columns, xRow, xColumn } = plane;
  result = +result;
  for (let i = 0; i < rows; i++, skip = 0) {
    let p = (plane.x + i * xRow + skip * xColumn) | 0;
    for (let j = skip; j < columns; j++, p = (p + xColumn) | 0) result = +aggregate(result, f(x[p]));
  }
  return result;
}

export function foldPairsLoop(
  plane: Plane,
  skip: number,
  result: number,
  x: Float64Array,
  y: Float64Array,
  aggregate: DoubleDoubleFunction,
  f: DoubleDoubleFunction,
): number {
  const { rows, columns, xRow, xColumn, yRow, yColumn } = plane;
  result = +result;
  for (let i = 0; i < rows; i++, skip = 0) {
    let p = (plane.x + i * xRow + skip * xColumn) | 0;
    let q = (plane.y + i * yRow + skip * yColumn) | 0;
    for (let j = skip; j < columns; j++, p = (p + xColumn) | 0, q = (q + yColumn) | 0) {
      result = +aggregate(result, f(x[p], y[q]));
    }
  }
  return result;
}

/** A row this long repays a call of the engine's block copy. */
const MIN_BLOCK_COPY = 64;
/** A transposing copy works on strips of this many columns, whose cache lines stay loaded from row to row. */
const STRIP = 16;

export function copyLoop(plane: Plane, x: Float64Array, y: Float64Array): void {
  const { rows, columns, xRow, xColumn, yRow, yColumn } = plane;
  const isBlockCopy = xColumn === 1 && yColumn === 1 && columns >= MIN_BLOCK_COPY;
  const width = rows > 1 && Math.abs(yColumn) > Math.abs(yRow) ? STRIP : columns;
  for (let first = 0; first < columns; first += width) {
    const count = Math.min(width, columns - first);
    for (let i = 0; i < rows; i++) {
      let p = plane.x + i * xRow + first * xColumn;
      let q = plane.y + i * yRow + first * yColumn;
      if (isBlockCopy) x.set(y.subarray(q, q + count), p);
      else for (let j = 0; j < count; j++, p += xColumn, q += yColumn) x[p] = y[q];
    }
  }
}

export function fillLoop({ rows, columns, x: start, xRow, xColumn }: Plane, x: Float64Array, value: number): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0, p = start + i * xRow; j < columns; j++, p += xColumn) x[p] = value;
  }
}
