import { addProduct, addTo, bytes, loadPair, storePair, sumLanes } from './lanes';

export function dot(n: i32, x: i32, y: i32): f64 {
  let p = bytes(x), q = bytes(y);
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
  for (; n >= 8; n -= 8, p += 64, q += 64) {
    s0 = addProduct(s0, v128.load(p), v128.load(q));
    s1 = addProduct(s1, v128.load(p, 16), v128.load(q, 16));
    s2 = addProduct(s2, v128.load(p, 32), v128.load(q, 32));
    s3 = addProduct(s3, v128.load(p, 48), v128.load(q, 48));
  }
  for (; n >= 2; n -= 2, p += 16, q += 16) s0 = addProduct(s0, v128.load(p), v128.load(q));
  const sum = sumLanes(f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3)));
  return n > 0 ? sum + load<f64>(p) * load<f64>(q) : sum;
}

export function axpy(n: i32, alpha: f64, x: i32, y: i32): void {
  let p = bytes(x), q = bytes(y);
  const a = f64x2.splat(alpha);
  for (; n >= 4; n -= 4, p += 32, q += 32) {
    v128.store(q, addProduct(v128.load(q), a, v128.load(p)));
    v128.store(q, addProduct(v128.load(q, 16), a, v128.load(p, 16)), 16);
  }
  for (; n > 0; n--, p += 8, q += 8) addTo(q, alpha * load<f64>(p));
}

export function scale(n: i32, factor: f64, x: i32): void {
  let p = bytes(x);
  for (; n >= 2; n -= 2, p += 16) v128.store(p, f64x2.mul(v128.load(p), f64x2.splat(factor)));
  if (n > 0) store<f64>(p, load<f64>(p) * factor);
}

export function divide(n: i32, divisor: f64, x: i32): void {
  let p = bytes(x);
  for (; n >= 2; n -= 2, p += 16) v128.store(p, f64x2.div(v128.load(p), f64x2.splat(divisor)));
  if (n > 0) store<f64>(p, load<f64>(p) / divisor);
}

export function swap(n: i32, x: i32, y: i32): void {
  let p = bytes(x), q = bytes(y);
  for (; n >= 2; n -= 2, p += 16, q += 16) {
    const held = v128.load(p);
    v128.store(p, v128.load(q));
    v128.store(q, held);
  }
  if (n > 0) storePair(p, q - p, loadPair(q, p - q));
}

export function sumAbs(n: i32, x: i32): f64 {
  let p = bytes(x);
  let s0 = f64x2.splat(0), s1 = s0;
  for (; n >= 4; n -= 4, p += 32) {
    s0 = f64x2.add(s0, f64x2.abs(v128.load(p)));
    s1 = f64x2.add(s1, f64x2.abs(v128.load(p, 16)));
  }
  let sum = sumLanes(f64x2.add(s0, s1));
  for (; n > 0; n--, p += 8) sum += abs(load<f64>(p));
  return sum;
}

export function indexOfLargest(n: i32, x: i32): i32 {
  const p = bytes(x);
  let index = 0;
  let largest: f64 = 0;
  for (let i = 0; i < n; i++) {
    const magnitude = abs(load<f64>(p + bytes(i)));
    if (magnitude > largest) {
      largest = magnitude;
      index = i;
    }
  }
  return index;
}

export function rotate(n: i32, x: i32, y: i32, c: f64, s: f64): void {
  let p = bytes(x), q = bytes(y);
  const cosine = f64x2.splat(c), sine = f64x2.splat(s), minusSine = f64x2.splat(-s);
  for (; n >= 2; n -= 2, p += 16, q += 16) {
    const u = v128.load(p), v = v128.load(q);
    v128.store(p, addProduct(f64x2.mul(cosine, u), sine, v));
    v128.store(q, addProduct(f64x2.mul(cosine, v), minusSine, u));
  }
  if (n > 0) {
    const u = load<f64>(p), v = load<f64>(q);
    store<f64>(p, c * u + s * v);
    store<f64>(q, c * v - s * u);
  }
}

export function swapRows(count: i32, distances: i32, columns: i32, a: i32, lda: i32): void {
  for (let j = 0; j < columns; j += 2) {
    const next = j + 1 < columns ? bytes(lda) : 0;
    for (let i = 0, p = bytes(a + j * lda); i < count; i++, p += 8) {
      // Adding 2^52 leaves a whole number in the low bits, at less cost than a checked conversion.
      const q = p + bytes(<i32>reinterpret<i64>(load<f64>(bytes(distances + i)) + 4503599627370496.0));
      const first = load<f64>(p), second = load<f64>(p + next);
      const third = load<f64>(q), fourth = load<f64>(q + next);
      store<f64>(p, third);
      store<f64>(p + next, fourth);
      store<f64>(q, first);
      store<f64>(q + next, second);
    }
  }
}
