// A is column-major in every routine here. Taking four columns at a time quarters the traffic on the vector.
import { addProduct, addTo, bytes, loadPair, storePair, sumLanes } from './lanes';
import { axpy, dot } from './vector';

/** y += alpha A x, for contiguous y. */
export function gemv(m: i32, n: i32, alpha: f64, a: i32, lda: i32, x: i32, xStep: i32, y: i32): void {
  const ld = bytes(lda), even = m & ~1;
  for (; n >= 4; n -= 4, a += 4 * lda, x += 4 * xStep) {
    const x0 = f64x2.splat(alpha * load<f64>(bytes(x)));
    const x1 = f64x2.splat(alpha * load<f64>(bytes(x + xStep)));
    const x2 = f64x2.splat(alpha * load<f64>(bytes(x + 2 * xStep)));
    const x3 = f64x2.splat(alpha * load<f64>(bytes(x + 3 * xStep)));
    let p = bytes(a), q = bytes(y);
    for (const end = q + bytes(even); q < end; p += 16, q += 16) {
      const near = addProduct(addProduct(v128.load(q), x0, v128.load(p)), x1, v128.load(p + ld));
      v128.store(q, addProduct(addProduct(near, x2, v128.load(p + 2 * ld)), x3, v128.load(p + 3 * ld)));
    }
    if (even < m) {
      const near = addProduct(addProduct(v128.load64_zero(q), x0, v128.load64_zero(p)), x1, v128.load64_zero(p + ld));
      const far = addProduct(addProduct(near, x2, v128.load64_zero(p + 2 * ld)), x3, v128.load64_zero(p + 3 * ld));
      v128.store64_lane(q, far, 0);
    }
  }
  for (; n > 0; n--, a += lda, x += xStep) axpy(m, alpha * load<f64>(bytes(x)), a, y);
}

/** y += alpha Aᵀ x, for contiguous x. */
export function gemvTransposed(m: i32, n: i32, alpha: f64, a: i32, lda: i32, x: i32, y: i32, yStep: i32): void {
  const ld = bytes(lda), even = m & ~1;
  for (; n >= 4; n -= 4, a += 4 * lda, y += 4 * yStep) {
    let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
    let p = bytes(a), q = bytes(x);
    for (const end = q + bytes(even); q < end; p += 16, q += 16) {
      const v = v128.load(q);
      s0 = addProduct(s0, v, v128.load(p));
      s1 = addProduct(s1, v, v128.load(p + ld));
      s2 = addProduct(s2, v, v128.load(p + 2 * ld));
      s3 = addProduct(s3, v, v128.load(p + 3 * ld));
    }
    if (even < m) {
      const v = v128.load64_zero(q);
      s0 = addProduct(s0, v, v128.load64_zero(p));
      s1 = addProduct(s1, v, v128.load64_zero(p + ld));
      s2 = addProduct(s2, v, v128.load64_zero(p + 2 * ld));
      s3 = addProduct(s3, v, v128.load64_zero(p + 3 * ld));
    }
    addTo(bytes(y), alpha * sumLanes(s0));
    addTo(bytes(y + yStep), alpha * sumLanes(s1));
    addTo(bytes(y + 2 * yStep), alpha * sumLanes(s2));
    addTo(bytes(y + 3 * yStep), alpha * sumLanes(s3));
  }
  for (; n > 0; n--, a += lda, y += yStep) addTo(bytes(y), alpha * dot(m, a, x));
}

export function ger(m: i32, n: i32, alpha: f64, x: i32, y: i32, yStep: i32, a: i32, lda: i32): void {
  for (; n > 0; n--, a += lda, y += yStep) axpy(m, alpha * load<f64>(bytes(y)), x, a);
}

/** Up to this length, a column is better paired with its neighbour than taken along its length. */
const SHORT_COLUMN = 12;

export function reflectColumns(m: i32, n: i32, v: i32, tau: f64, a: i32, lda: i32): void {
  if (m <= SHORT_COLUMN) return reflectLines(n, m, v, tau, a, 8, bytes(lda));
  for (; n > 0; n--, a += lda) {
    const weight = -tau * (load<f64>(bytes(a)) + dot(m - 1, v + 1, a + 1));
    addTo(bytes(a), weight);
    axpy(m - 1, weight, v + 1, a + 1);
  }
}

