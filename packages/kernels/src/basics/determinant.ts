import { exponentOf, timesPowerOfTwo } from './floating-point.js';

/**
 * A determinant as sign · e^log, which holds values far beyond the range of a double.
 *
 * @category Algebra
 */
export interface LogDeterminant {
  /** 1 or -1; 0 for a singular matrix. */
  sign: number;
  /** The natural logarithm of the magnitude; -Infinity for a singular matrix. */
  log: number;
}

/** Two magnitudes within this bound and its reciprocal multiply safely. */
const SAFE = 1e150;

/** A running product, kept as significand · 2^exponent so that no partial product overflows or underflows. */
export class Determinant {
  private significand = 1;
  private exponent = 0;

  multiply(factor: number): this {
    this.significand = this.reduced(this.significand * this.reduced(factor));
    return this;
  }

  multiplyByPowerOfTwo(exponent: number): this {
    this.exponent += exponent;
    return this;
  }

  negate(): this {
    this.significand = -this.significand;
    return this;
  }

  value(): number {
    // Adding 0 turns -0 into 0.
    return (this.exponent === 0 ? this.significand : timesPowerOfTwo(this.significand, this.exponent)) + 0;
  }

  log(): LogDeterminant {
    // Within range the plain logarithm is exact to rounding, where the two terms could cancel.
    const magnitude = Math.abs(this.value());
    const inRange = magnitude > 1 / SAFE && magnitude < SAFE;
    return {
      sign: Math.sign(this.significand) + 0,
      log: inRange ? Math.log(magnitude) : Math.log(Math.abs(this.significand)) + this.exponent * Math.LN2,
    };
  }

  /** Moves the exponent of a very large or small x into `exponent`. */
  private reduced(x: number): number {
    const magnitude = Math.abs(x);
    if ((magnitude < SAFE && magnitude > 1 / SAFE) || x === 0 || !Number.isFinite(x)) return x;
    const exponent = exponentOf(x);
    this.exponent += exponent;
    return timesPowerOfTwo(x, -exponent);
  }
}
