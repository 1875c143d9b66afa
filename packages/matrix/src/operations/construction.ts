import { IllegalArgumentError } from '@colt-ts/kernels';
import { checkDimensions } from '../basics/checks.js';
import type { Family } from '../regions/family.js';
import { Region, regionIfMatrix } from '../regions/region.js';
import { readInto, shapeOfNested } from './arrays.js';
import { borrowStrided } from './borrow.js';
import { convert } from './convert.js';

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
