// What Algebra does with a matrix of any storage but dense.
import { Block, Determinant, fillBlock } from '@colt-ts/kernels';
import { checkSquare, type DoubleMatrix2D } from '@colt-ts/matrix';
import { firstNonFinite, readFiniteMatrix, readLines, readMatrix } from '../basics/arguments.js';
import { solveRectangular } from './choose-rectangular.js';
import { factorSquare, type StageListener } from './choose-square.js';
import { triangularSystem } from './triangular-system.js';
import { isTridiagonal } from './tridiagonal-system.js';
import { transpose } from '../basics/compressed.js';
import { Budget } from '../basics/memory-limit.js';
import { evenRowExponents } from '../qr/weighted-rows.js';
import { requireNonsingular, type ScaledSystem } from '../factors/scaled-system.js';

/**
 * Solves A X = B into a new row-major block, and names the method. If A is not square, X is the least-squares solution
 * of minimum norm. Throws `SingularMatrixError` if a square A is singular to working precision after scaling.
 * As for a dense matrix, NaN or Infinity in a square A gives NaN, and in any other is refused.
 */
export function solveSparse(
  A: DoubleMatrix2D,
  B: Block,
  operation: string,
  onStage?: StageListener,
): { X: Block; method: string } {
  const [rows, columns] = [A.rows(), A.columns()];
  const budget = new Budget(operation);
  if (rows !== columns) return solveRectangular(readFiniteMatrix(operation, A), B, budget, onStage);
  const [lines, areRows] = readLines(A);
  if (firstNonFinite(lines.values) >= 0)
    return { X: fillBlock(Block.rowMajor(columns, B.columns), NaN), method: 'none' };
  // A triangle is solved with as it is stored, since a transposition would take as long as all the rest.
  const transposed = areRows && !isTridiagonal(lines) && triangularSystem(lines);
  const isTransposed = !!transposed && transposed.isNonsingular();
  const found = isTransposed ? transposed : factorSquare(areRows ? transpose(lines) : lines, budget, onStage);
  const system = requireNonsingular(operation, rows, found);
  onStage?.('solving');
  return { X: system.solveAll(B, isTransposed), method: system.method };
}

/** Whether the rows of a finite A, of any storage, have weights so different that they could hide its rank. */
export function hasUnevenRows(A: DoubleMatrix2D): boolean {
  return !!evenRowExponents(readMatrix('solve', A));
}

/** The determinant: zero if a pivot is, and NaN if a cell is not finite. */
export function sparseDeterminant(A: DoubleMatrix2D): Determinant {
  const system = factorOrVerdict('det', A);
  return typeof system === 'number' ? new Determinant().multiply(system) : system.determinant();
}

/** An estimate of 1 / (‖A‖₁ ‖A⁻¹‖₁): zero if a pivot is, and NaN if a cell is not finite. */
export function sparseRcond(A: DoubleMatrix2D): number {
  const system = factorOrVerdict('rcond', A);
  return typeof system === 'number' ? system : system.rcond();
}

/** Whether A is singular to working precision after scaling. One with a cell that is not finite is not. */
export function isSparseSingular(A: DoubleMatrix2D): boolean {
  const system = factorOrVerdict('isSingular', A);
  return typeof system === 'number' ? system === 0 : !system.isNonsingular();
}

/** The factors, or else 0 for a zero pivot and NaN for a cell that is not finite. */
function factorOrVerdict(operation: string, A: DoubleMatrix2D): ScaledSystem | number {
  checkSquare(operation, A);
  // With an empty row the order may be in the billions, too much to compress.
  if (A.cardinality() < A.rows()) return firstNonFinite(A.getNonZeros().values) < 0 ? 0 : NaN;
  const matrix = readMatrix(operation, A);
  return firstNonFinite(matrix.values) < 0 ? (factorSquare(matrix, new Budget(operation)) ?? 0) : NaN;
}
