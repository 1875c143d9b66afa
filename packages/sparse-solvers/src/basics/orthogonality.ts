import { EPSILON } from '@colt-ts/kernels';
import type { DoubleMatrix2D } from '@colt-ts/matrix';
import { readMatrix } from './arguments.js';
import { multiplyTransposed, multiplyVector, transpose } from './compressed.js';
import { fillPseudorandom } from './vectors.js';

/** A cell above the tolerance hides from a probe with a probability below 1 / MARGIN, so from all with one of 1e-15. */
const MARGIN = 32;
const PROBES = 10;

/**
 * Whether every cell of A Aᵀ − I is within the tolerance. One long column makes that product dense, so it is not formed:
 * its products with random vectors clear most rows (Freivalds, 1977), and the others are computed until one fails.
 */
export function hasOrthonormalRows(matrix: DoubleMatrix2D, tolerance: number): boolean {
  // With an empty row the order may be in the billions, too much to compress.
  if (tolerance < 1 && matrix.cardinality() < matrix.rows()) return false;
  const A = readMatrix('isOrthogonal', matrix);
  const [x, y, z, seen] = [0, 1, 2, 3].map(() => new Float64Array(A.rows));
  for (let probe = 0; probe < PROBES; probe++) {
    multiplyTransposed(A, fillPseudorandom(x, probe), y);
    multiplyVector(A, y, z);
    for (let i = 0; i < A.rows; i++) seen[i] = Math.max(seen[i], Math.abs(z[i] - x[i]));
  }

  const byRows = transpose(A);
  const sums = z.fill(0);
  const isRowWithin = (i: number): boolean => {
    const reached = [i];
    for (let p = byRows.starts[i]; p < byRows.starts[i + 1]; p++) {
      const j = byRows.indexes[p];
      for (let q = A.starts[j]; q < A.starts[j + 1]; q++) {
        if (sums[A.indexes[q]] === 0) reached.push(A.indexes[q]);
        sums[A.indexes[q]] += byRows.values[p] * A.values[q];
      }
    }
    const within = reached.every((k) => Math.abs(sums[k] - Number(k === i)) <= tolerance);
    for (const k of reached) sums[k] = 0;
    return within;
  };
  // A probe cannot see what is below its own rounding.
  return seen.every((size, i) => MARGIN * (size + EPSILON) <= tolerance || isRowWithin(i));
}
