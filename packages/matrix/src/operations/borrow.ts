// Dense matrices on a user's own array.
import { IllegalArgumentError } from '@colt-ts/kernels';
import { checkDimensions, describe, refuse, tagOf } from '../basics/checks.js';
import type { Cells, ElementType } from '../elements/element-type.js';
import { Layout } from '../layout/layout.js';
import type { Family } from '../regions/family.js';
import type { Region } from '../regions/region.js';
import { StridedRegion } from '../regions/strided-region.js';
import { DenseStore } from '../stores/dense-store.js';

function checkArray(operation: string, { allocate }: ElementType, cells: unknown): asserts cells is Cells {
  const tag = tagOf(allocate(0, operation));
  if (tagOf(cells) !== tag) refuse(operation, `a ${tag} to share`, cells);
}

/** Dense cells on a user's array, which holds exactly those of `shape`. */
export function borrow(family: Family, cells: unknown, shape: number[]): Region {
  checkArray('wrap', family.type, cells);
  const length = family.type.width * checkDimensions('wrap', shape);
  if (cells.length !== length) refuse('wrap', `${length} cells for a ${shape.join(' x ')} matrix`, cells);
  return family.packed(cells, shape, true);
}

/** Parallel Colt's form: the sizes, the array, an offset and then a stride for each axis, and whether it is a view. */
export function borrowStrided(operation: string, family: Family, rank: number, args: readonly unknown[]): Region {
  const [shape, zeros, steps] = [0, rank + 1, 2 * rank + 1].map((at) => args.slice(at, at + rank) as number[]);
  const [cells, isView] = [args[rank], args[3 * rank + 1]];
  const { width } = family.type;
  const size = checkDimensions(operation, shape);
  checkArray(operation, family.type, cells);
  if (typeof isView !== 'boolean') refuse(operation, 'true or false as the last argument', isView);
  const isWhole = (items: unknown): boolean => Number.isInteger(items) && (items as number) % width === 0;
  const offset = zeros.every(Number.isInteger) ? zeros.reduce((sum, zero) => sum + zero) : NaN;
  const place = `the offsets ${zeros.map(describe)} and strides ${steps.map(describe)}`;
  if (![offset, ...steps].every(isWhole))
    throw new IllegalArgumentError(`${operation}: ${place} must count whole cells`);
  // From the shortest stride up, each must clear all that the shorter ones reach.
  let [low, high, repeats] = [offset, offset, false];
  for (const d of shape.map((_, d) => d).sort((a, b) => Math.abs(steps[a]) - Math.abs(steps[b]))) {
    repeats ||= shape[d] > 1 && Math.abs(steps[d]) <= high - low;
    if (steps[d] < 0) low += (shape[d] - 1) * steps[d];
    else high += (shape[d] - 1) * steps[d];
  }
  if (size > 0 && (repeats || low < 0 || high + width > cells.length)) {
    throw new IllegalArgumentError(
      `${operation}: ${place} do not give ${shape.join(' x ')} distinct cells of an array of length ${cells.length}`,
    );
  }
  const layout = Layout.strided(
    offset / width,
    shape,
    steps.map((step) => step / width),
  );
  return StridedRegion.through(family, DenseStore.on(family.loops, cells, true), layout, isView);
}
