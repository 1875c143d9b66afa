/** The digits that survive rounding error in most results. */
const FACT_DIGITS = 15;
const SMALLEST_NORMAL = 2 ** -1022;

export function rounded(value: number, digits: number): string {
  if (Number.isSafeInteger(value) || !Number.isFinite(value)) return String(value);
  const short = Number(value.toPrecision(digits));
  return Math.abs(short) < 1e-4 || Math.abs(short) >= 10 ** digits ? short.toExponential() : String(short);
}

export const isInRange = (value: number): boolean => Number.isFinite(value) && Math.abs(value) >= SMALLEST_NORMAL;

/** The decimal form of `value`, or where that lies beyond the doubles, of sign * e^log. */
export function determinantText(value: number, sign: number, log: number): string {
  if (isInRange(value) || !Number.isFinite(log)) return rounded(log === -Infinity ? 0 : value, FACT_DIGITS);
  const exponent = Math.floor(log / Math.LN10);
  // The exponent uses up some of the logarithm's digits.
  const digits = FACT_DIGITS - 1 - String(Math.abs(exponent)).length;
  const [mantissa, carry] = (10 ** (log / Math.LN10 - exponent)).toExponential(digits - 1).split('e');
  return `${sign * Number(mantissa)}e${exponent < 0 ? '' : '+'}${exponent + Number(carry)}`;
}
