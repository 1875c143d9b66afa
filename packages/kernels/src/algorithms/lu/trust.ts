// When elimination with partial pivoting can be trusted. Small and large systems, real and complex, share these rules.

/** Rows whose sizes are within this ratio are scaled alike, which leaves the choice of pivots as it was. */
export const EVEN_RATIO = 16;
/** Rows or columns that differ this much in size can lead partial pivoting to lose every digit. */
export const LOPSIDED = 1e8;
/** A result is refined if undoing the scaling may cost it more bits than this. */
export const SPARE_BITS = 16;
/**
 * A probe that finds the reciprocal condition number above this settles that the matrix is not singular: to miss that,
 * its vector would have to be orthogonal to the direction in question in ten digits.
 */
export const CLEARLY_REGULAR = 1e-6;
/** Partial pivoting almost never lets a matrix's norm grow this much; where it does, the result is refined. */
export const SUSPECT_GROWTH = 1000;

/** The cell of a patternless vector that follows `state`, by a linear congruence. */
export function nextProbe(state: number): number {
  return (Math.imul(state, 1664525) + 1013904223) | 0;
}
