import { IllegalArgumentError } from './errors.js';
import type { Block } from './block.js';
import { maxAbs } from './cellwise.js';
import { powerOfTwo, powerOfTwoScale } from './floating-point.js';

/** Sums of products of two cells below 2^450 cannot overflow. */
const LARGEST_SAFE_EXPONENT = 450;
/** Scaling up loses nothing, so it starts long before underflow is a risk. */
const SMALLEST_UNSCALED = 1e-20;

/** Returns the largest magnitude in A, after refusing NaN and Infinity with their position. */
export function checkFinite(A: Block, operation: string): number {
  const largest = maxAbs(A);
  for (let i = 0; i < A.rows && !(largest < Infinity); i++) {
    for (let j = 0; j < A.columns; j++) {
      if (Number.isFinite(A.get(i, j))) continue;
      throw new IllegalArgumentError(`${operation}: every cell must be finite, but (${i}, ${j}) is ${A.get(i, j)}`);
    }
  }
  return largest;
}

/**
 * The power of two by which to multiply a matrix whose largest magnitude is `largest` before iterating on it.
 * It scales down no further than it must, so that small cells beside huge ones survive.
 */
export function safeScale(largest: number): number {
  if (largest < SMALLEST_UNSCALED) return powerOfTwoScale(largest);
  const limit = powerOfTwo(LARGEST_SAFE_EXPONENT);
  return largest > limit ? powerOfTwoScale(largest / limit) : 1;
}
