import type { Workspace } from './workspace.js';
import { IllegalArgumentError } from '../../basics/errors.js';
import type { Block } from '../blocks/block.js';
import { maxAbs } from '../blocks/cellwise.js';
import { powerOfTwo, powerOfTwoScale } from '../../basics/floating-point.js';

/** Sums of products of two cells below 2^450 cannot overflow. */
const LARGEST_SAFE_EXPONENT = 450;
/** Scaling up loses nothing, so it starts long before underflow is a risk. */
const SMALLEST_UNSCALED = 1e-20;

/** A size between the largest magnitude in A and its 1-norm, found from `loaded`, its copy. As {@link checkFinite}. */
export function checkLoaded({ ops }: Workspace, loaded: Block, A: Block, operation: string): number {
  let norm = 0;
  for (let j = 0; j < loaded.columns; j++) norm = Math.max(norm, ops.sumAbs(loaded.rows, loaded.at(0, j)));
  return norm < Infinity ? norm : checkFinite(A, operation);
}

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
