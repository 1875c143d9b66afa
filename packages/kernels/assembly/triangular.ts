import { microkernel } from './gemm';
import { addProduct, bytes } from './lanes';
import { packSliver, unpackSliver } from './pack';
import { axpy, dot } from './vector';

/** Forward substitution in up to 4 packed rows `x`, by the packed diagonal tile `l`. */
function substituteTile(rows: i32, unit: bool, l: usize, x: usize): void {
  for (let i = 0; i < rows; i++) {
    const row = x + bytes(4 * i);
    let left = v128.load(row);
    let right = v128.load(row, 16);
    for (let p = 0; p < i; p++) {
      const factor = f64x2.neg(v128.load64_splat(l + bytes(4 * p + i)));
      left = addProduct(left, factor, v128.load(x + bytes(4 * p)));
      right = addProduct(right, factor, v128.load(x + bytes(4 * p), 16));
    }
    if (!unit) {
      const pivot = v128.load64_splat(l + bytes(5 * i));
      left = f64x2.div(left, pivot);
      right = f64x2.div(right, pivot);
    }
    v128.store(row, left);
    v128.store(row, right, 16);
  }
}

/** Overwrites the n x `count` matrix B with L⁻¹ B, four columns at a time, with the bulk in the microkernel. */
export function solveLower(
  n: i32, count: i32, unit: bool,
  l: i32, lRow: i32, lColumn: i32,
  b: i32, bRow: i32, bColumn: i32,
  packing: i32,
): void {
  const x = bytes(packing);
  const packedL = x + bytes(4 * ((n + 3) & ~3));
  for (let i = 0, to = packedL; i < n; i += 4, to += bytes(4 * i)) {
    packSliver(min(4, n - i), min(i + 4, n), bytes(l + i * lRow), bytes(lRow), bytes(lColumn), to);
  }
  for (let j = 0; j < count; j += 4) {
    const width = min(4, count - j);
    packSliver(width, n, bytes(b + j * bColumn), bytes(bColumn), bytes(bRow), x);
    for (let i = 0, sliver = packedL; i < n; i += 4, sliver += bytes(4 * i)) {
      if (i > 0) microkernel(i, x, sliver, -1, 1, x + bytes(4 * i), 32);
      substituteTile(min(4, n - i), unit, sliver + bytes(4 * i), x + bytes(4 * i));
    }
    unpackSliver(width, n, bytes(b + j * bColumn), bytes(bColumn), bytes(bRow), x);
  }
}

/** Overwrites x with L⁻¹ x, without packing. `step` is 1 or -1, and one of L's strides equals it. */
export function solveLowerVector(n: i32, unit: bool, l: i32, lRow: i32, lColumn: i32, x: i32, step: i32): void {
  const byColumns = lRow === step;
  for (let i = 0; i < n; i++) {
    const pivot = l + i * (lRow + lColumn);
    const at = x + i * step;
    let value = load<f64>(bytes(at));
    if (!byColumns) value -= step > 0 ? dot(i, pivot - i, x) : dot(i, pivot + 1, at + 1);
    if (!unit) value /= load<f64>(bytes(pivot));
    store<f64>(bytes(at), value);
    if (byColumns) {
      const rest = n - 1 - i;
      const start = step > 0 ? 1 : -rest;
      axpy(rest, -value, pivot + start, at + start);
    }
  }
}
