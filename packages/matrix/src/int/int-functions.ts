import { ArithmeticError } from '@colt-ts/kernels';
import { refuse } from '../basics/checks.js';
import { uniform } from '../basics/random.js';
import { REAL_DOMAIN } from '../elements/element-type.js';
import { withSecond } from '../functions/combinators.js';
import type { FunctionSet } from '../functions/function-set.js';
import type { Made } from '../functions/functions.js';
import { factory, Members } from '../functions/members.js';
import type { BinaryOrFactory, DoubleDoubleFunction, DoubleFunction } from '../functions/types.js';
import { INT } from './int.js';

/**
 * The members of {@link IntFunctions}. Those that `Functions` has too mean the same, but wrap at 32 bits.
 *
 * @category Int matrices
 */
export interface IntFunctionSet extends Pick<
  FunctionSet,
  | 'abs'
  | 'identity'
  | 'neg'
  | 'sign'
  | 'square'
  | 'compare'
  | 'equals'
  | 'isEqual'
  | 'isGreater'
  | 'isLess'
  | 'max'
  | 'min'
  | 'minus'
  | 'mult'
  | 'plus'
  | 'multNeg'
  | 'multSquare'
  | 'plusAbs'
  | 'between'
  | 'isBetween'
  | 'bindArg1'
  | 'bindArg2'
  | 'chain'
  | 'constant'
  | 'minusMult'
  | 'plusMult'
  | 'plusMultFirst'
  | 'plusMultSecond'
  | 'multSecond'
  | 'swapArgs'
  | 'pure'
> {
  /** This same object, which Colt programs take as a short alias. */
  readonly intFunctions: IntFunctionSet;
  /** a - 1. */
  readonly dec: DoubleFunction;
  /** a + 1. */
  readonly inc: DoubleFunction;
  /** ~a. */
  readonly not: DoubleFunction;
  /** a!, and 1 below 2. */
  readonly factorial: DoubleFunction;
  /** a / b, truncated toward zero. Dividing by zero throws `ArithmeticError`, and changes no cell. */
  readonly div: BinaryOrFactory;
  /** -(a / b), likewise. */
  readonly divNeg: DoubleDoubleFunction;
  /** a % b, with the sign of a. It throws as `div` does. */
  readonly mod: BinaryOrFactory;
  /** a to the power b, truncated toward zero. It stops at the ends of the range rather than wrap. */
  readonly pow: BinaryOrFactory;
  /** a & b. */
  readonly and: BinaryOrFactory;
  /** a | b. */
  readonly or: BinaryOrFactory;
  /** a ^ b. */
  readonly xor: BinaryOrFactory;
  /** a << b. */
  readonly shiftLeft: BinaryOrFactory;
  /** a >> b. */
  readonly shiftRightSigned: BinaryOrFactory;
  /** a >>> b. */
  readonly shiftRightUnsigned: BinaryOrFactory;
  /** Makes a source of uniform 32-bit integers of either sign. The same `seed` gives the same sequence. */
  random(seed?: number): () => number;
}

function readInt(operation: string, value: unknown): number {
  return INT.isCell(value) ? (value as number) : refuse(operation, INT.cellName, value);
}

/** A literal such as 0xff000000 is negative in Java, but not in JavaScript. */
function readMask(operation: string, value: unknown): number {
  return readInt(operation, typeof value === 'number' && value >>> 0 === value ? value | 0 : value);
}

function divisor(b: number): number {
  if (b === 0) throw new ArithmeticError('an integer cannot be divided by zero');
  return b;
}

function factorial(a: number): number {
  let product = 1;
  // From 34! on, 2^32 is a factor.
  for (let k = 2; k <= a && product !== 0; k++) product = Math.imul(product, k);
  return product;
}

