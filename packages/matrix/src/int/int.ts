import { multiplyInt } from '@colt-ts/kernels';
import { COMPLEX_DOMAIN } from '../elements/element-type.js';
import type { NumericType } from '../typed/arithmetic.js';
import { allocateWith, refuseEmptyAggregate } from '../typed/cells.js';

const isInt = (value: unknown): boolean => typeof value === 'number' && (value | 0) === value;

/** Arithmetic wraps at 32 bits, but a value that a user gives must be in range. */
export const INT: NumericType<number, Int32Array> = {
  name: 'int',
  prefix: 'Int',
  foreignDomains: COMPLEX_DOMAIN,
  cellName: 'a 32-bit integer',
  itemName: 'a 32-bit integer',
  zero: 0,
  one: 1,
  width: 1,
  tolerance: 0,
  allocate: /* @__PURE__ */ allocateWith((count) => new Int32Array(count), 4),
  read: (cells, slot) => cells[slot],
  write: (cells, slot, value) => void (cells[slot] = value),
  cast: (value) => (value as number) | 0,
  isZero: (value) => value === 0,
  isItem: isInt,
  isCell: isInt,
  isSame: (a, b) => a === b,
  isClose: (a, b) => a === b,
  emptyAggregate: refuseEmptyAggregate,
  sum(cells, start, rowStep, step, rows, columns) {
    let sum = 0;
    for (let i = 0; i < rows; i++)
      for (let j = 0, p = start + i * rowStep; j < columns; j++, p += step) sum = (sum + cells[p]) | 0;
    return sum;
  },
  fromUniform: (draw) => (draw * 2 ** 32) | 0,
  encode: (item) => item,
  format: (value, formatNumber) => formatNumber(value),
  plus: (a, b) => (a + b) | 0,
  times: (a, b) => Math.imul(a, b),
  conjugate: (a) => a,
  multiply: (alpha, A, _conjugateA, B, _conjugateB, beta, C) => multiplyInt(alpha, A, B, beta, C),
};
