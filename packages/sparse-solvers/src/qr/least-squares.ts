import { EPSILON } from '@colt-ts/kernels';
import { type Compressed, transpose } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { scaleColumns, scaleRows, scaleVector } from '../basics/scaling.js';
import { combine, norm } from '../basics/vectors.js';
import { centeringShift } from '../factors/refinement.js';
import { columnExponents, imageOf, residualOf, scaledLength, shorterIfFits, spreadOfColumns } from './column-units.js';
import { analyzeTall, type QrAnalysis } from './qr-analysis.js';
import type { QrFactors } from './qr-factors.js';
import { factorIfClear, factorIndependent } from './rank-revealing-qr.js';
import { type Projector, rowSpaceProjector } from './row-space.js';
import { TruncatedQr } from './truncated-qr.js';
import { evenRowExponents } from './weighted-rows.js';

const MAX_REFINEMENTS = 3;
/** Columns whose lengths span no more powers of two than this hide nothing from a clear gap in the singular values. */
const EVEN_COLUMNS = 4;
/** Rounding a solution y for the scaled columns moves its residual by up to this times ‖y‖. */
const ROUNDING = 4 * EPSILON;

type Solve = (b: Float64Array) => Float64Array;

/** A, or Aᵀ if A is wide. */
export function tallForm(A: Compressed): Compressed {
  return A.rows < A.columns ? transpose(A) : A;
}

/** Orders the columns of the tall form of A and plans its factorization. */
export function analyzeLeastSquares(A: Compressed, budget: Budget): QrAnalysis {
  return analyzeTall(tallForm(A), budget);
}

/** The factors of a matrix's tall form, and how to solve with the matrix. */
type Solvers = [factors: QrFactors, solve: Solve];

/**
 * The pseudoinverse of a matrix of any shape and rank, from QR factors of its tall form T. As for a dense matrix, the
 * rank is judged with the columns of A scaled, and the solution for those is shortened in the caller's units.
 */
export class LeastSquares {
  readonly method = 'sparse QR';
  /** The factors of T with its columns scaled as `columnExponents` says. */
  readonly factors: QrFactors;
  /** The x of least norm among those that minimize ‖b − A x‖, unless rounding would spoil that one's fit. */
  readonly solve: Solve;

  constructor(
    readonly A: Compressed,
    analysis: QrAnalysis,
    budget: Budget,
  ) {
    [this.factors, this.solve] = (A.rows < A.columns ? wideSolvers : weightedSolvers)(A, analysis, budget);
  }
}

/** For a tall A. If it seems to lack rank and has weighted rows, it is factored again without the weights. */
function weightedSolvers(A: Compressed, analysis: QrAnalysis, budget: Budget): Solvers {
  const [factors, solve] = tallSolvers(A, analysis, budget);
  const rows = factors.rank < A.columns && evenRowExponents(A);
  if (!rows) return [factors, solve];

  // The even rows show which columns are independent and which x is shortest, and the given ones which fit is best.
  const even = scaleRows(A, rows);
  const [evenFactors, solveEven] = tallSolvers(even, analysis, budget);
  const exponents = columnExponents(A);
  const independent = factorIndependent(scaleColumns(A, exponents), analysis, evenFactors.dependentColumns(), budget);
  const basic = inUnits((b) => independent.basicSolution(b), new Int32Array(A.rows), exponents);
  const solveBoth: Solve = (b) => {
    const x = solve(b);
    const other = solveEven(imageOf(even, refined(A, basic, b)));
    const gain = norm(residualOf(A, x, b)) - norm(residualOf(A, other, b));
    // Tiny rows may be rounding errors after all, so a change of rank must pay for its own. Else a tie will do.
    const tie = independent.rank === factors.rank ? 4 * (scaledLength(A, x) + norm(b)) : 0;
    return gain > ROUNDING * (scaledLength(A, other) - tie) ? other : x;
  };
  return [factors, solveBoth];
}

