import { type Compressed, multiplyVector, transpose } from '../compressed.js';
import type { Budget } from '../memory-limit.js';
import { centeringShift } from '../scaled-system.js';
import { scaleVector } from '../scaling.js';
import { combine, norm } from '../vectors.js';
import { columnExponents, keepsFit, residualOf, scaleColumns, spreadOfColumns } from './column-units.js';
import { analyzeQr, chooseColumnOrder, type QrAnalysis } from './qr-analysis.js';
import type { QrFactors } from './qr-factors.js';
import { factorIfClear, factorIndependent } from './rank-revealing-qr.js';
import { type Projector, rowSpaceProjector } from './row-space.js';
import { TruncatedQr } from './truncated-qr.js';

const MAX_REFINEMENTS = 3;
/** Columns whose lengths span no more powers of two than this hide nothing from a clear gap in the singular values. */
const EVEN_COLUMNS = 4;
/** Rows that span more than this are scaled as well, lest the light ones be lost. */
const UNEVEN_ROWS = 20;

type Solve = (b: Float64Array) => Float64Array;

/** A, or Aᵀ if A is wide. */
export function tallForm(A: Compressed): Compressed {
  return A.rows < A.columns ? transpose(A) : A;
}

/** Orders the columns of the tall form of A and plans its factorization. */
export function analyzeLeastSquares(A: Compressed, budget: Budget): QrAnalysis {
  const T = tallForm(A);
  return analyzeQr(T, chooseColumnOrder(T, budget.largestFront), budget);
}

/** The ways to solve with a matrix, and the factors of its tall form with each column at about unit length. */
interface Solvers {
  readonly factors: QrFactors;
  /** For the x of least norm. */
  readonly shortest: Solve;
  /** For the x that is least with the columns scaled, if that can be another. */
  readonly balanced?: Solve;
}

/**
 * The pseudoinverse of a matrix of any shape and rank, from QR factors of its tall form T. As for a dense matrix, the
 * rank is judged with the columns of A scaled, and the solution for those is shortened in the caller's units.
 */
export class LeastSquares {
  readonly method = 'sparse QR';
  /** The factors are those of T with its columns scaled by 2 to these powers. */
  readonly exponents: Int32Array;
  private readonly solvers: Solvers;

  constructor(
    readonly A: Compressed,
    analysis: QrAnalysis,
    budget: Budget,
  ) {
    const T = tallForm(A);
    this.exponents = columnExponents(T);
    const S = scaleColumns(T, this.exponents);
    this.solvers =
      T === A ? tallSolvers(S, this.exponents, analysis, budget) : wideSolvers(A, S, this.exponents, analysis, budget);
  }

  get factors(): QrFactors {
    return this.solvers.factors;
  }

  /** The x of least norm among those that minimize ‖b − A x‖, unless rounding would spoil that one's fit. */
  solve(b: Float64Array): Float64Array {
    const { A, solvers } = this;
    const shortest = refined(A, solvers.shortest, b);
    if (!solvers.balanced) return shortest;
    const balanced = refined(A, solvers.balanced, b);
    return keepsFit(A, columnExponents(A), b, balanced, shortest) ? shortest : balanced;
  }
}

/** S is A with its columns scaled by 2^`exponents`. */
function tallSolvers(S: Compressed, exponents: Int32Array, analysis: QrAnalysis, budget: Budget): Solvers {
  const qr = new TruncatedQr(S, analysis, budget);
  const factors = qr.settled();
  const unscaled = new Int32Array(S.rows);
  const balanced = inUnits((b) => qr.solve(b), unscaled, exponents);
  if (qr.rank === S.columns) return { factors, shortest: balanced };
  const anySolution = qr.weak ? balanced : inUnits((b) => factors.basicSolution(b), unscaled, exponents);
  const shorten = lazyProjector(factors, exponents, budget);
  return { factors, balanced, shortest: (b) => shorten(anySolution(b)) };
}

/** S is Aᵀ with its columns scaled by 2^`exponents`. */
function wideSolvers(
  A: Compressed,
  S: Compressed,
  exponents: Int32Array,
  analysis: QrAnalysis,
  budget: Budget,
): Solvers {
  const unscaled = new Int32Array(A.columns);
  const solverFrom = (factors: QrFactors, rows: Int32Array, columns: Int32Array): Solve => {
    const makeConsistent = lazyProjector(factors, rows, budget);
    const solve = inUnits((b) => factors.transposedSolution(b), rows, columns);
    return (b) => solve(makeConsistent(b.slice()));
  };
  const plain = factorIfClear(S, analysis, budget);
  if (plain && (plain.rank === A.rows || spreadOfColumns(A) <= EVEN_COLUMNS)) {
    return { factors: plain, shortest: solverFrom(plain, exponents, unscaled) };
  }

  // The columns of A are rows of S, so scaling them takes a factorization of its own.
  const columns = columnExponents(A);
  const even = transpose(scaleColumns(A, columns));
  const isWeighted = spreadOfColumns(even) > UNEVEN_ROWS;
  const rows = isWeighted ? columnExponents(even) : new Int32Array(A.rows);
  const qr = new TruncatedQr(scaleColumns(even, rows), analysis, budget);
  const balanced = isWeighted
    ? solverFrom(qr.settled(), rows, columns)
    : inUnits((b) => qr.solveTransposed(b), rows, columns);
  const factors = factorIndependent(S, analysis, qr.dependentColumns(), budget);
  const solveConsistent = inUnits((b) => factors.transposedSolution(b), exponents, unscaled);
  const fitted = new Float64Array(A.rows);
  return { factors, balanced, shortest: (b) => (multiplyVector(A, balanced(b), fitted), solveConsistent(fitted)) };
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
