// Between a user's arrays and cells. The innermost arrays hold items, of which a complex cell takes two.
import { IllegalArgumentError } from '@colt-ts/kernels';
import { describe, isArrayLike, refuse } from '../basics/checks.js';
import type { Cells, ElementType } from '../elements/element-type.js';
import type { Loops } from '../loops/loops.js';
import type { Region } from '../regions/region.js';
import type { StridedRegion } from '../regions/strided-region.js';

/** The shape that the first element at each depth of nested arrays gives. */
export function shapeOfNested(operation: string, values: unknown, rank: number, { width }: ElementType): number[] {
  const shape = new Array<number>(rank);
  for (let d = 0, level = values; d < rank; d++) {
    if (!isArrayLike(level)) refuse(operation, `an array of ${'arrays of '.repeat(rank - 1 - d)}numbers`, level);
    shape[d] = d < rank - 1 ? level.length : Math.ceil(level.length / width);
    level = level.length > 0 ? level[0] : [];
  }
  return shape;
}

/** Checks nested arrays against `shape` and copies them into `cells` from item `first` on, in row-major order. */
// prettier-ignore
export function readNested(
  operation: string, values: unknown, shape: number[], loops: Loops, cells: Cells, first = 0,
): void {
  const misfit = readLevel(values, 0, shape, loops, cells, first);
  if (!misfit) return;
  const place = `values${misfit.path.map((index) => `[${index}]`).join('')}`;
  throw new IllegalArgumentError(
    `${operation}: for ${shape.join(' x ')} cells, ${place} must be ${misfit.expected}, but is ${describe(misfit.got)}`,
  );
}

interface Misfit {
  path: number[];
  expected: string;
  got: unknown;
}

// prettier-ignore
function readLevel(
  level: unknown, depth: number, shape: number[], loops: Loops, cells: Cells, first: number,
): Misfit | undefined {
  const { width, itemName } = loops.type;
  const isLast = depth === shape.length - 1;
  const length = isLast ? width * shape[depth] : shape[depth];
  if (!isArrayLike(level) || level.length !== length) {
    return { path: [], expected: `an array of length ${length}`, got: level };
  }
  if (isLast) {
    const refused = loops.transfers.load(cells, first, level);
    return refused < 0 ? undefined : { path: [refused], expected: itemName, got: level[refused] };
  }
  const items = width * shape[depth + 1] * (depth + 2 < shape.length ? shape[depth + 2] : 1);
  for (let i = 0; i < length; i++) {
    const misfit = readLevel(level[i], depth + 1, shape, loops, cells, first + i * items);
    if (misfit) return { ...misfit, path: [i, ...misfit.path] };
  }
  return undefined;
}

/** Fills a new dense region from arrays that are nested as `shape` says. */
export function readInto(operation: string, target: Region, values: unknown, shape: number[]): Region {
  const { store, family } = target as StridedRegion;
  readNested(operation, values, shape, family.loops, store.cells, store.base);
  return target;
}

/** Dense cells with the shape of `model`, from nested arrays or from one flat array in row-major order. */
export function readValues(operation: string, model: Region, values: ArrayLike<unknown>): Region {
  const { shape, size } = model;
  const isFlat =
    values.length === 0 ? size === 0 : !isArrayLike(values[0]) || (values.length === size && size > shape[0]);
  return readInto(operation, model.family.dense.create(shape, true), values, isFlat ? [size] : shape);
}

/** The cells as plain arrays, nested as deep as the rank. */
export function toNested(region: Region): unknown[] {
  const { width } = region.type;
  const { transfers } = region.family.loops;
  const cells = region.strided();
  const source = width === 1 || cells.columnStride === 1 ? cells : cells.copy();
  const { store, start, rank, slices, rows, columns, sliceStride, rowStride, columnStride } = source;
  const lineAt = (first: number): unknown[] =>
    transfers.unload(store.cells, width * first, columnStride, width * columns);
  const planeAt = (first: number): unknown[] => tabulate(rows, (i) => lineAt(first + i * rowStride));
  return rank === 1
    ? lineAt(start)
    : rank === 2
      ? planeAt(start)
      : tabulate(slices, (k) => planeAt(start + k * sliceStride));
}

function tabulate(length: number, itemAt: (index: number) => unknown): unknown[] {
  const items = [];
  for (let i = 0; i < length; i++) items.push(itemAt(i));
  return items;
}
