// The primitives that src/machinery/sets/panels.ts documents. A row of a panel is 64 bytes.
import { addProduct, bytes } from '../lanes';

function integer(list: i32, k: i32): i32 {
  return load<i32>(bytes(list) + (<usize>k << 2));
}

export function substitute(
  from: i32, to: i32, transposed: bool, x: i32,
  pivotStarts: i32, borderStarts: i32, valueStarts: i32, borders: i32, values: i32,
): void {
  const step = transposed ? -1 : 1;
  for (let f = transposed ? to - 1 : from; f >= from && f < to; f += step) {
    const first = integer(pivotStarts, f), pivots = integer(pivotStarts, f + 1) - first;
    const border = integer(borderStarts, f) - pivots, size = integer(borderStarts, f + 1) - border;
    for (let c = transposed ? pivots - 1 : 0; <u32>c < <u32>pivots; c += step) {
      // Row i of the front has its cell of this column at column + 8 i.
      const column = bytes(values + integer(valueStarts, f) + c * size - <i32>(<u32>(c * (c + 1)) >> 1));
      const own = bytes(x + 8 * (first + c)), pivot = v128.load64_splat(column + bytes(c));
      let a = v128.load(own), b = v128.load(own, 16), d = v128.load(own, 32), e = v128.load(own, 48);
      // Going up the rows too makes one stream of the whole triangle, which the processor can fetch ahead.
      for (let i = size - 1; transposed && i > c; i--) {
        const row = bytes(x + 8 * (i < pivots ? first + i : integer(borders, border + i)));
        const factor = f64x2.neg(v128.load64_splat(column + bytes(i)));
        a = addProduct(a, factor, v128.load(row));
        b = addProduct(b, factor, v128.load(row, 16));
        d = addProduct(d, factor, v128.load(row, 32));
        e = addProduct(e, factor, v128.load(row, 48));
      }
      v128.store(own, (a = f64x2.div(a, pivot)));
      v128.store(own, (b = f64x2.div(b, pivot)), 16);
      v128.store(own, (d = f64x2.div(d, pivot)), 32);
      v128.store(own, (e = f64x2.div(e, pivot)), 48);
      for (let i = c + 1; !transposed && i < size; i++) {
        const row = bytes(x + 8 * (i < pivots ? first + i : integer(borders, border + i)));
        const factor = f64x2.neg(v128.load64_splat(column + bytes(i)));
        v128.store(row, addProduct(v128.load(row), factor, a));
        v128.store(row, addProduct(v128.load(row, 16), factor, b), 16);
        v128.store(row, addProduct(v128.load(row, 32), factor, d), 32);
        v128.store(row, addProduct(v128.load(row, 48), factor, e), 48);
      }
    }
  }
}

function raise(at: usize, value: v128): void {
  v128.store(at, f64x2.pmax(v128.load(at), value));
}

export function residuals(n: i32, x: i32, b: i32, r: i32, errors: i32, starts: i32, indexes: i32, values: i32): void {
  for (let k = 0; k < 8 * n; k += 2) raise(bytes(errors + 16 + (k & 7)), f64x2.abs(v128.load(bytes(x + k))));
  // Half a row at a time, since its residuals and their sizes then fit in registers.
  for (let k = 0; k < 8 * n; k += 4) {
    const lanes = bytes(x + (k & 4));
    let rest = v128.load(bytes(b + k)), size = f64x2.abs(rest);
    let nextRest = v128.load(bytes(b + k), 16), nextSize = f64x2.abs(nextRest);
    for (let p = integer(starts, k >> 3), end = integer(starts, (k >> 3) + 1); p < end; p++) {
      const factor = v128.load64_splat(bytes(values + p)), row = lanes + bytes(8 * integer(indexes, p));
      const term = f64x2.mul(factor, v128.load(row)), nextTerm = f64x2.mul(factor, v128.load(row, 16));
      rest = f64x2.sub(rest, term);
      size = f64x2.add(size, f64x2.abs(term));
      nextRest = f64x2.sub(nextRest, nextTerm);
      nextSize = f64x2.add(nextSize, f64x2.abs(nextTerm));
    }
    inline.always(record(rest, size, bytes(r + k), bytes(errors + (k & 4))));
    inline.always(record(nextRest, nextSize, bytes(r + k + 2), bytes(errors + (k & 4) + 2)));
  }
}

function record(rest: v128, size: v128, r: usize, errors: usize): void {
  v128.store(r, rest);
  raise(errors, f64x2.div(f64x2.abs(rest), size));
  raise(errors + 64, f64x2.div(f64x2.abs(rest), addProduct(size, f64x2.splat(f64.EPSILON), v128.load(errors, 128))));
}
