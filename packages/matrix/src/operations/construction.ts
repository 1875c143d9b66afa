import { IllegalArgumentError } from '@colt-ts/kernels';
import { checkDimensions, describe, refuse } from '../basics/checks.js';
import type { Cells, ElementType } from '../elements/element-type.js';
import { Layout } from '../layout/layout.js';
import type { Family } from '../regions/family.js';
import { Region, regionIfMatrix, regionOfType } from '../regions/region.js';
import { StridedRegion } from '../regions/strided-region.js';
import { withoutZeros } from '../stores/cell-lists.js';
import { DenseStore } from '../stores/dense-store.js';
import { readInto, shapeOfNested } from './arrays.js';

/** The cells for a constructor that was given `rank` sizes, nested arrays or, by the library, a region. */
export function construct(operation: string, family: Family, rank: number, args: readonly unknown[]): Region {
  const first = args[0];
  if (first instanceof Region) return first;
  if (family.type.width > 1 && regionIfMatrix(first)) return convert(family, rank, first);
  if (typeof first !== 'object') {
    const shape = args.length === rank ? args : Array.from({ length: rank }, (_, d) => args[d]);
    return blank(operation, family, shape as number[]);
  }
  const shape = shapeOfNested(operation, first, rank, family.type);
  const values = readInto(operation, blank(operation, family.dense, shape), first, shape);
  return family === family.dense ? values : family.create(shape, false).copyFrom(values);
}

export function blank(operation: string, family: Family, shape: readonly number[]): Region {
  checkDimensions(operation, shape);
  return family.create(shape, false);
}

/** The cells for any constructor of a dense matrix. */
export function constructDense(operation: string, family: Family, rank: number, args: readonly unknown[]): Region {
  const taken = typeof args[0] === 'object' ? 1 : rank;
  if (args.length <= taken || args.slice(taken).every((extra) => extra === undefined))
    return construct(operation, family, rank, args);
  if (args.length === 3 * rank + 2 && taken === rank) return borrowStrided(operation, family, rank, args);
  throw new IllegalArgumentError(
    `${operation}: expected ${taken} or ${3 * rank + 2} arguments, but got ${args.length}`,
  );
}

/** A copy of any matrix of the given rank, in the storage and with the element type of `family`. */
export function convert(family: Family, rank: number, matrix: unknown): Region {
  const given = regionIfMatrix(matrix);
  const source = regionOfType(
    'from',
    matrix,
    given?.family.arithmetic && family.arithmetic ? given.type : family.type,
    rank,
  );
  const target = family.create(source.shape, false);
  if (source.type === family.type) return target.copyFrom(source);
  const { positions, values } = source.isSparse ? source.entries() : { positions: undefined, values: source.gather() };
  const cells = convertCells(values as Float64Array, source.type, family.type);
  if (positions) target.replace(withoutZeros(family.loops, { positions, values: cells }));
  else target.scatter(cells);
  return target;
}

/** Rounds to the precision of floats, but drops no fraction and no imaginary part. */
function convertCells(items: Float64Array, from: ElementType, to: ElementType): Cells {
  const count = items.length / from.width;
  const cells = to.allocate(count, 'from');
  for (let k = 0; k < count; k++) {
    const real = items[k * from.width];
    if (!to.isItem(real) || (from.width > 1 && items[2 * k + 1] !== 0)) {
      const cell = from.format(from.read(items, k), String);
      throw new IllegalArgumentError(
        `from: the cell ${cell} is not ${from.width > 1 && to.isItem(real) ? 'real' : to.cellName}`,
      );
    }
    cells[k * to.width] = real;
  }
  return cells;
}

function checkArray(operation: string, { allocate }: ElementType, cells: unknown): asserts cells is Cells {
  // The tag, unlike instanceof, also knows an array from another realm.
  const tagOf = (array: unknown): string => Object.prototype.toString.call(array).slice(8, -1);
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
function borrowStrided(operation: string, family: Family, rank: number, args: readonly unknown[]): Region {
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
