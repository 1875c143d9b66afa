import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { Block } from '../../machinery/blocks/block.js';
import { scaleBlock } from '../../machinery/blocks/cellwise.js';
import { checkLoaded, safeScale } from '../../machinery/workspace/input-range.js';
import { pooledCells } from '../../machinery/blocks/slabs.js';
import { deferredUpdateCells } from '../reflectors/deferred-update.js';
import { applyQ, formQ, reflectorCells } from '../reflectors/householder.js';
import { qrInPlace } from './qr-in-place.js';
import { qrPivotedInPlace } from './qr-pivoted.js';

/** Reflectors have cells of at most 1, so only a matrix this close to overflow needs scaling down. */
const NEAR_OVERFLOW = 1e295;

/** The power of two by which to multiply a matrix of this size before it is factored. */
export function scaleForQR(size: number): number {
  return size > NEAR_OVERFLOW ? 2 ** -48 : Math.max(1, safeScale(size));
}

export interface QRFactors {
  /** R, and below its diagonal the reflectors. */
  QR: Block;
  /** The factor of each of the min(m, n) reflectors, as a column. */
  tau: Block;
  /** With pivoting, column j of Q R is column `order[j]` of A. */
  order: Int32Array | undefined;
}

/** The Householder QR decomposition of any A. NaN and Infinity are refused. */
export function qrFactor(A: Block, pivoting: boolean, operation: string): QRFactors {
  const { rows: m, columns: n } = A;
  const k = Math.min(m, n);
  const stored = pooledCells(m * n + k, operation);
  const QR = Block.columnMajor(m, n, stored);
  const scratch = pivoting ? deferredUpdateCells(m, n) + cellsFor(n, 2) : reflectorCells(m, k, n);
  return withWorkspace(cellsFor(m, n + 1) + scratch, operation, (workspace) => {
    const factors = workspace.load(A);
    const scale = scaleForQR(checkLoaded(workspace, factors, A, operation));
    scaleBlock(factors, scale);
    const tau = workspace.vector(k);
    let order: Int32Array | undefined;
    if (pivoting) order = qrPivotedInPlace(workspace, factors, tau);
    else qrInPlace(workspace, factors, tau);
    reflectAtEveryStep(workspace, factors, tau);
    for (let j = 0; scale !== 1 && j < n; j++) workspace.ops.scale(Math.min(j + 1, m), 1 / scale, factors.at(0, j));
    workspace.copy(factors, QR);
    return { QR, tau: workspace.copy(workspace.column(tau, k), new Block(stored, m * n, k, 1, 1, k)), order };
  });
}

/** Colt also reflects a column that is zero below its diagonal already, which negates that row of R. */
function reflectAtEveryStep({ cells }: Workspace, QR: Block, tau: number): void {
  for (let j = 0; j < QR.rows && j < QR.columns; j++) {
    if (cells[tau + j] !== 0 || QR.get(j, j) === 0) continue;
    cells[tau + j] = 2;
    for (let k = j; k < QR.columns; k++) QR.set(j, k, 0 - QR.get(j, k));
  }
}

function withReflectors(
  { QR, tau }: QRFactors,
  columns: number,
  job: (workspace: Workspace, H: Block, tau: number, C: Block) => void,
): Block {
  const m = QR.rows;
  return withWorkspace(cellsFor(m, columns + 1) + reflectorCells(m, tau.rows, columns), 'QR', (workspace) => {
    const C = workspace.matrix(m, columns);
    job(workspace, QR.part(0, 0, m, tau.rows), workspace.load(tau).offset, C);
    return workspace.store(C);
  });
}

/** The leading `columns` of Q, from min(m, n) to m, in a new row-major block. */
export function qrFormQ(factors: QRFactors, columns: number): Block {
  return withReflectors(factors, columns, formQ);
}

/** Q B or Qᵀ B, with the m x m Q, in a new row-major block. */
export function qrApplyQ(factors: QRFactors, B: Block, transposed: boolean): Block {
  return withReflectors(factors, B.columns, (space, H, tau, C) => applyQ(space, H, tau, space.copy(B, C), transposed));
}
