import { cellsFor, withWorkspace, type Workspace } from '../../machinery/workspace/workspace.js';
import type { Block } from '../../machinery/blocks/block.js';
import { maxAbs, scaleBlock } from '../../machinery/blocks/cellwise.js';
import { EPSILON, powerOfTwoScale } from '../../basics/floating-point.js';
import { productCells } from '../blas/multiply.js';
import { normalizeVectors } from './normalize-vectors.js';
import { schurNoise } from './schur-noise.js';
import { BackSubstitution } from './schur-vectors.js';
import { OPERATION } from './operation.js';
import { reduceToSchur, schurCells } from './schur.js';

/** The residual of a unit eigenvector, in units of n · eps · max |A|, above which it is replaced. */
const ACCEPTABLE_RESIDUAL = 4;
/** One step of inverse iteration suffices from most starts, and a second step would not help (Wilkinson). */
export const MAX_STARTS = 4;

/**
 * Replaces each column of V for which A V = V D does not hold to rounding, by inverse iteration on the Schur form of A.
 * Returns false if that fails, which shows a value not to be an eigenvalue of any matrix near A.
 */
export function repairVectors(A: Block, real: Float64Array, imaginary: Float64Array, V: Block): boolean {
  const n = A.rows;
  const scale = powerOfTwoScale(maxAbs(A));
  const [re, im] = [real, imaginary].map((parts) => parts.map((part) => part * scale));
  return withWorkspace(cellsFor(n, 5 * n + 2) + productCells(A, A, A) + schurCells(n), OPERATION, (workspace) => {
    const scaled = scaleBlock(workspace.load(A), scale);
    const vectors = workspace.load(V);
    let failing = failingColumns(workspace, scaled, vectors, re, im, imaginary);
    if (failing.length === 0) return true;

    const [T, Z, x] = [workspace.load(scaled), workspace.matrix(n, n), workspace.matrix(n, 2)];
    reduceToSchur(workspace, T, Z, undefined);
    const substitution = new BackSubstitution(
      workspace,
      T,
      x,
      schurNoise(workspace, T, Z, () => scaled),
    );
    for (let start = 0; start < MAX_STARTS && failing.length > 0; start++) {
      for (const j of failing) {
        const width = imaginary[j] === 0 ? 1 : 2;
        for (let i = 0; i < 2 * n; i++) x.set(i % n, i < n ? 0 : 1, Math.sin((i + 1) * (i + j + n * start + 2)));
        substitution.solveShifted(re[j], im[j], width === 2);
        workspace.gemm(1, Z, x.part(0, 0, n, width), 0, vectors.part(0, j, n, width));
      }
      normalizeVectors(workspace, vectors, imaginary);
      failing = failingColumns(workspace, scaled, vectors, re, im, imaginary);
    }
    workspace.copy(vectors, V);
    return failing.length === 0;
  });
}

/** The first column of each vector whose residual is too large. */
function failingColumns(
  workspace: Workspace,
  A: Block,
  V: Block,
  re: Float64Array,
  im: Float64Array,
  imaginary: Float64Array,
): number[] {
  const n = A.rows;
  const limit = ACCEPTABLE_RESIDUAL * n * EPSILON * maxAbs(A);
  return workspace.scoped(() => {
    const R = workspace.matrix(n, n);
    const failing = new Set<number>();
    workspace.gemm(1, A, V, 0, R);
    for (let j = 0; j < n; j++) {
      workspace.ops.axpy(n, -re[j], V.at(0, j), R.at(0, j));
      workspace.ops.axpy(n, im[j], V.at(0, j + Math.sign(imaginary[j])), R.at(0, j));
      if (!(maxAbs(R.part(0, j, n, 1)) <= limit)) failing.add(imaginary[j] < 0 ? j - 1 : j);
    }
    return [...failing];
  });
}
