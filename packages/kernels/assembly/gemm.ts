import { PANEL_COLUMNS, PANEL_DEPTH, PANEL_ROWS } from '../src/machinery/primitives/tiling';
import { addProduct, bytes } from './lanes';
import { packPanel, packSliver, unpackSliver } from './pack';

/** Updates the column of 4 cells at `c`, given the sums for its two halves. */
function updateColumn(c: usize, top: v128, bottom: v128, alpha: f64, beta: f64): void {
  top = f64x2.mul(f64x2.splat(alpha), top);
  bottom = f64x2.mul(f64x2.splat(alpha), bottom);
  if (beta !== 0) {
    top = addProduct(top, f64x2.splat(beta), v128.load(c));
    bottom = addProduct(bottom, f64x2.splat(beta), v128.load(c, 16));
  }
  v128.store(c, top);
  v128.store(c, bottom, 16);
}

/**
 * C = alpha A B + beta C for a 4 x 4 tile, from two slivers of depth 1 or more. Larger tiles spill registers.
 * Column j has its halves in tj and bj. Cells of B are broadcast as they are loaded, which unlike a shuffle takes nothing
 * from the arithmetic units. The exits between the four steps keep V8 from hoisting all their loads, which would spill.
 * It is exported only to stay a function of its own, which the engine optimizes within the first large product.
 */
export function microkernel(depth: i32, a: usize, b: usize, alpha: f64, beta: f64, c: usize, ldc: usize): void {
  let t0 = f64x2.splat(0), t1 = t0, t2 = t0, t3 = t0, b0 = t0, b1 = t0, b2 = t0, b3 = t0;
  let x: v128, top: v128, bottom: v128;
  do {
    top = v128.load(a); bottom = v128.load(a, 16);
    x = v128.load64_splat(b); t0 = addProduct(t0, top, x); b0 = addProduct(b0, bottom, x);
    x = v128.load64_splat(b, 8); t1 = addProduct(t1, top, x); b1 = addProduct(b1, bottom, x);
    x = v128.load64_splat(b, 16); t2 = addProduct(t2, top, x); b2 = addProduct(b2, bottom, x);
    x = v128.load64_splat(b, 24); t3 = addProduct(t3, top, x); b3 = addProduct(b3, bottom, x);
    b += 32;
    if (depth === 1) break;
    top = v128.load(a, 32); bottom = v128.load(a, 48);
    x = v128.load64_splat(b); t0 = addProduct(t0, top, x); b0 = addProduct(b0, bottom, x);
    x = v128.load64_splat(b, 8); t1 = addProduct(t1, top, x); b1 = addProduct(b1, bottom, x);
    x = v128.load64_splat(b, 16); t2 = addProduct(t2, top, x); b2 = addProduct(b2, bottom, x);
    x = v128.load64_splat(b, 24); t3 = addProduct(t3, top, x); b3 = addProduct(b3, bottom, x);
    b += 32;
    if (depth === 2) break;
    top = v128.load(a, 64); bottom = v128.load(a, 80);
    x = v128.load64_splat(b); t0 = addProduct(t0, top, x); b0 = addProduct(b0, bottom, x);
    x = v128.load64_splat(b, 8); t1 = addProduct(t1, top, x); b1 = addProduct(b1, bottom, x);
    x = v128.load64_splat(b, 16); t2 = addProduct(t2, top, x); b2 = addProduct(b2, bottom, x);
    x = v128.load64_splat(b, 24); t3 = addProduct(t3, top, x); b3 = addProduct(b3, bottom, x);
    b += 32;
    if (depth === 3) break;
    top = v128.load(a, 96); bottom = v128.load(a, 112);
    x = v128.load64_splat(b); t0 = addProduct(t0, top, x); b0 = addProduct(b0, bottom, x);
    x = v128.load64_splat(b, 8); t1 = addProduct(t1, top, x); b1 = addProduct(b1, bottom, x);
    x = v128.load64_splat(b, 16); t2 = addProduct(t2, top, x); b2 = addProduct(b2, bottom, x);
    x = v128.load64_splat(b, 24); t3 = addProduct(t3, top, x); b3 = addProduct(b3, bottom, x);
    b += 32;
    a += 128;
    depth -= 4;
  } while (depth > 0);
  inline.always(updateColumn(c, t0, b0, alpha, beta));
  inline.always(updateColumn(c + ldc, t1, b1, alpha, beta));
  inline.always(updateColumn(c + 2 * ldc, t2, b2, alpha, beta));
  inline.always(updateColumn(c + 3 * ldc, t3, b3, alpha, beta));
}

/**
 * C = alpha A B + beta C by Goto's method, for k >= 1. Tiles wholly above the line column = row + `upperBand` are
 * skipped. Edge tiles pass through the same microkernel, so a cell's bits do not depend on how C is divided.
 */
export function gemm(
  m: i32, n: i32, k: i32, alpha: f64, beta: f64, upperBand: i32,
  a: i32, aRow: i32, aColumn: i32,
  b: i32, bRow: i32, bColumn: i32,
  c: i32, cRow: i32, cColumn: i32,
  packing: i32,
): void {
  const edge = bytes(packing);
  const packedA = edge + bytes(16);
  const packedB = packedA + bytes(min(PANEL_ROWS, (m + 3) & ~3) * min(PANEL_DEPTH, k));
  for (let left = 0; left < n; left += PANEL_COLUMNS) {
    const columns = min(PANEL_COLUMNS, n - left);
    for (let p = 0; p < k; p += PANEL_DEPTH) {
      const depth = min(PANEL_DEPTH, k - p);
      const keep: f64 = p === 0 ? beta : 1;
      packPanel(columns, depth, bytes(b + p * bRow + left * bColumn), bytes(bColumn), bytes(bRow), packedB);
      for (let top = max(0, left - upperBand); top < m; top += PANEL_ROWS) {
        const rows = min(PANEL_ROWS, m - top);
        packPanel(rows, depth, bytes(a + top * aRow + p * aColumn), bytes(aRow), bytes(aColumn), packedA);
        for (let j = 0; j < columns; j += 4) {
          const width = min(4, columns - j);
          const sliverB = packedB + bytes(j * depth);
          for (let i = max(0, left + j - upperBand - top) & ~3; i < rows; i += 4) {
            const height = min(4, rows - i);
            const sliverA = packedA + bytes(i * depth);
            const tile = bytes(c + (top + i) * cRow + (left + j) * cColumn);
            if (height === 4 && width === 4 && cRow === 1) {
              microkernel(depth, sliverA, sliverB, alpha, keep, tile, bytes(cColumn));
            } else {
              packSliver(height, width, tile, bytes(cRow), bytes(cColumn), edge);
              microkernel(depth, sliverA, sliverB, alpha, keep, edge, 32);
              unpackSliver(height, width, tile, bytes(cRow), bytes(cColumn), edge);
            }
          }
        }
      }
    }
  }
}
