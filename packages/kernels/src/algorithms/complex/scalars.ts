import { hypot, powerOfTwoScale } from '../../basics/floating-point.js';
import type { ComplexScalar } from '../../machinery/blocks/strided.js';

export const plus = (x: ComplexScalar, y: ComplexScalar): ComplexScalar => [x[0] + y[0], x[1] + y[1]];
export const minus = (x: ComplexScalar, y: ComplexScalar): ComplexScalar => [x[0] - y[0], x[1] - y[1]];
export const scaled = (x: ComplexScalar, factor: number): ComplexScalar => [x[0] * factor, x[1] * factor];

export function times(x: ComplexScalar, y: ComplexScalar): ComplexScalar {
  return [x[0] * y[0] - x[1] * y[1], x[0] * y[1] + x[1] * y[0]];
}

/** Within √2 of the modulus. */
export function sizeOf(x: ComplexScalar): number {
  return Math.abs(x[0]) + Math.abs(x[1]);
}

/** x / y. Only a divisor near 1 is squared. */
export function quotient(x: ComplexScalar, y: ComplexScalar): ComplexScalar {
  if (y[1] === 0) return [x[0] / y[0], x[1] / y[0]];
  const scale = powerOfTwoScale(Math.max(Math.abs(y[0]), Math.abs(y[1])));
  const [c, d] = [y[0] * scale, y[1] * scale];
  const [a, b] = [x[0] * scale, x[1] * scale];
  return [(a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)];
}

/** One of the two square roots. */
export function root([re, im]: ComplexScalar): ComplexScalar {
  const larger = Math.sqrt((hypot(re, im) + Math.abs(re)) / 2);
  const smaller = larger && im / (2 * larger);
  return re < 0 ? [smaller, larger] : [larger, smaller];
}
