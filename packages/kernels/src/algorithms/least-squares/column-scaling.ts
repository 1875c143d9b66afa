import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { maxAbs, scaleBlock } from '../../machinery/blocks/cellwise.js';
import { columnMajorCopy } from '../../machinery/blocks/copy.js';
import { EPSILON, powerOfTwoScale } from '../../basics/floating-point.js';
import { estimateNorm1 } from '../../basics/norm-estimate.js';
import { numericalRank, svd } from '../svd/svd.js';

/** Scales each column of the column-major A by the power of two that brings its norm into [1, 2). Returns the powers. */
export function scaleColumns(A: Block): Float64Array {
  const { cells, rows } = A;
  const scales = new Float64Array(A.columns);
  for (let j = 0; j < A.columns; j++) {
    const column = A.part(0, j, rows, 1);
    const rough = powerOfTwoScale(maxAbs(column));
    let squares = 0;
    for (let p = column.offset; p < column.offset + rows; p++) squares += cells[p] * rough * (cells[p] * rough);
    scales[j] = powerOfTwoScale(Math.min(Math.sqrt(squares) / rough, Number.MAX_VALUE));
    scaleBlock(column, scales[j]);
  }
  return scales;
}

/** An estimate of 1 / ‖R⁻¹‖₁: the reciprocal condition number of a triangle whose columns have norms near 1. */
export function triangleCondition(workspace: Workspace, R: Block): number {
  return workspace.scoped(() => {
    const x = workspace.matrix(R.rows, 1);
    const solve = (): void => workspace.solveUpper(R, x);
    const solveTransposed = (): void => workspace.solveLower(R.transposed(), x);
    return 1 / estimateNorm1(R.rows, solve, solveTransposed, workspace.arrayAt(x.offset, R.rows));
  });
}

/** Above this {@link triangleCondition}, an m x n matrix has full rank with no need to look at its singular values. */
export function clearlyFullRank(m: number, n: number): number {
  return 10 * Math.min(m, n) * Math.max(m, n) * EPSILON;
}

/** Whether the factor R of a matrix of m rows has full rank after its columns are scaled. */
export function triangleHasFullRank(R: Block, m: number): boolean {
  const { rows: k, columns: n } = R;
  const scaled = columnMajorCopy(R);
  scaleColumns(scaled);
  const rcond = withWorkspace(cellsFor(k, k + 1), 'QR', (space) =>
    triangleCondition(space, space.load(scaled.part(0, 0, k, k))),
  );
  return rcond > clearlyFullRank(m, n) || numericalRank(svd(scaled, 'none', 'QR').values, m, n) === k;
}
