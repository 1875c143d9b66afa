import type { BinaryOrFactory, DoubleDoubleFunction, DoubleFunction, DoubleProcedure } from './types.js';

/**
 * The members of {@link Functions}. `a` and `b` are the first and second argument of the function described.
 *
 * @category Functions
 */
export interface FunctionSet {
  /** This same object, which Colt programs take as a short alias. */
  readonly functions: FunctionSet;
  /** |a|. */
  readonly abs: DoubleFunction;
  /** The arc cosine. */
  readonly acos: DoubleFunction;
  /** The arc sine. */
  readonly asin: DoubleFunction;
  /** The arc tangent. */
  readonly atan: DoubleFunction;
  /** The least integer not below a. */
  readonly ceil: DoubleFunction;
  /** The cosine. */
  readonly cos: DoubleFunction;
  /** e to the power a. */
  readonly exp: DoubleFunction;
  /** The greatest integer not above a. */
  readonly floor: DoubleFunction;
  /** a itself. */
  readonly identity: DoubleFunction;
  /** 1 / a. */
  readonly inv: DoubleFunction;
  /** The natural logarithm. */
  readonly log: DoubleFunction;
  /** The logarithm to base 2. */
  readonly log2: DoubleFunction;
  /** -a. */
  readonly neg: DoubleFunction;
  /** The nearest integer, with ties to even. */
  readonly rint: DoubleFunction;
  /** -1, 0 or 1 by the sign of a; NaN for NaN. */
  readonly sign: DoubleFunction;
  /** The sine. */
  readonly sin: DoubleFunction;
  /** The square root. */
  readonly sqrt: DoubleFunction;
  /** a * a. */
  readonly square: DoubleFunction;
  /** The tangent. */
  readonly tan: DoubleFunction;
  /** -1, 0 or 1 as a is below, equal to or above b; NaN if either is NaN. */
  readonly compare: BinaryOrFactory;
  /** a / b. */
  readonly div: BinaryOrFactory;
  /** 1 if a equals b, else 0. */
  readonly equals: BinaryOrFactory;
  /** 1 if a > b, else 0. */
  readonly greater: BinaryOrFactory;
  /** a - b * rint(a / b), exactly. */
  readonly IEEEremainder: BinaryOrFactory;
  /** Whether a equals b. */
  readonly isEqual: BinaryOrFactory<boolean>;
  /** Whether a > b. */
  readonly isGreater: BinaryOrFactory<boolean>;
  /** Whether a < b. */
  readonly isLess: BinaryOrFactory<boolean>;
  /** 1 if a < b, else 0. */
  readonly less: BinaryOrFactory;
  /** The logarithm of a to base b. */
  readonly lg: BinaryOrFactory;
  /** The larger of a and b; NaN if either is NaN. */
  readonly max: BinaryOrFactory;
  /** The smaller of a and b; NaN if either is NaN. */
  readonly min: BinaryOrFactory;
  /** a - b. */
  readonly minus: BinaryOrFactory;
  /** a % b, with the sign of a. */
  readonly mod: BinaryOrFactory;
  /** a * b. */
  readonly mult: BinaryOrFactory;
  /** a + b. */
  readonly plus: BinaryOrFactory;
  /** a to the power b. */
  readonly pow: BinaryOrFactory;
  /** The angle of the point (b, a). */
  readonly atan2: DoubleDoubleFunction;
  /** -(a / b). */
  readonly divNeg: DoubleDoubleFunction;
  /** -(a * b). */
  readonly multNeg: DoubleDoubleFunction;
  /** a * b * b. */
  readonly multSquare: DoubleDoubleFunction;
  /** |a| + |b|. */
  readonly plusAbs: DoubleDoubleFunction;
  /** Makes the function that is 1 if from <= a <= to, else 0. */
  between(from: number, to: number): DoubleFunction;
  /** Makes the condition from <= a <= to. */
  isBetween(from: number, to: number): DoubleProcedure;
  /** Makes the function f(c, a). */
  bindArg1(f: DoubleDoubleFunction, c: number): DoubleFunction;
  /** Makes the function f(a, c). */
  bindArg2(f: DoubleDoubleFunction, c: number): DoubleFunction;
  /** Makes the function g(h(a)), or g(h(a, b)) if h takes two cells. */
  chain<Inner extends DoubleDoubleFunction>(
    g: DoubleFunction,
    h: Inner,
  ): Inner extends DoubleFunction ? DoubleFunction : unknown extends Inner ? DoubleFunction : DoubleDoubleFunction;
  /** Makes the function f(g(a), h(b)). */
  chain(f: DoubleDoubleFunction, g: DoubleFunction, h: DoubleFunction): DoubleDoubleFunction;
  /** Makes the function that is always c. */
  constant(c: number): DoubleFunction;
  /** Makes the function a - b * c. */
  minusMult(c: number): DoubleDoubleFunction;
  /** Makes the function a + b * c. */
  plusMult(c: number): DoubleDoubleFunction;
  /** Makes the function a * c + b. */
  plusMultFirst(c: number): DoubleDoubleFunction;
  /** Parallel Colt's name for `plusMult`. */
  plusMultSecond(c: number): DoubleDoubleFunction;
  /** Makes the function b * c. */
  multSecond(c: number): DoubleDoubleFunction;
  /** Makes a source of uniform numbers in (0, 1). The same integer `seed` gives the same sequence. */
  random(seed?: number): () => number;
  /** Makes a source of normal numbers with mean 0 and standard deviation 1, which takes a `seed` as `random` does. */
  randomNormal(seed?: number): () => number;
  /** Makes the function that rounds a to a multiple of `precision`, with ties to even. */
  round(precision: number): DoubleFunction;
  /** Makes the function f(b, a). */
  swapArgs(f: DoubleDoubleFunction): DoubleDoubleFunction;
  /**
   * Makes a function that calls `f`, with the promise that its result depends on its arguments alone. A sparse matrix
   * then asks it about zero once, as it does the other members, instead of once for each cell.
   */
  pure<F extends (a: number, b: number) => number | boolean>(f: F): F;
}
