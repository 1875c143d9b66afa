/** `value` to this many significant digits. Integers stay whole. */
export function rounded(value: number, digits: number): string {
  if (Number.isSafeInteger(value) || !Number.isFinite(value)) return String(value);
  const short = Number(value.toPrecision(digits));
  return Math.abs(short) < 1e-4 || Math.abs(short) >= 10 ** digits ? short.toExponential() : String(short);
}
