// What a set of functions is built from, for cells of any type.
import { checkFunction, checkNumber } from '../basics/checks.js';
import { after, afterBoth, constant, swapped, withSecond } from './combinators.js';
import {
  type AnyFunction,
  binary,
  CALL,
  callback,
  type Described,
  described,
  FORMULA,
  Formula,
  formulaOf,
  knownFormula,
  primitive,
  type Shortcuts,
  unary,
} from './formula.js';

/** Refuses a factory's argument that is not a cell, and otherwise returns what the formula keeps of it. */
export type ReadConstant = (operation: string, value: unknown) => unknown;

export function readNumber(operation: string, value: unknown): number {
  checkNumber(operation, value);
  return value;
}

/** The function that computes `formula`. It declares `length` parameters, which tells a key from a comparator. */
export function functionOf<F extends AnyFunction>(formula: Formula, length = formula.arity): F {
  const { operation } = formula;
  const f =
    formula.arity === 1
      ? (a: unknown): unknown => operation.evaluate(a, undefined, formula)
      : length === 2
        ? (a: unknown, b: unknown): unknown => operation.evaluate(a, b, formula)
        : (a: unknown, b: unknown = undefined): unknown => operation.evaluate(a, b, formula);
  // Not through `described`, whose assignment meets functions of every shape, and is slow for that.
  (f as Described)[FORMULA] = formula;
  return f as unknown as F;
}

/** A member that is a function of as many cells as it declares. */
export function member<F extends AnyFunction>(f: F, shortcuts?: Shortcuts): F {
  return described(f, new Formula(primitive(f, shortcuts), f.length as 1 | 2, true));
}

/** A member that makes functions, and must not be taken for one. */
export function factory<F extends AnyFunction>(name: string, make: F): F {
  return described(make, new Formula(CALL, 'factory', false, name));
}

/** `make`, but it gives its last function again for the same arguments, as a loop with a literal in it asks. */
function remembering<F extends AnyFunction>(make: (a: never, b: never) => F): (a: unknown, b?: unknown) => F {
  let last: F | undefined;
  let lastA: unknown;
  let lastB: unknown;
  return (a, b) => {
    // 0 and -0 are different constants, and an array may have been changed.
    if (a === lastA && b === lastB && a !== 0 && last) return last;
    const made = make(a as never, b as never);
    if (typeof a === 'object' || knownFormula(made)?.hasCallback) return made;
    lastA = a;
    lastB = b;
    return (last = made);
  };
}

/** A member that is `ofTwo` and, given one constant, makes the function of the other argument. */
// prettier-ignore
export function binaryOrFactory<Member extends AnyFunction>(
  name: string, readConstant: ReadConstant, ofTwo: AnyFunction, shortcuts?: Shortcuts, scale = 1,
): Member {
  const formula = new Formula(primitive(ofTwo, shortcuts), 2, true, scale);
  const fix = remembering((c) => functionOf(withSecond(formula, readConstant(name, c))));
  const both = (a: never, b: never): unknown => (b === undefined ? fix(a) : ofTwo(a, b));
  return described(both as Member, formula);
}

/** A member that makes `f` for some constant, which `f` reads from its third argument. */
// prettier-ignore
export function withConstant<F extends AnyFunction>(
  name: string, arity: 1 | 2, readConstant: ReadConstant, f: AnyFunction, shortcuts?: Shortcuts,
): (c: unknown) => F {
  const operation = primitive(f, shortcuts);
  return factory(name, remembering((c) => functionOf<F>(new Formula(operation, arity, true, readConstant(name, c)))));
}

/** A composition takes what its inner function takes. */
const lengthOf = (f: unknown): 1 | 2 => ((f as AnyFunction).length === 1 ? 1 : 2);

function chainOfTwo(outer: unknown, inner: unknown): AnyFunction {
  const formula = after(unary('chain', outer), formulaOf('chain', inner));
  return functionOf(formula, formula.arity || lengthOf(inner));
}

function chainOfThree(outer: unknown, first: unknown, second: unknown): AnyFunction {
  return functionOf(afterBoth(binary('chain', outer), unary('chain', first), unary('chain', second)));
}

function declarePure(f: AnyFunction): AnyFunction {
  checkFunction('pure', f);
  const { arity } = formulaOf('pure', f);
  return functionOf(arity === 0 ? callback(f, true) : new Formula(CALL, arity, true, f), lengthOf(f));
}

type Composing = Record<'bindArg1' | 'bindArg2' | 'chain' | 'constant' | 'pure' | 'swapArgs', AnyFunction>;

/** The members that every set has. */
export function composingMembers(readConstant: ReadConstant): Composing {
  const bind = (name: string, order: (f: Formula) => Formula): AnyFunction =>
    factory(name, (f: unknown, c: unknown) => functionOf(withSecond(order(binary(name, f)), readConstant(name, c))));
  const chain = remembering(chainOfTwo);
  return {
    bindArg1: bind('bindArg1', swapped),
    bindArg2: bind('bindArg2', (f) => f),
    chain: factory('chain', (f: unknown, g: unknown, h: unknown) =>
      h === undefined ? chain(f, g) : chainOfThree(f, g, h),
    ),
    constant: factory('constant', (c: unknown) => functionOf(constant(readConstant('constant', c)))),
    pure: factory('pure', declarePure),
    swapArgs: factory('swapArgs', (f: unknown) => functionOf(swapped(binary('swapArgs', f)))),
  };
}
