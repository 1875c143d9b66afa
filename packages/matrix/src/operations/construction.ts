import { checkDimensions, refuse } from '../basics/checks.js';
import type { Cells } from '../elements/element-type.js';
import type { Family } from '../regions/family.js';
import { Region, regionOfType } from '../regions/region.js';
import { readInto, shapeOfNested } from './arrays.js';

/** The cells for a constructor that was given `rank` sizes, nested arrays or, by the library, a region. */
export function construct(operation: string, family: Family, rank: number, args: readonly unknown[]): Region {
  const first = args[0];
  if (first instanceof Region) return first;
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

/** A copy of any matrix of the given rank, in the storage of `family`. */
export function convert(family: Family, rank: number, matrix: unknown): Region {
  const source = regionOfType('from', matrix, family.type, rank);
  return family.create(source.shape, false).copyFrom(source);
}

/** Dense cells on a user's array, which holds exactly those of `shape`. */
export function borrow(family: Family, cells: unknown, shape: number[]): Region {
  const { width, allocate } = family.type;
  // The tag, unlike instanceof, also knows an array from another realm.
  const tagOf = (array: unknown): string => Object.prototype.toString.call(array).slice(8, -1);
  const tag = tagOf(allocate(0, 'wrap'));
  if (tagOf(cells) !== tag) refuse('wrap', `a ${tag}`, cells);
  const length = width * checkDimensions('wrap', shape);
  if ((cells as Cells).length !== length) refuse('wrap', `${length} cells for a ${shape.join(' x ')} matrix`, cells);
  return family.packed(cells as Cells, shape, true);
}
