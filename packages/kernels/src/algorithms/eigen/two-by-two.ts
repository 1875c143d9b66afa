import type { Block } from '../../machinery/blocks/block.js';
import { LARGEST_SAFE_SQUARE, powerOfTwoScale, SMALLEST_SAFE_SQUARE, withSign } from '../../basics/floating-point.js';

/** The eigenvalues of a real 2 x 2 matrix: `first` and `second`, or if `imaginary` is positive, first ± i imaginary. */
export interface PairOfValues {
  first: number;
  second: number;
  imaginary: number;
  /** The real part of the eigenvector of `first` is (lead, c) for the matrix [[a, b], [c, d]]. */
  lead: number;
}

/** The eigenvalues of [[a, b], [c, d]], without overflow or cancellation in the discriminant's terms. */
export function eigenvaluesOfPair(a: number, b: number, c: number, d: number): PairOfValues {
  const half = (a - d) / 2;
  const squares = half * half + Math.abs(b * c);
  const isSafe = squares > SMALLEST_SAFE_SQUARE && squares < LARGEST_SAFE_SQUARE;
  const scale = isSafe ? 1 : powerOfTwoScale(Math.max(Math.abs(half), Math.sqrt(Math.abs(b)) * Math.sqrt(Math.abs(c))));
  const product = Math.abs(b) > Math.abs(c) ? c * scale * b * scale : b * scale * c * scale;
  const discriminant = (half * scale) ** 2 + product;
  if (discriminant < 0) {
    return { first: d + half, second: d + half, imaginary: Math.sqrt(-discriminant) / scale, lead: half };
  }
  const lead = half * scale + withSign(Math.sqrt(discriminant), half);
  const transfer = lead === 0 ? 0 : product / lead / scale;
  return { first: a + transfer, second: d - transfer, imaginary: 0, lead: lead / scale };
}

/** The eigenvalues of the 2 x 2 block of T that starts at (i, i). */
export function eigenvaluesAt(T: Block, i: number): PairOfValues {
  return eigenvaluesOfPair(T.get(i, i), T.get(i, i + 1), T.get(i + 1, i), T.get(i + 1, i + 1));
}

/** Whether rows i and i + 1 of the quasi-triangular T hold a complex pair. */
export function startsPair(T: Block, i: number): boolean {
  return i >= 0 && i + 1 < T.rows && T.get(i + 1, i) !== 0;
}
