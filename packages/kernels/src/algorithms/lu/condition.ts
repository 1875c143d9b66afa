import { powerOfTwoScale } from '../../basics/floating-point.js';
import type { Block } from '../../machinery/blocks/block.js';
import { maxAbs, scaleBlock } from '../../machinery/blocks/cellwise.js';
import { withWorkspace } from '../../machinery/workspace/workspace.js';
import { ScaledLU, scaledLuCells } from './scaled-lu.js';

/** An estimate of 1 / (‖A‖₁ ‖A⁻¹‖₁) for the square A as it stands. */
export function reciprocalCondition(A: Block): number {
  const largest = maxAbs(A);
  if (A.rows === 0) return 1;
  if (largest === 0 || !(largest < Infinity)) return largest === 0 ? 0 : NaN;
  return withWorkspace(scaledLuCells(A.rows), 'rcond', (workspace) => {
    const lu = new ScaledLU(workspace, A);
    scaleBlock(lu.LU, powerOfTwoScale(largest));
    const norm = lu.norm1();
    lu.factor();
    return Math.min(1, 1 / (norm * lu.estimateInverseNorm()));
  });
}
