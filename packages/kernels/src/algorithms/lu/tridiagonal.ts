import type { Block } from '../../machinery/blocks/block.js';
import { Determinant } from '../../basics/determinant.js';

/** The LU factors of a tridiagonal matrix, with partial pivoting, which gives U a second superdiagonal. */
export class TridiagonalFactors {
  readonly secondUpper: Float64Array;
  /** Whether step i swapped rows i and i + 1. */
  readonly swapped: Uint8Array;

  constructor(
    /** Step i subtracted `multipliers[i]` times row i from row i + 1. */
    readonly multipliers: Float64Array,
    readonly diagonal: Float64Array,
    readonly upper: Float64Array,
  ) {
    this.secondUpper = new Float64Array(Math.max(0, diagonal.length - 2));
    this.swapped = new Uint8Array(diagonal.length);
  }

  determinant(): Determinant {
    const product = new Determinant();
    this.diagonal.forEach((pivot, i) => product.multiply(this.swapped[i] ? -pivot : pivot));
    return product;
  }

  /** B = A⁻¹ B. */
  solve(B: Block): void {
    const { multipliers, diagonal, upper, secondUpper, swapped } = this;
    const { cells, rows: n, rowStride: step } = B;
    for (let j = 0; j < B.columns; j++) {
      for (let i = 0, p = B.at(0, j); i + 1 < n; i++, p += step) {
        const first = cells[swapped[i] ? p + step : p];
        const second = cells[swapped[i] ? p : p + step];
        cells[p] = first;
        cells[p + step] = second - multipliers[i] * first;
      }
      for (let i = n - 1, p = B.at(i, j); i >= 0; i--, p -= step) {
        if (i + 1 < n) cells[p] -= upper[i] * cells[p + step];
        if (i + 2 < n) cells[p] -= secondUpper[i] * cells[p + 2 * step];
        cells[p] /= diagonal[i];
      }
    }
  }

  /** B = A⁻ᵀ B. */
  solveTransposed(B: Block): void {
    const { multipliers, diagonal, upper, secondUpper, swapped } = this;
    const { cells, rows: n, rowStride: step } = B;
    for (let j = 0; j < B.columns; j++) {
      for (let i = 0, p = B.at(0, j); i < n; i++, p += step) {
        if (i >= 1) cells[p] -= upper[i - 1] * cells[p - step];
        if (i >= 2) cells[p] -= secondUpper[i - 2] * cells[p - 2 * step];
        cells[p] /= diagonal[i];
      }
      for (let i = n - 2, p = B.at(i, j); i >= 0; i--, p -= step) {
        const second = cells[p + step];
        const first = cells[p] - multipliers[i] * second;
        cells[swapped[i] ? p + step : p] = first;
        cells[swapped[i] ? p : p + step] = second;
      }
    }
  }
}

/**
 * Factors the tridiagonal matrix with these three diagonals, of n - 1, n and n - 1 cells, in linear time.
 * The arrays are overwritten and become part of the result. A zero pivot is left in its diagonal.
 */
export function factorTridiagonal(
  lower: Float64Array,
  diagonal: Float64Array,
  upper: Float64Array,
): TridiagonalFactors {
  const factors = new TridiagonalFactors(lower, diagonal, upper);
  const n = diagonal.length;
  for (let i = 0; i + 1 < n; i++) {
    if (Math.abs(lower[i]) > Math.abs(diagonal[i])) {
      factors.swapped[i] = 1;
      [diagonal[i], lower[i]] = [lower[i], diagonal[i]];
      [upper[i], diagonal[i + 1]] = [diagonal[i + 1], upper[i]];
      if (i + 2 < n) [factors.secondUpper[i], upper[i + 1]] = [upper[i + 1], 0];
    }
    if (diagonal[i] !== 0) lower[i] /= diagonal[i];
    diagonal[i + 1] -= lower[i] * upper[i];
    if (i + 2 < n) upper[i + 1] -= lower[i] * factors.secondUpper[i];
  }
  return factors;
}
