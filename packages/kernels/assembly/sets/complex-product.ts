// The SIMD side of src/machinery/sets/complex-product.ts.
import { PANEL_COLUMNS, PANEL_DEPTH, PANEL_ROWS } from '../../src/machinery/primitives/tiling';
import { addProduct, bytes } from '../lanes';

function lessProduct(c: v128, a: v128, b: v128): v128 {
  return f64x2.sub(c, f64x2.mul(a, b));
}

/** Adds two cells, given as their real and their imaginary parts, to those at `c`, which count as 0 if `fresh`. */
function addPair(c: usize, re: v128, im: v128, fresh: bool): void {
  v128.store(c, f64x2.add(f64x2.shuffle(re, im, 0, 2), fresh ? f64x2.splat(0) : v128.load(c)));
  v128.store(c, f64x2.add(f64x2.shuffle(re, im, 1, 3), fresh ? f64x2.splat(0) : v128.load(c, 16)), 16);
}

/**
 * C += A B for a 2 x 4 tile, with a third fewer loads than four real tiles take. The sums are named for the left or right
 * half of a row, the real or imaginary part, and the row. Each step in depth has two halves, for the two parts of B, and
 * as in the real microkernel the exits between them keep V8 from hoisting loads. It is exported to stay a function.
 */
export function addTile(halves: i32, a: usize, b: usize, c: usize, ld: usize, fresh: bool): void {
  let lr0 = f64x2.splat(0), li0 = lr0, rr0 = lr0, ri0 = lr0, lr1 = lr0, li1 = lr0, rr1 = lr0, ri1 = lr0;
  let x0: v128, x1: v128, y0: v128, y1: v128, left: v128, right: v128;
  do {
    x0 = v128.load64_splat(a); x1 = v128.load64_splat(a, 8); y0 = v128.load64_splat(a, 16); y1 = v128.load64_splat(a, 24);
    left = v128.load(b); right = v128.load(b, 16);
    lr0 = addProduct(lr0, x0, left); li0 = addProduct(li0, y0, left); rr0 = addProduct(rr0, x0, right); ri0 = addProduct(ri0, y0, right);
    lr1 = addProduct(lr1, x1, left); li1 = addProduct(li1, y1, left); rr1 = addProduct(rr1, x1, right); ri1 = addProduct(ri1, y1, right);
    if (halves === 1) break;
    left = v128.load(b, 32); right = v128.load(b, 48);
    lr0 = lessProduct(lr0, y0, left); li0 = addProduct(li0, x0, left); rr0 = lessProduct(rr0, y0, right); ri0 = addProduct(ri0, x0, right);
    lr1 = lessProduct(lr1, y1, left); li1 = addProduct(li1, x1, left); rr1 = lessProduct(rr1, y1, right); ri1 = addProduct(ri1, x1, right);
    a += 32;
    if (halves === 2) break;
    x0 = v128.load64_splat(a); x1 = v128.load64_splat(a, 8); y0 = v128.load64_splat(a, 16); y1 = v128.load64_splat(a, 24);
    left = v128.load(b, 64); right = v128.load(b, 80);
    lr0 = addProduct(lr0, x0, left); li0 = addProduct(li0, y0, left); rr0 = addProduct(rr0, x0, right); ri0 = addProduct(ri0, y0, right);
    lr1 = addProduct(lr1, x1, left); li1 = addProduct(li1, y1, left); rr1 = addProduct(rr1, x1, right); ri1 = addProduct(ri1, y1, right);
    if (halves === 3) break;
    left = v128.load(b, 96); right = v128.load(b, 112);
    lr0 = lessProduct(lr0, y0, left); li0 = addProduct(li0, x0, left); rr0 = lessProduct(rr0, y0, right); ri0 = addProduct(ri0, x0, right);
    lr1 = lessProduct(lr1, y1, left); li1 = addProduct(li1, x1, left); rr1 = lessProduct(rr1, y1, right); ri1 = addProduct(ri1, x1, right);
    a += 32;
    b += 128;
    halves -= 4;
  } while (halves > 0);
  inline.always(addPair(c, lr0, li0, fresh));
  inline.always(addPair(c + 32, rr0, ri0, fresh));
  inline.always(addPair(c + ld, lr1, li1, fresh));
  inline.always(addPair(c + ld + 32, rr1, ri1, fresh));
}

/** Packs slivers of `width` lines, with the real parts of each step before its imaginary ones. Missing lines repeat the last. */
function pack(width: i32, lines: i32, depth: i32, from: i32, across: i32, along: i32, to: usize): void {
  const half = bytes(width);
  for (let line = 0; line < ((lines + width - 1) & -width); line += 2) {
    let p = bytes(from + min(line, lines - 1) * across);
    let q = to + bytes(2 * depth * (line & -width) + (line & (width - 1)));
    const next = line + 1 < lines ? bytes(across) : 0;
    for (let left = depth; left > 0; left--, p += bytes(along), q += 2 * half) {
      const first = v128.load(p), second = v128.load(p + next);
      v128.store(q, f64x2.shuffle(first, second, 0, 2));
      v128.store(q + half, f64x2.shuffle(first, second, 1, 3));
    }
  }
}

export function product(
  m: i32, n: i32, k: i32,
  a: i32, aRow: i32, aColumn: i32,
  b: i32, bRow: i32, bColumn: i32,
  c: i32, cRow: i32, packing: i32,
): void {
  // The packing area is sized for real cells, so the panels are half as wide.
  const packedB = bytes(packing), packedA = packedB + bytes(PANEL_ROWS * PANEL_DEPTH);
  for (let top = 0; top < m; top += PANEL_COLUMNS / 2) {
    const rows = min(PANEL_COLUMNS / 2, m - top);
    for (let p = 0; p < k; p += PANEL_DEPTH) {
      const depth = min(PANEL_DEPTH, k - p);
      pack(2, rows, depth, a + top * aRow + p * aColumn, aRow, aColumn, packedA);
      for (let left = 0; left < n; left += PANEL_ROWS / 2) {
        const columns = min(PANEL_ROWS / 2, n - left);
        pack(4, columns, depth, b + p * bRow + left * bColumn, bColumn, bRow, packedB);
        for (let i = 0; i < rows; i += 2) {
          for (let j = 0; j < columns; j += 4) {
            const tile = bytes(c + (top + i) * cRow + 2 * (left + j));
            addTile(2 * depth, packedA + bytes(2 * i * depth), packedB + bytes(2 * j * depth), tile, bytes(cRow), p === 0);
          }
        }
      }
    }
  }
}
