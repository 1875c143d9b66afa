import type { Compressed } from './compressed.js';

/** A lower triangular matrix with the diagonal entry first in each column. Upper factors are kept transposed. */
export type Lower = Compressed;

/** Overwrites x with L⁻¹ x, or takes only the steps for the columns `from` up to `to`. */
export function solveLower({ columns, starts, indexes, values }: Lower, x: Float64Array, from = 0, to = columns): void {
  for (let j = from; j < to; j++) {
    if (x[j] === 0) continue;
    const solved = (x[j] /= values[starts[j]]);
    for (let p = starts[j] + 1, end = starts[j + 1]; p < end; p++) x[indexes[p]] -= values[p] * solved;
  }
}

/** Overwrites x with L⁻ᵀ x. */
export function solveLowerTransposed({ columns, starts, indexes, values }: Lower, x: Float64Array): void {
  for (let j = columns - 1; j >= 0; j--) {
    let sum = x[j];
    for (let p = starts[j] + 1, end = starts[j + 1]; p < end; p++) sum -= values[p] * x[indexes[p]];
    x[j] = sum / values[starts[j]];
  }
}
