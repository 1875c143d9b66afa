// Which matrices a Cholesky decomposition takes, dense or sparse, and what it says of the others.
import { IllegalArgumentError } from '../../basics/errors.js';

/**
 * √eps. An inverse leaves mirror cells apart by up to eps times the condition number, and A P Aᵀ by eps times whatever
 * cancelled, so no small multiple of eps will do. Cells that share half their digits were meant to be equal.
 */
const HALF_THE_DIGITS = 1.4901161193847656e-8;

/** A cell that is too far from its mirror image. */
export interface Asymmetry {
  row: number;
  column: number;
  cell: number;
  mirror: number;
}

/**
 * Whether mirror cells are equal but for rounding, given the diagonal cells of their rows. The geometric mean of those
 * bounds both in a definite matrix, and makes the verdict the same in whatever units each variable is measured.
 */
export function mirrorsMatch(cell: number, mirror: number, diagonal: number, otherDiagonal: number): boolean {
  const bound = Math.sqrt(Math.abs(diagonal)) * Math.sqrt(Math.abs(otherDiagonal));
  return Math.abs(cell - mirror) <= HALF_THE_DIGITS * Math.max(bound, Math.abs(cell), Math.abs(mirror));
}

/** The error for an n x n matrix with no Cholesky factor: it has this asymmetry, or else this pivot failed. */
export function choleskyRefusal(
  operation: string,
  n: number,
  asymmetry: Asymmetry | undefined,
  pivot = 'a pivot',
): IllegalArgumentError {
  const matrix = `the ${n} x ${n} matrix`;
  if (!asymmetry) {
    return new IllegalArgumentError(
      `${operation}: ${matrix} is not positive definite: ${pivot} is not positive, so it is indefinite or singular`,
    );
  }
  const { row, column, cell, mirror } = asymmetry;
  return new IllegalArgumentError(
    `${operation}: in ${matrix}, (${row}, ${column}) is ${cell} but (${column}, ${row}) is ${mirror}: it is not symmetric`,
  );
}
