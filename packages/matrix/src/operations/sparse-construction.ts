import { allocateCells, IllegalArgumentError } from '@colt-ts/kernels';
import { checkCount, checkDimensions, checkIndexes, describe, isArrayLike, isCount, refuse } from '../basics/checks.js';
import { isIdentity } from '../layout/inverse.js';
import { checkedCell } from '../regions/arguments.js';
import type { Region } from '../regions/region.js';
import type { SparseFamily } from '../regions/sparse-family.js';
import { DEFAULT_MAX_LOAD, DEFAULT_MIN_LOAD, HashStore } from '../stores/hash-store.js';
import { readNested } from './arrays.js';
import { blank, construct } from './construction.js';

/** A 2-D matrix from (row, column, value) triplets, in linear time. `values` may be one cell for all of them. */
export function fromTriplets(operation: string, family: SparseFamily, args: readonly unknown[]): Region {
  const [rows, columns, rowIndexes, columnIndexes, given, second] = args as [number, number, ...unknown[]];
  const { type, loops } = family;
  const region = blank(operation, family, [rows, columns]);
  const is = checkIndexes(operation, 'row', rowIndexes, rows);
  const js = checkIndexes(operation, 'column', columnIndexes, columns);
  if (typeof given !== 'number' && !isArrayLike(given)) refuse(operation, 'an array of values', given);
  const count = typeof given === 'number' ? is.length : given.length / type.width;
  if (is.length !== count || js.length !== count) {
    const got = `${is.length} rows, ${js.length} columns and ${count} values`;
    throw new IllegalArgumentError(`${operation}: the triplets need arrays of one length, but got ${got}`);
  }
  const [positions, values] = [allocateCells(count, operation), type.allocate(count, operation)];
  if (typeof given === 'number')
    family
      .packed(values, [count])
      .fill(checkedCell(operation, region, given, typeof second === 'number' ? second : undefined));
  else readNested(operation, given, [count], loops, values);
  // Sorting by key rather than by position suits compressed columns too.
  const [rowAxis, columnAxis] = region.layout.axes;
  for (let k = 0; k < count; k++) positions[k] = is[k] * rowAxis.pitch + js[k] * columnAxis.pitch;
  const byKey = isIdentity(region.layout) ? region : region.transposed();
  byKey.replace(family.summed(positions, values));
  return region;
}

/** The cells for any constructor of a hash matrix. */
export function constructHash(operation: string, family: SparseFamily, rank: number, args: readonly unknown[]): Region {
  if (rank === 2 && family.arithmetic && isArrayLike(args[2])) return fromTriplets(operation, family, args);
  const region = construct(operation, family, rank, args);
  if (typeof args[0] !== 'number' || args.length === rank) return region;
  const [capacity = 0, minLoad = DEFAULT_MIN_LOAD, maxLoad = DEFAULT_MAX_LOAD] = args.slice(rank) as number[];
  checkCount(operation, capacity);
  if (
    typeof minLoad !== 'number' ||
    typeof maxLoad !== 'number' ||
    !(minLoad >= 0 && minLoad < maxLoad && maxLoad < 1)
  ) {
    const got = `${describe(minLoad)} and ${describe(maxLoad)}`;
    throw new IllegalArgumentError(`${operation}: load factors must satisfy 0 <= min < max < 1, but are ${got}`);
  }
  return family.whole(new HashStore(capacity, minLoad, maxLoad), region.shape);
}

/** The line of each entry of a compressed matrix. */
function linesOf(operation: string, pointers: unknown, lines: number, capacity: number): Int32Array {
  if (!isArrayLike(pointers) || pointers.length !== lines + 1) refuse(operation, `${lines + 1} pointers`, pointers);
  for (let line = 0, previous = 0; line <= lines; line++) {
    const pointer = pointers[line];
    if (!isCount(pointer) || pointer < previous || pointer > (line === 0 ? 0 : capacity)) {
      const got = `pointer ${line} is ${describe(pointer)}`;
      throw new IllegalArgumentError(`${operation}: pointers must rise from 0 to at most ${capacity}, but ${got}`);
    }
    previous = pointer;
  }
  const starts = pointers as ArrayLike<number>;
  const result = new Int32Array(starts[lines]);
  for (let line = 0; line < lines; line++) for (let k = starts[line]; k < starts[line + 1]; k++) result[k] = line;
  return result;
}

/** The cells for any constructor of a compressed matrix. `lineAxis` is 0 for compressed rows and 1 for columns. */
export function constructCompressed(operation: string, family: SparseFamily, lineAxis: 0 | 1, args: unknown[]): Region {
  if (args.length <= 3) {
    if (args[2] !== undefined) checkCount(operation, args[2]);
    return construct(operation, family, 2, args);
  }
  if (args.length > 5) return fromTriplets(operation, family, args);
  const { width } = family.type;
  const shape = args.slice(0, 2) as number[];
  checkDimensions(operation, shape);
  const [indexes, values] = [args[3 - lineAxis], args[4]].map((array) =>
    isArrayLike(array) ? array : refuse(operation, 'an array', array),
  );
  const lines = linesOf(
    operation,
    args[2 + lineAxis],
    shape[lineAxis],
    Math.min(indexes.length, Math.floor(values.length / width)),
  );
  // The arrays may have spare room after the last entry.
  const used = (array: ArrayLike<unknown>, length = lines.length): ArrayLike<unknown> =>
    array.length === length ? array : Array.prototype.slice.call(array, 0, length);
  const coordinates = lineAxis === 0 ? [lines, used(indexes)] : [used(indexes), lines];
  return fromTriplets(operation, family, [...shape, ...coordinates, used(values, width * lines.length)]);
}
