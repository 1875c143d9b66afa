/** The gap between 1 and the next double, 2⁻⁵². */
export const EPSILON = 2.220446049250313e-16;

/** The largest relative error of one rounding, 2⁻⁵³. */
export const UNIT_ROUNDOFF = 1.1102230246251565e-16;

/** A sum of squares between these bounds has lost nothing to underflow or overflow. */
export const SMALLEST_SAFE_SQUARE = 1e-280;
export const LARGEST_SAFE_SQUARE = 1e280;

/** Magnitudes within this bound and its reciprocal are far enough from overflow and underflow to be left alone. */
export const ORDINARY = 1e30;

export function isOrdinary(magnitude: number): boolean {
  return magnitude < ORDINARY && magnitude > 1 / ORDINARY;
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** 2^exponent, exactly, for an exponent from -1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** floor(log₂ |x|) for a finite x other than 0. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  const biased = (bits.getUint16(0) >>> 4) & 0x7ff;
  return biased > 0 || x === 0 ? biased - 1023 : exponentOf(x * powerOfTwo(64)) - 64;
}

/** x 2^exponent for any whole exponent, even one whose power is not a double. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  for (; exponent > 1000 && x !== 0 && Number.isFinite(x); exponent -= 1000) x *= powerOfTwo(1000);
  for (; exponent < -1000 && x !== 0 && Number.isFinite(x); exponent += 1000) x *= powerOfTwo(-1000);
  return Math.abs(exponent) > 1000 ? x : x * powerOfTwo(exponent);
}

/**
 * The power of two that brings `magnitude` into [1, 2), or as near as a factor with an exact reciprocal can.
 * It is 1 for 0, NaN and Infinity. Multiplying by it rounds nothing.
 */
export function powerOfTwoScale(magnitude: number): number {
  if (!(magnitude > 0 && magnitude < Infinity)) return 1;
  return powerOfTwo(Math.max(-1022, Math.min(1022, -exponentOf(magnitude))));
}

/** √(a² + b²) without overflow or underflow, and several times faster than `Math.hypot`. */
export function hypot(a: number, b: number): number {
  const squares = a * a + b * b;
  if (squares > SMALLEST_SAFE_SQUARE && squares < LARGEST_SAFE_SQUARE) return Math.sqrt(squares);
  const scale = powerOfTwoScale(Math.max(Math.abs(a), Math.abs(b)));
  return Math.sqrt((a * scale) ** 2 + (b * scale) ** 2) / scale;
}

/** The magnitude of `magnitude` with the sign of `sign`, counting 0 as positive. */
export function withSign(magnitude: number, sign: number): number {
  return sign < 0 ? -Math.abs(magnitude) : Math.abs(magnitude);
}
