// Functions of complex numbers. None overflows unless its result does, and on a branch cut the sign of a zero picks the
// side, as in Kahan's "Branch cuts for complex elementary functions". The elementary ones take infinite and NaN parts
// as C99 does. Each ends in one object, so that a hot loop need not allocate it.
import { hypot, powerOfTwoScale } from '@colt-ts/kernels';

/** A complex number. Unlike a pair, such an object is kept in registers by the engine. */
export interface Z {
  readonly re: number;
  readonly im: number;
}

/** Beyond this, e^x nears overflow, and tanh x is ±1 to the last bit many times over. */
const LARGE_EXPONENT = 700;
/** Beyond this, a square may overflow, and 1 is nothing beside it. */
const HUGE = 1e150;
/** Up to here, repeated squaring is more accurate than the logarithm, and exact on small integers. */
const MAX_SQUARED_POWER = 100;

const isNegative = (x: number): boolean => x < 0 || Object.is(x, -0);
const isInfinite = (x: number): boolean => Math.abs(x) === Infinity;
const isHuge = (a: Z): boolean => Math.abs(a.re) > HUGE || Math.abs(a.im) > HUGE;
const withSignOf = (magnitude: number, x: number): number => (isNegative(x) ? -magnitude : magnitude);

export const plus = (a: Z, b: Z): Z => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a: Z, b: Z): Z => ({ re: a.re - b.re, im: a.im - b.im });
export const mult = ({ re: p, im: q }: Z, { re: r, im: s }: Z): Z => ({ re: p * r - q * s, im: p * s + q * r });
export const conj = (a: Z): Z => ({ re: a.re, im: -a.im });
export const neg = (a: Z): Z => ({ re: -a.re, im: -a.im });
export const square = (a: Z): Z => ({ re: (a.re - a.im) * (a.re + a.im) + 0, im: 2 * (a.re * a.im) });
export const arg = (a: Z): number => Math.atan2(a.im, a.re);
const timesI = (a: Z): Z => ({ re: -a.im, im: a.re });
const overI = (a: Z): Z => ({ re: a.im, im: -a.re });

export function abs(a: Z): number {
  const length = hypot(a.re, a.im);
  return length === length ? length : Math.hypot(a.re, a.im);
}

/** What the careful division leaves for the quick one to pick up. */
const quotient = /* @__PURE__ */ new Float64Array(2);

export function div({ re: p, im: q }: Z, { re: r, im: s }: Z): Z {
  const norm = r * r + s * s;
  let re = (p * r + q * s) / norm;
  let im = (q * r - p * s) / norm;
  const size = Math.abs(re) + Math.abs(im);
  if (!(norm > 1e-150 && norm < HUGE && size > 1e-100 && size < HUGE)) {
    divideCarefully(p, q, r, s);
    re = quotient[0];
    im = quotient[1];
  }
  return { re, im };
}

/** (p + q i) / (r + s i) by Smith's rule, on operands that are scaled to near 1. */
function divideCarefully(p: number, q: number, r: number, s: number): void {
  if (s === 0 || r === 0) {
    quotient[0] = s === 0 ? p / r : q / s;
    quotient[1] = s === 0 ? q / r : -p / s;
  } else if (Math.abs(s) > Math.abs(r)) {
    divideCarefully(q, -p, s, -r);
  } else {
    const up = powerOfTwoScale(Math.max(Math.abs(p), Math.abs(q)));
    const down = powerOfTwoScale(Math.abs(r));
    const ratio = Math.abs(s) === Infinity ? Math.sign(s * r) : s / r;
    const divisor = r * down + s * down * ratio;
    // The whole factor down / up may be out of range where the quotient is not.
    const [first, second] = down > 1 === up > 1 ? [down / up, 1] : [down, 1 / up];
    quotient[0] = ((p * up + q * up * ratio) / divisor) * first * second;
    quotient[1] = ((q * up - p * up * ratio) / divisor) * first * second;
  }
}

/** {@link div} of 1, without its test of the quotient's size, which the norm bounds. The products with 0 keep its signs of zero. */
export function inv({ re: r, im: s }: Z): Z {
  const norm = r * r + s * s;
  let re = (r + 0 * s) / norm;
  let im = (0 * r - s) / norm;
  if (!(norm > 1e-150 && norm < HUGE)) {
    divideCarefully(1, 0, r, s);
    re = quotient[0];
    im = r === 0 && s === 0 ? 0 : quotient[1];
  }
  return { re, im };
}

export function sqrt(a: Z): Z {
  const x = a.re;
  const y = a.im;
  const largest = Math.max(Math.abs(x), Math.abs(y));
  // An even power of two has an exact root.
  const root = largest > HUGE ? 0.5 : largest < 1 / HUGE ? 2 ** 100 : 1;
  const scale = root * root;
  const isFlat = isInfinite(y);
  const long =
    isFlat || isInfinite(x) ? Infinity : Math.sqrt((Math.abs(x * scale) + hypot(x * scale, y * scale)) / 2) / root;
  const short = isFlat || long === 0 ? long : Math.abs(y) / (2 * long);
  return { re: x >= 0 ? long : short, im: withSignOf(x >= 0 ? short : long, y) };
}

/** e^x times `weight` times `factor`, which may bring it back into range. */
function timesExp(factor: number, x: number, weight = 1): number {
  if (factor === 0) return factor;
  if (!(x > LARGE_EXPONENT)) return x === -Infinity ? (factor || 1) * 0 : factor * weight * Math.exp(x);
  const root = Math.exp(x / 4);
  return factor * root * weight * root * root * root;
}

