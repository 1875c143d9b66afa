import { checkFunction, checkNumber } from '../checks.js';
import { compare, ieeeRemainder, rint, sum } from './arithmetic.js';
import { after, afterBoth, calling, type EitherArity, swapped, withSecond } from './combinators.js';
import type { FunctionSet } from './function-set.js';
import { uniform } from './random.js';
import { binary, compose, pure, traitsOf, unary, withTraits } from './traits.js';
import type { BinaryOrFactory, DoubleDoubleFunction, DoubleFunction } from './types.js';

/** Both forms of a member are spelled out, since the engine can inline only a closure that has its own source. */
function both<Result>(
  name: string,
  ofTwo: (a: number, b: number) => Result,
  factory: (b: number) => (a: number) => Result,
): BinaryOrFactory<Result> {
  const fix = (b: number): unknown => {
    checkNumber(name, b);
    return withTraits(factory(b), { pure: true, fixed: { f: ofTwo as DoubleDoubleFunction, b } });
  };
  const member = (a: number, b?: number): unknown => (b === undefined ? fix(a) : ofTwo(a, b));
  return withTraits(member, { pure: true, binary: pure(ofTwo) }) as BinaryOrFactory<Result>;
}

/** What the factory `name` returns, once its arguments are checked. */
function made<F extends (a: number, b: number) => unknown>(name: string, f: F, ...constants: number[]): F {
  for (const constant of constants) checkNumber(name, constant);
  return pure(f);
}

function bind(name: string, f: DoubleDoubleFunction, c: number): DoubleFunction {
  checkNumber(name, c);
  return compose(withSecond, binary(name, f), c);
}

function swapArgs(f: DoubleDoubleFunction): DoubleDoubleFunction {
  return compose(swapped, binary('swapArgs', f));
}

function chain(outer: EitherArity, inner: EitherArity, second?: DoubleFunction): EitherArity {
  if (second === undefined) return compose(after, unary('chain', outer), binary('chain', inner));
  return compose(afterBoth, binary('chain', outer), unary('chain', inner), unary('chain', second)) as EitherArity;
}

function declarePure<F extends (a: number, b: number) => number | boolean>(f: F): F {
  checkFunction('pure', f);
  const caller = compose(calling, f as unknown as EitherArity);
  return withTraits(caller, { ...traitsOf(caller), pure: true }) as unknown as F;
}

function createFunctions(): FunctionSet {
  return {
    get functions() {
      return Functions;
    },
    abs: pure((a) => Math.abs(a)),
    acos: pure((a) => Math.acos(a)),
    asin: pure((a) => Math.asin(a)),
    atan: pure((a) => Math.atan(a)),
    ceil: pure((a) => Math.ceil(a)),
    cos: pure((a) => Math.cos(a)),
    exp: pure((a) => Math.exp(a)),
    floor: pure((a) => Math.floor(a)),
    identity: pure((a) => a),
    inv: pure((a) => 1 / a),
    log: pure((a) => Math.log(a)),
    log2: pure((a) => Math.log2(a)),
    neg: pure((a) => -a),
    rint: pure((a) => rint(a)),
    sign: pure((a) => Math.sign(a)),
    sin: pure((a) => Math.sin(a)),
    sqrt: pure((a) => Math.sqrt(a)),
    square: pure((a) => a * a),
    tan: pure((a) => Math.tan(a)),
    compare: both(
      'compare',
      (a, b) => compare(a, b),
      (b) => (a) => compare(a, b),
    ),
    div: both(
      'div',
      (a, b) => a / b,
      (b) => (a) => a / b,
    ),
    equals: both(
      'equals',
      (a, b) => (a === b ? 1 : 0),
      (b) => (a) => (a === b ? 1 : 0),
    ),
    greater: both(
      'greater',
      (a, b) => (a > b ? 1 : 0),
      (b) => (a) => (a > b ? 1 : 0),
    ),
    IEEEremainder: both(
      'IEEEremainder',
      (a, b) => ieeeRemainder(a, b),
      (b) => (a) => ieeeRemainder(a, b),
    ),
    isEqual: both(
      'isEqual',
      (a, b) => a === b,
      (b) => (a) => a === b,
    ),
    isGreater: both(
      'isGreater',
      (a, b) => a > b,
      (b) => (a) => a > b,
    ),
    isLess: both(
      'isLess',
      (a, b) => a < b,
      (b) => (a) => a < b,
    ),
    less: both(
      'less',
      (a, b) => (a < b ? 1 : 0),
      (b) => (a) => (a < b ? 1 : 0),
    ),
    lg: both(
      'lg',
      (a, b) => Math.log(a) / Math.log(b),
      (b) => (a) => Math.log(a) / Math.log(b),
    ),
    max: both(
      'max',
      (a, b) => Math.max(a, b),
      (b) => (a) => Math.max(a, b),
    ),
    min: both(
      'min',
      (a, b) => Math.min(a, b),
      (b) => (a) => Math.min(a, b),
    ),
    minus: both(
      'minus',
      (a, b) => a - b,
      (b) => (a) => a - b,
    ),
    mod: both(
      'mod',
      (a, b) => a % b,
      (b) => (a) => a % b,
    ),
    mult: both(
      'mult',
      (a, b) => a * b,
      (b) => (a) => a * b,
    ),
    plus: both('plus', sum, (b) => (a) => a + b),
    pow: both(
      'pow',
      (a, b) => a ** b,
      (b) => (a) => a ** b,
    ),
    atan2: pure((a, b) => Math.atan2(a, b)),
    plusAbs: pure((a, b) => Math.abs(a) + Math.abs(b)),
    between: (from, to) => made('between', (a: number) => (from <= a && a <= to ? 1 : 0), from, to),
    isBetween: (from, to) => made('isBetween', (a: number) => from <= a && a <= to, from, to),
    bindArg1: (f, c) => bind('bindArg1', swapArgs(binary('bindArg1', f)), c),
    bindArg2: (f, c) => bind('bindArg2', f, c),
    chain: chain as unknown as FunctionSet['chain'],
    constant: (c) => made('constant', () => c, c),
    minusMult: (c) => made('minusMult', (a, b) => a - b * c, c),
    plusMult: (c) => made('plusMult', (a, b) => a + b * c, c),
    random: (seed) => uniform('random', seed),
    round: (precision) => made('round', (a: number) => rint(a / precision) * precision, precision),
    swapArgs,
    pure: declarePure,
  };
}

/**
 * Ready-made functions for `assign` and `aggregate`, usually imported as `F`; {@link FunctionSet} lists them. All but
 * `random` are known to be pure, so a sparse matrix skips its zeros whenever they stay zeros.
 *
 * @example
 * ```ts
 * const x = new DenseDoubleMatrix1D([1, 2, 3]);
 * x.assign(F.mult(2)); // => [2, 4, 6]
 * x.aggregate(F.plus, F.square); // => 56
 * F.mult(2, 3); // => 6
 * ```
 * @category Functions
 */
export const Functions: FunctionSet = /* @__PURE__ */ createFunctions();
