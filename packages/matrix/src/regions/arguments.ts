// The checks of a user's matrices and cells.
import { IllegalArgumentError, UnsupportedOperationError } from '@colt-ts/kernels';
import { checkSameShape, refuse } from '../basics/checks.js';
import { DOUBLE } from '../elements/double.js';
import type { ElementType, ElementTypeName } from '../elements/element-type.js';
import { type Region, regionIfMatrix } from './region.js';

const withArticle = (word: string): string => `${/^[IO]/.test(word) ? 'an' : 'a'} ${word}`;

/** The region of an argument that must be a matrix of this element type with `rank` axes. */
export function regionOfType(operation: string, value: unknown, type: ElementType, rank: number): Region {
  const region = regionIfMatrix(value);
  if (region !== undefined && region.rank === rank && region.family.type === type) return region;
  const expected = `${withArticle(type.prefix)}Matrix${rank}D`;
  if (region === undefined || region.family.type === type) return refuse(operation, expected, value);
  const got = `${withArticle(region.type.prefix)}Matrix${region.rank}D`;
  const advice =
    region.family.arithmetic && type.name !== 'object'
      ? `; Dense${type.prefix}Matrix${region.rank}D.from converts it`
      : '';
  throw new IllegalArgumentError(`${operation}: expected ${expected}, but got ${got}${advice}`);
}

/** The region of an argument that must have the element type and the shape of `model`. */
export function regionLike(operation: string, model: Region, value: unknown): Region {
  const region = regionOfType(operation, value, model.family.type, model.rank);
  if (region.columns !== model.columns || region.rows !== model.rows || region.slices !== model.slices) {
    checkSameShape(operation, model.shape, region.shape);
  }
  return region;
}

/** The cell that a user gives as one argument or, if it has two items, as two. */
export function cellOf(region: Region, value: unknown, second: unknown): unknown {
  return second === undefined || region.type.width === 1 ? value : [value, second];
}

/** {@link cellOf}, checked. */
export function checkedCell(operation: string, region: Region, value: unknown, second: unknown): unknown {
  const { type } = region.family;
  const cell = cellOf(region, value, second);
  return type.isCell(cell) ? type.cast(cell) : refuse(operation, type.cellName, cell);
}

/** The region of an operation that some element types lack. */
export function holding(operation: string, region: Region, ...names: ElementTypeName[]): Region {
  if (names.includes(region.type.name)) return region;
  throw new UnsupportedOperationError(`${operation}: a matrix of ${region.type.name} cells does not have it`);
}

/** The region of an argument that must be a matrix of doubles with `rank` axes. */
export function regionOf(operation: string, value: unknown, rank: number): Region {
  const region = regionOfType(operation, value, DOUBLE, rank);
  // The caller may go on with getQuick.
  region.store.checkedBase?.();
  return region;
}
