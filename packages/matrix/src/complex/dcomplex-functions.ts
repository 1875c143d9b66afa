import { isArrayLike, refuse } from '../basics/checks.js';
import { uniform } from '../basics/random.js';
import { COMPLEX_DOMAIN } from '../elements/element-type.js';
import { withSecond } from '../functions/combinators.js';
import { type AnyFunction, described, type Formula } from '../functions/formula.js';
import type { Made } from '../functions/functions.js';
import { factory, Members } from '../functions/members.js';
import { type Complex, COMPLEX } from './complex.js';
import {
  abs,
  acos,
  arg,
  asin,
  atan,
  conj,
  cos,
  div,
  exp,
  inv,
  log,
  minus,
  mult,
  neg,
  plus,
  pow,
  sin,
  sqrt,
  square,
  tan,
  type Z,
} from './complex-math.js';
import type { DComplexBinaryFunction, DComplexFunctionSet } from './dcomplex-function-set.js';

function readComplex(operation: string, value: unknown): Z {
  const [re, im] = COMPLEX.isCell(value) ? COMPLEX.cast(value) : refuse(operation, COMPLEX.cellName, value);
  return { re, im };
}

/** A constant that may reach a user's function as well as a member, and so serves in both forms. */
function readEither(operation: string, value: unknown): Complex & Z {
  const z = readComplex(operation, value);
  return Object.assign<Complex, Z>([z.re, z.im], z);
}

const asCell = (value: Z | number): Z => (typeof value === 'object' ? value : { re: +value, im: 0 });
const unbox = (value: unknown): unknown => (isArrayLike(value) ? { re: value[0], im: value[1] } : value);

function boxed(f: AnyFunction): (a: Complex, b?: Complex, third?: unknown) => unknown {
  return (a, b, third) => {
    const result = (f as (...args: unknown[]) => Z)(unbox(a), unbox(b), third);
    return typeof result === 'object' ? [result.re, result.im] : result;
  };
}

/** In a loop the third argument is the formula, and there is no tolerance. */
const isWithin = (a: Z, b: Z, tolerance: unknown): boolean =>
  (a.re === b.re && a.im === b.im) || (typeof tolerance === 'number' && abs(minus(a, b)) <= Math.abs(tolerance));

function createComplexFunctions(): DComplexFunctionSet {
  const members = new Members(COMPLEX_DOMAIN, readEither, asCell, false, boxed);
  const plain = <Member>(f: (a: Z, b: Z) => unknown): Member => members.plain(f) as Member;
  /** `byReal` spares a real constant the terms with its imaginary zero, which would turn an infinite part into NaN. */
  const both = <Member>(
    name: string,
    f: (a: Z, b: Z, tolerance: unknown) => unknown,
    byReal?: (a: Z, b: number) => Z,
  ): Member => {
    const formula = members.formula(f, 2);
    const real = byReal && members.formula(byReal, 2);
    const fix = (c: unknown): Formula =>
      real && typeof c === 'number' ? withSecond(real, c) : withSecond(formula, readComplex(name, c));
    const make = members.binaryOrFactory<(c: unknown) => unknown>(name, formula, fix);
    const member = (a: unknown, b: unknown, tolerance: unknown = undefined): unknown =>
      b === undefined ? make(a) : boxed(f)(COMPLEX.cast(a), COMPLEX.cast(b), tolerance);
    return described(member, formula) as Member;
  };
  const scaling = (name: string, f: (a: Z, b: Z, made: Made<Z>) => Z): ((c: unknown) => DComplexBinaryFunction) =>
    members.withConstant(name, 2, f, undefined, readComplex);
  const set: DComplexFunctionSet = {
    ...members.composing<DComplexFunctionSet>(),
    get functions() {
      return set;
    },
    constant: members.withConstant('constant', 0, (_a: Z, _b: Z, f: Made<Z>) => f.constant),
    identity: plain((a) => a),
    abs: plain(abs),
    arg: plain(arg),
    acos: plain(acos),
    asin: plain(asin),
    atan: plain(atan),
    conj: plain(conj),
    cos: plain(cos),
    exp: plain(exp),
    inv: plain(inv),
    log: plain(log),
    neg: plain(neg),
    sin: plain(sin),
    sqrt: plain(sqrt),
    square: plain(square),
    tan: plain(tan),
    plus: both('plus', plus),
    minus: both('minus', minus),
    mult: both('mult', mult, (a, b) => ({ re: a.re * b, im: a.im * b })),
    div: both('div', div, (a, b) => ({ re: a.re / b, im: a.im / b })),
    pow: both('pow', pow),
    pow1: both('pow1', pow),
    pow2: both('pow2', pow),
    pow3: both('pow3', pow),
    equals: both('equals', (a, b, tolerance) => Number(isWithin(a, b, tolerance))),
    isEqual: both('isEqual', isWithin),
    multConjFirst: plain((a, b) => mult(conj(a), b)),
    multConjSecond: plain((a, b) => mult(a, conj(b))),
    minusMult: scaling('minusMult', (a, b, f) => minus(a, mult(b, f.constant))),
    plusMult: scaling('plusMult', (a, b, f) => plus(a, mult(b, f.constant))),
    plusMultSecond: scaling('plusMultSecond', (a, b, f) => plus(a, mult(b, f.constant))),
    plusMultFirst: scaling('plusMultFirst', (a, b, f) => plus(mult(a, f.constant), b)),
    random: factory('random', (seed?: number) => {
      const draw = uniform('random', seed);
      return (): Complex => [draw(), draw()];
    }),
  };
  return set;
}

/**
 * Ready-made functions of complex cells; {@link DComplexFunctionSet} lists them. Assigning a real result, as of `abs`,
 * zeroes the imaginary part.
 *
 * @example
 * ```ts
 * const x = new DenseDComplexMatrix1D([4, 1, 3, 4]);
 * x.copy().assign(DComplexFunctions.mult([0, 2])); // => [-2, 8, -8, 6]
 * x.viewPart(1, 1).assign(DComplexFunctions.abs); // => [5, 0]
 * ```
 * @category Complex matrices
 */
export const DComplexFunctions: DComplexFunctionSet = /* @__PURE__ */ createComplexFunctions();
