import { magnitudes } from '../blas/magnitudes.js';
import { multiplyInPieces } from '../blas/multiply.js';
import type { Workspace } from '../../machinery/workspace/workspace.js';
import { Block } from '../../machinery/blocks/block.js';
import { maxAbs } from '../../machinery/blocks/cellwise.js';
import { EPSILON } from '../../basics/floating-point.js';
import { eigenvaluesAt, startsPair } from './two-by-two.js';

/** The rounding errors that a cell of the Schur form is taken to hold, in units of the terms that make it up. */
const ROUNDINGS = 4 * EPSILON;

/**
 * How much of each cell of the Schur form T = Zᵀ A Z may be rounding error: a multiple of |Z|ᵀ |A| |Z|, which unlike
 * eps ‖A‖ leaves the small cells of a graded or triangular matrix their meaning. It matters only where an eigenvalue is
 * repeated, and is undefined if none can be. `matrix` gives A. Needs the scratch of a product.
 */
export function schurNoise(workspace: Workspace, T: Block, Z: Block, matrix: () => Block): Block | undefined {
  if (!hasValuesWithin(T, 2 * T.rows * ROUNDINGS * maxAbs(T))) return undefined;
  const [basis, noise, half] = [magnitudes(Z), magnitudes(matrix()), Block.rowMajor(T.rows, T.rows)];
  multiplyInPieces(workspace, ROUNDINGS, noise, basis, 0, half);
  multiplyInPieces(workspace, 1, basis.transposed(), half, 0, noise);
  return noise;
}

function hasValuesWithin(T: Block, gap: number): boolean {
  const parts: number[] = [];
  for (let i = 0; i < T.rows; i++) {
    const pair = startsPair(T, i) ? eigenvaluesAt(T, i++) : undefined;
    const re = pair ? pair.first : T.get(i, i);
    const im = pair ? pair.imaginary : 0;
    if (pair && im <= gap) return true;
    for (let k = 0; k < parts.length; k += 2)
      if (Math.abs(parts[k] - re) + Math.abs(parts[k + 1] - im) <= gap) return true;
    parts.push(re, im);
  }
  return false;
}

/** Turns each complex pair that is a double real eigenvalue but for noise back into that. Its two columns of V could be parallel. */
export function splitNoisePairs(T: Block, noise: Block): void {
  for (let i = 0; i < T.rows; i++) {
    if (!startsPair(T, i)) continue;
    const spread = Math.max(
      Math.abs(T.get(i, i) - T.get(i + 1, i + 1)),
      eigenvaluesAt(T, i).imaginary,
      Math.abs(T.get(i + 1, i)),
    );
    if (spread <= noise.get(i, i) + noise.get(i + 1, i + 1)) T.set(i + 1, i, 0);
  }
}
