// Turns the digits and exponent of a decimal into the nearest double, without the string that `Number` would need.
// The product is formed in double-double arithmetic, and Ziv's test tells when that leaves the rounding in doubt.

/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

/** Within this range no partial product overflows or underflows. */
const MAX_EXPONENT = 250;
/** Veltkamp's constant, which splits a double into two halves of 26 bits. */
const SPLITTER = 134217729;
/** The product is good to about 2^-100; this widens its low part by far more than that, relative to half an ulp. */
const SAFETY = 1.000001;

let powers: Float64Array | undefined;

/** Each power of ten from -MAX_EXPONENT up, as the nearest double and then the remainder. */
function tabulatePowers(): Float64Array {
  const table = new Float64Array(2 * (2 * MAX_EXPONENT + 1));
  for (let exponent = -MAX_EXPONENT; exponent <= MAX_EXPONENT; exponent++) {
    // The power times 2^shift, as an integer of at least 128 bits.
    const shift = 128 + Math.max(0, Math.ceil(-exponent * Math.log2(10)));
    // A bundler that targets ES2015 breaks BigInt literals and powers.
    const [one, power] = [BigInt(1) << BigInt(shift), BigInt(`1${'0'.repeat(Math.abs(exponent))}`)];
    const scaled = exponent < 0 ? one / power : one * power;
    const high = Number(scaled);
    table.set([high / Number(one), Number(scaled - BigInt(high)) / Number(one)], 2 * (exponent + MAX_EXPONENT));
  }
  return table;
}

/** Dekker's exact `a * b - product`, where `product` is `a * b` rounded. */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to `(head * 10^tailDigits + tail) * 10^exponent`, or NaN where this method cannot be sure of it.
 * `head` and `tail` are integers below 2^53, and `tail` has at most 15 digits.
 */
export function scaleDecimal(head: number, tail: number, tailDigits: number, exponent: number): number {
  // Clinger's fast path: one correctly rounded operation on two exact numbers.
  if (tailDigits === 0 && Math.abs(exponent) < EXACT_POWERS.length) {
    return exponent < 0 ? head / EXACT_POWERS[-exponent] : head * EXACT_POWERS[exponent];
  }
  if (Math.abs(exponent) > MAX_EXPONENT) return NaN;
  const shifted = head * EXACT_POWERS[tailDigits];
  const digits = shifted + tail;
  const digitsLow = tail - (digits - shifted) + productError(head, EXACT_POWERS[tailDigits], shifted);

  powers ??= tabulatePowers();
  const power = powers[2 * (exponent + MAX_EXPONENT)];
  const powerLow = powers[2 * (exponent + MAX_EXPONENT) + 1];
  const product = digits * power;
  const correction = productError(digits, power, product) + (digits * powerLow + digitsLow * power);
  const nearest = product + correction;
  const remainder = correction - (nearest - product);
  return nearest + remainder * SAFETY === nearest ? nearest : NaN;
}
