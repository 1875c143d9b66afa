import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import { multiplyInPieces, productCells } from '../blas/multiply.js';
import { SOLVE_COLUMNS } from '../blas/solve-triangular.js';
import { Block } from '../../machinery/blocks/block.js';
import { maxAbs, setDiagonal } from '../../machinery/blocks/cellwise.js';
import { copyBlock } from '../../machinery/blocks/copy.js';
import { isExactlySymmetric, symmetrize } from '../../machinery/blocks/symmetry.js';
import { SingularMatrixError } from '../../basics/errors.js';
import { EPSILON, exponentOf } from '../../basics/floating-point.js';
import { plainGemm } from '../../machinery/plain-engine/gemm.js';
import { ScaledLU, scaledLuCells } from './scaled-lu.js';
import { smallSolution } from './small-system.js';
import { SPARE_BITS, SUSPECT_GROWTH } from './trust.js';

/** Up to this many right-hand sides, a residual is cheap in plain loops, and a correction too cheap to skip. */
const FEW_COLUMNS = 4;
const REFINEMENT_STEPS = 2;

function factorOrRefuse(lu: ScaledLU, operation: string, inverse?: Block): void {
  const rcond = lu.factorAndJudge(inverse);
  if (!(rcond < EPSILON)) return;
  throw new SingularMatrixError(
    `${operation}: the ${lu.A.rows} x ${lu.A.rows} matrix is singular to working precision ` +
      `(rcond ${rcond.toPrecision(2)} after scaling); Algebra.pinv gives a least-squares answer`,
    rcond,
  );
}

/** Whether the square A is singular to working precision after its rows and columns are scaled. */
export function isNumericallySingular(A: Block): boolean {
  return withWorkspace(
    scaledLuCells(A.rows),
    'isSingular',
    (space) => new ScaledLU(space, A).factorAndJudge() < EPSILON,
  );
}

/** A⁻¹ B in a new row-major block, for a square A that {@link isNumericallySingular} does not find singular. */
export function solveSquare(A: Block, B: Block, operation: string): Block {
  return smallSolution(A, B, operation) ?? solveScaled(A, B, operation);
}

function solveScaled(A: Block, B: Block, operation: string): Block {
  const X = Block.rowMajor(B.rows, B.columns);
  const width = Math.min(B.columns, SOLVE_COLUMNS);
  const forResiduals = B.columns > FEW_COLUMNS ? productCells(A, X, X) : 0;
  withWorkspace(scaledLuCells(A.rows) + cellsFor(A.rows, width) + forResiduals, operation, (workspace) => {
    const lu = new ScaledLU(workspace, A);
    factorOrRefuse(lu, operation);
    const buffer = workspace.matrix(A.rows, width);
    lu.solve(B, X, buffer);
    // Row scaling bounds the residual of the scaled system only, and growth spoils even that.
    if (lu.scaling?.rowsDiffer || lu.growth() > SUSPECT_GROWTH) refine(lu, B, X, buffer);
  });
  return X;
}

/** Iterative refinement in working precision, which makes the residual small in every row (Skeel). */
function refine(lu: ScaledLU, B: Block, X: Block, buffer: Block): void {
  const correction = Block.rowMajor(B.rows, B.columns);
  for (let step = 0; step < REFINEMENT_STEPS; step++) {
    copyBlock(B, correction);
    if (B.columns <= FEW_COLUMNS) plainGemm(-1, lu.A, X, 1, correction);
    else multiplyInPieces(lu.workspace, -1, lu.A, X, 1, correction);
    if (B.columns > FEW_COLUMNS && isRoundingOf(B, correction)) return;
    lu.solve(correction, correction, buffer);
    if (!(maxAbs(correction) < Infinity)) return;
    for (let i = 0; i < X.cells.length; i++) X.cells[i] += correction.cells[i];
  }
}

/** Whether each column of the residual R is as small as the rounding of a sum that gives that column of B. */
function isRoundingOf(B: Block, R: Block): boolean {
  for (let j = 0; j < B.columns; j++) {
    if (maxAbs(R.part(0, j, B.rows, 1)) > B.rows * EPSILON * maxAbs(B.part(0, j, B.rows, 1))) return false;
  }
  return true;
}

/** A⁻¹ = U⁻¹ L⁻¹ P in a new row-major block, under the conditions of {@link solveSquare}. Symmetric if A is. */
export function invertSquare(A: Block, operation: string): Block {
  const X = smallSolution(A, undefined, operation) ?? invertScaled(A, operation);
  return isExactlySymmetric(A) ? symmetrize(X) : X;
}

function invertScaled(A: Block, operation: string): Block {
  const n = A.rows;
  const direct = withWorkspace(scaledLuCells(n) + cellsFor(n, n), operation, (workspace) => {
    const lu = new ScaledLU(workspace, A);
    const X = workspace.matrix(n, n);
    factorOrRefuse(lu, operation, X);
    for (let j = n - 2; j >= 0; j--)
      workspace.ops.swap(n, X.at(0, j), X.at(0, j + (workspace.cells[lu.swaps + j] | 0)));
    const { scaling } = lu;
    if (scaling) {
      // Where a cell should be zero, as in a reducible matrix, its rounding error may be scaled up past all the others.
      const reach = exponentOf(maxAbs(X)) + scaling.largestExponent();
      scaling.unscaleInverse(X);
      if (scaling.rowsDiffer && reach > exponentOf(maxAbs(X)) + SPARE_BITS) return undefined;
    }
    return workspace.store(X);
  });
  return direct ?? solveScaled(A, setDiagonal(Block.rowMajor(n, n), 1), operation);
}
