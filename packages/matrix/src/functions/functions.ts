import { checkNumber } from '../basics/checks.js';
import { normal, uniform } from '../basics/random.js';
import { REAL_DOMAIN } from '../elements/element-type.js';
import { plainArithmetic } from './arithmetic-loop.js';
import type { Traits } from './formula.js';
import type { FunctionSet } from './function-set.js';
import { factory, Members } from './members.js';
import { compare, ieeeRemainder, rint } from './real-math.js';
import { streamedFold } from './streamed-folds.js';
import type { BinaryOrFactory, DoubleDoubleFunction } from './types.js';

/** The formula that a function with a constant gets as its third argument. */
export interface Made<Value = number> {
  constant: Value;
}

export function readNumber(operation: string, value: unknown): number {
  checkNumber(operation, value);
  return value;
}

/** The functions of doubles, or with other `members` those of floats. */
export function realFunctions(members: Members): FunctionSet {
  const both = (name: string, f: DoubleDoubleFunction, traits?: Traits, scale = 1): BinaryOrFactory =>
    members.binaryOrFactory(name, members.rounded(members.formula(f, 2, traits, scale)));
  const condition = (name: string, f: (a: number, b: number) => boolean): BinaryOrFactory<boolean> =>
    members.binaryOrFactory(name, members.formula(f, 2));
  // With the constant negated, a + b * c is exactly a - b * c.
  const addingMultiple = (name: string, sign: number): ((c: number) => DoubleDoubleFunction) =>
    members.withConstant(
      name,
      2,
      (a: number, b: number, f: Made) => a + b * f.constant,
      plainArithmetic('add'),
      (_, c) => sign * (members.readConstant(name, c) as number),
    );
  const set: FunctionSet = {
    ...members.composing<FunctionSet>(),
    get functions() {
      return set;
    },
    abs: members.plain((a) => Math.abs(a), { term: 'abs' }),
    acos: members.plain((a) => Math.acos(a)),
    asin: members.plain((a) => Math.asin(a)),
    atan: members.plain((a) => Math.atan(a)),
    ceil: members.plain((a) => Math.ceil(a)),
    cos: members.plain((a) => Math.cos(a)),
    exp: members.plain((a) => Math.exp(a)),
    floor: members.plain((a) => Math.floor(a)),
    identity: members.plain((a) => a, { term: 'identity' }),
    inv: members.plain((a) => 1 / a),
    log: members.plain((a) => Math.log(a)),
    log2: members.plain((a) => Math.log2(a)),
    neg: members.plain((a) => -a),
    rint: members.plain((a) => rint(a)),
    sign: members.plain((a) => Math.sign(a)),
    sin: members.plain((a) => Math.sin(a)),
    sqrt: members.plain((a) => Math.sqrt(a)),
    square: members.plain((a) => a * a, { term: 'square' }),
    tan: members.plain((a) => Math.tan(a)),
    compare: both('compare', compare),
    div: both('div', (a, b) => a / b, plainArithmetic('divide')),
    equals: both('equals', (a, b) => (a === b ? 1 : 0)),
    greater: both('greater', (a, b) => (a > b ? 1 : 0)),
    IEEEremainder: both('IEEEremainder', ieeeRemainder),
    isEqual: condition('isEqual', (a, b) => a === b),
    isGreater: condition('isGreater', (a, b) => a > b),
    isLess: condition('isLess', (a, b) => a < b),
    less: both('less', (a, b) => (a < b ? 1 : 0)),
    lg: both('lg', (a, b) => Math.log(a) / Math.log(b)),
    max: both('max', (a, b) => Math.max(a, b), { streamed: streamedFold('max') }),
    min: both('min', (a, b) => Math.min(a, b), { streamed: streamedFold('min') }),
    minus: both('minus', (a, b) => a - b, plainArithmetic('add'), -1),
    mod: both('mod', (a, b) => a % b),
    mult: both('mult', (a, b) => a * b, plainArithmetic('multiply')),
    plus: both('plus', (a, b) => a + b, { ...plainArithmetic('add'), streamed: streamedFold('add') }),
    pow: both('pow', (a, b) => a ** b),
    atan2: members.plain((a, b) => Math.atan2(a, b)),
    plusAbs: members.plain((a, b) => Math.abs(a) + Math.abs(b)),
    divNeg: members.plain((a, b) => -(a / b)),
    multNeg: members.plain((a, b) => -(a * b)),
    multSquare: members.plain((a, b) => a * b * b),
    between: members.withRange('between', (a, _, { constant: range }) => (range[0] <= a && a <= range[1] ? 1 : 0)),
    isBetween: members.withRange('isBetween', (a, _, { constant: range }) => range[0] <= a && a <= range[1]),
    minusMult: addingMultiple('minusMult', -1),
    plusMult: addingMultiple('plusMult', 1),
    plusMultSecond: addingMultiple('plusMultSecond', 1),
    plusMultFirst: members.withConstant('plusMultFirst', 2, (a: number, b: number, f: Made) => a * f.constant + b),
    multSecond: members.withConstant('multSecond', 2, (_: number, b: number, f: Made) => b * f.constant),
    random: factory('random', (seed?: number) => uniform('random', seed)),
    randomNormal: factory('randomNormal', (seed?: number) => normal('randomNormal', seed)),
    round: members.withConstant('round', 1, (a: number, _: never, f: Made) => rint(a / f.constant) * f.constant),
  };
  return set;
}

/**
 * Ready-made functions for `assign` and `aggregate`, usually imported as `F`; {@link FunctionSet} lists them. All but
 * the random ones are known to be pure, so a sparse matrix skips its zeros whenever they stay zeros.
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
export const Functions: FunctionSet = /* @__PURE__ */ realFunctions(
  /* @__PURE__ */ new Members(REAL_DOMAIN, readNumber),
);