/** The cosine of an angle. If that is unknown, an infinite `x` still makes the modulus infinite. */
const cosineBeside = (angle: number, x: number): number => Math.cos(angle) || (isInfinite(x) ? 1 : NaN);

export const exp = (a: Z): Z => ({ re: timesExp(cosineBeside(a.im, a.re), a.re), im: timesExp(Math.sin(a.im), a.re) });

export function log(a: Z): Z {
  const long = Math.max(Math.abs(a.re), Math.abs(a.im));
  const short = Math.min(Math.abs(a.re), Math.abs(a.im));
  const isNearOne = long > 0.5 && long < 2;
  const ratio = short === 0 ? 0 : short / long;
  const re = isNearOne
    ? Math.log1p((long - 1) * (long + 1) + short * short) / 2
    : Math.log(long) + Math.log1p(ratio * ratio) / 2;
  return { re: isInfinite(a.re) || isInfinite(a.im) ? Infinity : re, im: arg(a) };
}

function timesCosh(factor: number, x: number): number {
  if (factor === 0) return factor;
  return Math.abs(x) > LARGE_EXPONENT ? timesExp(factor, Math.abs(x), 0.5) : factor * Math.cosh(x);
}

function timesSinh(factor: number, x: number): number {
  if (x === 0) return isNegative(factor) ? -x : x;
  if (factor === 0) return x < 0 ? -factor : factor;
  return Math.abs(x) > LARGE_EXPONENT ? timesCosh(factor * Math.sign(x), x) : factor * Math.sinh(x);
}

export const sin = (a: Z): Z => ({
  re: timesCosh(Math.sin(a.re), a.im),
  im: timesSinh(cosineBeside(a.re, a.im), a.im),
});
export const cos = (a: Z): Z => ({
  re: timesCosh(cosineBeside(a.re, a.im), a.im),
  im: timesSinh(-Math.sin(a.re), a.im),
});

export function tan(a: Z): Z {
  const t = Math.tan(a.re);
  const secantSquared = 1 + t * t;
  const s = Math.sinh(a.im);
  const depth = Math.abs(a.im);
  const isFar = depth > LARGE_EXPONENT / 4;
  const divisor = 1 + secantSquared * s * s;
  return {
    re: isFar ? timesExp(timesExp(t / secantSquared, -depth, 4), -depth) : t === 0 ? t : t / divisor,
    im: isFar || depth === 0 ? Math.sign(a.im) : (secantSquared * Math.sqrt(1 + s * s) * s) / divisor,
  };
}

/** The magnitude of the imaginary part of asin and acos, where 1 is nothing beside a. */
const farDepth = (a: Z): number => log(a).re + Math.LN2;

export function asin(a: Z): Z {
  const below = sqrt({ re: 1 - a.re, im: -a.im });
  const above = sqrt({ re: 1 + a.re, im: a.im });
  const isFar = isHuge(a);
  return {
    re: a.re === 0 ? a.re : Math.atan2(a.re, isFar ? Math.abs(a.im) : below.re * above.re - below.im * above.im),
    im: isFar ? withSignOf(farDepth(a), a.im) : Math.asinh(below.re * above.im - below.im * above.re),
  };
}

export function acos(a: Z): Z {
  const below = sqrt({ re: 1 - a.re, im: -a.im });
  const above = sqrt({ re: 1 + a.re, im: a.im });
  const isFar = isHuge(a);
  return {
    re: a.re === 0 ? Math.PI / 2 : isFar ? Math.atan2(Math.abs(a.im), a.re) : 2 * Math.atan2(below.re, above.re),
    im: isFar ? -withSignOf(farDepth(a), a.im) : Math.asinh(above.re * below.im - above.im * below.re),
  };
}

export const atan = (a: Z): Z => overI(atanh(timesI(a)));

function atanh(a: Z): Z {
  const x = Math.abs(a.re);
  const y = Math.abs(a.im);
  const isFar = isHuge(a);
  const distance = hypot(1 - x, y);
  const near = distance < 1 / HUGE ? (Math.LN2 - Math.log(distance)) / 2 : Math.log1p((4 * x) / distance ** 2) / 4;
  const re = x === 0 || x === Infinity || y === Infinity ? 0 : isFar ? x / distance / distance : near;
  const im = isFar && y === y ? Math.PI / 2 : Math.atan2(2 * y, (1 - x) * (1 + x) - y * y) / 2;
  return { re: withSignOf(re, a.re), im: withSignOf(im, a.im) };
}

export function pow(a: Z, b: Z): Z {
  const n = b.re;
  if (b.im === 0 && Number.isInteger(n) && Math.abs(n) <= MAX_SQUARED_POWER) {
    return n === 0 ? { re: 1, im: 0 } : wholePower(n < 0 ? inv(a) : a, Math.abs(n));
  }
  if (a.re === 0 && a.im === 0)
    return n > 0 ? { re: 0, im: 0 } : b.im === 0 ? { re: Infinity, im: 0 } : { re: NaN, im: NaN };
  if (b.im === 0 && a.im === 0 && a.re > 0) return { re: a.re ** n, im: 0 };
  return exp(mult(b, log(a)));
}

function wholePower(a: Z, n: number): Z {
  if (n === 1) return { re: a.re, im: a.im };
  const even = square(wholePower(a, n >> 1));
  return n % 2 === 0 ? even : mult(even, a);
}
