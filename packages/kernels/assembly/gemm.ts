import { PANEL_COLUMNS, PANEL_DEPTH, PANEL_ROWS } from '../src/machinery/primitives/tiling';
import { addProduct, bytes } from './lanes';
import { packPanel, packSliver, unpackSliver } from './pack';

function swapLanes(x: v128): v128 {
  return f64x2.shuffle(x, x, 1, 0);
}

/** Updates the 2 x 2 block at `c`, given the sums for its diagonal and for its other two cells. */
function updateBlock(c: usize, ldc: usize, diagonal: v128, cross: v128, alpha: f64, beta: f64): void {
  let left = f64x2.mul(f64x2.splat(alpha), f64x2.shuffle(diagonal, cross, 0, 3));
  let right = f64x2.mul(f64x2.splat(alpha), f64x2.shuffle(cross, diagonal, 0, 3));
  if (beta !== 0) {
    left = addProduct(left, f64x2.splat(beta), v128.load(c));
    right = addProduct(right, f64x2.splat(beta), v128.load(c + ldc));
  }
  v128.store(c, left);
  v128.store(c + ldc, right);
}

/**
 * C = alpha A B + beta C for a 4 x 4 tile, from two slivers of depth 1 or more. Larger tiles spill registers.
 * The 2 x 2 block at (i, j) has its diagonal in dij and its other cells in xij, so that no load needs a broadcast.
 * The exits between the four steps also keep V8 from hoisting all their loads, which would spill.
 * It is exported only to stay a function of its own, which the engine optimizes within the first large product.
 */
export function microkernel(depth: i32, a: usize, b: usize, alpha: f64, beta: f64, c: usize, ldc: usize): void {
  let d00 = f64x2.splat(0), d20 = d00, d02 = d00, d22 = d00, x00 = d00, x20 = d00, x02 = d00, x22 = d00;
  do {
    let a0 = v128.load(a), a2 = v128.load(a, 16), b0 = v128.load(b), b2 = v128.load(b, 16);
    d00 = addProduct(d00, a0, b0);
    d20 = addProduct(d20, a2, b0);
    b0 = swapLanes(b0);
    x00 = addProduct(x00, a0, b0);
    x20 = addProduct(x20, a2, b0);
    d02 = addProduct(d02, a0, b2);
    d22 = addProduct(d22, a2, b2);
    b2 = swapLanes(b2);
    x02 = addProduct(x02, a0, b2);
    x22 = addProduct(x22, a2, b2);
    if (depth === 1) break;
    a0 = v128.load(a, 32);
    a2 = v128.load(a, 48);
    b0 = v128.load(b, 32);
    b2 = v128.load(b, 48);
    d00 = addProduct(d00, a0, b0);
    d20 = addProduct(d20, a2, b0);
    b0 = swapLanes(b0);
    x00 = addProduct(x00, a0, b0);
    x20 = addProduct(x20, a2, b0);
    d02 = addProduct(d02, a0, b2);
    d22 = addProduct(d22, a2, b2);
    b2 = swapLanes(b2);
    x02 = addProduct(x02, a0, b2);
    x22 = addProduct(x22, a2, b2);
    if (depth === 2) break;
    a0 = v128.load(a, 64);
    a2 = v128.load(a, 80);
    b0 = v128.load(b, 64);
    b2 = v128.load(b, 80);
    d00 = addProduct(d00, a0, b0);
    d20 = addProduct(d20, a2, b0);
    b0 = swapLanes(b0);
    x00 = addProduct(x00, a0, b0);
    x20 = addProduct(x20, a2, b0);
    d02 = addProduct(d02, a0, b2);
    d22 = addProduct(d22, a2, b2);
    b2 = swapLanes(b2);
    x02 = addProduct(x02, a0, b2);
    x22 = addProduct(x22, a2, b2);
    if (depth === 3) break;
    a0 = v128.load(a, 96);
    a2 = v128.load(a, 112);
    b0 = v128.load(b, 96);
    b2 = v128.load(b, 112);
    d00 = addProduct(d00, a0, b0);
    d20 = addProduct(d20, a2, b0);
    b0 = swapLanes(b0);
    x00 = addProduct(x00, a0, b0);
    x20 = addProduct(x20, a2, b0);
    d02 = addProduct(d02, a0, b2);
    d22 = addProduct(d22, a2, b2);
    b2 = swapLanes(b2);
    x02 = addProduct(x02, a0, b2);
    x22 = addProduct(x22, a2, b2);
    a += 128;
    b += 128;
    depth -= 4;
  } while (depth > 0);
  inline.always(updateBlock(c, ldc, d00, x00, alpha, beta));
  inline.always(updateBlock(c + 16, ldc, d20, x20, alpha, beta));
  inline.always(updateBlock(c + 2 * ldc, ldc, d02, x02, alpha, beta));
  inline.always(updateBlock(c + 2 * ldc + 16, ldc, d22, x22, alpha, beta));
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
