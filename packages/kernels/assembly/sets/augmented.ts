// The primitives that src/machinery/sets/augmented.ts documents: Crout's method, four rows and columns at a time.
// The matrix is small enough to stay in the cache, so nothing is packed.
import { addProduct, bytes } from '../lanes';

/** The 4 x 4 tile at `c` loses the product of the four rows from `l` to `end` with the four columns at `u`. */
function updateTile(l: usize, end: usize, u: usize, c: usize, ld: usize): void {
  let near0 = f64x2.splat(0), near1 = near0, near2 = near0, near3 = near0;
  let far0 = near0, far1 = near0, far2 = near0, far3 = near0;
  if (l >= end) return;
  do {
    const near = v128.load(u), far = v128.load(u, 16);
    let factor = v128.load64_splat(l);
    near0 = addProduct(near0, factor, near);
    far0 = addProduct(far0, factor, far);
    factor = v128.load64_splat(l + ld);
    near1 = addProduct(near1, factor, near);
    far1 = addProduct(far1, factor, far);
    factor = v128.load64_splat(l + 2 * ld);
    near2 = addProduct(near2, factor, near);
    far2 = addProduct(far2, factor, far);
    factor = v128.load64_splat(l + 3 * ld);
    near3 = addProduct(near3, factor, near);
    far3 = addProduct(far3, factor, far);
    u += ld;
  } while ((l += 8) < end);
  inline.always(subtractFour(c, near0, far0));
  inline.always(subtractFour(c + ld, near1, far1));
  inline.always(subtractFour(c + 2 * ld, near2, far2));
  inline.always(subtractFour(c + 3 * ld, near3, far3));
}

function subtractFour(at: usize, near: v128, far: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), near));
  v128.store(at, f64x2.sub(v128.load(at, 16), far), 16);
}

/** The cells from `c` to `last` lose the product of the few from `l` to `end` with the rows at `u`, and are divided. */
function finishRow(l: usize, end: usize, u: usize, c: usize, last: usize, ld: usize, divisor: v128): void {
  for (; c < last; c += 32, u += 32) {
    let near = v128.load(c), far = v128.load(c, 16);
    for (let p = l, q = u; p < end; p += 8, q += ld) {
      const factor = f64x2.neg(v128.load64_splat(p));
      near = addProduct(near, factor, v128.load(q));
      far = addProduct(far, factor, v128.load(q, 16));
    }
    v128.store(c, f64x2.div(near, divisor));
    v128.store(c, f64x2.div(far, divisor), 16);
  }
}

/** Brings the largest cell of the column below `pivot` to it, by swapping whole rows. Returns whether it had to. */
function raisePivot(row: usize, pivot: usize, end: usize, ld: usize): bool {
  let best = pivot, largest: f64 = 0;
  for (let p = pivot; p < end; p += ld) {
    if (abs(load<f64>(p)) > largest) largest = abs(load<f64>((best = p)));
  }
  if (best === pivot) return false;
  for (let p = row, q = row + best - pivot; p < row + ld; p += 32, q += 32) {
    const near = v128.load(p), far = v128.load(p, 16);
    v128.store(p, v128.load(q));
    v128.store(p, v128.load(q, 16), 16);
    v128.store(q, near);
    v128.store(q, far, 16);
  }
  return true;
}

/** Eliminates the cell at `column` of the four at `at` from the rows below, within those four columns. */
function eliminateInPanel(at: usize, column: usize, end: usize, ld: usize): void {
  const pivot = v128.load64_splat(at + column), bound = i32x4.splat(<i32>column);
  const isNear = i32x4.gt_s(i32x4(0, 0, 8, 8), bound), isFar = i32x4.gt_s(i32x4(16, 16, 24, 24), bound);
  const near = v128.and(f64x2.div(v128.load(at), pivot), isNear);
  const far = v128.and(f64x2.div(v128.load(at, 16), pivot), isFar);
  v128.store(at, v128.bitselect(near, v128.load(at), isNear));
  v128.store(at, v128.bitselect(far, v128.load(at, 16), isFar), 16);
  while ((at += ld) < end) {
    const factor = v128.load64_splat(at + column);
    inline.always(subtractFour(at, f64x2.mul(factor, near), f64x2.mul(factor, far)));
  }
}

export function eliminateRows(n: i32, width: i32, a: i32): i32 {
  const ld = bytes(width), start = bytes(a), end = start + <usize>n * ld;
  let sign = 1;
  for (let top = start, left: usize = 0; top < end; top += 4 * ld, left += 32) {
    const bottom = min(top + 4 * ld, end), right = left + 32;
    for (let row = top; row < end; row += 4 * ld) updateTile(row, row + left, start + left, row + left, ld);
    for (let row = top, column: usize = 0; row < bottom; row += ld, column += 8) {
      if (raisePivot(row, row + left + column, end, ld)) sign = -sign;
      eliminateInPanel(row + left, column, end, ld);
    }
    for (let j = right; j < ld; j += 32) updateTile(top, top + left, start + j, top + j, ld);
    for (let row = top, pivot = top + left; row < bottom; row += ld, pivot += ld + 8) {
      finishRow(row + left, pivot, top + right, row + right, row + ld, ld, v128.load64_splat(pivot));
    }
  }
  return sign;
}

export function substituteRows(n: i32, width: i32, a: i32, first: i32): void {
  const ld = bytes(width), sides = bytes(first);
  for (let i = n - 1; i >= 0; i--) {
    const row = bytes(a + i * width), solved = min((i | 3) + 1, n);
    if ((i & 3) === 3) {
      const top = row - 3 * ld;
      for (let j = sides; j < ld; j += 32) updateTile(top + bytes(solved), top + bytes(n), row + ld + j, top + j, ld);
    }
    finishRow(row + bytes(i + 1), row + bytes(solved), row + ld + sides, row + sides, row + ld, ld, f64x2.splat(1));
  }
}
