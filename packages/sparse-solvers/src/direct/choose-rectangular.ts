import type { Block } from '@colt-ts/kernels';
import { augmented } from '../basics/augmented.js';
import { type Compressed, transposePattern } from '../basics/compressed.js';
import { spreadOfColumns } from '../qr/column-units.js';
import { analyzeLeastSquares, LeastSquares, tallForm } from '../qr/least-squares.js';
import type { QrAnalysis } from '../qr/qr-analysis.js';
import { largestMagnitude } from '../basics/vectors.js';
import { solveByLsqr } from './iterated-least-squares.js';
import { factorGeneral, type StageListener } from './choose-square.js';
import { Budget, orRefusal } from '../basics/memory-limit.js';
import { solveColumns, type Solver } from '../basics/solve-columns.js';

/** QR with fewer multiplications than this is too cheap to look for another way. */
const CHEAP_QR = 2e9;
/** Unless some row is this many times as long as the mean, the augmented system fills in about as much as R. */
const LONG_ROW = 3;
/** The augmented system must fit in this share of the memory that QR would take. */
const WORTHWHILE_SHARE = 0.5;
/** Columns of a wide matrix whose sizes span more powers of two than this would hide its rank from QR. */
const BADLY_SCALED = 20;
/** An augmented system this well conditioned shows that A has full rank, and its refinement converges. */
const SAFE_RCOND = 1e-14;
/** QR does about this many multiplications in the time that a step of LSQR spends on one entry, row or column. */
const STEP_COST = 25;
/** LSQR may take as long as QR would or, if QR does not fit, this many steps for each right-hand side. */
const LAST_RESORT_STEPS = 20_000;
/** Hardly any problem is solved in fewer. */
const FEWEST_STEPS = 150;

/** A solution, and what to call the way to it in reports. */
export interface Solved {
  readonly X: Block;
  readonly method: string;
}

/**
 * Solves by QR, except where another way does better. If R would fill up, the matrix is often so well connected that
 * LSQR needs few steps. If one dense row is to blame, LU of the augmented system stays sparse; that also scales the
 * columns of a wide matrix.
 */
export function solveRectangular(A: Compressed, B: Block, budget: Budget, onStage?: StageListener): Solved {
  onStage?.('ordering');
  const analysis = orRefusal(() => analyzeLeastSquares(A, budget));
  const T = tallForm(A);
  const solveBy = (solver: Solver): Solved => {
    onStage?.('solving');
    return { X: solveColumns(B, A.columns, solver), method: solver.method };
  };
  const byAugmented = (): Solved | undefined => {
    const allowance = augmentedAllowance(A, T, analysis, budget);
    const solver = allowance && orRefusal(() => factorAugmented(A, T, allowance, onStage));
    return solver && !(solver instanceof Error) ? solveBy(solver) : undefined;
  };
  const byLsqr = (): Solved | undefined => {
    const steps = lsqrAllowance(A, analysis, B.columns);
    if (steps === 0) return undefined;
    onStage?.('iterating by LSQR');
    const X = orRefusal(() => solveByLsqr(A, B, steps, budget));
    return X && !(X instanceof Error) ? { X, method: 'LSQR' } : undefined;
  };
  // One row alone may put more entries in R than T has.
  const solved = hasRowOver(T, Math.sqrt(2 * T.values.length))
    ? (byAugmented() ?? byLsqr())
    : (byLsqr() ?? byAugmented());
  if (solved) return solved;
  if (analysis instanceof Error) throw analysis;
  onStage?.('factoring by sparse QR');
  return solveBy(new LeastSquares(A, analysis, budget));
}

function hasRowOver(T: Compressed, length: number): boolean {
  const { starts } = transposePattern(T);
  return starts.some((start, i) => starts[i + 1] - start > length);
}

/** The steps for each right-hand side within which LSQR is the better way. */
function lsqrAllowance(A: Compressed, qr: QrAnalysis | Error, rightSides: number): number {
  if (qr instanceof Error) return LAST_RESORT_STEPS;
  const step = STEP_COST * (A.values.length + A.rows + A.columns) * rightSides;
  const steps = qr.multiplications / step;
  return qr.multiplications > CHEAP_QR / 10 && steps >= FEWEST_STEPS ? Math.min(LAST_RESORT_STEPS, steps) : 0;
}

/** The memory within which the augmented system is the better way, if there is any. */
function augmentedAllowance(A: Compressed, T: Compressed, qr: QrAnalysis | Error, budget: Budget): Budget | undefined {
  if (qr instanceof Error) return budget;
  if (T !== A && spreadOfColumns(A) > BADLY_SCALED) return budget;
  return qr.multiplications > CHEAP_QR && hasRowOver(T, (LONG_ROW * T.values.length) / T.rows)
    ? new Budget(budget.operation, WORTHWHILE_SHARE * qr.bytes)
    : undefined;
}

/**
 * For a tall T, [I T; Tᵀ 0] [r; x] = [b; 0] gives the least-squares x of T, and the right-hand side [0; b] gives the r
 * of least norm with Tᵀ r = b. Undefined unless T clearly has full rank.
 */
function factorAugmented(A: Compressed, T: Compressed, budget: Budget, onStage?: StageListener): Solver | undefined {
  // The identity is scaled to the size of T, which changes only the half of the solution that is not wanted.
  const system = factorGeneral(augmented(T, largestMagnitude(T.values) || 1), budget, onStage);
  if (!system || system.scaledRcond() < SAFE_RCOND) return undefined;
  const solve = (b: Float64Array): Float64Array => {
    const padded = new Float64Array(T.rows + T.columns);
    padded.set(b, T === A ? 0 : T.rows);
    const both = system.solve(padded);
    return T === A ? both.subarray(T.rows) : both.subarray(0, T.rows);
  };
  return { method: 'sparse LU of the augmented system', solve };
}