function createIntFunctions(): IntFunctionSet {
  const { imul } = Math;
  const members = new Members(REAL_DOMAIN, readInt, (a: number) => a | 0);
  const both = <Result>(name: string, f: (a: number, b: number) => Result, read = readInt): BinaryOrFactory<Result> => {
    const formula = members.formula(f, 2);
    return members.binaryOrFactory(name, formula, (c) => withSecond(formula, read(name, c)));
  };
  // A constant divisor is checked once, and the function is then as pure as any.
  const dividing = (name: string, checked: DoubleDoubleFunction, unchecked: DoubleDoubleFunction): BinaryOrFactory => {
    const formula = members.formula(unchecked, 2);
    const fix = (c: unknown): typeof formula => withSecond(formula, divisor(readInt(name, c)));
    return members.binaryOrFactory(name, members.formula(checked, 2, { mayThrow: true }), fix);
  };
  const scaling = (
    name: string,
    f: (a: number, b: number, made: Made) => number,
  ): ((c: number) => DoubleDoubleFunction) => members.withConstant(name, 2, f);
  const set: IntFunctionSet = {
    ...members.composing<FunctionSet>(),
    get intFunctions() {
      return set;
    },
    abs: members.plain((a) => Math.abs(a) | 0),
    dec: members.plain((a) => (a - 1) | 0),
    identity: members.plain((a) => a),
    inc: members.plain((a) => (a + 1) | 0),
    neg: members.plain((a) => -a | 0),
    not: members.plain((a) => ~a),
    sign: members.plain((a) => Math.sign(a)),
    square: members.plain((a) => imul(a, a)),
    factorial: members.plain(factorial),
    and: both('and', (a, b) => a & b, readMask),
    or: both('or', (a, b) => a | b, readMask),
    xor: both('xor', (a, b) => a ^ b, readMask),
    shiftLeft: both('shiftLeft', (a, b) => a << b),
    shiftRightSigned: both('shiftRightSigned', (a, b) => a >> b),
    shiftRightUnsigned: both('shiftRightUnsigned', (a, b) => (a >>> b) | 0),
    compare: both('compare', (a, b) => (a < b ? -1 : a > b ? 1 : 0)),
    equals: both('equals', (a, b) => Number(a === b)),
    isEqual: both('isEqual', (a, b) => a === b),
    isGreater: both('isGreater', (a, b) => a > b),
    isLess: both('isLess', (a, b) => a < b),
    max: both('max', (a, b) => Math.max(a, b)),
    min: both('min', (a, b) => Math.min(a, b)),
    minus: both('minus', (a, b) => (a - b) | 0),
    mult: both('mult', (a, b) => imul(a, b)),
    plus: both('plus', (a, b) => (a + b) | 0),
    pow: both('pow', (a, b) => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, a ** b)) | 0),
    div: dividing(
      'div',
      (a, b) => (a / divisor(b)) | 0,
      (a, b) => (a / b) | 0,
    ),
    mod: dividing(
      'mod',
      (a, b) => (a % divisor(b)) | 0,
      (a, b) => (a % b) | 0,
    ),
    divNeg: members.plain((a, b) => -(a / divisor(b)) | 0, { mayThrow: true }),
    multNeg: members.plain((a, b) => -imul(a, b) | 0),
    multSquare: members.plain((a, b) => imul(a, imul(b, b))),
    plusAbs: members.plain((a, b) => (Math.abs(a) + Math.abs(b)) | 0),
    between: members.withRange('between', (a, _, { constant: range }) => (range[0] <= a && a <= range[1] ? 1 : 0)),
    isBetween: members.withRange('isBetween', (a, _, { constant: range }) => range[0] <= a && a <= range[1]),
    minusMult: scaling('minusMult', (a, b, f) => (a - imul(b, f.constant)) | 0),
    plusMult: scaling('plusMult', (a, b, f) => (a + imul(b, f.constant)) | 0),
    plusMultSecond: scaling('plusMultSecond', (a, b, f) => (a + imul(b, f.constant)) | 0),
    plusMultFirst: scaling('plusMultFirst', (a, b, f) => (imul(a, f.constant) + b) | 0),
    multSecond: scaling('multSecond', (_, b, f) => imul(b, f.constant)),
    random: factory('random', (seed?: number) => {
      const draw = uniform('random', seed);
      return () => (draw() * 2 ** 32) | 0;
    }),
  };
  return set;
}

/**
 * Ready-made functions of 32-bit integers, with Java's arithmetic; {@link IntFunctionSet} lists them.
 *
 * @example
 * ```ts
 * new DenseIntMatrix1D([7, -7, 2 ** 30]).assign(IntFunctions.mult(2)).assign(IntFunctions.div(4)); // => [3, -3, -536870912]
 * ```
 * @category Int matrices
 */
export const IntFunctions: IntFunctionSet = /* @__PURE__ */ createIntFunctions();
