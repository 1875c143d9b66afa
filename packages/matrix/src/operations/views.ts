// The views, with their checks.
import { IllegalArgumentError, IndexOutOfBoundsError } from '@colt-ts/kernels';
import { checkDimensions, checkIndex, checkIndexes, describe, isCount } from '../basics/checks.js';
import { indexesOf, type IndexList } from '../basics/lists.js';
import { ascendingOrder } from '../basics/order.js';
import { evaluate, type Formula } from '../functions/formula.js';
import { holding } from '../regions/arguments.js';
import type { Region } from '../regions/region.js';
import { entriesWhere } from '../stores/cell-lists.js';

const AXIS_NAMES = ['slice', 'row', 'column'];

/** What messages call axis `d`. */
export function axisName(rank: number, d: number): string {
  return rank === 1 ? 'index' : AXIS_NAMES[d + 3 - rank];
}

function sizeAlong(region: Region, d: number): number {
  return d === region.rank - 1 ? region.columns : d === region.rank - 2 ? region.rows : region.slices;
}

/** Whether an axis of `size` indexes has `length` of them from `first` on. */
export function isSpan(first: number, length: number, size: number): boolean {
  return isCount(first) && isCount(length) && first + length <= size;
}

export function refusePart(region: Region, starts: number[], sizes: number[]): never {
  const box = `${sizes.map(describe).join(' x ')} cells from (${starts.map(describe).join(', ')})`;
  throw new IndexOutOfBoundsError(`viewPart: ${box} are not a part of a ${region.shape.join(' x ')} matrix`);
}

export function flip(region: Region, d: number): Region {
  const size = sizeAlong(region, d);
  return region.slice(d, size - 1, size, -1);
}

export function strides(region: Region, steps: number[]): Region {
  if (!steps.every((step) => Number.isInteger(step) && step > 0)) {
    const got = steps.map(describe).join(', ');
    throw new IndexOutOfBoundsError(`viewStrides: strides must be positive integers, but are ${got}`);
  }
  return steps.reduce((view, step, d) => view.slice(d, 0, Math.ceil(sizeAlong(view, d) / step), step), region);
}

export function dice(region: Region, order: number[]): Region {
  const { layout } = region;
  if (!layout.axes.every((_, d) => order.includes(d))) {
    const got = order.map(describe).join(', ');
    throw new IllegalArgumentError(`viewDice: the axes must be a permutation of 0, 1, 2, but are ${got}`);
  }
  return region.view(layout.with(order.map((d) => layout.axes[d])));
}

/** A missing list keeps its whole axis. */
export function selection(region: Region, lists: (IndexList | null | undefined)[]): Region {
  const { layout } = region;
  const axes = layout.axes.map((axis, d) => {
    const list = lists[d];
    return list == null
      ? axis
      : axis.select(checkIndexes('viewSelection', axisName(region.rank, d), indexesOf(list), axis.size));
  });
  const view = layout.with(axes);
  checkDimensions('viewSelection', view.shape);
  return region.view(view);
}

export function pin(operation: string, region: Region, d: number, index: number): Region {
  const size = sizeAlong(region, d);
  checkIndex(operation, axisName(region.rank, d), index, size);
  return region.pin(d, index);
}

/** The indexes below `size` that pass `test`. */
export function indexesWhere(size: number, test: (index: number) => unknown): number[] {
  const indexes = [];
  for (let i = 0; i < size; i++) if (test(i)) indexes.push(i);
  return indexes;
}

/** The view of `region` whose first axis is in the ascending order of the vector `keys`. */
export function sorted(region: Region, keys: Region): Region {
  holding('viewSorted', region, 'double', 'float', 'int', 'object');
  return selection(region, [keys.type.order?.(keys.gather()) ?? ascendingOrder(keys.gather() as Float64Array)]);
}

/** The indexes of the cells of a vector that meet `condition`. */
export function indexesMeeting(vector: Region, condition: Formula): ArrayLike<number> {
  const { type, family } = vector;
  const meets = (value: unknown): unknown => evaluate(value, undefined, condition);
  if (vector.isSparse && condition.isPure && !meets(type.zero)) {
    return entriesWhere(family.loops, vector.entries(), meets).positions;
  }
  const cells = vector.gather();
  return indexesWhere(vector.size, (i) => meets(type.read(cells, i)));
}
