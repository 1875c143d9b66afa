import { allocateCells } from '@colt-ts/kernels';
import { COMPLEX_DOMAIN, type ElementType } from './element-type.js';
import { sumOfPlane } from './sums.js';

/** The absolute tolerance of `equals`, which is also that of `Property.DEFAULT`. */
export const DEFAULT_TOLERANCE = 1e-9;

const isNumber = (value: unknown): boolean => typeof value === 'number';

export const DOUBLE: ElementType<number, Float64Array> = {
  name: 'double',
  prefix: 'Double',
  foreignDomains: COMPLEX_DOMAIN,
  cellName: 'a number',
  itemName: 'a number',
  zero: 0,
  one: 1,
  width: 1,
  tolerance: DEFAULT_TOLERANCE,
  allocate: allocateCells,
  read: (cells, slot) => cells[slot],
  write: (cells, slot, value) => void (cells[slot] = value),
  cast: (value) => +(value as number),
  isZero: (value) => value === 0,
  isItem: isNumber,
  isCell: isNumber,
  isSame: (a, b) => Object.is(a, b),
  isClose: (a, b, tolerance) => Math.abs(a - b) <= tolerance || Object.is(a, b),
  emptyAggregate: () => NaN,
  sum: sumOfPlane,
  encode: (item) => (Object.is(item, -0) ? '-0' : Number.isFinite(item) ? item : String(item)),
  format: (value, formatNumber) => formatNumber(value),
};
