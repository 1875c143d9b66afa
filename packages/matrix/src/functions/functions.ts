import { normal, uniform } from '../basics/random.js';
import { compare, ieeeRemainder, rint } from './arithmetic.js';
import type { Shortcuts } from './formula.js';
import type { FunctionSet } from './function-set.js';
import { binaryOrFactory, composingMembers, factory, member, readNumber, withConstant } from './members.js';
import { streamedFold } from './streamed-folds.js';
import type { BinaryOrFactory, DoubleDoubleFunction, DoubleFunction, DoubleProcedure } from './types.js';

interface Constant<Value = number> {
  constant: Value;
}

// prettier-ignore
function both<Result>(
  name: string, ofTwo: (a: number, b: number) => Result, shortcuts?: Shortcuts, scale?: number,
): BinaryOrFactory<Result> {
  return binaryOrFactory(name, readNumber, ofTwo, shortcuts, scale);
}

/** Makes a + b * (sign * c), which for a sign of -1 is exactly a - b * c. */
function addingMultiple(name: string, sign: number): (c: number) => DoubleDoubleFunction {
  const add = (a: number, b: number, f: Constant): number => a + b * f.constant;
  return withConstant(name, 2, (_, c) => sign * readNumber(name, c), add, { arithmetic: 'add' });
}

// prettier-ignore
function ofRange<F extends DoubleFunction | DoubleProcedure>(
  name: string, f: (a: number, b: undefined, range: Constant<number[]>) => unknown,
): (from: number, to: number) => F {
  const make = withConstant<F>(name, 1, (_, range) => range, f);
  return factory(name, (from: number, to: number) => make([readNumber(name, from), readNumber(name, to)]));
}

function createFunctions(): FunctionSet {
  return {
    ...(composingMembers(readNumber) as Pick<FunctionSet, keyof ReturnType<typeof composingMembers>>),
    get functions() {
      return Functions;
    },
    abs: member((a) => Math.abs(a), { term: 'abs' }),
    acos: member((a) => Math.acos(a)),
    asin: member((a) => Math.asin(a)),
    atan: member((a) => Math.atan(a)),
    ceil: member((a) => Math.ceil(a)),
    cos: member((a) => Math.cos(a)),
    exp: member((a) => Math.exp(a)),
    floor: member((a) => Math.floor(a)),
    identity: member((a) => a, { term: 'identity' }),
    inv: member((a) => 1 / a),
    log: member((a) => Math.log(a)),
    log2: member((a) => Math.log2(a)),
    neg: member((a) => -a),
    rint: member((a) => rint(a)),
    sign: member((a) => Math.sign(a)),
    sin: member((a) => Math.sin(a)),
    sqrt: member((a) => Math.sqrt(a)),
    square: member((a) => a * a, { term: 'square' }),
    tan: member((a) => Math.tan(a)),
    compare: both('compare', compare),
    div: both('div', (a, b) => a / b, { arithmetic: 'divide' }),
    equals: both('equals', (a, b) => (a === b ? 1 : 0)),
    greater: both('greater', (a, b) => (a > b ? 1 : 0)),
    IEEEremainder: both('IEEEremainder', ieeeRemainder),
    isEqual: both('isEqual', (a, b) => a === b),
    isGreater: both('isGreater', (a, b) => a > b),
    isLess: both('isLess', (a, b) => a < b),
    less: both('less', (a, b) => (a < b ? 1 : 0)),
    lg: both('lg', (a, b) => Math.log(a) / Math.log(b)),
    max: both('max', (a, b) => Math.max(a, b), { streamed: streamedFold('max') }),
    min: both('min', (a, b) => Math.min(a, b), { streamed: streamedFold('min') }),
    minus: both('minus', (a, b) => a - b, { arithmetic: 'add' }, -1),
    mod: both('mod', (a, b) => a % b),
    mult: both('mult', (a, b) => a * b, { arithmetic: 'multiply' }),
    plus: both('plus', (a, b) => a + b, { arithmetic: 'add', streamed: streamedFold('add') }),
    pow: both('pow', (a, b) => a ** b),
    atan2: member((a, b) => Math.atan2(a, b)),
    plusAbs: member((a, b) => Math.abs(a) + Math.abs(b)),
    between: ofRange('between', (a, _, { constant: range }) => (range[0] <= a && a <= range[1] ? 1 : 0)),
    isBetween: ofRange('isBetween', (a, _, { constant: range }) => range[0] <= a && a <= range[1]),
    minusMult: addingMultiple('minusMult', -1),
    plusMult: addingMultiple('plusMult', 1),
    random: factory('random', (seed?: number) => uniform('random', seed)),
    randomNormal: factory('randomNormal', (seed?: number) => normal('randomNormal', seed)),
    round: withConstant(
      'round',
      1,
      readNumber,
      (a: number, _: never, f: Constant) => rint(a / f.constant) * f.constant,
    ),
  };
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
export const Functions: FunctionSet = /* @__PURE__ */ createFunctions();
