import { product } from '../blas/multiply.js';
import { Block } from '../../machinery/blocks/block.js';
import { maxAbs } from '../../machinery/blocks/cellwise.js';
import { exponentOf, timesPowerOfTwo } from '../../basics/floating-point.js';

/** Exponents stop here, where sums of them are still exact. No squaring brings such a cell back into range. */
const MAX_EXPONENT = 2 ** 50;
/** A sum of terms below 1 that is at least this has lost nothing to their underflow. */
const CLEAR_OF_UNDERFLOW = 1e-280;

/**
 * A square matrix that can be squared beyond the range of doubles. From the first overflow on each cell has an exponent
 * of its own, so a cell that is too large keeps its sign and spoils no other, where Infinity would spread as NaN.
 */
export class WideMatrix {
  /** Cell (i, j) is that of `digits` times 2 to that of `exponents`. Both are row-major. */
  private exponents?: Block;

  constructor(private digits: Block) {}

  /** Cell (i, j) times 2^shift, rounded to a double. */
  get(i: number, j: number, shift = 0): number {
    return timesPowerOfTwo(this.digits.get(i, j), (this.exponents?.get(i, j) ?? 0) + shift);
  }

  set(i: number, j: number, value: number): void {
    if (this.exponents) store(this.digits, this.exponents, i, j, value, 0);
    else this.digits.set(i, j, value);
  }

  /** Cell (i, i) of the square, without the term that is the square of cell (i, i). */
  roundTrips(i: number): number {
    const { digits, exponents } = this;
    if (exponents) return timesPowerOfTwo(...wideDot(digits, exponents, i, i, i));
    let sum = 0;
    for (let k = 0; k < digits.rows; k++) if (k !== i) sum += digits.get(i, k) * digits.get(k, i);
    return sum;
  }

  square(): void {
    const { digits } = this;
    const n = digits.rows;
    if (!this.exponents) {
      const squared = product(digits, digits);
      if (maxAbs(squared) < Infinity) return void (this.digits = squared);
      this.exponents = Block.rowMajor(n, n);
      for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) this.set(i, j, digits.get(i, j));
    }
    const { exponents } = this;
    const [left, rowExponents] = withUnitRows(digits, exponents);
    const [right, columnExponents] = withUnitRows(digits.transposed(), exponents.transposed());
    const squared = (this.digits = product(left, right.transposed()));
    this.exponents = Block.rowMajor(n, n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        const [sum, exponent] =
          Math.abs(squared.get(i, j)) > CLEAR_OF_UNDERFLOW
            ? [squared.get(i, j), rowExponents[i] + columnExponents[j]]
            : wideDot(digits, exponents, i, j);
        store(squared, this.exponents, i, j, sum, exponent);
      }
    }
  }
}

/** Stores value · 2^exponent with digits in [1, 2). Zero takes an exponent below any other. */
function store(digits: Block, exponents: Block, i: number, j: number, value: number, exponent: number): void {
  const own = exponentOf(value);
  digits.set(i, j, timesPowerOfTwo(value, -own));
  exponents.set(
    i,
    j,
    value === 0 ? -4 * MAX_EXPONENT : Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent + own)),
  );
}

/** The matrix in doubles, with each row divided by 2 to its largest exponent, and those exponents. */
function withUnitRows(digits: Block, exponents: Block): [Block, number[]] {
  const n = digits.rows;
  const scaled = Block.rowMajor(n, n);
  const largest: number[] = [];
  for (let i = 0; i < n; i++) {
    largest.push(-Infinity);
    for (let j = 0; j < n; j++) largest[i] = Math.max(largest[i], exponents.get(i, j));
    for (let j = 0; j < n; j++) scaled.set(i, j, timesPowerOfTwo(digits.get(i, j), exponents.get(i, j) - largest[i]));
  }
  return [scaled, largest];
}

/** Row i times column j, but for the term `skipped`, as a number and an exponent. */
function wideDot(
  { cells, rows: n }: Block,
  { cells: exponents }: Block,
  i: number,
  j: number,
  skipped = -1,
): [number, number] {
  let sum = 0;
  let top = -4 * MAX_EXPONENT;
  for (let k = 0, p = i * n, q = j; k < n; k++, p++, q += n) {
    if (cells[p] === 0 || cells[q] === 0 || k === skipped) continue;
    const exponent = exponents[p] + exponents[q];
    if (exponent > top) [sum, top] = [timesPowerOfTwo(sum, top - exponent), exponent];
    sum += timesPowerOfTwo(cells[p] * cells[q], exponent - top);
  }
  return [sum, top];
}
