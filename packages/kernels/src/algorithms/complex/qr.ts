import { identityPermutation } from '../../machinery/blocks/permutation.js';
import type { ComplexScalar } from '../../machinery/blocks/strided.js';
import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import { scaleForQR } from '../qr/qr-factor.js';
import { REFLECTOR_BLOCK } from '../reflectors/householder.js';
import { checkFiniteParts, lengthOf } from './cellwise.js';
import { applyComplexQ, complexReflectorCells, makeComplexReflector } from './reflectors.js';
import { copyComplex, loadComplex, type SplitBlock } from './split-block.js';

/** A panel this narrow is factored a column at a time. */
const NARROW_PANEL = 4;

/** As `QRFactors`. Without pivoting, the order is 0, 1, 2, …. */
export interface ComplexQR {
  QR: SplitBlock;
  taus: ComplexScalar[];
  order: Int32Array;
}

/** The Householder QR decomposition of any A. NaN and Infinity are refused. */
export function complexQR(A: SplitBlock, pivoting: boolean, operation: string): ComplexQR {
  const { rows: m, columns: n } = A;
  const scale = scaleForQR(checkFiniteParts(A, operation));
  const order = identityPermutation(n);
  return withWorkspace(2 * cellsFor(m, n) + complexReflectorCells(m, n, n), operation, (workspace) => {
    const QR = loadComplex(workspace, A).scale(scale);
    const taus = complexQrInPlace(workspace, QR, pivoting ? order : undefined);
    taus.forEach((_, i) => QR.part(i, i, 1).scale(1 / scale));
    return { QR: copyComplex(QR), taus, order };
  });
}

/** Overwrites A with R and the reflectors, and returns their factors. Given an `order`, it pivots, and permutes that. */
export function complexQrInPlace(workspace: Workspace, A: SplitBlock, order?: Int32Array): ComplexScalar[] {
  const { rows: m, columns: n } = A;
  const width = order || n <= NARROW_PANEL ? 1 : n <= REFLECTOR_BLOCK ? NARROW_PANEL : REFLECTOR_BLOCK;
  const taus: ComplexScalar[] = [];
  for (let j = 0; j < m && j < n; j += width) {
    if (order) takeLongestColumn(workspace, A, j, order);
    const panel = A.part(j, j, m - j, Math.min(width, m - j, n - j));
    const own = width === 1 ? [makeComplexReflector(workspace, panel)] : complexQrInPlace(workspace, panel);
    applyComplexQ(workspace, panel, own, A.part(j, j + own.length), true);
    taus.push(...own);
  }
  return taus;
}

function takeLongestColumn(workspace: Workspace, A: SplitBlock, j: number, order: Int32Array): void {
  let best = j;
  for (let k = j, longest = 0; k < A.columns; k++) {
    const length = lengthOf(workspace, A.column(k, j));
    if (length > longest) [best, longest] = [k, length];
  }
  [order[j], order[best]] = [order[best], order[j]];
  for (const part of [A.re, A.im]) workspace.ops.swap(A.rows, part.at(0, j), part.at(0, best));
}

/** Q B or Qᴴ B, with the m x m Q, in a new block. */
export function complexQrApplyQ({ QR, taus }: ComplexQR, B: SplitBlock, adjoint: boolean): SplitBlock {
  const { rows: m, columns: n } = B;
  return withWorkspace(2 * cellsFor(m, n) + complexReflectorCells(m, taus.length, n), 'QR', (workspace) =>
    copyComplex(applyComplexQ(workspace, QR, taus, loadComplex(workspace, B), adjoint)),
  );
}
