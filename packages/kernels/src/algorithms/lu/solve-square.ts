// Each function here gives undefined where elimination with partial pivoting cannot be trusted with the matrix.
import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import { magnitudes } from '../blas/magnitudes.js';
import { multiply, multiplyInPieces, product, productCells } from '../blas/multiply.js';
import { SOLVE_COLUMNS } from '../blas/solve-triangular.js';
import { Block } from '../../machinery/blocks/block.js';
import { maxAbs, setDiagonal } from '../../machinery/blocks/cellwise.js';
import { copyBlock, rowMajorCopy } from '../../machinery/blocks/copy.js';
import { SingularMatrixError } from '../../basics/errors.js';
import { EPSILON, exponentOf } from '../../basics/floating-point.js';
import { plainGemm } from '../../machinery/plain-engine/gemm.js';
import { ScaledLU, scaledLuCells } from './scaled-lu.js';
import { smallSolution } from './small-system.js';
import { SPARE_BITS, SUSPECT_GROWTH } from './trust.js';

/** Up to this many right-hand sides, a residual is cheap in plain loops, and a correction too cheap to skip. */
const FEW_COLUMNS = 4;
const REFINEMENT_STEPS = 2;
/** The backward error that is allowed in each cell, in units of n eps. */
const ROUNDINGS = 4;
/** Below this, a cell of a solution has lost its digits through no fault of the elimination. */
const UNDERFLOW = 1e-307;

/** Factors that have grown are those of another matrix, and their condition convicts nothing. */
function isSingularBy(lu: ScaledLU, rcond: number): boolean | undefined {
  if (!(rcond < EPSILON)) return false;
  return lu.growth <= SUSPECT_GROWTH ? true : undefined;
}

/** The reciprocal condition number after scaling, or 0 if it is too small but cannot be trusted. */
function factorOrRefuse(lu: ScaledLU, operation: string, inverse?: Block): number {
  const rcond = lu.factorAndJudge(inverse);
  const singular = isSingularBy(lu, rcond);
  if (!singular) return singular === undefined ? 0 : rcond;
  throw new SingularMatrixError(
    `${operation}: the ${lu.A.rows} x ${lu.A.rows} matrix is singular to working precision ` +
      `(rcond ${rcond.toPrecision(2)} after scaling); Algebra.pinv gives a least-squares answer`,
    rcond,
  );
}

/** Whether the square A is singular to working precision after its rows and columns are scaled. */
export function isNumericallySingular(A: Block): boolean | undefined {
  return withWorkspace(scaledLuCells(A.rows), 'isSingular', (workspace) => {
    const lu = new ScaledLU(workspace, A);
    return isSingularBy(lu, lu.factorAndJudge());
  });
}

/** A⁻¹ B in a new row-major block, for a square A that {@link isNumericallySingular} does not find singular. */
export function solveSquare(A: Block, B: Block, operation: string): Block | undefined {
  return smallSolution(A, B, operation) ?? solveScaled(A, B, operation);
}

function solveScaled(A: Block, B: Block, operation: string): Block | undefined {
  const X = Block.rowMajor(B.rows, B.columns);
  const width = Math.min(B.columns, SOLVE_COLUMNS);
  const forResiduals = B.columns > FEW_COLUMNS ? productCells(A, X, X) : 0;
  return withWorkspace(scaledLuCells(A.rows) + cellsFor(A.rows, width) + forResiduals, operation, (workspace) => {
    const lu = new ScaledLU(workspace, A);
    const rcond = factorOrRefuse(lu, operation);
    if (rcond === 0) return undefined;
    const { scaling, growth } = lu;
    const buffer = workspace.matrix(A.rows, width);
    lu.solve(B, X, buffer);
    const spareBits = (): number => SPARE_BITS - (scaling?.bitsLost(X) ?? 0);
    const isSuspect = growth > SUSPECT_GROWTH || spareBits() < 0;
    // Row scaling bounds the residual of the scaled system only.
    if (!isSuspect && !scaling?.rowsDiffer) return X;
    refine(lu, B, X, buffer, isSuspect);
    // Refinement squares the error of the scaled solution. Where that may not be enough, X has to prove itself.
    const error = ((growth * EPSILON) / rcond) ** 2;
    return error <= EPSILON * 2 ** spareBits() || holdsInEveryCell(A, B, X) ? X : undefined;
  });
}

/**
 * Whether each column of X is exact for an A whose cells differ by their own rounding errors (Oettli and Prager).
 * NaN and Infinity pass, since they are to propagate.
 */
function holdsInEveryCell(A: Block, B: Block, X: Block): boolean {
  const residual = rowMajorCopy(B);
  multiply(-1, A, X, 1, residual);
  const slack = X.cells.map((cell) => ROUNDINGS * A.rows * (EPSILON * Math.abs(cell) + UNDERFLOW));
  const allowed = product(magnitudes(A), Block.rowMajor(X.rows, X.columns, slack)).cells;
  return !residual.cells.some((cell, at) => Math.abs(cell) > allowed[at]);
}

/** Iterative refinement in working precision, which makes the residual small in every row (Skeel). */
function refine(lu: ScaledLU, B: Block, X: Block, buffer: Block, isSuspect: boolean): void {
  const correction = Block.rowMajor(B.rows, B.columns);
  for (let step = 0; step < REFINEMENT_STEPS; step++) {
    copyBlock(B, correction);
    if (B.columns <= FEW_COLUMNS) plainGemm(-1, lu.A, X, 1, correction);
    else multiplyInPieces(lu.workspace, -1, lu.A, X, 1, correction);
    if (!isSuspect && B.columns > FEW_COLUMNS && isRoundingOf(B, correction)) return;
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

/** A⁻¹ = U⁻¹ L⁻¹ P in a new row-major block, under the conditions of {@link solveSquare}. */
export function invertSquare(A: Block, operation: string): Block | undefined {
  return smallSolution(A, undefined, operation) ?? invertScaled(A, operation);
}

function invertScaled(A: Block, operation: string): Block | undefined {
  const n = A.rows;
  const direct = withWorkspace(scaledLuCells(n) + cellsFor(n, n), operation, (workspace) => {
    const lu = new ScaledLU(workspace, A);
    const X = workspace.matrix(n, n);
    factorOrRefuse(lu, operation, X);
    if (!(lu.growth <= SUSPECT_GROWTH)) return undefined;
    for (let j = n - 2; j >= 0; j--)
      workspace.ops.swap(n, X.at(0, j), X.at(0, j + (workspace.cells[lu.swaps + j] | 0)));
    const { scaling } = lu;
    if (scaling) {
      // Where a cell should be zero, as in a reducible matrix, its rounding error may be scaled up past all the others.
      const reach = exponentOf(maxAbs(X)) + scaling.largestExponent();
      scaling.unscaleInverse(X);
      if (reach > exponentOf(maxAbs(X)) + SPARE_BITS) return undefined;
    }
    return workspace.store(X);
  });
  return direct ?? solveScaled(A, setDiagonal(Block.rowMajor(n, n), 1), operation);
}
