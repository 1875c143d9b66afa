// A small complex system is eliminated together with its right-hand sides in plain loops, which finish before a
// workspace is set up. That settles one which is even and clearly regular. Any other is left to the blocked routines.
import { isOrdinary } from '../../basics/floating-point.js';
import type { ComplexScalar } from '../../machinery/blocks/strided.js';
import { CLEARLY_REGULAR, EVEN_RATIO, LOPSIDED, nextProbe, SUSPECT_GROWTH } from '../lu/trust.js';
import { times } from './scalars.js';
import { SplitBlock } from './split-block.js';

/** The rows of [A B], interleaved, with room for an inverse of order 16. Below, `width` and every place count doubles. */
const cells = /* @__PURE__ */ new Float64Array(1056);

const sizeAt = (p: number): number => Math.abs(cells[p]) + Math.abs(cells[p + 1]);

function load({ re, im, sign }: SplitBlock, at: number, width: number): void {
  for (let i = 0; i < re.rows; i++) {
    for (let j = 0, p = at + i * width; j < re.columns; j++) {
      cells[p++] = re.get(i, j);
      cells[p++] = sign * im.get(i, j);
    }
  }
}

function sizeOfLine(n: number, at: number, step: number): number {
  let sum = 0;
  for (; n > 0; n--, at += step) sum += sizeAt(at);
  return sum;
}

/** The largest size of a row or a column of A, if all are ordinary and within `ratio` of one another; otherwise 0. */
function evenNorm(n: number, width: number, ratio: number): number {
  let smallest = Infinity;
  let largest = 0;
  for (let i = 0; i < n; i++) {
    const row = sizeOfLine(n, i * width, 2);
    const column = sizeOfLine(n, 2 * i, width);
    smallest = Math.min(smallest, row, column);
    largest = Math.max(largest, row, column);
  }
  return isOrdinary(smallest) && isOrdinary(largest) && largest <= ratio * smallest ? largest : 0;
}

/** Divides the cell at p by that at q. Only a divisor near 1 is squared, and an equal cell gives exactly 1. */
// prettier-ignore
function divide(p: number, q: number): void {
  const size = Math.max(Math.abs(cells[q]), Math.abs(cells[q + 1]));
  const a = cells[p] / size, b = cells[p + 1] / size, c = cells[q] / size, d = cells[q + 1] / size;
  cells[p] = d === 0 ? a * c : (a * c + b * d) / (c * c + d * d);
  cells[p + 1] = d === 0 ? b * c : (b * c - a * d) / (c * c + d * d);
}

/** From the row at `target`, takes its cell in column k times the row at `source`, in the places from `first` on. */
// prettier-ignore
function subtractRow(target: number, source: number, k: number, first: number, width: number): void {
  const a = cells[target + 2 * k], b = cells[target + 2 * k + 1];
  for (let j = first; j < width; j += 2) {
    const c = cells[source + j], d = cells[source + j + 1];
    cells[target + j] -= a * c - b * d;
    cells[target + j + 1] -= a * d + b * c;
  }
}

/** Leaves U in place of A. Returns the sign of the row swaps, or 0 at a pivot that is tiny beside `norm`. */
function eliminate(n: number, width: number, norm: number): number {
  let sign = 1;
  for (let k = 0, row = 0; k < n; k++, row += width) {
    let best = row;
    for (let other = row + width; other < n * width; other += width) {
      if (sizeAt(other + 2 * k) > sizeAt(best + 2 * k)) best = other;
    }
    if (!(LOPSIDED * sizeAt(best + 2 * k) > norm)) return 0;
    if (best !== row) sign = -sign;
    for (let j = 2 * k; best !== row && j < width; j++) {
      const kept = cells[row + j];
      cells[row + j] = cells[best + j];
      cells[best + j] = kept;
    }
    for (let other = row + width; other < n * width; other += width) {
      divide(other + 2 * k, row + 2 * k);
      subtractRow(other, row, k, 2 * k + 2, width);
    }
  }
  return sign;
}

/** The determinant of the square A, unless A is large, lopsided or nearly singular, or the product is far from 1. */
export function smallComplexDeterminant(A: SplitBlock): ComplexScalar | undefined {
  const n = A.rows;
  const width = 2 * n;
  if (n * width > cells.length) return undefined;
  load(A, 0, width);
  const norm = evenNorm(n, width, LOPSIDED);
  let product: ComplexScalar = [norm && eliminate(n, width, norm), 0];
  for (let k = 0, p = 0; k < n; k++, p += width + 2) {
    product = times(product, [cells[p], cells[p + 1]]);
    if (!isOrdinary(Math.abs(product[0]) + Math.abs(product[1]))) return undefined;
  }
  return n > 0 ? product : undefined;
}

/** A⁻¹ B, or without B the inverse, if the square A is small, even and clearly regular. */
export function smallComplexSolution(A: SplitBlock, B?: SplitBlock): SplitBlock | undefined {
  const n = A.rows;
  const count = (B ?? A).columns;
  // The last right-hand side is a probe, whose growth shows the condition number.
  const probe = 2 * (n + count);
  const width = probe + 2;
  if (n * width > cells.length) return undefined;
  load(A, 0, width);
  const norm = evenNorm(n, width, EVEN_RATIO);
  if (norm === 0) return undefined;
  if (B) load(B, 2 * n, width);
  for (let i = 0, row = 0, state = 1; i < n; i++, row += width) {
    for (let j = 0; !B && j < 2 * n; j++) cells[row + 2 * n + j] = j === 2 * i ? 1 : 0;
    cells[row + probe] = state = nextProbe(state);
    cells[row + probe + 1] = state = nextProbe(state);
  }

  const before = sizeOfLine(n, probe, width);
  if (eliminate(n, width, norm) === 0 || sizeOfLine(n, probe, width) > SUSPECT_GROWTH * before) return undefined;
  for (let k = n - 1, row = k * width; k >= 0; k--, row -= width) {
    for (let j = 2 * n; j < width; j += 2) divide(row + j, row + 2 * k);
    for (let other = 0; other < row; other += width) subtractRow(other, row, k, 2 * n, width);
  }
  if (!(CLEARLY_REGULAR * norm * sizeOfLine(n, probe, width) <= before)) return undefined;

  const X = SplitBlock.interleaved(n, count);
  for (let i = 0, at = 0; i < n; i++) {
    for (let j = 2 * n; j < probe; j++) X.re.cells[at++] = cells[i * width + j] + 0;
  }
  return X;
}
