import { accelerator } from '../backend/selection.js';
import { cellsFor, withWorkspace, type Workspace } from '../backend/workspace.js';
import type { Block } from '../core/block.js';
import { clearBelowDiagonal, maxAbs, scaleBlock, setIdentity } from '../core/cellwise.js';
import { EPSILON, hypot, powerOfTwo, powerOfTwoScale } from '../core/floating-point.js';
import { checkFinite, safeScale } from '../core/input-range.js';
import { formQ, norm2, reflectorCells } from '../qr/householder.js';
import { deferredUpdateCells } from '../reductions/deferred-update.js';
import { reduceToHessenberg } from '../reductions/hessenberg.js';
import { IterationBudget } from '../spectral/iteration-budget.js';
import { leadingIndex } from '../spectral/results.js';
import { balance, isolateEigenvalues } from './balance.js';
import { hessenbergQR } from './hessenberg-qr.js';
import { quasiTriangularVectors } from './schur-vectors.js';
import { eigenvaluesAt, startsPair } from './two-by-two.js';

const OPERATION = 'EigenvalueDecomposition';
/** The residual of a unit eigenvector, in units of n · eps · max |A|, above which balancing has done harm. */
const ACCEPTABLE_RESIDUAL = 8;

export interface GeneralEigen {
  /** By ascending real part, then ascending magnitude of the imaginary part; a pair's positive member is first. */
  real: Float64Array;
  imaginary: Float64Array;
  /**
   * A pair's two columns are the real and imaginary parts of its first member's vector. Each vector
   * has norm 1, and its largest cell is real and positive.
   */
  V: Block | undefined;
}

/** The eigenvalues of any square A, and its eigenvectors if wanted. NaN and Infinity are refused. */
export function generalEigen(A: Block, vectors: boolean, balanced: boolean, maxIterations?: number): GeneralEigen {
  const n = A.rows;
  const largest = checkFinite(A, OPERATION);
  const forVectors = vectors ? cellsFor(n, 2 * n) + reflectorCells(n, n, n) : 0;
  const result = withWorkspace(cellsFor(n, n + 5) + deferredUpdateCells(n, n) + forVectors, OPERATION, (workspace) => {
    const isolation = isolateEigenvalues(A);
    const { order } = isolation;
    const T = workspace.matrix(n, n);
    if (isolation.end - isolation.first === n) workspace.copy(A, T);
    else for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) T.set(i, j, A.get(order[i], order[j]));
    const exponents = balanced ? balance(workspace, T, isolation) : [];
    const wasScaled = exponents.some((exponent) => exponent !== 0);
    const balancedLargest = wasScaled ? maxAbs(T) : largest;
    if (balancedLargest === Infinity) return undefined;
    const scale = safeScale(balancedLargest);

    const Z = vectors ? workspace.matrix(n, n) : undefined;
    reduceToSchur(workspace, scaleBlock(T, scale), Z, maxIterations);
    const { real, imaginary, columns } = readEigenvalues(T, scale);
    if (!Z) return { real, imaginary, V: undefined };

    const X = quasiTriangularVectors(workspace, T, workspace.matrix(n, n));
    workspace.gemm(1, Z, X, 0, T);
    for (let i = 0; i < n; i++) {
      const factor = wasScaled ? powerOfTwo(exponents[i]) : 1;
      for (let j = 0; j < n; j++) Z.set(order[i], j, T.get(i, columns[j]) * factor);
    }
    normalizeVectors(workspace, Z, imaginary);
    // Balancing can sharpen the values at the cost of the vectors (Watkins), and A V = V D is the promise.
    if (wasScaled && !hasSmallResidual(workspace, workspace.copy(A, T), Z, real, imaginary, X)) return undefined;
    return { real, imaginary, V: workspace.store(Z) };
  });
  return result ?? generalEigen(A, vectors, false, maxIterations);
}

function reduceToSchur(workspace: Workspace, A: Block, Z: Block | undefined, maxIterations: number | undefined): void {
  const n = A.rows;
  const budget = new IterationBudget(OPERATION, n, maxIterations);
  if (n === 0 || (maxIterations === undefined && accelerator()?.schur(A, Z))) return;
  const tau = workspace.vector(n);
  reduceToHessenberg(workspace, A, tau);
  const reflectors = A.part(1, 0, n - 1, n - 1);
  if (Z) formQ(workspace, reflectors, tau, setIdentity(Z).part(1, 1));
  clearBelowDiagonal(reflectors);
  hessenbergQR(workspace, A, Z, budget);
}

/** The sorted eigenvalues of the quasi-triangular T over `scale`, with the column of T that each came from. */
function readEigenvalues(T: Block, scale: number): { real: Float64Array; imaginary: Float64Array; columns: number[] } {
  const blocks: { start: number; re: number; im: number }[] = [];
  for (let start = 0; start < T.rows; start += startsPair(T, start) ? 2 : 1) {
    const pair = startsPair(T, start) ? eigenvaluesAt(T, start) : undefined;
    const block = { start, re: pair ? pair.first : T.get(start, start), im: pair ? pair.imaginary : 0 };
    let at = blocks.length;
    for (; at > 0 && (blocks[at - 1].re - block.re || blocks[at - 1].im - block.im) > 0; at--)
      blocks[at] = blocks[at - 1];
    blocks[at] = block;
  }
  const real = new Float64Array(T.rows);
  const imaginary = new Float64Array(T.rows);
  const columns: number[] = [];
  for (const { start, re, im } of blocks) {
    for (let member = 0; member < (startsPair(T, start) ? 2 : 1); member++) {
      real[columns.length] = re / scale;
      imaginary[columns.length] = (member === 0 ? im : -im) / scale;
      columns.push(start + member);
    }
  }
  return { real, imaginary, columns };
}

function normalizeVectors(workspace: Workspace, V: Block, imaginary: Float64Array): void {
  const { cells, ops } = workspace;
  const n = V.rows;
  for (let j = 0; j < n; j++) {
    const re = V.at(0, j);
    if (imaginary[j] === 0) {
      ops.divide(n, norm2(workspace, n, re), re);
      if (cells[re + leadingIndex(cells, n, re)] < 0) ops.scale(n, -1, re);
      continue;
    }
    const im = V.at(0, ++j);
    const length = hypot(norm2(workspace, n, re), norm2(workspace, n, im));
    ops.divide(n, length, re);
    ops.divide(n, length, im);
    const lead = leadingIndex(cells, n, re, im);
    const modulus = hypot(cells[re + lead], cells[im + lead]);
    ops.rotate(n, re, im, cells[re + lead] / modulus, cells[im + lead] / modulus);
    cells[im + lead] = 0;
  }
}

/** Whether A V - V D is at the level of rounding. A and R are overwritten. */
function hasSmallResidual(
  workspace: Workspace,
  A: Block,
  V: Block,
  real: Float64Array,
  imaginary: Float64Array,
  R: Block,
): boolean {
  const n = A.rows;
  const largest = maxAbs(A);
  const scale = powerOfTwoScale(largest);
  workspace.gemm(1, scaleBlock(A, scale), V, 0, R);
  for (let j = 0; j < n; j++) {
    workspace.ops.axpy(n, -real[j] * scale, V.at(0, j), R.at(0, j));
    workspace.ops.axpy(n, imaginary[j] * scale, V.at(0, j + Math.sign(imaginary[j])), R.at(0, j));
  }
  return maxAbs(R) <= ACCEPTABLE_RESIDUAL * n * EPSILON * largest * scale;
}
