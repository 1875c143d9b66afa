// The SIMD side of src/machinery/sets/narrow.ts. Offsets and strides count cells of 32 bits.
import { PANEL_COLUMNS, PANEL_DEPTH, PANEL_ROWS } from '../../src/machinery/primitives/tiling';
import { bytes } from '../lanes';

function addProduct<T>(c: v128, a: v128, b: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD && isFloat<T>()) return f32x4.relaxed_madd(a, b, c);
  return v128.add<T>(c, v128.mul<T>(a, b));
}

/**
 * C += A B for a 4 x 8 tile with contiguous rows, from two slivers. With `fresh`, C starts from 0. As in the microkernel
 * for doubles, a turn of the loop takes four steps, with exits between them.
 */
function addTile<T>(depth: i32, a: usize, b: usize, c: usize, ld: usize, fresh: bool): void {
  let l0 = i32x4.splat(0), l1 = l0, l2 = l0, l3 = l0, r0 = l0, r1 = l0, r2 = l0, r3 = l0;
  let x: v128, left: v128, right: v128;
  do {
    left = v128.load(b); right = v128.load(b, 16);
    x = v128.load32_splat(a); l0 = addProduct<T>(l0, x, left); r0 = addProduct<T>(r0, x, right);
    x = v128.load32_splat(a, 4); l1 = addProduct<T>(l1, x, left); r1 = addProduct<T>(r1, x, right);
    x = v128.load32_splat(a, 8); l2 = addProduct<T>(l2, x, left); r2 = addProduct<T>(r2, x, right);
    x = v128.load32_splat(a, 12); l3 = addProduct<T>(l3, x, left); r3 = addProduct<T>(r3, x, right);
    a += 16;
    if (depth === 1) break;
    left = v128.load(b, 32); right = v128.load(b, 48);
    x = v128.load32_splat(a); l0 = addProduct<T>(l0, x, left); r0 = addProduct<T>(r0, x, right);
    x = v128.load32_splat(a, 4); l1 = addProduct<T>(l1, x, left); r1 = addProduct<T>(r1, x, right);
    x = v128.load32_splat(a, 8); l2 = addProduct<T>(l2, x, left); r2 = addProduct<T>(r2, x, right);
    x = v128.load32_splat(a, 12); l3 = addProduct<T>(l3, x, left); r3 = addProduct<T>(r3, x, right);
    a += 16;
    if (depth === 2) break;
    left = v128.load(b, 64); right = v128.load(b, 80);
    x = v128.load32_splat(a); l0 = addProduct<T>(l0, x, left); r0 = addProduct<T>(r0, x, right);
    x = v128.load32_splat(a, 4); l1 = addProduct<T>(l1, x, left); r1 = addProduct<T>(r1, x, right);
    x = v128.load32_splat(a, 8); l2 = addProduct<T>(l2, x, left); r2 = addProduct<T>(r2, x, right);
    x = v128.load32_splat(a, 12); l3 = addProduct<T>(l3, x, left); r3 = addProduct<T>(r3, x, right);
    a += 16;
    if (depth === 3) break;
    left = v128.load(b, 96); right = v128.load(b, 112);
    x = v128.load32_splat(a); l0 = addProduct<T>(l0, x, left); r0 = addProduct<T>(r0, x, right);
    x = v128.load32_splat(a, 4); l1 = addProduct<T>(l1, x, left); r1 = addProduct<T>(r1, x, right);
    x = v128.load32_splat(a, 8); l2 = addProduct<T>(l2, x, left); r2 = addProduct<T>(r2, x, right);
    x = v128.load32_splat(a, 12); l3 = addProduct<T>(l3, x, left); r3 = addProduct<T>(r3, x, right);
    a += 16;
    b += 128;
    depth -= 4;
  } while (depth > 0);
  for (let row = 0; row < 4; row++, c += ld) {
    v128.store(c, fresh ? l0 : v128.add<T>(l0, v128.load(c)));
    v128.store(c, fresh ? r0 : v128.add<T>(r0, v128.load(c, 16)), 16);
    l0 = l1; l1 = l2; l2 = l3; r0 = r1; r1 = r2; r2 = r3;
  }
}

// These two are exported only to stay functions of their own, which the engine optimizes within the first large product.
export function floatTile(depth: i32, a: usize, b: usize, c: usize, ld: usize, fresh: bool): void {
  addTile<f32>(depth, a, b, c, ld, fresh);
}

export function intTile(depth: i32, a: usize, b: usize, c: usize, ld: usize, fresh: bool): void {
  addTile<i32>(depth, a, b, c, ld, fresh);
}

/** Packs strided lines as slivers of `width` lines, padded with zeros. */
function pack(width: i32, lines: i32, depth: i32, from: i32, across: i32, along: i32, to: usize): void {
  const step = <usize>across << 2;
  for (; lines > 0; lines -= width, from += width * across) {
    for (let p = 0; p < depth; p++) {
      let at = <usize>(from + p * along) << 2;
      for (let line = 0; line < width; line++, at += step, to += 4) store<i32>(to, line < lines ? load<i32>(at) : 0);
    }
  }
}

export function product(
  isInt: bool, m: i32, n: i32, k: i32,
  a: i32, aRow: i32, aColumn: i32,
  b: i32, bRow: i32, bColumn: i32,
  c: i32, cRow: i32, packing: i32,
): void {
  // The packing area is sized for doubles, so panels twice as wide fit.
  const packedB = bytes(packing), packedA = packedB + bytes(PANEL_ROWS * PANEL_DEPTH), ld = <usize>cRow << 2;
  for (let top = 0; top < m; top += 2 * PANEL_COLUMNS) {
    const rows = min(2 * PANEL_COLUMNS, m - top);
    for (let p = 0; p < k; p += PANEL_DEPTH) {
      const depth = min(PANEL_DEPTH, k - p);
      pack(4, rows, depth, a + top * aRow + p * aColumn, aRow, aColumn, packedA);
      for (let left = 0; left < n; left += 2 * PANEL_ROWS) {
        const columns = min(2 * PANEL_ROWS, n - left);
        pack(8, columns, depth, b + p * bRow + left * bColumn, bColumn, bRow, packedB);
        for (let i = 0; i < rows; i += 4) {
          for (let j = 0; j < columns; j += 8) {
            const sliverA = packedA + 4 * i * depth, sliverB = packedB + 4 * j * depth;
            const tile = <usize>(c + (top + i) * cRow + left + j) << 2;
            if (isInt) intTile(depth, sliverA, sliverB, tile, ld, p === 0);
            else floatTile(depth, sliverA, sliverB, tile, ld, p === 0);
          }
        }
      }
    }
  }
}
