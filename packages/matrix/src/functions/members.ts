// What a set of functions is built from, for cells of any type.
import { checkFunction } from '../basics/checks.js';
import { binary, formulaOf, unary } from './arguments.js';
import { after, afterBoth, constant, swapped, withSecond } from './combinators.js';
import {
  type AnyFunction,
  CALL,
  callback,
  type Described,
  described,
  Formula,
  FORMULA,
  knownFormula,
  primitive,
  type Traits,
} from './formula.js';

/** The function that computes `formula`. It declares `length` parameters, which tells a key from a comparator. */
function functionOf<F extends AnyFunction>(formula: Formula, length = formula.arity): F {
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

/** A composition takes what its inner function takes. */
const lengthOf = (f: unknown): 1 | 2 => ((f as AnyFunction).length === 1 ? 1 : 2);

/** Refuses a factory's argument that is not a cell, and otherwise returns what the formula keeps of it. */
export type ReadConstant = (operation: string, value: unknown) => unknown;

type Composing = 'bindArg1' | 'bindArg2' | 'chain' | 'constant' | 'pure' | 'swapArgs';

/** Builds the members of one set. */
export class Members {
  /** The function that makes a cell of any result, if the set has one. */
  private readonly cast: Formula | undefined;

  constructor(
    private readonly domain: number,
    readonly readConstant: ReadConstant,
    cast?: (value: never) => unknown,
    private readonly rounds = false,
    /** For a set whose functions are written on unboxed cells: the same function on cells as users have them. */
    private readonly boxed?: (f: AnyFunction) => AnyFunction,
  ) {
    this.cast = cast && this.formula(cast, 1);
  }

  /** `f` may read the formula, and so its `constant`, from a third argument. */
  formula(f: AnyFunction, arity: 0 | 1 | 2, traits?: Traits, value?: unknown): Formula {
    return new Formula(
      primitive(this.boxed?.(f) ?? f, { ...traits, domain: this.domain, unboxed: this.boxed && f }),
      arity,
      !traits?.mayThrow,
      value,
    );
  }

  /** `f`, with its result made a cell where the set's own functions may give something else. */
  rounded(f: Formula): Formula {
    return this.cast && this.rounds ? after(this.cast, f) : f;
  }

  /** A member that is a function of as many cells as it declares. */
  plain<F extends AnyFunction>(f: F, traits?: Traits): F {
    return functionOf(this.rounded(this.formula(f, lengthOf(f), traits)));
  }

  /** A member that computes `formula` and, given one constant, makes what `fix` gives for it. */
  binaryOrFactory<Member>(
    name: string,
    formula: Formula,
    fix = (c: unknown) => withSecond(formula, this.readConstant(name, c)),
  ): Member {
    const make = remembering((c) => functionOf(fix(c)));
    const both = (a: unknown, b: unknown): unknown =>
      b === undefined ? make(a) : formula.operation.evaluate(a, b, formula);
    return described(both, formula) as Member;
  }

  /** A member that makes `f` for some constant. */
  withConstant<F>(
    name: string,
    arity: 0 | 1 | 2,
    f: AnyFunction,
    traits?: Traits,
    read = this.readConstant,
    rounds = true,
  ): (c: unknown) => F {
    const { operation } = this.formula(f, arity, traits);
    return factory(
      name,
      remembering((c) => {
        const formula = new Formula(operation, arity, true, read(name, c));
        return functionOf(rounds ? this.rounded(formula) : formula);
      }),
    ) as (c: unknown) => F;
  }

  /** A member that makes `f` for a range, which is its constant. */
  withRange<F>(
    name: string,
    f: (a: number, b: undefined, range: { constant: number[] }) => unknown,
  ): (from: number, to: number) => F {
    const make = this.withConstant<F>(name, 1, f, undefined, (_, range) => range, false);
    return factory(name, (from: number, to: number) => make([from, to].map((end) => this.readConstant(name, end))));
  }

  /** The members that every set has. */
  composing<Set extends Record<Composing, unknown>>(): Pick<Set, Composing> {
    const asCell = (f: Formula): Formula => (this.cast ? after(this.cast, f) : f);
    const bind = (name: string, order: (f: Formula) => Formula): AnyFunction =>
      factory(name, (f: unknown, c: unknown) =>
        functionOf(withSecond(order(binary(name, f)), this.readConstant(name, c))),
      );
    const chain = remembering((outer, inner) => {
      const formula = after(unary('chain', outer), asCell(formulaOf('chain', inner)));
      return functionOf(formula, formula.arity || lengthOf(inner));
    });
    const chainOfThree = (outer: unknown, first: unknown, second: unknown): AnyFunction =>
      functionOf(afterBoth(binary('chain', outer), asCell(unary('chain', first)), asCell(unary('chain', second))));
    return {
      bindArg1: bind('bindArg1', swapped),
      bindArg2: bind('bindArg2', (f) => f),
      chain: factory('chain', (f: unknown, g: unknown, h: unknown) =>
        h === undefined ? chain(f, g) : chainOfThree(f, g, h),
      ),
      constant: factory('constant', (c: unknown) => functionOf(asCell(constant(this.readConstant('constant', c))))),
      pure: factory('pure', declarePure),
      swapArgs: factory('swapArgs', (f: unknown) => functionOf(swapped(binary('swapArgs', f)))),
    } as Pick<Set, Composing>;
  }
}

function declarePure(f: AnyFunction): AnyFunction {
  checkFunction('pure', f);
  return knownFormula(f) && formulaOf('pure', f).isPure ? f : functionOf(callback(f, true), lengthOf(f));
}
