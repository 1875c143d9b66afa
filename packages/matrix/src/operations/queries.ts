import { IllegalArgumentError } from '@colt-ts/kernels';
import { refuse } from '../basics/checks.js';
import { isList } from '../basics/lists.js';
import { callback } from '../functions/formula.js';
import { holding } from '../regions/arguments.js';
import { type Region, regionIfMatrix } from '../regions/region.js';
import { StridedRegion } from '../regions/strided-region.js';
import { entriesWhere } from '../stores/cell-lists.js';
import type { Entries } from '../stores/entries.js';

/** Whether `other` is a value close to every cell, or a matrix of the same shape that is close cell by cell. */
export function isClose(region: Region, other: unknown, tolerance: number): boolean {
  const { zero, one, isZero, isCell, isClose: areClose } = region.type;
  const peer = regionIfMatrix(other);
  if (peer ? peer.type !== region.type || peer.shape.join() !== region.shape.join() : !isCell(other)) return false;
  const either = callback((a: unknown, b: unknown) => (isZero(a) ? b : a), true);
  const differs = callback((a: unknown, b: unknown) => (areClose(a, peer ? b : other, tolerance) ? zero : one), true);
  return region.size === 0 || isZero(region.fold(either, differs, peer));
}

const real = (operation: string, region: Region): Region => holding(operation, region, 'double', 'float', 'int');

/** The first largest (`sign` 1) or smallest (-1) cell, or the first NaN, followed by its indexes. */
export function extremeLocation(operation: string, region: Region, sign: 1 | -1): number[] {
  const { shape, size } = real(operation, region);
  if (size === 0) throw new IllegalArgumentError(`${operation}: a ${shape.join(' x ')} matrix has no cell`);
  const { positions, values } = region.entries() as Entries;
  let firstZero = 0;
  while (firstZero < positions.length && positions[firstZero] === firstZero) firstZero++;
  let [best, position] = firstZero < size ? [0, firstZero] : [values[0], 0];
  for (let k = 0; k < values.length && !Number.isNaN(best); k++) {
    if (!(sign * values[k] <= sign * best)) [best, position] = [values[k], positions[k]];
  }
  return [best, ...splitPositions(shape, Float64Array.of(position)).map(([index]) => index)];
}

/** One array of indexes for each axis. */
export function splitPositions(shape: number[], positions: Float64Array): Int32Array[] {
  let unit = 1;
  const backwards = [...shape].reverse().map((size) => {
    const indexes = new Int32Array(positions.length);
    for (let k = 0; k < indexes.length; k++) {
      const above = Math.floor(positions[k] / unit);
      indexes[k] = above - Math.floor(above / size) * size;
    }
    unit *= size;
    return indexes;
  });
  return backwards.reverse();
}

const AXIS_FIELDS = [['indexes'], ['rows', 'columns'], ['slices', 'rows', 'columns']];

/**
 * The non-zeros that pass `test`, in row-major order and at most `limit` of them: as an object of arrays if there are
 * no `lists`, and otherwise written into those lists (one for each axis, then the values) that are not null.
 */
export function listCells(
  operation: string,
  region: Region,
  lists: readonly unknown[],
  test?: (value: number) => boolean,
  limit = Infinity,
): object | undefined {
  const fields = [...AXIS_FIELDS[region.rank - 1], 'values'];
  const targets = lists.slice(0, fields.length);
  for (const list of targets) {
    if (list != null && !isList(list) && !Array.isArray(list)) refuse(operation, 'a list to fill, or null', list);
  }
  const all = (test ? real(operation, region) : region).entries();
  const { positions, values } = test ? entriesWhere(region.family.loops, all, (value) => test(value as number)) : all;
  const arrays = [...splitPositions(region.shape, positions), values as Float64Array];
  if (lists.length === 0) return Object.fromEntries(fields.map((field, k) => [field, arrays[k]]));
  const length = Math.min(limit, positions.length);
  targets.forEach((list, k) => {
    const items = list
      ? Array.from({ length }, (_, i) => (k < region.rank ? arrays[k][i] : region.type.read(values, i)))
      : [];
    if (isList(list)) list.elements(items);
    else if (Array.isArray(list)) Object.assign(list, items, { length });
  });
  return undefined;
}

/** Visits the non-zeros of a vector (as one column) or a 2-D matrix, in row order. */
export function visitNonZerosOf<Cell = number>(
  region: Region,
  visit: (row: number, column: number, value: Cell) => void,
): void {
  const { read, isZero } = region.type;
  const [rows, columns] = region.rank === 1 ? [region.columns, 1] : [region.rows, region.columns];
  if (region instanceof StridedRegion) {
    const { store, offset, columnStride } = region;
    const down = region.rank === 1 ? columnStride : region.rowStride;
    for (let i = 0; i < rows; i++) {
      for (let j = 0, key = offset + i * down; j < columns; j++, key += columnStride) {
        // The callback may ask for the array, which moves a small store.
        const value = read(store.cells, store.checkedBase() + key);
        if (!isZero(value)) visit(i, j, value as Cell);
      }
    }
    return;
  }
  const { positions, values } = region.entries();
  for (let k = 0; k < positions.length; k++) {
    const row = Math.floor(positions[k] / columns) | 0;
    visit(row, (positions[k] - row * columns) | 0, read(values, k) as Cell);
  }
}
