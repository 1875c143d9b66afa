import { PANEL_COLUMNS, PANEL_DEPTH, PANEL_ROWS } from '../src/backend/tiling';
import { addProduct, bytes } from './lanes';
import { packPanel, packSliver, unpackSliver } from './pack';

function updateColumn(c: usize, top: v128, bottom: v128, alpha: v128, beta: f64): void {
  top = f64x2.mul(alpha, top);
  bottom = f64x2.mul(alpha, bottom);
  if (beta !== 0) {
    top = addProduct(top, f64x2.splat(beta), v128.load(c));
    bottom = addProduct(bottom, f64x2.splat(beta), v128.load(c, 16));
  }
  v128.store(c, top);
  v128.store(c, bottom, 16);
}

/**
 * C = alpha A B + beta C for a 4 x 4 tile, from two slivers of depth 1 or more. Larger tiles spill registers.
 * It is exported only to stay a function of its own, which the engine optimizes within the first large product.
 */
export function microkernel(depth: i32, a: usize, b: usize, alpha: f64, beta: f64, c: usize, ldc: usize): void {
  let c00 = f64x2.splat(0), c01 = c00, c02 = c00, c03 = c00, c10 = c00, c11 = c00, c12 = c00, c13 = c00;
  const end = a + ((<usize>depth) << 5);
  do {
    const a0 = v128.load(a, 0);
    const a1 = v128.load(a, 16);
    let x = v128.load64_splat(b, 0);
    c00 = addProduct(c00, a0, x);
    c10 = addProduct(c10, a1, x);
    x = v128.load64_splat(b, 8);
    c01 = addProduct(c01, a0, x);
    c11 = addProduct(c11, a1, x);
    x = v128.load64_splat(b, 16);
    c02 = addProduct(c02, a0, x);
    c12 = addProduct(c12, a1, x);
    x = v128.load64_splat(b, 24);
    c03 = addProduct(c03, a0, x);
    c13 = addProduct(c13, a1, x);
    a += 32;
    b += 32;
  } while (a !== end);
  const scale = f64x2.splat(alpha);
  inline.always(updateColumn(c, c00, c10, scale, beta));
  inline.always(updateColumn(c + ldc, c01, c11, scale, beta));
  inline.always(updateColumn(c + 2 * ldc, c02, c12, scale, beta));
  inline.always(updateColumn(c + 3 * ldc, c03, c13, scale, beta));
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
