import type { Complex } from './complex.js';

/**
 * A function of one complex cell.
 *
 * @category Complex matrices
 */
export type DComplexFunction<Result = Complex> = (a: Complex) => Result;

/**
 * A function of two complex cells.
 *
 * @category Complex matrices
 */
export type DComplexBinaryFunction<Result = Complex> = (a: Complex, b: Complex) => Result;

/**
 * A member of `DComplexFunctions` that is a function of two cells and, given one constant, a factory.
 *
 * @category Complex matrices
 */
export interface DComplexBinaryOrFactory<Result = Complex> {
  /** The function of `a` alone, with `b` fixed. */
  (b: Readonly<Complex> | number): DComplexFunction<Result>;
  /** The value for `a` and `b`. */
  (a: Readonly<Complex> | number, b: Readonly<Complex> | number): Result;
}

/**
 * The members of {@link DComplexFunctions}. A constant may be a pair or a real number.
 *
 * @category Complex matrices
 */
export interface DComplexFunctionSet {
  /** This same object, which Colt programs take as a short alias. */
  readonly functions: DComplexFunctionSet;
  /** The modulus. */
  readonly abs: DComplexFunction<number>;
  /** The angle, from -π to π. */
  readonly arg: DComplexFunction<number>;
  /** a itself. */
  readonly identity: DComplexFunction;
  /** The arc cosine. */
  readonly acos: DComplexFunction;
  /** The arc sine. */
  readonly asin: DComplexFunction;
  /** The arc tangent. */
  readonly atan: DComplexFunction;
  /** The conjugate. */
  readonly conj: DComplexFunction;
  /** The cosine. */
  readonly cos: DComplexFunction;
  /** e to the power a. */
  readonly exp: DComplexFunction;
  /** 1 / a. */
  readonly inv: DComplexFunction;
  /** The natural logarithm, whose imaginary part is from -π to π. */
  readonly log: DComplexFunction;
  /** -a. */
  readonly neg: DComplexFunction;
  /** The sine. */
  readonly sin: DComplexFunction;
  /** The square root whose real part is not negative. */
  readonly sqrt: DComplexFunction;
  /** a * a. */
  readonly square: DComplexFunction;
  /** The tangent. */
  readonly tan: DComplexFunction;
  /** a + b. */
  readonly plus: DComplexBinaryOrFactory;
  /** a - b. */
  readonly minus: DComplexBinaryOrFactory;
  /** a * b. */
  readonly mult: DComplexBinaryOrFactory;
  /** a / b. */
  readonly div: DComplexBinaryOrFactory;
  /** a to the power b. */
  readonly pow: DComplexBinaryOrFactory;
  /** Parallel Colt's name for `pow` with a real exponent. */
  readonly pow1: DComplexBinaryOrFactory;
  /** Parallel Colt's name for `pow` with a real base. */
  readonly pow2: DComplexBinaryOrFactory;
  /** Parallel Colt's name for `pow` of two complex numbers. */
  readonly pow3: DComplexBinaryOrFactory;
  /** 1 if a equals b, else 0. Called directly, it takes a tolerance as a third argument. */
  readonly equals: ((a: Readonly<Complex>, b: Readonly<Complex>, tolerance: number) => number) &
    DComplexBinaryOrFactory<number>;
  /** Whether a equals b, likewise. */
  readonly isEqual: ((a: Readonly<Complex>, b: Readonly<Complex>, tolerance: number) => boolean) &
    DComplexBinaryOrFactory<boolean>;
  /** conj(a) * b. */
  readonly multConjFirst: DComplexBinaryFunction;
  /** a * conj(b). */
  readonly multConjSecond: DComplexBinaryFunction;
  /** Makes the function a - b * c. */
  minusMult(c: Readonly<Complex> | number): DComplexBinaryFunction;
  /** Makes the function a + b * c. */
  plusMult(c: Readonly<Complex> | number): DComplexBinaryFunction;
  /** Parallel Colt's name for `plusMult`. */
  plusMultSecond(c: Readonly<Complex> | number): DComplexBinaryFunction;
  /** Makes the function a * c + b. */
  plusMultFirst(c: Readonly<Complex> | number): DComplexBinaryFunction;
  /** Makes the function that is always c. */
  constant(c: Readonly<Complex> | number): DComplexFunction;
  /** Makes the function f(c, a). */
  bindArg1<Result>(f: DComplexBinaryFunction<Result>, c: Readonly<Complex> | number): DComplexFunction<Result>;
  /** Makes the function f(a, c). */
  bindArg2<Result>(f: DComplexBinaryFunction<Result>, c: Readonly<Complex> | number): DComplexFunction<Result>;
  /** Makes the function g(h(a)), or g(h(a, b)) if h takes two cells. A real result of h reaches g as a pair. */
  chain<Result, Inner extends DComplexBinaryFunction<Complex | number>>(
    g: DComplexFunction<Result>,
    h: Inner,
  ): Inner extends DComplexFunction<Complex | number> ? DComplexFunction<Result> : DComplexBinaryFunction<Result>;
  /** Makes the function f(g(a), h(b)). */
  chain<Result>(
    f: DComplexBinaryFunction<Result>,
    g: DComplexFunction<Complex | number>,
    h: DComplexFunction<Complex | number>,
  ): DComplexBinaryFunction<Result>;
  /** Makes the function f(b, a). */
  swapArgs<Result>(f: DComplexBinaryFunction<Result>): DComplexBinaryFunction<Result>;
  /** Makes a source of numbers whose parts are uniform in (0, 1). The same integer `seed` gives the same sequence. */
  random(seed?: number): () => Complex;
  /** Promises that the result of `f` depends on its arguments alone, as `Functions.pure` does. */
  pure<F extends DComplexBinaryFunction<Complex | number | boolean>>(f: F): F;
}
