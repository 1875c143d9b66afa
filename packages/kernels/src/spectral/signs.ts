/** Magnitudes this close count as tied, so that rounding does not decide a sign differently on each backend. */
const TIE = 1 - 1e-8;

/** The first index at which the magnitude of the n cells at x is largest. With `imaginary`, they are complex. */
export function leadingIndex(cells: Float64Array, n: number, x: number, imaginary?: number): number {
  let index = 0;
  for (let i = 0, largest = 0; i < n; i++) {
    const square = cells[x + i] ** 2 + (imaginary === undefined ? 0 : cells[imaginary + i] ** 2);
    if (TIE * square > largest) {
      index = i;
      largest = square;
    }
  }
  return index;
}

/** Whether the unit vector of n cells at x must be negated to make its largest cell positive. */
export function pointsBackward(cells: Float64Array, n: number, x: number): boolean {
  return cells[x + leadingIndex(cells, n, x)] < 0;
}