function tallSolvers(A: Compressed, analysis: QrAnalysis, budget: Budget): Solvers {
  const exponents = columnExponents(A);
  const qr = new TruncatedQr(scaleColumns(A, exponents), analysis, budget);
  const factors = qr.settled();
  const unscaled = new Int32Array(A.rows);
  const balanced = inUnits((b) => qr.solve(b), unscaled, exponents);
  if (factors.rank === A.columns) return [factors, (b) => refined(A, balanced, b)];
  const anySolution = qr.weak ? balanced : inUnits((b) => factors.basicSolution(b), unscaled, exponents);
  const shorten = lazyProjector(factors, exponents, budget);
  return [factors, shortestThatFits(A, (b) => shorten(anySolution(b)), balanced)];
}

function wideSolvers(A: Compressed, analysis: QrAnalysis, budget: Budget): Solvers {
  const T = transpose(A);
  const exponents = columnExponents(T);
  const S = scaleColumns(T, exponents);
  const unscaled = new Int32Array(A.columns);
  const solverFrom = (factors: QrFactors, rows: Int32Array, columns: Int32Array): Solve => {
    const makeConsistent = lazyProjector(factors, rows, budget);
    const solve = inUnits((b) => factors.transposedSolution(b), rows, columns);
    return (b) => solve(makeConsistent(b.slice()));
  };
  const plain = factorIfClear(S, analysis, budget);
  const weights = plain?.rank !== A.rows && evenRowExponents(A);
  const rows = weights || new Int32Array(A.rows);
  const even = scaleRows(A, rows);
  if (plain && (plain.rank === A.rows || spreadOfColumns(even) <= EVEN_COLUMNS)) {
    const shortest = solverFrom(plain, exponents, unscaled);
    return [plain, (b) => refined(A, shortest, b)];
  }

  // The columns of A are rows of S, so scaling them takes a factorization of its own.
  const columns = columnExponents(even);
  const qr = new TruncatedQr(transpose(scaleColumns(even, columns)), analysis, budget);
  const balanced = weights
    ? solverFrom(qr.settled(), rows, columns)
    : inUnits((b) => qr.solveTransposed(b), rows, columns);
  const factors = factorIndependent(S, analysis, qr.dependentColumns(), budget);
  const solveConsistent = inUnits((b) => factors.transposedSolution(b), exponents, unscaled);
  return [factors, shortestThatFits(A, (b) => solveConsistent(imageOf(A, balanced(b))), balanced)];
}

/** Solves for the x of least norm, or for the one that is least with the columns scaled if that fits better. */
function shortestThatFits(A: Compressed, shortest: Solve, balanced: Solve): Solve {
  return (b) => shorterIfFits(A, b, refined(A, balanced, b), refined(A, shortest, b));
}

function lazyProjector(factors: QrFactors, exponents: Int32Array, budget: Budget): Projector {
  let projector: Projector | undefined;
  return (x) => (projector ??= rowSpaceProjector(factors, exponents, budget))(x);
}

/** Solves with a matrix, given how to solve with a copy whose rows and columns are scaled by these powers of two. */
function inUnits(solve: Solve, rows: Int32Array, columns: Int32Array): Solve {
  return (b) => {
    const scaled = b.slice();
    const shift = centeringShift(scaled, rows);
    scaleVector(scaled, rows, shift);
    const x = solve(scaled);
    scaleVector(x, columns, -shift);
    return x;
  };
}

/** A solution, refined while each step halves the correction or the residual. */
function refined(A: Compressed, solve: Solve, b: Float64Array): Float64Array {
  let x = solve(b);
  let residual = residualOf(A, x, b);
  for (let step = 0, previous = norm(x); step < MAX_REFINEMENTS; step++) {
    const next = solve(residual);
    const size = norm(next);
    combine(1, x, 1, next);
    const nextResidual = residualOf(A, next, b);
    if (!(size < previous / 2 || norm(nextResidual) < norm(residual) / 2)) break;
    [x, residual, previous] = [next, nextResidual, size];
  }
  return x;
}
