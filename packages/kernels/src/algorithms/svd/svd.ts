import { accelerator } from '../../machinery/workspace/selection.js';
import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { clearBelowDiagonal, scaleBlock, setIdentity } from '../../machinery/blocks/cellwise.js';
import { EPSILON } from '../../basics/floating-point.js';
import { checkFinite, safeScale } from '../../machinery/workspace/input-range.js';
import { applyQ, reflectorCells } from '../reflectors/householder.js';
import { qrInPlace } from '../qr/qr-in-place.js';
import { bidiagonalize } from '../reductions/bidiagonalize.js';
import { deferredUpdateCells } from '../reflectors/deferred-update.js';
import { IterationBudget } from '../spectral/iteration-budget.js';
import { jacobi } from '../spectral/jacobi.js';
import { mergeCells } from '../spectral/rank-one-merge.js';
import { pointsBackward, sortWithColumns } from '../spectral/results.js';
import { divideBidiagonal } from './bidiagonal-divide.js';
import { bidiagonalQR } from './bidiagonal-qr.js';

/** From this ratio of rows to columns on, it pays to reduce R of a QR decomposition instead of A (Chan). */
const QR_FIRST_RATIO = 1.5;

/**
 * Which singular vectors of an m x n matrix to compute: `'economy'` gives min(m, n) on each side, `'full'` makes
 * U and V square, and `'none'` gives the values alone.
 *
 * @category Decompositions
 */
export type SingularVectors = 'economy' | 'full' | 'none';

/** Orthonormal. The largest cell of each column of V is positive. */
export interface SingularBases {
  U: Block;
  V: Block;
}

export interface SVD<Bases = SingularBases> {
  /** The min(m, n) singular values, descending. */
  values: Float64Array;
  /** The same times `scale`. These cannot overflow, so ranks and ratios are taken from them. */
  scaledValues: Float64Array;
  scale: number;
  bases: Bases;
}

/** A = U diag(values) Vᵀ for any A. NaN and Infinity are refused. */
export function svd(A: Block, vectors: 'economy' | 'full', operation: string, maxIterations?: number): SVD;
export function svd(
  A: Block,
  vectors: SingularVectors,
  operation: string,
  maxIterations?: number,
): SVD<SingularBases | undefined>;
export function svd(
  A: Block,
  vectors: SingularVectors,
  operation: string,
  maxIterations?: number,
): SVD<SingularBases | undefined> {
  const needsMoreVectors = vectors === 'full' && A.rows !== A.columns;
  const tiny = !needsMoreVectors && maxIterations === undefined && jacobi(A, false, vectors !== 'none');
  if (!tiny) return reduceAndIterate(A, vectors, operation, maxIterations);
  return { values: tiny.values, scaledValues: tiny.values, scale: 1, bases: vectors === 'none' ? undefined : tiny };
}

function reduceAndIterate(
  A: Block,
  vectors: SingularVectors,
  operation: string,
  maxIterations: number | undefined,
): SVD<SingularBases | undefined> {
  const scale = safeScale(checkFinite(A, operation));
  const isWide = A.rows < A.columns;
  const tall = isWide ? A.transposed() : A;
  const { rows: m, columns: n } = tall;
  const budget = new IterationBudget(operation, n, maxIterations);
  const width = vectors === 'full' ? m : n;
  const forReduction = takesQRFirst(tall) ? cellsFor(n, n) + deferredUpdateCells(n, n) : deferredUpdateCells(m, n);
  const forVectors = vectors === 'none' ? 0 : cellsFor(m, width) + cellsFor(n, n + 5) + mergeCells(n);
  const size = cellsFor(m, n) + cellsFor(n, 6) + reflectorCells(m, n, width) + forReduction + forVectors;
  return withWorkspace(size, operation, (workspace) => {
    const scaled = scaleBlock(workspace.load(tall), scale);
    const offset = workspace.vector(n);
    const d = workspace.arrayAt(offset, n);
    const found = vectors === 'none' ? undefined : { U: workspace.matrix(m, width), V: workspace.matrix(n, n) };
    if (maxIterations !== undefined || !accelerator()?.svd(scaled, offset, found)) {
      if (found) [found.U, found.V].forEach(setIdentity);
      if (n > 0) decomposeTall(workspace, scaled, d, found, budget);
    }

    sortWithColumns(workspace, d, false, ...(found ? [found.U, found.V] : []));
    const scaledValues = new Float64Array(n);
    for (let j = 0; j < n; j++) scaledValues[j] = Math.abs(d[j]);
    const values = scale === 1 ? scaledValues : scaledValues.map((value) => value / scale);
    if (!found) return { values, scaledValues, scale, bases: undefined };
    const { U, V } = isWide ? { U: found.V, V: found.U } : found;
    for (let j = 0; j < V.columns; j++) {
      if (!pointsBackward(V.cells, V.rows, V.at(0, j))) continue;
      workspace.ops.scale(V.rows, -1, V.at(0, j));
      if (j < n) workspace.ops.scale(U.rows, -1, U.at(0, j));
    }
    return { values, scaledValues, scale, bases: { U: workspace.store(U), V: workspace.store(V) } };
  });
}

/** How many of the descending singular values of an m x n matrix exceed `tolerance` times the largest. */
export function numericalRank(
  values: Float64Array,
  m: number,
  n: number,
  tolerance = Math.max(m, n) * EPSILON,
): number {
  let rank = 0;
  while (rank < values.length && values[rank] > tolerance * values[0]) rank++;
  return rank;
}

/** The largest of the descending singular values over the smallest: Infinity if that is 0, and 1 if there are none. */
export function conditionNumber(values: Float64Array): number {
  return values[0] === 0 ? Infinity : (values[0] ?? 1) / (values.at(-1) ?? 1);
}

export function takesQRFirst({ rows, columns }: Block): boolean {
  return rows > QR_FIRST_RATIO * columns;
}

/** The bases start as identities. */
function decomposeTall(
  workspace: Workspace,
  A: Block,
  d: Float64Array,
  bases: SingularBases | undefined,
  budget: IterationBudget,
): void {
  const n = A.columns;
  const leftTau = workspace.vector(n);
  if (takesQRFirst(A)) {
    qrInPlace(workspace, A, leftTau);
    const R = clearBelowDiagonal(workspace.load(A.part(0, 0, n)));
    decomposeTall(workspace, R, d, bases && { U: bases.U.part(0, 0, n, n), V: bases.V }, budget);
  } else {
    const rightTau = workspace.vector(n);
    const e = workspace.array(n - 1);
    bidiagonalize(workspace, A, leftTau, rightTau);
    for (let i = 0; i < n; i++) d[i] = A.get(i, i);
    for (let i = 0; i + 1 < n; i++) e[i] = A.get(i, i + 1);
    if (!bases) return bidiagonalQR(workspace, d, e, undefined, undefined, budget);
    divideBidiagonal(workspace, d, e, bases.U.part(0, 0, n, n), bases.V, budget);
    applyQ(workspace, A.part(0, 1, n - 1).transposed(), rightTau, bases.V.part(1, 0));
  }
  if (bases) applyQ(workspace, A, leftTau, bases.U);
}
