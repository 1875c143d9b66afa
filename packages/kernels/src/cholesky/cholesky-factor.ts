import { cellsFor, withWorkspace } from '../backend/workspace.js';
import { Block } from '../core/block.js';
import { clearAboveDiagonal, scaleBlock } from '../core/cellwise.js';
import { copyBlock, runsDownColumns } from '../core/copy.js';
import { exponentOf, powerOfTwo } from '../core/floating-point.js';
import { checkFinite, safeScale } from '../core/input-range.js';
import { isSymmetric } from '../core/symmetry.js';
import { choleskyInPlace } from './cholesky-in-place.js';

export interface CholeskyFactor {
  symmetric: boolean;
  /** The order of the largest leading block that is positive definite; 0 if A is not symmetric. */
  order: number;
  /** The lower triangular factor of that block, padded with zeros to the shape of A. */
  L: Block;
}

/** Factors the square A as L Lᵀ as far as it is positive definite. NaN and Infinity are refused. */
export function choleskyFactor(A: Block, operation: string): CholeskyFactor {
  const n = A.rows;
  const root = powerOfTwo(Math.trunc(exponentOf(Math.max(1, safeScale(checkFinite(A, operation)))) / 2));
  const L = Block.columnMajor(n, n);
  if (!isSymmetric(A)) return { symmetric: false, order: 0, L };
  return withWorkspace(cellsFor(n, n), operation, (workspace) => {
    // Either triangle will do, so read the one that needs no transposing.
    const scaled = scaleBlock(workspace.load(runsDownColumns(A) ? A : A.transposed()), root * root);
    const order = choleskyInPlace(workspace, scaled);
    const factor = clearAboveDiagonal(scaled.part(0, 0, order, order));
    copyBlock(scaleBlock(factor, 1 / root), L.part(0, 0, order, order));
    return { symmetric: true, order, L };
  });
}
