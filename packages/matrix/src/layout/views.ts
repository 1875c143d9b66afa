import { IllegalArgumentError, IndexOutOfBoundsError } from '@colt-ts/kernels';
import { checkDimensions, checkIndex, checkIndexes, describe, isCount } from '../checks.js';
import { isPure } from '../functions/traits.js';
import type { DoubleProcedure } from '../functions/types.js';
import { type IndexList, indexesOf } from '../lists.js';
import type { Operand } from '../stores/store.js';
import type { Layout } from './layout.js';

const AXIS_NAMES = ['slice', 'row', 'column'];

/** What messages call axis `d`. */
export function axisName(layout: Layout, d: number): string {
  const rank = layout.axes.length;
  return rank === 1 ? 'index' : AXIS_NAMES[d + 3 - rank];
}

export function part(layout: Layout, starts: number[], sizes: number[]): Layout {
  const axes = layout.axes.map((axis, d) => {
    if (!isCount(starts[d]) || !isCount(sizes[d]) || starts[d] + sizes[d] > axis.size) {
      const box = `${sizes.map(describe).join(' x ')} cells from (${starts.map(describe).join(', ')})`;
      throw new IndexOutOfBoundsError(`viewPart: ${box} are not a part of a ${layout.shape.join(' x ')} matrix`);
    }
    return axis.slice(starts[d], sizes[d], 1);
  });
  return layout.with(axes);
}

export function flip(layout: Layout, d: number): Layout {
  return layout.with(layout.axes.map((axis, k) => (k === d ? axis.slice(axis.size - 1, axis.size, -1) : axis)));
}

export function strides(layout: Layout, steps: number[]): Layout {
  if (!steps.every((step) => Number.isInteger(step) && step > 0)) {
    const got = steps.map(describe).join(', ');
    throw new IndexOutOfBoundsError(`viewStrides: strides must be positive integers, but are ${got}`);
  }
  return layout.with(layout.axes.map((axis, d) => axis.slice(0, Math.ceil(axis.size / steps[d]), steps[d])));
}

export function dice(layout: Layout, order: number[]): Layout {
  if (!layout.axes.every((_, d) => order.includes(d))) {
    const got = order.map(describe).join(', ');
    throw new IllegalArgumentError(`viewDice: the axes must be a permutation of 0, 1, 2, but are ${got}`);
  }
  return layout.with(order.map((d) => layout.axes[d]));
}

/** A missing list keeps its whole axis. */
export function selection(layout: Layout, lists: (IndexList | null | undefined)[]): Layout {
  const axes = layout.axes.map((axis, d) => {
    const list = lists[d];
    return list == null
      ? axis
      : axis.select(checkIndexes('viewSelection', axisName(layout, d), indexesOf(list), axis.size));
  });
  const view = layout.with(axes);
  checkDimensions('viewSelection', view.shape);
  return view;
}

export function pin(operation: string, layout: Layout, d: number, index: number): Layout {
  checkIndex(operation, axisName(layout, d), index, layout.axes[d].size);
  return layout.pin(d, index);
}

/** The indexes below `size` that pass `test`. */
export function indexesWhere(size: number, test: (index: number) => boolean): number[] {
  const indexes = [];
  for (let i = 0; i < size; i++) if (test(i)) indexes.push(i);
  return indexes;
}

/** Ascending order, with NaN last. */
function compareNumbers(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** The indexes below `size`, sorted stably. */
export function sortedIndexes(size: number, compare: (i: number, j: number) => number): Int32Array {
  return new Int32Array(size).map((_, i) => i).sort(compare);
}

/** The indexes that put `keys` in ascending order, stably. */
export function ascendingOrder(keys: ArrayLike<number>): Int32Array {
  return sortedIndexes(keys.length, (i, j) => compareNumbers(keys[i], keys[j]));
}

/** The indexes of the cells of a vector that meet `condition`. */
export function indexesMeeting({ store, layout }: Operand, condition: DoubleProcedure): ArrayLike<number> {
  if (store.isSparse && isPure(condition) && !condition(0)) {
    const { positions, values } = store.entries(layout);
    return positions.filter((_, k) => condition(values[k]));
  }
  const cells = store.gather(layout);
  return indexesWhere(cells.length, (i) => condition(cells[i]));
}
