import type { Block } from '@colt-ts/kernels';
import { type FrontLists, trapezoid } from '../analysis/fronts.js';

/** A lower triangle by fronts. Its columns follow one another in `values`, each from its diagonal to its front's end. */
export interface FrontalTriangle extends FrontLists {
  /** Where the first column of each front starts. */
  readonly valueStarts: Int32Array;
  readonly values: Float64Array;
}

export function frontalTriangle(
  { pivotStarts, borderStarts, borders }: FrontLists,
  values: Float64Array,
): FrontalTriangle {
  const valueStarts = new Int32Array(pivotStarts.length);
  for (let f = 1; f < valueStarts.length; f++) {
    valueStarts[f] =
      valueStarts[f - 1] + trapezoid(pivotStarts[f] - pivotStarts[f - 1], borderStarts[f] - borderStarts[f - 1]);
  }
  return { pivotStarts, borderStarts, borders, valueStarts, values };
}

/** From this length on, a typed array's own fill and copy repay the cost of calling them. */
export const BULK_LINE = 64;

/** Copies the columns `from` up to `to`, each from its diagonal down, to `target` at `at`. Returns where they end. */
export function packLower(F: Block, from: number, to: number, target: Float64Array, at: number): number {
  const { cells, rows, rowStride } = F;
  for (let j = from; j < to; at += rows - j++) {
    const diagonal = F.at(j, j);
    if (rowStride === 1 && rows - j >= BULK_LINE) target.set(cells.subarray(diagonal, diagonal + rows - j), at);
    else for (let i = 0, p = diagonal; i < rows - j; i++, p += rowStride) target[at + i] = cells[p];
  }
  return at;
}

/** Visits column c of each front f, which has `size` rows, with the place of its diagonal cell. */
export function forEachColumn(
  { pivotStarts, borderStarts }: FrontLists,
  visit: (start: number, f: number, c: number, size: number) => void,
): void {
  for (let f = 0, start = 0; f + 1 < pivotStarts.length; f++) {
    const pivots = pivotStarts[f + 1] - pivotStarts[f];
    const size = pivots + borderStarts[f + 1] - borderStarts[f];
    for (let c = 0; c < pivots; start += size - c++) visit(start, f, c, size);
  }
}

/** The steps of x = T⁻¹ x, or of T⁻ᵀ x, for the fronts `from` up to `to`. Each is gathered in w. */
export function substitute(
  { pivotStarts, borderStarts, borders, valueStarts, values }: FrontalTriangle,
  from: number,
  to: number,
  transposed: boolean,
  x: Float64Array,
  w: Float64Array,
): void {
  for (let f = transposed ? to - 1 : from; f >= from && f < to; f += transposed ? -1 : 1) {
    const first = pivotStarts[f];
    const pivots = pivotStarts[f + 1] - first;
    const border = borderStarts[f] - pivots;
    const size = borderStarts[f + 1] - border;
    for (let c = 0; c < pivots; c++) w[c] = x[first + c];
    for (let i = pivots; i < size; i++) w[i] = x[borders[border + i]];
    if (transposed) {
      substituteBackward(values, valueStarts[f + 1], pivots, size, w);
    } else {
      substituteForward(values, valueStarts[f], pivots, size, w);
      for (let i = pivots; i < size; i++) x[borders[border + i]] = w[i];
    }
    for (let c = 0; c < pivots; c++) x[first + c] = w[c];
  }
}

// Both substitutions take four columns at a time, to pass over w a quarter as often. Row i of column a is L[a + i].

/** Applies the columns of one front, which begin at `start`. */
function substituteForward(L: Float64Array, start: number, pivots: number, size: number, w: Float64Array): void {
  let j = 0;
  for (; j + 4 <= pivots; j += 4) {
    const a = start - j;
    const b = a + size - j - 1;
    const c = b + size - j - 2;
    const d = c + size - j - 3;
    const wa = (w[j] /= L[a + j]);
    const wb = (w[j + 1] = (w[j + 1] - L[a + j + 1] * wa) / L[b + j + 1]);
    const wc = (w[j + 2] = (w[j + 2] - L[a + j + 2] * wa - L[b + j + 2] * wb) / L[c + j + 2]);
    const wd = (w[j + 3] = (w[j + 3] - L[a + j + 3] * wa - L[b + j + 3] * wb - L[c + j + 3] * wc) / L[d + j + 3]);
    for (let i = j + 4; i < size; i++) w[i] -= L[a + i] * wa + L[b + i] * wb + L[c + i] * wc + L[d + i] * wd;
    start = d + size;
  }
  for (; j < pivots; j++) {
    const solved = (w[j] /= L[start++]);
    for (let i = j + 1; i < size; i++) w[i] -= L[start++] * solved;
  }
}

/** Applies the transposed columns of one front, which stop at `end`. */
function substituteBackward(L: Float64Array, end: number, pivots: number, size: number, w: Float64Array): void {
  let j = pivots - 1;
  for (; j >= 3; j -= 4) {
    const d = end - size;
    const c = d + j - size;
    const b = c + j - 1 - size;
    const a = b + j - 2 - size;
    let wa = w[j - 3];
    let wb = w[j - 2];
    let wc = w[j - 1];
    let wd = w[j];
    for (let i = j + 1; i < size; i++) {
      const known = w[i];
      wa -= L[a + i] * known;
      wb -= L[b + i] * known;
      wc -= L[c + i] * known;
      wd -= L[d + i] * known;
    }
    w[j] = wd /= L[d + j];
    w[j - 1] = wc = (wc - L[c + j] * wd) / L[c + j - 1];
    w[j - 2] = wb = (wb - L[b + j] * wd - L[b + j - 1] * wc) / L[b + j - 2];
    w[j - 3] = (wa - L[a + j] * wd - L[a + j - 1] * wc - L[a + j - 2] * wb) / L[a + j - 3];
    end = a + j - 3;
  }
  for (; j >= 0; j--) {
    let rest = w[j];
    for (let i = size - 1; i > j; i--) rest -= L[--end] * w[i];
    w[j] = rest / L[--end];
  }
}
