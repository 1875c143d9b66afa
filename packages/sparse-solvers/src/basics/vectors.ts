import { Block, maxAbs, SMALLEST_SAFE_SQUARE } from '@colt-ts/kernels';

/** xᵀ y. Two running sums keep the additions from waiting on each other. */
export function dot(x: Float64Array, y: Float64Array): number {
  const n = x.length;
  let even = n % 2 === 1 ? x[n - 1] * y[n - 1] : 0;
  let odd = 0;
  for (let i = 1; i < n; i += 2) {
    even += x[i - 1] * y[i - 1];
    odd += x[i] * y[i];
  }
  return even + odd;
}

/** The largest magnitude in x, or NaN if it holds one. */
export function largestMagnitude(x: Float64Array): number {
  return maxAbs(Block.columnMajor(x.length, 1, x));
}

/** The Euclidean norm, free of overflow and underflow. */
export function norm(x: Float64Array): number {
  const sum = dot(x, x);
  if (sum > SMALLEST_SAFE_SQUARE && sum < Infinity) return Math.sqrt(sum);
  const largest = largestMagnitude(x);
  if (!(largest > 0 && largest < Infinity)) return largest;
  return largest * Math.sqrt(x.reduce((total, value) => total + (value / largest) ** 2, 0));
}

/** y = alpha x + beta y. */
export function combine(alpha: number, x: Float64Array, beta: number, y: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] = alpha * x[i] + beta * y[i];
}

/** Scales x to length 1, unless it is zero, and returns the length it had. */
export function normalize(x: Float64Array): number {
  const length = norm(x);
  if (length > 0) for (let i = 0; i < x.length; i++) x[i] /= length;
  return length;
}

/** Fills x with numbers in [-1, 1) that depend only on `seed`, so that every run is reproducible. */
export function fillPseudorandom(x: Float64Array, seed: number): Float64Array {
  let state = Math.imul(seed + 1, 0x9e3779b9) | 1;
  for (let i = 0; i < x.length; i++) {
    // Marsaglia's xorshift, with a multiplication to hide its linearity.
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    x[i] = Math.imul(state, 0x2545f491) / 2 ** 31;
  }
  return x;
}

/** Turns a function that overwrites its argument into one that writes its result to a second. */
export function onCopy(overwrite: (x: Float64Array) => void): (x: Float64Array, y: Float64Array) => void {
  return (x, y) => {
    y.set(x);
    overwrite(y);
  };
}

/** The array itself if it has `length` cells, and else a copy with room to spare. */
export function withRoom<T extends Int32Array | Float64Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => T)(Math.ceil(1.5 * length));
  grown.set(array);
  return grown;
}