export function reflectRows(m: i32, n: i32, v: i32, tau: f64, a: i32, lda: i32): void {
  reflectLines(m, n, v, tau, a, bytes(lda), 8);
}

/** Reflects strided lines, one in each lane. */
function reflectLines(lines: i32, length: i32, v: i32, tau: f64, a: i32, across: usize, along: usize): void {
  const start = bytes(v + 1), end = bytes(v + length);
  for (let line = bytes(a); lines > 0; lines -= 2, line += 2 * along) {
    const next = lines > 1 ? along : 0;
    let weight = loadPair(line, next);
    for (let p = line + across, q = start; q < end; p += across, q += 8) {
      weight = addProduct(weight, loadPair(p, next), v128.load64_splat(q));
    }
    weight = f64x2.mul(weight, f64x2.splat(-tau));
    storePair(line, next, f64x2.add(loadPair(line, next), weight));
    for (let p = line + across, q = start; q < end; p += across, q += 8) {
      storePair(p, next, addProduct(loadPair(p, next), weight, v128.load64_splat(q)));
    }
  }
}

export function sumMagnitudes(m: i32, n: i32, a: i32, lda: i32, rowSums: i32, columnSums: i32): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < m; i++) store<f64>(bytes(rowSums + i), 0);
  for (let j = 0; j < n; j++, a += lda) {
    let s0 = f64x2.splat(0), s1 = s0;
    let p = bytes(a), q = bytes(rowSums), left = m;
    for (; left >= 4; left -= 4, p += 32, q += 32) {
      const near = f64x2.abs(v128.load(p)), far = f64x2.abs(v128.load(p, 16));
      s0 = f64x2.add(s0, near);
      s1 = f64x2.add(s1, far);
      v128.store(q, f64x2.add(v128.load(q), near));
      v128.store(q, f64x2.add(v128.load(q, 16), far), 16);
    }
    let sum = sumLanes(f64x2.add(s0, s1));
    for (; left > 0; left--, p += 8, q += 8) {
      sum += abs(load<f64>(p));
      addTo(q, abs(load<f64>(p)));
    }
    store<f64>(bytes(columnSums + j), sum);
    largest = max(largest, sum);
  }
  return largest;
}

/** The share of y += A x that comes from `count` leading columns of the lower triangle of order n. */
function symvColumns(n: i32, count: i32, a: i32, lda: i32, x: i32, y: i32): void {
  for (let j = 0; j < count; j++, a += lda + 1) {
    addTo(bytes(y + j), dot(n - j, a, x + j));
    axpy(n - j - 1, load<f64>(bytes(x + j)), a + 1, y + j + 1);
  }
}

export function symv(n: i32, a: i32, lda: i32, x: i32, y: i32): void {
  // After the odd columns, every strip below a 4 x 4 diagonal tile has an even length.
  const odd = n & 3, ld = bytes(lda);
  symvColumns(n, odd, a, lda, x, y);
  for (let j = odd; j < n; j += 4) {
    const tile = a + j * (lda + 1);
    symvColumns(4, 4, tile, lda, x + j, y + j);
    const x0 = v128.load64_splat(bytes(x + j)), x1 = v128.load64_splat(bytes(x + j), 8);
    const x2 = v128.load64_splat(bytes(x + j), 16), x3 = v128.load64_splat(bytes(x + j), 24);
    let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
    const end = bytes(x + n);
    for (let p = bytes(tile + 4), q = bytes(x + j + 4), r = bytes(y + j + 4); q < end; p += 16, q += 16, r += 16) {
      const v = v128.load(q);
      const a0 = v128.load(p), a1 = v128.load(p + ld), a2 = v128.load(p + 2 * ld), a3 = v128.load(p + 3 * ld);
      s0 = addProduct(s0, a0, v);
      s1 = addProduct(s1, a1, v);
      s2 = addProduct(s2, a2, v);
      s3 = addProduct(s3, a3, v);
      v128.store(r, addProduct(addProduct(addProduct(addProduct(v128.load(r), a0, x0), a1, x1), a2, x2), a3, x3));
    }
    addTo(bytes(y + j), sumLanes(s0));
    addTo(bytes(y + j + 1), sumLanes(s1));
    addTo(bytes(y + j + 2), sumLanes(s2));
    addTo(bytes(y + j + 3), sumLanes(s3));
  }
}
