import { multiplyFloat } from '@colt-ts/kernels';
import { DOUBLE } from '../elements/double.js';
import { COMPLEX_DOMAIN } from '../elements/element-type.js';
import type { NumericType } from '../typed/arithmetic.js';
import { allocateWith } from '../typed/cells.js';

/** The largest float below 1. */
const BELOW_ONE = 1 - 2 ** -24;

/** `zSum` and dot products are taken in doubles, and rounded once. A fold rounds at every step. */
export const FLOAT: NumericType<number, Float32Array> = {
  name: 'float',
  prefix: 'Float',
  foreignDomains: COMPLEX_DOMAIN,
  cellName: 'a number',
  itemName: 'a number',
  zero: 0,
  one: 1,
  width: 1,
  tolerance: 1e-5,
  allocate: /* @__PURE__ */ allocateWith((count) => new Float32Array(count), 4),
  read: (cells, slot) => cells[slot],
  write: (cells, slot, value) => void (cells[slot] = value),
  cast: (value) => Math.fround(value as number),
  isZero: (value) => value === 0,
  isItem: (item) => typeof item === 'number',
  isCell: (value) => typeof value === 'number',
  isSame: (a, b) => Object.is(a, b),
  isClose: (a, b, tolerance) => DOUBLE.isClose(a, Math.fround(b), tolerance),
  emptyAggregate: () => NaN,
  sum(cells, start, rowStep, step, rows, columns) {
    let sum = 0;
    for (let i = 0; i < rows; i++)
      for (let j = 0, p = start + i * rowStep; j < columns; j++, p += step) sum += cells[p];
    return Math.fround(sum);
  },
  fromUniform: (draw) => Math.min(draw, BELOW_ONE),
  encode: (item) => DOUBLE.encode(item),
  format: (value, formatNumber) => formatNumber(shortest(value)),
  plus: (a, b) => a + b,
  times: (a, b) => a * b,
  conjugate: (a) => a,
  multiply: (alpha, A, _conjugateA, B, _conjugateB, beta, C) => multiplyFloat(alpha, A, B, beta, C),
};

/** The double with the fewest digits that rounds to this float, so that 100.1 is not written as 100.099998. */
function shortest(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}
