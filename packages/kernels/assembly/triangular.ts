import { microkernel } from './gemm';
import { addProduct, bytes } from './lanes';
import { gemv, gemvTransposed } from './matrix-vector';
import { packSliver, unpackSliver } from './pack';

function subtract(x: v128, factor: usize, y: v128): v128 {
  return addProduct(x, f64x2.neg(v128.load64_splat(factor)), y);
}

function overPivot(x: v128, unit: bool, pivot: usize): v128 {
  return unit ? x : f64x2.div(x, v128.load64_splat(pivot));
}

/** Forward substitution in two columns of four packed rows, by the packed diagonal tile. Padding rows get anything. */
function substituteTile(unit: bool, l: usize, x: usize): void {
  const x0 = overPivot(v128.load(x), unit, l);
  const x1 = overPivot(subtract(v128.load(x, 32), l + 8, x0), unit, l + 40);
  const x2 = overPivot(subtract(subtract(v128.load(x, 64), l + 16, x0), l + 48, x1), unit, l + 80);
  const x3 = subtract(subtract(subtract(v128.load(x, 96), l + 24, x0), l + 56, x1), l + 88, x2);
  v128.store(x, x0);
  v128.store(x, x1, 32);
  v128.store(x, x2, 64);
  v128.store(x, overPivot(x3, unit, l + 120), 96);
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
      inline.always(substituteTile(unit, sliver + bytes(4 * i), x + bytes(4 * i)));
      inline.always(substituteTile(unit, sliver + bytes(4 * i), x + bytes(4 * i + 2)));
    }
    unpackSliver(width, n, bytes(b + j * bColumn), bytes(bColumn), bytes(bRow), x);
  }
}

/** Overwrites x with L⁻¹ x, without packing. `step` is 1 or -1, and one of L's strides equals it. */
export function solveLowerVector(n: i32, unit: bool, l: i32, lRow: i32, lColumn: i32, x: i32, step: i32): void {
  const byColumns = lRow === step;
  for (let top = 0; top < n; top += 4) {
    const rows = min(4, n - top), below = n - top - rows;
    const tile = l + top * (lRow + lColumn), at = x + top * step;
    // A backward line starts at its far end.
    const solved = step > 0 ? -top : 1, rest = step > 0 ? rows : 1 - rows - below;
    if (!byColumns) gemvTransposed(top, rows, -1, tile + solved, lRow, at + solved, at, step);
    for (let i = 0; i < rows; i++) {
      let value = load<f64>(bytes(at + i * step));
      let p = bytes(tile + i * lRow), q = bytes(at);
      for (let k = 0; k < i; k++, p += bytes(lColumn), q += bytes(step)) value -= load<f64>(p) * load<f64>(q);
      store<f64>(q, unit ? value : value / load<f64>(p));
    }
    if (byColumns) gemv(below, rows, -1, tile + rest, lColumn, at, step, at + rest);
  }
}
