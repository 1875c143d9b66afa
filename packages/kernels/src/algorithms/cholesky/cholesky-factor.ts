import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import { Block } from '../../machinery/blocks/block.js';
import { clearAboveDiagonal, fillBlock, scaleBlock } from '../../machinery/blocks/cellwise.js';
import { runsDownColumns } from '../../machinery/blocks/copy.js';
import { exponentOf, powerOfTwo } from '../../basics/floating-point.js';
import { checkLoaded, safeScale } from '../../machinery/workspace/input-range.js';
import { isExactlySymmetric, settleMirrors, symmetrize } from '../../machinery/blocks/symmetry.js';
import { type Asymmetry, mirrorsMatch } from './admission.js';
import { choleskyInPlace, factorColumns, UNBLOCKED_ORDER } from './cholesky-in-place.js';

/** A small matrix whose first cell is above this is far from underflow, and needs no workspace to be scaled in. */
const UNSCALED = 1e-100;

export interface CholeskyFactor {
  /** What shows that A is not symmetric, if it is not. */
  asymmetry: Asymmetry | undefined;
  /** The order of the largest leading block that is positive definite; 0 if A is not symmetric. */
  order: number;
  /** The row-major, lower triangular factor of that block, padded with zeros to the shape of A. */
  L: Block;
}

/**
 * Factors the square A, or its symmetric part if rounding keeps them apart, as L Lᵀ as far as it is positive definite.
 * NaN and Infinity are refused.
 */
export function choleskyFactor(A: Block, operation: string): CholeskyFactor {
  const n = A.rows;
  const L = Block.rowMajor(n, n);
  if (n <= UNBLOCKED_ORDER) {
    if (A.get(0, 0) > UNSCALED && copyIfSymmetric(A, L) && factorColumns(L) === n)
      return { asymmetry: undefined, order: n, L };
    fillBlock(L, 0);
  }
  return withWorkspace(cellsFor(n, n), operation, (workspace) => {
    // Either triangle will do, so read the one that needs no transposing.
    const loaded = workspace.load(runsDownColumns(A) ? A : A.transposed());
    const scale = Math.max(1, safeScale(checkLoaded(workspace, loaded, A, operation)));
    const root = powerOfTwo(Math.trunc(exponentOf(scale) / 2));
    const exact = isExactlySymmetric(scaleBlock(loaded, root * root));
    const asymmetry = exact ? undefined : findAsymmetry(A);
    const order = asymmetry ? 0 : choleskyInPlace(workspace, exact ? loaded : symmetrize(loaded));
    const factor = scaleBlock(clearAboveDiagonal(loaded.part(0, 0, order, order)), 1 / root);
    workspace.copy(factor, L.part(0, 0, order, order));
    return { asymmetry, order, L };
  });
}

function findAsymmetry(A: Block): Asymmetry | undefined {
  let found: Asymmetry | undefined;
  settleMirrors(A, (row, column) => {
    const cell = A.get(row, column);
    const mirror = A.get(column, row);
    if (!mirrorsMatch(cell, mirror, A.get(row, row), A.get(column, column))) found = { row, column, cell, mirror };
    return !found;
  });
  return found;
}

/** Copies the lower triangle of A to the row-major L, and returns whether the upper one is exactly its mirror. */
function copyIfSymmetric(
  { cells, offset, rows: n, rowStride, columnStride }: Block,
  { cells: target }: Block,
): boolean {
  for (let i = 0; i < n; i++) {
    let p = offset + i * rowStride;
    let q = offset + i * columnStride;
    for (let at = i * n, end = at + i; at <= end; at++, p += columnStride, q += rowStride) {
      if ((target[at] = cells[p]) !== cells[q]) return false;
    }
  }
  return true;
}
