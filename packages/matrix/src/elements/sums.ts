// Sums of doubles. Adding neighbours in pairs first keeps the processor from waiting for each addition, and rounds less.

/** Subtotals of this many cells are added with compensation, so the error does not grow with the length. */
const SUBTOTAL_CELLS = 256;
/** Cells that are scaled down by this much have a sum within range, whatever their number. */
export const HEADROOM = 2 ** -64;

/** The sum of a plane of cells, or of their squares. */
// prettier-ignore
export function sumOfPlane(
  x: Float64Array, start: number, rowStep: number, step: number, rows: number, columns: number, squared: boolean,
): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j += SUBTOTAL_CELLS) {
      const p = (start + i * rowStep + j * step) | 0;
      const count = Math.min(SUBTOTAL_CELLS, columns - j);
      const term = squared ? sumOfSquares(x, p, step, count) : sumOfLine(x, p, step, count);
      // Knuth's two-sum.
      const next = total + term;
      const added = next - total;
      lost += total - (next - added) + (term - added);
      total = next;
    }
  }
  if (Number.isFinite(total + lost)) return total + lost;
  return squared ? total : sumBeyondRange(x, start, rowStep, step, rows, columns);
}

/** Scaled down, no partial sum overflows unless the whole does, and NaN and the infinities add as they should. */
// prettier-ignore
function sumBeyondRange(
  x: Float64Array, start: number, rowStep: number, step: number, rows: number, columns: number,
): number {
  let total = 0;
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) total += x[start + i * rowStep + j * step] * HEADROOM;
  return total / HEADROOM;
}

function sumOfLine(x: Float64Array, p: number, step: number, count: number): number {
  let sum = 0;
  const unrolled = step === 1 ? count & ~7 : 0;
  for (const end = (p + unrolled) | 0; p < end; p = (p + 8) | 0) {
    const near = x[p] + x[(p + 1) | 0] + (x[(p + 2) | 0] + x[(p + 3) | 0]);
    sum += near + (x[(p + 4) | 0] + x[(p + 5) | 0] + (x[(p + 6) | 0] + x[(p + 7) | 0]));
  }
  for (let k = unrolled; k < count; k++, p = (p + step) | 0) sum += x[p];
  return sum;
}

function sumOfSquares(x: Float64Array, p: number, step: number, count: number): number {
  let sum = 0;
  const unrolled = step === 1 ? count & ~7 : 0;
  for (const end = (p + unrolled) | 0; p < end; p = (p + 8) | 0) {
    const a = x[p], b = x[(p + 1) | 0], c = x[(p + 2) | 0], d = x[(p + 3) | 0]; // prettier-ignore
    const e = x[(p + 4) | 0], f = x[(p + 5) | 0], g = x[(p + 6) | 0], h = x[(p + 7) | 0]; // prettier-ignore
    sum += a * a + b * b + (c * c + d * d) + (e * e + f * f + (g * g + h * h));
  }
  for (let k = unrolled; k < count; k++, p = (p + step) | 0) sum += x[p] * x[p];
  return sum;
}

/** The dot product of two lines of cells. */
// prettier-ignore
export function sumOfProducts(
  x: Float64Array, p: number, xStep: number, y: Float64Array, q: number, yStep: number, count: number,
): number {
  let sum = 0;
  const unrolled = xStep === 1 && yStep === 1 ? count & ~3 : 0;
  for (const end = (p + unrolled) | 0; p < end; p = (p + 4) | 0, q = (q + 4) | 0) {
    const near = x[p] * y[q] + x[(p + 1) | 0] * y[(q + 1) | 0];
    sum += near + (x[(p + 2) | 0] * y[(q + 2) | 0] + x[(p + 3) | 0] * y[(q + 3) | 0]);
  }
  for (let k = unrolled; k < count; k++, p = (p + xStep) | 0, q = (q + yStep) | 0) sum += x[p] * y[q];
  return sum;
}
