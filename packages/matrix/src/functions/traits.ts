import { checkFunction, refuse } from '../checks.js';
import type { DoubleDoubleFunction } from './types.js';

export type AnyFunction = (...args: never[]) => unknown;

/** One of the functions in combinators.ts. */
export type Combinator = (...parts: never[]) => AnyFunction;

/** What the library knows about a function beyond how to call it. */
interface Traits {
  /** The result depends on the arguments alone, so one call answers for all the zeros of a sparse matrix. */
  readonly pure: boolean;
  /** For a member that is also a factory: the function of two arguments by itself. */
  readonly binary?: AnyFunction;
  /** For `F.mult(2)` and its like: the function of two arguments, and the second one. */
  readonly fixed?: { readonly f: DoubleDoubleFunction; readonly b: number };
  /** For a composition: how to build it again. */
  readonly recipe?: { readonly combinator: Combinator; readonly parts: readonly unknown[] };
}

const TRAITS = /* @__PURE__ */ Symbol('traits');
const PURE: Traits = { pure: true };

export function traitsOf(f: AnyFunction): Traits | undefined {
  return (f as { [TRAITS]?: Traits })[TRAITS];
}

export function withTraits<F extends AnyFunction>(f: F, traits: Traits): F {
  (f as { [TRAITS]?: Traits })[TRAITS] = traits;
  return f;
}

/** Marks a function that the library has just made. */
export function pure<F extends AnyFunction>(f: F): F {
  return withTraits(f, PURE);
}

export function isPure(f: AnyFunction): boolean {
  return traitsOf(f)?.pure === true;
}

/** `combinator(...parts)`, which is pure if every function among the parts is. */
export function compose<Parts extends unknown[], F extends AnyFunction>(
  combinator: (...parts: Parts) => F,
  ...parts: Parts
): F {
  return withTraits(combinator(...parts), {
    pure: parts.every((part) => typeof part !== 'function' || isPure(part as AnyFunction)),
    recipe: { combinator: combinator as unknown as Combinator, parts },
  });
}

/** Checks a function of one cell. `F.mult` in place of `F.mult(2)` would fill the matrix with NaN. */
export function unary<F extends AnyFunction>(operation: string, f: F): F {
  checkFunction(operation, f);
  if (traitsOf(f)?.binary) refuse(operation, 'a function of one cell, such as F.mult(2) rather than F.mult', f);
  return f;
}

/** Checks a function of two cells, and strips the factory from a member that is both. */
export function binary<F extends AnyFunction>(operation: string, f: F): F {
  checkFunction(operation, f);
  return (traitsOf(f)?.binary as F | undefined) ?? f;
}
