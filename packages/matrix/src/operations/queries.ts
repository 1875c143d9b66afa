import { IllegalArgumentError } from '@colt-ts/kernels';
import { refuse } from '../checks.js';
import { pure } from '../functions/traits.js';
import type { DoubleProcedure } from '../functions/types.js';
import type { Layout } from '../layout/layout.js';
import { AbstractList } from '../lists.js';
import { regionIfMatrix } from '../region.js';
import { blockToWrite } from '../stores/dense-store.js';
import { mapEntries } from '../stores/entries.js';
import type { Operand } from '../stores/store.js';

/** The absolute tolerance of `equals`, which is also that of `Property.DEFAULT`. */
export const DEFAULT_TOLERANCE = 1e-9;

/** Whether `other` is a number close to every cell, or a matrix of the same shape that is close cell by cell. */
export function isClose({ store, layout }: Operand, other: unknown, tolerance: number): boolean {
  const either = pure((a: number, b: number) => a || b);
  const differs = pure((a: number, b: number) => (Math.abs(a - b) <= tolerance || Object.is(a, b) ? 0 : 1));
  if (typeof other === 'number')
    return (
      layout.size === 0 ||
      !store.fold(
        layout,
        either,
        pure((a) => differs(a, other)),
      )
    );
  const region = regionIfMatrix(other);
  if (region?.layout.shape.join() !== layout.shape.join()) return false;
  return layout.size === 0 || !store.foldPairs(layout, region, either, differs);
}

/** The first largest (`sign` 1) or smallest (-1) cell, or the first NaN, followed by its indexes. */
export function extremeLocation(operation: string, { store, layout }: Operand, sign: 1 | -1): number[] {
  if (layout.size === 0)
    throw new IllegalArgumentError(`${operation}: a ${layout.shape.join(' x ')} matrix has no cell`);
  const { positions, values } = store.entries(layout);
  let firstZero = 0;
  while (firstZero < positions.length && positions[firstZero] === firstZero) firstZero++;
  let [best, position] = firstZero < layout.size ? [0, firstZero] : [values[0], 0];
  for (let k = 0; k < values.length && !Number.isNaN(best); k++) {
    if (!(sign * values[k] <= sign * best)) [best, position] = [values[k], positions[k]];
  }
  return [best, ...layout.indexesAt(position)];
}

/** One array of indexes for each axis. */
export function splitPositions(layout: Layout, positions: Float64Array): Int32Array[] {
  let unit = 1;
  const backwards = layout.shape.reverse().map((size) => {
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
  { store, layout }: Operand,
  lists: readonly unknown[],
  test?: DoubleProcedure,
  limit = Infinity,
): object | undefined {
  const fields = [...AXIS_FIELDS[layout.axes.length - 1], 'values'];
  const targets = lists.slice(0, fields.length);
  for (const list of targets) {
    if (list != null && !(list instanceof AbstractList)) refuse(operation, 'a list to fill, or null', list);
  }
  const all = store.entries(layout);
  const { positions, values } = test ? mapEntries(all, (value) => (test(value) ? value : 0)) : all;
  const arrays = [...splitPositions(layout, positions), values];
  if (lists.length === 0) return Object.fromEntries(fields.map((field, k) => [field, arrays[k]]));
  targets.forEach((list, k) => (list as AbstractList | null)?.elements(arrays[k].subarray(0, limit)));
  return undefined;
}

/** Visits the non-zeros of a vector (as one column) or a 2-D matrix, in row order. */
export function visitNonZerosOf(operand: Operand, visit: (row: number, column: number, value: number) => void): void {
  const block = blockToWrite(operand);
  if (block) {
    const { cells, rows, columns, columnStride } = block;
    for (let i = 0; i < rows; i++) {
      for (let j = 0, p = block.at(i, 0); j < columns; j++, p += columnStride)
        if (cells[p] !== 0) visit(i, j, cells[p]);
    }
    return;
  }
  const { positions, values } = operand.store.entries(operand.layout);
  const columns = operand.layout.axes[1]?.size ?? 1;
  for (let k = 0; k < values.length; k++) {
    const row = Math.floor(positions[k] / columns) | 0;
    visit(row, (positions[k] - row * columns) | 0, values[k]);
  }
}
