import { withWorkspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import type { Determinant } from '../../basics/determinant.js';
import { ScaledLU, scaledLuCells } from './scaled-lu.js';
import { smallDeterminant } from './small-system.js';
import { LOPSIDED } from './trust.js';

/** The determinant of the square A, by LU with partial pivoting, scaled as for a solution if it is lopsided. */
export function determinant(A: Block): Determinant {
  return smallDeterminant(A) ?? scaledDeterminant(A);
}

function scaledDeterminant(A: Block): Determinant {
  return withWorkspace(scaledLuCells(A.rows), 'det', (workspace) => {
    const lu = new ScaledLU(workspace, A);
    lu.norm1();
    if (lu.isEven(LOPSIDED)) lu.factor();
    else lu.factorAndJudge();
    return lu.determinant();
  });
}
