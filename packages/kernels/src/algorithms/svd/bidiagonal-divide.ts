import type { Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { forEachUnreduced } from '../spectral/band.js';
import type { IterationBudget } from '../spectral/iteration-budget.js';
import { mergeSingular, UNDIVIDED_ORDER } from '../spectral/rank-one-merge.js';
import { Rotation } from '../spectral/rotation.js';
import { bidiagonalQR, moveSignsToBasis, splitsBidiagonal } from './bidiagonal-qr.js';

/**
 * Overwrites d with the singular values of the upper bidiagonal (d, e), in no order, and the identities U and V with
 * its singular vectors, by the divide and conquer of Gu and Eisenstat. Needs `mergeCells` of scratch.
 */
export function divideBidiagonal(
  workspace: Workspace,
  d: Float64Array,
  e: Float64Array,
  U: Block,
  V: Block,
  budget: IterationBudget,
): void {
  if (d.length <= UNDIVIDED_ORDER) return bidiagonalQR(workspace, d, e, U, V, budget);
  forEachUnreduced(
    d.length,
    (i) => splitsBidiagonal(d, e, i),
    (first, last) => {
      const n = last - first + 1;
      const [left, right] = [U.part(first, first, n, n), V.part(first, first, n, n)];
      divide(workspace, d.subarray(first, last + 1), e.subarray(first), left, right, budget);
    },
  );
  moveSignsToBasis(workspace, d, V);
}

/** The band has n rows, and as many columns as V: n, or n + 1. The last column of V then ends as the null vector. */
function divide(
  workspace: Workspace,
  d: Float64Array,
  e: Float64Array,
  U: Block,
  V: Block,
  budget: IterationBudget,
): void {
  const n = d.length;
  const isWide = V.rows > n;
  const rotation = new Rotation();
  if (n <= UNDIVIDED_ORDER) {
    // Chase the extra column's one cell up and out of the band.
    for (let i = n - 1, extra = isWide ? e[i] : 0; i >= 0 && extra !== 0; i--) {
      d[i] = rotation.annihilate(d[i], extra);
      rotation.applyToColumns(workspace, V, i, n);
      if (i > 0) [extra, e[i - 1]] = [-rotation.s * e[i - 1], rotation.c * e[i - 1]];
    }
    return bidiagonalQR(workspace, d, e, U, V, budget);
  }

  // Taking out the middle row leaves a wide band above it, and below it a band of the same kind as this one.
  const middle = n >> 1;
  const split = middle + 1;
  divide(workspace, d.subarray(0, middle), e, U.part(0, 0, middle, middle), V.part(0, 0, split, split), budget);
  divide(workspace, d.subarray(split), e.subarray(split), U.part(split, split), V.part(split, split), budget);
  workspace.scoped(() => {
    const z = workspace.array(n);
    for (let j = 0; j < n; j++) z[j] = j < split ? d[middle] * V.get(middle, j) : e[middle] * V.get(split, j);
    d[middle] = 0;
    if (isWide) {
      z[middle] = rotation.annihilate(z[middle], e[middle] * V.get(split, n));
      rotation.applyToColumns(workspace, V, middle, n);
    }
    mergeSingular(workspace, d, z, U, V.part(0, 0, V.rows, n), split);
  });
}
