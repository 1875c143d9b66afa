import { type Pattern, transposePattern } from '../basics/compressed.js';

/**
 * The triangular part of a square matrix with a full diagonal: pivots that, taken in this order, are alone in what is
 * left of their row or of their column. Eliminating them changes no other entry.
 */
export function findSingletons(A: Pattern): Int32Array {
  const n = A.columns;
  const sides = [A, transposePattern(A)];
  const counts = sides.map(({ starts }) => starts.subarray(1).map((end, k) => end - starts[k]));
  const found = new Int32Array(n);
  const isFound = new Uint8Array(n);
  let total = 0;
  const accept = (k: number): void => {
    if (!isFound[k]) found[total++] = k;
    isFound[k] = 1;
  };

  for (let k = 0; k < n; k++) if (counts[0][k] === 1 || counts[1][k] === 1) accept(k);
  for (let next = 0; next < total; next++) {
    const k = found[next];
    for (let side = 0; side < 2; side++) {
      const { starts, indexes } = sides[side];
      const crossing = counts[1 - side];
      for (let p = starts[k]; p < starts[k + 1]; p++) if (--crossing[indexes[p]] === 1) accept(indexes[p]);
    }
  }
  return found.slice(0, total);
}
