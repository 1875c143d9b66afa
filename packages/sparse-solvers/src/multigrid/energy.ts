// Interpolation of least energy (Mandel, Brezina and Vaněk, 1999). Every matrix is stored by rows.
import type { Compressed } from '../basics/compressed.js';
import { combine, dot } from '../basics/vectors.js';
import { DEPENDENT } from './modes.js';

/** Further steps save hardly an iteration. */
const STEPS = 2;

/**
 * Lowers the trace of Pᵀ A P by conjugate gradients on the stored cells of P, while P takes the coarse modes to what it
 * did before. The rows of a node must have their entries in the same columns.
 */
export function lowerEnergy(A: Compressed, P: Compressed, coarseModes: Float64Array[], nodeStarts: Int32Array): void {
  const [gradient, direction, image] = [0, 1, 2].map(() => new Float64Array(P.values.length));
  multiplyWithin(A, P, gradient);
  for (let step = 0, before = Infinity; step < STEPS; step++) {
    keepModes({ ...P, values: gradient }, coarseModes, nodeStarts);
    const squares = dot(gradient, gradient);
    combine(1, gradient, squares / before, direction);
    multiplyWithin(A, { ...P, values: direction }, image);
    const length = squares / dot(direction, image);
    if (!(length > 0 && length < Infinity)) return;
    combine(-length, direction, 1, P.values);
    combine(-length, image, 1, gradient);
    before = squares;
  }
}

/** The cells of A X where X has entries. */
function multiplyWithin(A: Compressed, { rows, starts, indexes, values }: Compressed, product: Float64Array): void {
  const row = new Float64Array(rows);
  for (let i = 0, p = 0; i < A.columns; i++) {
    for (let q = starts[i]; q < starts[i + 1]; q++) row[indexes[q]] = 0;
    for (const last = A.starts[i + 1]; p < last; p++) {
      const j = A.indexes[p];
      const factor = A.values[p];
      for (let q = starts[j], end = starts[j + 1]; q < end; q++) row[indexes[q]] += factor * values[q];
    }
    for (let q = starts[i]; q < starts[i + 1]; q++) product[q] = row[indexes[q]];
  }
}

/** Makes each row of a change to P orthogonal to the coarse modes. */
function keepModes({ rows, starts, indexes, values }: Compressed, modes: Float64Array[], nodeStarts: Int32Array): void {
  // The first `count` of these are an orthonormal basis of the modes, in the `width` columns of the current node.
  const basis = modes.map(() => new Float64Array(rows));
  let [count, width] = [0, 0];
  const overlap = (u: Float64Array, x: Float64Array, first: number): number => {
    let sum = 0;
    for (let k = 0; k < width; k++) sum += u[k] * x[first + k];
    return sum;
  };
  const orthogonalize = (x: Float64Array, first: number): void => {
    for (let c = 0; c < count; c++) {
      const u = basis[c];
      const along = overlap(u, x, first);
      for (let k = 0; k < width; k++) x[first + k] -= along * u[k];
    }
  };
  for (let node = 0; node + 1 < nodeStarts.length; node++) {
    if (nodeStarts[node] === nodeStarts[node + 1]) continue;
    const first = starts[nodeStarts[node]];
    width = starts[nodeStarts[node] + 1] - first;
    count = 0;
    for (const mode of modes) {
      const u = basis[count];
      for (let k = 0; k < width; k++) u[k] = mode[indexes[first + k]];
      const before = Math.sqrt(overlap(u, u, 0));
      orthogonalize(u, 0);
      const length = Math.sqrt(overlap(u, u, 0));
      if (!(length > DEPENDENT * before)) continue;
      for (let k = 0; k < width; k++) u[k] /= length;
      count++;
    }
    for (let i = nodeStarts[node]; i < nodeStarts[node + 1]; i++) orthogonalize(values, starts[i]);
  }
}
