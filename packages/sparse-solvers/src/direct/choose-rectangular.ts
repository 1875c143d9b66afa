import type { Solver } from '../arguments.js';
import { type Compressed, transpose } from '../compressed.js';
import { analyzeLeastSquares, LeastSquares, tallForm } from '../qr/least-squares.js';
import type { QrAnalysis } from '../qr/qr-analysis.js';
import { equilibrateColumns, spread } from '../scaling.js';
import { largestMagnitude } from '../vectors.js';
import { factorGeneral, type StageListener } from './choose-square.js';
import { Budget, orRefusal } from '../memory-limit.js';

/** QR with fewer multiplications than this is too cheap to look for another way. */
const CHEAP_QR = 2e9;
/** The augmented system must fit in this share of the memory that QR would take. */
const WORTHWHILE_SHARE = 0.5;
/** Columns of a wide matrix whose sizes span more powers of two than this would hide its rank from QR. */
const BADLY_SCALED = 20;
/** An augmented system this well conditioned shows that A has full rank, and its refinement converges. */
const SAFE_RCOND = 1e-14;

/**
 * Chooses QR, except where LU on the augmented system does better: one dense row makes all of R dense, and QR of a
 * wide matrix cannot scale its columns.
 */
export function factorRectangular(A: Compressed, budget: Budget, onStage?: StageListener): Solver {
  onStage?.('ordering');
  const analysis = orRefusal(() => analyzeLeastSquares(A, budget));
  const allowance = augmentedAllowance(A, analysis, budget);
  const augmented = allowance && orRefusal(() => factorAugmented(A, allowance, onStage));
  if (augmented && !(augmented instanceof Error)) return augmented;
  if (analysis instanceof Error) throw analysis;
  onStage?.('factoring by sparse QR');
  return new LeastSquares(A, analysis, budget);
}

/** The memory within which the augmented system is the better way, if there is any. */
function augmentedAllowance(A: Compressed, qr: QrAnalysis | Error, budget: Budget): Budget | undefined {
  if (qr instanceof Error) return budget;
  if (A.rows < A.columns && spreadOfColumns(A) > BADLY_SCALED) return budget;
  return qr.multiplications > CHEAP_QR ? new Budget(budget.operation, WORTHWHILE_SHARE * qr.bytes) : undefined;
}

function spreadOfColumns(A: Compressed): number {
  const { columns } = equilibrateColumns(A, new Int32Array(A.rows));
  return spread(columns.filter((_, j) => A.starts[j] < A.starts[j + 1]));
}

/**
 * For a tall T, [I T; Tᵀ 0] [r; x] = [b; 0] gives the least-squares x of T, and the right-hand side [0; b] gives the r
 * of least norm with Tᵀ r = b. Undefined unless T clearly has full rank.
 */
function factorAugmented(A: Compressed, budget: Budget, onStage?: StageListener): Solver | undefined {
  const T = tallForm(A);
  const system = factorGeneral(augmentedMatrix(T), budget, onStage);
  if (!system || system.scaledRcond() < SAFE_RCOND) return undefined;
  const solve = (b: Float64Array): Float64Array => {
    const padded = new Float64Array(T.rows + T.columns);
    padded.set(b, T === A ? 0 : T.rows);
    const both = system.solve(padded);
    return T === A ? both.subarray(T.rows) : both.subarray(0, T.rows);
  };
  return { method: 'sparse LU of the augmented system', solve };
}

/** The identity is scaled to the size of T, which changes only the half of the solution that is not wanted. */
function augmentedMatrix(T: Compressed): Compressed {
  const { rows: m, columns: n } = T;
  const rows = transpose(T);
  const weight = largestMagnitude(T.values) || 1;
  const starts = new Int32Array(m + n + 1);
  const indexes = new Int32Array(m + 2 * T.indexes.length);
  const values = new Float64Array(indexes.length);
  let count = 0;
  for (let i = 0; i < m; starts[++i] = count) {
    indexes[count] = i;
    values[count++] = weight;
    for (let p = rows.starts[i]; p < rows.starts[i + 1]; p++) {
      indexes[count] = m + rows.indexes[p];
      values[count++] = rows.values[p];
    }
  }
  indexes.set(T.indexes, count);
  values.set(T.values, count);
  for (let j = 1; j <= n; j++) starts[m + j] = count + T.starts[j];
  return { rows: m + n, columns: m + n, starts, indexes, values };
}
