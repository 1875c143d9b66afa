// Between a matrix in the caller's units and its copy with columns of equal length.
import { fitAllowance } from '@colt-ts/kernels';
import { type Compressed, multiplyVector } from '../compressed.js';
import { negated, normalizingExponent, scaleMatrix, scaleVector, spread } from '../scaling.js';
import { combine, norm } from '../vectors.js';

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

/** A copy of A with column j multiplied by 2^`exponents[j]`. */
export function scaleColumns(A: Compressed, exponents: Int32Array): Compressed {
  return scaleMatrix(A, { rows: new Int32Array(A.rows), columns: exponents });
}

/** Whether the shorter solution fits b as well as the one that is least for the columns scaled by 2^`exponents`. */
export function keepsFit(
  A: Compressed,
  exponents: Int32Array,
  b: Float64Array,
  balanced: Float64Array,
  shorter: Float64Array,
): boolean {
  const change = residualOf(A, shorter, b);
  const residual = residualOf(A, balanced, b);
  combine(-1, residual, 1, change);
  const y = balanced.slice();
  scaleVector(y, negated(exponents));
  return norm(change) <= fitAllowance(norm(b), norm(y), norm(residual), A.rows + A.columns);
}

/** b − A x. */
export function residualOf(A: Compressed, x: Float64Array, b: Float64Array): Float64Array {
  const residual = new Float64Array(b.length);
  multiplyVector(A, x, residual);
  combine(1, b, -1, residual);
  return residual;
}
