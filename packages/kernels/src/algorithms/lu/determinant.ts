import { withWorkspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { Determinant } from '../../basics/determinant.js';
import { ORDINARY } from './equilibrate.js';
import { ScaledLU, scaledLuCells } from './scaled-lu.js';
import { factorAndJudge } from './solve-square.js';

/** Rows or columns that differ this much in size can lead partial pivoting to lose every digit. */
const LOPSIDED = 1e8;
/** Up to this order a plain loop finishes before a workspace is set up. */
const TINY_ORDER = 8;
const tiny = /* @__PURE__ */ new Float64Array(64);

/** The determinant of the square A, by LU with partial pivoting, scaled as for a solution if it is lopsided. */
export function determinant(A: Block): Determinant {
  const product = A.rows <= TINY_ORDER ? tinyDeterminant(A) : NaN;
  if (!Number.isNaN(product)) return new Determinant().multiply(product);

  return withWorkspace(scaledLuCells(A.rows), 'det', (workspace) => {
    const lu = new ScaledLU(workspace, A);
    lu.norm1();
    if (lu.isEven(LOPSIDED)) lu.factor();
    else factorAndJudge(lu);
    return lu.determinant();
  });
}

function isOrdinary(magnitude: number): boolean {
  return magnitude < ORDINARY && magnitude > 1 / ORDINARY;
}

/** The same elimination without allocating. NaN hands over a matrix whose pivots are not all ordinary. */
function tinyDeterminant({ cells, offset, rows: n, rowStride, columnStride }: Block): number {
  const a = tiny;
  for (let i = 0, q = 0; i < n; i++) {
    for (let j = 0, p = offset + i * rowStride; j < n; j++, p += columnStride) a[q++] = cells[p];
  }
  let product = 1;
  for (let k = 0, row = 0; k < n; k++, row += n) {
    let best = row;
    for (let other = row + n; other < n * n; other += n) {
      if (Math.abs(a[other + k]) > Math.abs(a[best + k])) best = other;
    }
    if (best !== row) {
      product = -product;
      for (let j = k; j < n; j++) {
        const held = a[row + j];
        a[row + j] = a[best + j];
        a[best + j] = held;
      }
    }
    const pivot = a[row + k];
    if (!isOrdinary(Math.abs(pivot))) return NaN;
    product *= pivot;
    for (let other = row + n; other < n * n; other += n) {
      const multiplier = a[other + k] / pivot;
      for (let j = k + 1; j < n; j++) a[other + j] -= multiplier * a[row + j];
    }
  }
  return product;
}
