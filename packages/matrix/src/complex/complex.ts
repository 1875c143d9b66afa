import { Block, type ComplexBlock, hypot, multiplyComplex, type Strided } from '@colt-ts/kernels';
import { isArrayLike } from '../basics/checks.js';
import { DEFAULT_TOLERANCE, DOUBLE } from '../elements/double.js';
import { type CellAccess, REAL_DOMAIN } from '../elements/element-type.js';
import { sumOfPlane } from '../elements/sums.js';
import type { NumericType } from '../typed/arithmetic.js';
import { allocateWith } from '../typed/cells.js';
import type { Z } from './complex-math.js';

/**
 * A complex number.
 *
 * @category Complex matrices
 */
export type Complex = [re: number, im: number];

/** Half the cells that an array can have. */
const MAX_COMPLEX_CELLS = 0x3fffffff;

/** The two parts of interleaved cells. */
export function complexBlock({
  cells,
  offset,
  rows,
  columns,
  rowStride,
  columnStride,
}: Strided<Float64Array>): ComplexBlock {
  const part = (shift: number): Block =>
    new Block(cells, 2 * offset + shift, rows, columns, 2 * rowStride, 2 * columnStride);
  return { re: part(0), im: part(1) };
}

/** A function may give a real number, or a condition a boolean. */
function cast(value: unknown): Complex {
  const isPair = typeof value === 'object' && value !== null;
  return [isPair ? +(value as Complex)[0] : +(value as number), isPair ? +(value as Complex)[1] : 0];
}

const UNBOXED: Pick<CellAccess<Z, Float64Array>, 'read' | 'write' | 'width'> = {
  width: 2,
  read: (cells, slot) => ({ re: cells[(slot <<= 1)], im: cells[slot + 1] }),
  write(cells, slot, value) {
    const isReal = typeof value !== 'object';
    cells[(slot <<= 1)] = isReal ? value : value.re;
    cells[slot + 1] = isReal ? 0 : value.im;
  },
};

/** Two interleaved doubles a cell. */
export const COMPLEX: NumericType<Complex, Float64Array> = {
  name: 'complex',
  prefix: 'DComplex',
  foreignDomains: REAL_DOMAIN,
  cellName: 'a pair [re, im] or a real number',
  itemName: 'a number',
  // A user may change the pair that a method gives.
  get zero(): Complex {
    return [0, 0];
  },
  one: [1, 0],
  width: 2,
  tolerance: DEFAULT_TOLERANCE,
  allocate: /* @__PURE__ */ allocateWith((count) => new Float64Array(2 * count), 16, MAX_COMPLEX_CELLS),
  read: (cells, slot) => [cells[slot << 1], cells[(slot << 1) | 1]],
  write(cells, slot, value) {
    const isPair = typeof value === 'object';
    cells[slot << 1] = isPair ? value[0] : value;
    cells[(slot << 1) | 1] = isPair ? value[1] : 0;
  },
  unboxed: UNBOXED,
  cast,
  isZero: (value) => value[0] === 0 && value[1] === 0,
  isItem: (item) => typeof item === 'number',
  isCell: (value) =>
    typeof value === 'number' ||
    (isArrayLike(value) && value.length === 2 && typeof value[0] === 'number' && typeof value[1] === 'number'),
  isSame: (a, b) => Object.is(a[0], b[0]) && Object.is(a[1], b[1]),
  isClose(a, value, tolerance) {
    const b = cast(value);
    return hypot(Object.is(a[0], b[0]) ? 0 : a[0] - b[0], Object.is(a[1], b[1]) ? 0 : a[1] - b[1]) <= tolerance;
  },
  emptyAggregate: () => [NaN, NaN],
  sum(cells, start, rowStep, step, rows, columns) {
    const part = (shift: number): number =>
      sumOfPlane(cells, 2 * start + shift, 2 * rowStep, 2 * step, rows, columns, false);
    return [part(0), part(1)];
  },
  encode: (item) => DOUBLE.encode(item),
  format: ([re, im], formatNumber) => `${formatNumber(re)} ${im < 0 ? '-' : '+'} ${formatNumber(Math.abs(im))}i`,
  plus: (a, b) => [a[0] + b[0], a[1] + b[1]],
  times: (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]],
  conjugate: (a) => [a[0], -a[1]],
  multiply: (alpha, A, conjugateA, B, conjugateB, beta, C) =>
    multiplyComplex(alpha, complexBlock(A), conjugateA, complexBlock(B), conjugateB, beta, complexBlock(C)),
};
