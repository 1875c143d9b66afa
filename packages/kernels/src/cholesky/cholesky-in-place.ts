import { accelerator } from '../backend/selection.js';
import { splitPoint, type Workspace } from '../backend/workspace.js';
import type { Block } from '../core/block.js';

/** A triangle this small is factored a column at a time. */
const UNBLOCKED_ORDER = 12;

/**
 * Overwrites the lower triangle of the column-major A with L, where A = L Lᵀ, and may leave anything above it.
 * Returns the order of the largest leading block that is positive definite, and so factored: A.rows on success.
 */
export function choleskyInPlace(workspace: Workspace, A: Block): number {
  const n = A.rows;
  if (n <= UNBLOCKED_ORDER) return factorColumns(workspace, A);
  const accelerated = accelerator()?.cholesky(A);
  if (accelerated !== undefined) return accelerated;

  const half = splitPoint(n);
  const L11 = A.part(0, 0, half, half);
  const L21 = A.part(half, 0, n - half, half);
  const factored = choleskyInPlace(workspace, L11);
  if (factored < half) return factored;
  workspace.solveLower(L11, L21.transposed());
  workspace.gemmLower(-1, L21, L21.transposed(), A.part(half, half));
  return half + choleskyInPlace(workspace, A.part(half, half));
}

function factorColumns({ cells }: Workspace, { offset, rows: n, columnStride: lda }: Block): number {
  for (let j = 0; j < n; j++) {
    const diagonal = offset + j * (lda + 1);
    for (let i = j; i < n; i++) {
      let rest = cells[diagonal + i - j];
      for (let p = offset, k = 0; k < j; k++, p += lda) rest -= cells[p + i] * cells[p + j];
      if (i === j && !(rest > 0)) return j;
      cells[diagonal + i - j] = i === j ? Math.sqrt(rest) : rest / cells[diagonal];
    }
  }
  return n;
}
