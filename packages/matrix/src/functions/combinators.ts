// Functions that build functions. They are cloned from their source, so they name nothing but their parameters.
import type { DoubleDoubleFunction, DoubleFunction, DoubleProcedure } from './types.js';

/** A function of one cell or of two: only the call tells which. */
export type EitherArity = (a: number, b?: number) => number;

export function calling(f: EitherArity): EitherArity {
  return (a, b) => (b === undefined ? f(a) : f(a, b));
}

export function after(g: DoubleFunction, h: EitherArity): EitherArity {
  return (a, b) => g(b === undefined ? h(a) : h(a, b));
}

export function afterBoth(f: DoubleDoubleFunction, g: DoubleFunction, h: DoubleFunction): DoubleDoubleFunction {
  return (a, b) => f(g(a), h(b));
}

export function withSecond(f: DoubleDoubleFunction, b: number): DoubleFunction {
  return (a) => f(a, b);
}

export function swapped(f: DoubleDoubleFunction): DoubleDoubleFunction {
  return (a, b) => f(b, a);
}

export function onlyWhere(condition: DoubleProcedure, f: DoubleFunction): DoubleFunction {
  return (a) => (condition(a) ? f(a) : a);
}
