import { scaleDecimal } from './scale-decimal.js';

/** An enum, because its members are compiled into the loops as literals. */
const enum Code {
  Plus = 0x2b,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  UpperE = 0x45,
  LowerE = 0x65,
}

const enum Digits {
  /** Below this, one more digit still gives an exact integer. */
  HeadLimit = 9e14,
  MostInTail = 15,
  MostInSmall = 9,
}

/** The fast way through plain decimal numbers: one pass over ASCII codes, with no string made. */
export class DecimalReader {
  /** Where the latest number ended. */
  end = 0;

  /**
   * The double nearest to the number at `start`, such as `-1.5e3`. NaN if there is none or if it takes a slower
   * method. `codes` must end with a code that is no part of a number.
   */
  read(codes: Uint8Array, start: number): number {
    const sign = codes[start];
    const digitsStart = sign === Code.Minus || sign === Code.Plus ? start + 1 : start;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    let i = digitsStart;
    for (; ; i++) {
      const code = codes[i];
      if (code < Code.Zero || code > Code.Nine) {
        if (code !== Code.Point || point >= 0) break;
        point = i;
      } else if (head < Digits.HeadLimit) {
        head = head * 10 + (code - Code.Zero);
      } else {
        tail = tail * 10 + (code - Code.Zero);
        tailDigits++;
      }
    }
    if (i - digitsStart === (point < 0 ? 0 : 1) || tailDigits > Digits.MostInTail) return NaN;
    this.end = i;
    let exponent = point < 0 ? 0 : point + 1 - i;
    if (codes[i] === Code.LowerE || codes[i] === Code.UpperE) exponent += this.readExponent(codes, i + 1);
    const magnitude = exponent === 0 && tailDigits === 0 ? head : scaleDecimal(head, tail, tailDigits, exponent);
    return sign === Code.Minus ? -magnitude : magnitude;
  }

  /** The digits at `start` as an integer, which is much faster than {@link read}. -1 if there are none or over nine. */
  readSmallInteger(codes: Uint8Array, start: number): number {
    let value = 0;
    let i = start;
    for (let code = codes[i]; code >= Code.Zero && code <= Code.Nine; code = codes[++i]) {
      value = (Math.imul(value, 10) + code - Code.Zero) | 0;
    }
    this.end = i;
    return i > start && i - start <= Digits.MostInSmall ? value : -1;
  }

  /** Without digits there is no exponent, and the number ends before the letter. */
  private readExponent(codes: Uint8Array, start: number): number {
    const sign = codes[start];
    let exponent = 0;
    for (
      let i = sign === Code.Minus || sign === Code.Plus ? start + 1 : start;
      codes[i] >= Code.Zero && codes[i] <= Code.Nine;
    ) {
      exponent = exponent * 10 + (codes[i] - Code.Zero);
      this.end = ++i;
    }
    return sign === Code.Minus ? 0 - exponent : exponent;
  }
}
