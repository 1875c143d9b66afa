import { StridedRegion } from '../regions/strided-region.js';
import { DenseStore } from '../stores/dense-store.js';

/** Up to this many multiplications, the kernels' choice of a method takes longer than their method saves. */
const MAX_MULTIPLICATIONS = 100;

/**
 * A B in new cells, for dense doubles that fit together and are small; else undefined. It is one flat function, which
 * the engine compiles as a whole. A row of up to four cells stays in registers.
 */
export function smallProduct(A: StridedRegion, B: StridedRegion): StridedRegion | undefined {
  const { family, rows: m, columns: k, columnStride: across } = A;
  const isVector = B.rank === 1;
  const n = isVector ? 1 : B.columns;
  if (
    B.family !== family ||
    B.rank > 2 ||
    k !== (isVector ? B.columns : B.rows) ||
    m * n * k > MAX_MULTIPLICATIONS ||
    k === 0
  )
    return undefined;
  const store = DenseStore.zeros(family.loops, m * n, '');
  const a = A.store.cells as Float64Array;
  const b = B.store.cells as Float64Array;
  const c = store.cells as Float64Array;
  const down = isVector ? B.columnStride : B.rowStride;
  const right = B.columnStride;
  const first = B.start;
  for (let i = 0, p = A.start, at = store.base; i < m; i++, p = (p + A.rowStride) | 0) {
    const a0 = a[p];
    const a1 = k > 1 ? a[p + across] : 0;
    const a2 = k > 2 ? a[p + 2 * across] : 0;
    const a3 = k > 3 ? a[p + 3 * across] : 0;
    for (let j = 0, top = first; j < n; j++, top = (top + right) | 0) {
      let q = top;
      let sum = 0 + a0 * b[q];
      if (k > 1) sum += a1 * b[(q = (q + down) | 0)];
      if (k > 2) sum += a2 * b[(q = (q + down) | 0)];
      if (k > 3) sum += a3 * b[(q = (q + down) | 0)];
      for (let l = 4; l < k; l++) sum += a[p + l * across] * b[(q = (q + down) | 0)];
      c[at++] = sum;
    }
  }
  return StridedRegion.packed(family, store, B.rank, 1, isVector ? 1 : m, isVector ? m : n);
}
