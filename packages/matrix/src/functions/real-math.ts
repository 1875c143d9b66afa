/** The nearest integer, with ties to even. */
export function rint(a: number): number {
  const nearest = Math.round(a);
  return nearest - a === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** a - b * rint(a / b), without rounding error. */
export function ieeeRemainder(a: number, b: number): number {
  const divisor = Math.abs(b);
  // Reducing by twice the divisor keeps the parity of the quotient, which settles ties.
  let rest = Math.abs(a % (2 * divisor));
  if (2 * rest > divisor) {
    rest -= divisor;
    if (2 * rest >= divisor) rest -= divisor;
  }
  return Math.sign(a) * rest;
}

export function compare(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN;
}
