// Between a matrix in the caller's units and its copy with columns of equal length.
import { fitAllowance } from '@colt-ts/kernels';
import { type Compressed, multiplyVector } from '../basics/compressed.js';
import { negated, normalizingExponent, scaleVector, spread } from '../basics/scaling.js';
import { combine, norm } from '../basics/vectors.js';

/** For each column, the exponent that brings its length into [1, 2). */
export function columnExponents({ columns, starts, values }: Compressed): Int32Array {
  const exponents = new Int32Array(columns);
  for (let j = 0; j < columns; j++) {
    exponents[j] = normalizingExponent(Math.min(norm(values.subarray(starts[j], starts[j + 1])), Number.MAX_VALUE));
  }
  return exponents;
}

/** How many powers of two the lengths of the columns span, empty ones apart. */
export function spreadOfColumns(A: Compressed): number {
  return spread(columnExponents(A).filter((_, j) => A.starts[j] < A.starts[j + 1]));
}

/** The shorter solution if it fits b as well as the one that is least for the scaled columns, and else that one. */
export function shorterIfFits(
  A: Compressed,
  b: Float64Array,
  balanced: Float64Array,
  shorter: Float64Array,
): Float64Array {
  const change = residualOf(A, shorter, b);
  const residual = residualOf(A, balanced, b);
  combine(-1, residual, 1, change);
  const allowance = fitAllowance(norm(b), scaledLength(A, balanced), norm(residual), A.rows + A.columns);
  return norm(change) <= allowance ? shorter : balanced;
}

/** The length of the solution that x becomes if the columns of A are scaled. */
export function scaledLength(A: Compressed, x: Float64Array): number {
  const y = x.slice();
  scaleVector(y, negated(columnExponents(A)));
  return norm(y);
}

/** A x. */
export function imageOf(A: Compressed, x: Float64Array): Float64Array {
  const image = new Float64Array(A.rows);
  multiplyVector(A, x, image);
  return image;
}

/** b − A x. */
export function residualOf(A: Compressed, x: Float64Array, b: Float64Array): Float64Array {
  const residual = imageOf(A, x);
  combine(1, b, -1, residual);
  return residual;
}
