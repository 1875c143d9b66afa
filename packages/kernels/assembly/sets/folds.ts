// The SIMD side of src/machinery/sets/folds.ts.
import { bytes } from '../lanes';

export function takeTerms(n: i32, x: i32, magnitude: bool, square: bool, sign: f64): void {
  const mask = i64x2.splat(magnitude ? i64.MAX_VALUE : -1);
  for (let p = bytes(x); n > 0; n -= 2, p += 16) {
    const v = v128.and(v128.load(p), mask);
    v128.store(p, f64x2.mul(square ? f64x2.mul(v, v) : v, f64x2.splat(sign)));
  }
}

export function foldLines(count: i32, n: i32, a: i32, y: i32, largest: bool): void {
  const ld = bytes(n), end = bytes(y + n);
  for (let line = bytes(a); count > 0; count -= 4, line += 4 * ld) {
    for (let p = line, q = bytes(y); q < end; p += 16, q += 16) {
      const s = v128.load(q);
      const v0 = v128.load(p), v1 = v128.load(p + ld), v2 = v128.load(p + 2 * ld), v3 = v128.load(p + 3 * ld);
      if (!largest) {
        v128.store(q, f64x2.add(f64x2.add(f64x2.add(f64x2.add(s, v0), v1), v2), v3));
        continue;
      }
      // The exact maximum, which minds NaN and -0, takes many instructions. It is rarely needed.
      const below = v128.and(v128.and(f64x2.lt(v0, s), f64x2.lt(v1, s)), v128.and(f64x2.lt(v2, s), f64x2.lt(v3, s)));
      if (!i64x2.all_true(below)) v128.store(q, f64x2.max(f64x2.max(f64x2.max(s, v0), v1), f64x2.max(v2, v3)));
    }
  }
}
