import { cellsFor, withWorkspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { maxAbs, scaleBlock } from '../../machinery/blocks/cellwise.js';
import { powerOfTwo } from '../../basics/floating-point.js';
import { checkFinite, safeScale } from '../../machinery/workspace/input-range.js';
import { productCells } from '../blas/multiply.js';
import { balance, isolateEigenvalues, similarTo } from './balance.js';
import { normalizeVectors } from './normalize-vectors.js';
import { repairVectors } from './repair-vectors.js';
import { schurNoise, splitNoisePairs } from './schur-noise.js';
import { quasiTriangularVectors } from './schur-vectors.js';
import { OPERATION } from './operation.js';
import { reduceToSchur, schurCells } from './schur.js';
import { eigenvaluesAt, startsPair } from './two-by-two.js';

/** The vectors of T end at its subdiagonal, so transforming this many at a time skips nearly half of the product. */
const VECTOR_COLUMNS = 128;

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
  let wasScaled = false;
  const forVectors = vectors ? cellsFor(n, n) + Math.max(cellsFor(n, n), productCells(A, A, A)) : 0;
  const result = withWorkspace(cellsFor(n, n + 1) + forVectors + schurCells(n), OPERATION, (workspace) => {
    const isolation = isolateEigenvalues(A);
    const { order } = isolation;
    const T = workspace.matrix(n, n);
    if (isolation.end - isolation.first === n) workspace.copy(A, T);
    else for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) T.set(i, j, A.get(order[i], order[j]));
    const exponents = balanced ? balance(workspace, T, isolation) : [];
    wasScaled = exponents.some((exponent) => exponent !== 0);
    const balancedLargest = wasScaled ? maxAbs(T) : largest;
    if (balancedLargest === Infinity) return undefined;
    const scale = safeScale(balancedLargest);

    const Z = vectors ? workspace.matrix(n, n) : undefined;
    reduceToSchur(workspace, scaleBlock(T, scale), Z, maxIterations);
    const noise = Z && schurNoise(workspace, T, Z, () => scaleBlock(similarTo(A, order, exponents), scale));
    if (noise) splitNoisePairs(T, noise);
    const { real, imaginary, columns } = readEigenvalues(T, scale);
    if (!Z) return { real, imaginary, V: undefined };

    const X = quasiTriangularVectors(workspace, T, workspace.matrix(n, n), noise);
    for (let left = 0; left < n; left += VECTOR_COLUMNS) {
      const width = Math.min(VECTOR_COLUMNS, n - left);
      const depth = Math.min(n, left + width + 1);
      workspace.gemm(1, Z.part(0, 0, n, depth), X.part(0, left, depth, width), 0, T.part(0, left, n, width));
    }
    for (let i = 0; i < n; i++) {
      const factor = wasScaled ? powerOfTwo(exponents[i]) : 1;
      for (let j = 0; j < n; j++) Z.set(order[i], j, T.get(i, columns[j]) * factor);
    }
    normalizeVectors(workspace, Z, imaginary);
    return { real, imaginary, V: workspace.store(Z) };
  });
  // Balancing can sharpen the values at the cost of the vectors (Watkins), and A V = V D is the promise.
  const holds = result && (!wasScaled || !result.V || repairVectors(A, result.real, result.imaginary, result.V));
  return holds ? result : generalEigen(A, vectors, false, maxIterations);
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
