// The SIMD side of src/machinery/sets/krylov.ts.
import { addProduct, bytes, sumLanes } from '../lanes';
import { dot } from '../vector';

/** Must equal CHUNK there. */
const CHUNK = 1024;

/** The product of x with the entries `first` up to `end`. All offsets are in bytes. */
function rowProduct<T>(first: usize, end: usize, indexes: usize, values: usize, x: usize): f64 {
  let p = indexes + (first << 2), q = values + (first << alignof<T>());
  const last = indexes + (end << 2) - 4;
  let sum: f64 = 0;
  for (; p < last; p += 8, q += 2 * sizeof<T>()) {
    sum += <f64>load<T>(q) * load<f64>(x + bytes(load<i32>(p)));
    sum += <f64>load<T>(q, sizeof<T>()) * load<f64>(x + bytes(load<i32>(p, 4)));
  }
  return p === last ? sum + <f64>load<T>(q) * load<f64>(x + bytes(load<i32>(p))) : sum;
}

export function multiplyRows(
  from: i32, to: i32, sums: i32, starts: i32, indexes: i32, values: i32, narrow: bool, order: i32,
  alpha: f64, x: i32, beta: f64, z: i32, y: i32, w: i32,
): void {
  const indexBytes = bytes(indexes), valueBytes = bytes(values), xBytes = bytes(x);
  const toZ = bytes(z - y), toW = bytes(w - y), toOrder = bytes(order - starts);
  for (; from < to; from += CHUNK) {
    let total: f64 = 0;
    let row = bytes(starts) + (<usize>from << 2);
    for (let k = from, end = min(to, from + CHUNK); k < end; k++, row += 4) {
      const first = load<u32>(row), last = load<u32>(row, 4);
      const q = bytes(y + (order < 0 ? k : load<i32>(row + toOrder)));
      let cell = alpha * (narrow
        ? inline.always(rowProduct<f32>(first, last, indexBytes, valueBytes, xBytes))
        : inline.always(rowProduct<f64>(first, last, indexBytes, valueBytes, xBytes)));
      if (beta !== 0) cell += beta * load<f64>(q + toZ);
      store<f64>(q, cell);
      total += cell * load<f64>(q + toW);
    }
    store<f64>(bytes(sums + from / CHUNK), total);
  }
}

export function substitute(n: i32, step: i32, starts: i32, indexes: i32, values: i32, b: i32, x: i32): void {
  const xBytes = bytes(x);
  for (let i = step > 0 ? 0 : n - 1; n > 0; n--, i += step) {
    const row = bytes(starts) + (<usize>i << 2), first = <usize>load<u32>(row);
    const end = bytes(indexes) + (<usize>load<u32>(row, 4) << 2);
    let cell = load<f64>(bytes(b + i));
    for (let p = bytes(indexes) + (first << 2), q = bytes(values) + (first << 3); p < end; p += 4, q += 8) {
      cell -= load<f64>(q) * load<f64>(xBytes + bytes(load<i32>(p)));
    }
    store<f64>(xBytes + bytes(i), cell);
  }
}

export function dotChunks(from: i32, to: i32, sums: i32, x: i32, y: i32): void {
  for (; from < to; from += CHUNK) store<f64>(bytes(sums + from / CHUNK), dot(min(CHUNK, to - from), x + from, y + from));
}

export function combineChunks(from: i32, to: i32, sums: i32, alpha: f64, x: i32, beta: f64, y: i32): void {
  const a = f64x2.splat(alpha), b = f64x2.splat(beta), toX = bytes(x - y);
  for (; from < to; from += CHUNK) {
    let q = bytes(y + from), n = min(CHUNK, to - from);
    let s0 = f64x2.splat(0), s1 = s0;
    for (; n >= 4; n -= 4, q += 32) {
      const near = addProduct(f64x2.mul(b, v128.load(q)), a, v128.load(q + toX));
      const far = addProduct(f64x2.mul(b, v128.load(q, 16)), a, v128.load(q + toX, 16));
      v128.store(q, near);
      v128.store(q, far, 16);
      s0 = addProduct(s0, near, near);
      s1 = addProduct(s1, far, far);
    }
    let total = sumLanes(f64x2.add(s0, s1));
    for (; n > 0; n--, q += 8) {
      const cell = alpha * load<f64>(q + toX) + beta * load<f64>(q);
      store<f64>(q, cell);
      total += cell * cell;
    }
    store<f64>(bytes(sums + from / CHUNK), total);
  }
}

export function divideCells(n: i32, x: i32, divisors: i32, y: i32): void {
  let p = bytes(x), d = bytes(divisors), q = bytes(y);
  for (; n >= 2; n -= 2, p += 16, d += 16, q += 16) v128.store(q, f64x2.div(v128.load(p), v128.load(d)));
  if (n > 0) store<f64>(q, load<f64>(p) / load<f64>(d));
}
