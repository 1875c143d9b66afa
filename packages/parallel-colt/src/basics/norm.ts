import { Algebra } from '@colt-ts/linalg';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import { checkMember } from './arguments.js';

/**
 * A kind of norm.
 *
 * @category Parallel Colt
 */
export type Norm = 'One' | 'Two' | 'Frobenius' | 'Infinity';

/**
 * The kinds of norm.
 *
 * @category Parallel Colt
 */
export const Norm = {
  /** A vector's sum of magnitudes, or the largest such sum of a matrix's columns. */
  One: 'One',
  /** A vector's length, or a matrix's largest singular value. */
  Two: 'Two',
  /** The root of the sum of squares. */
  Frobenius: 'Frobenius',
  /** A vector's largest magnitude, or the largest sum of magnitudes of a matrix's rows. */
  Infinity: 'Infinity',
  /** All four. */
  values: (): Norm[] => ['One', 'Two', 'Frobenius', 'Infinity'],
  /** The one with this name. */
  valueOf: (name: string): Norm => checkMember('valueOf', Norm.values(), name),
} as const;

const METHODS = { One: 'norm1', Two: 'norm2', Frobenius: 'normF', Infinity: 'normInfinity' } as const;

export function normOf(A: DoubleMatrix1D | DoubleMatrix2D, type: Norm): number {
  return Algebra.DEFAULT[METHODS[checkMember('norm', Norm.values(), type)]](A);
}
