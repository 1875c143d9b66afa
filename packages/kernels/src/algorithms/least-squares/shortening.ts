// Rank is judged with scaled columns, but the least norm is asked for in the caller's units. Going from one to the
// other magnifies the errors in a dependence by the squared ratio of the columns' lengths. These two rules, shared by
// the dense and the sparse solver, keep that from spoiling the solution.
import { EPSILON } from '../../basics/floating-point.js';

/** Up to this ratio of lengths, the magnified errors are harmless. */
const HARMLESS_RATIO = 16;
/** A coefficient beyond this is kept, however ill-conditioned the independent columns are. */
const LARGEST_NOISE = 1e-4;
const NOISE_ROUNDINGS = 32;
/** For the sake of a shorter solution, a fit may change by these shares of the right-hand side and of the residual. */
const SHARE_OF_B = 1e-9;
const SHARE_OF_RESIDUAL = 1e-6;

/**
 * Whether to take for 0 the `coefficient` of an independent column in a dependent one that is `ratio` times as long.
 * It is that of the scaled columns, and a change of 1 in those moves it by `sensitivity`.
 */
export function isRoundingNoise(coefficient: number, sensitivity: number, ratio: number): boolean {
  const noise = Math.min(NOISE_ROUNDINGS * EPSILON * sensitivity, LARGEST_NOISE);
  return ratio > HARMLESS_RATIO && Math.abs(coefficient) <= noise;
}

/**
 * By how much A x may change when x is shortened: too little to matter, or no more than the rounding errors of the
 * solution y for the scaled columns. It takes the lengths of b, of y and of its residual, and m + n.
 */
export function fitAllowance(b: number, y: number, residual: number, size: number): number {
  return SHARE_OF_B * b + SHARE_OF_RESIDUAL * residual + 4 * Math.sqrt(size) * EPSILON * y;
}
