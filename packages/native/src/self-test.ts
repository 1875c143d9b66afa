import type { Library } from './library.js';

/** Solves a small known problem, and returns what is wrong with the library, if anything. */
export function findFault(library: Library): string | undefined {
  // [[1, 3], [2, 4]] swaps its rows. There is room for 64-bit pivots, which then show in the second slot.
  const LU = Float64Array.of(1, 2, 3, 4);
  const pivots = new Int32Array(4);
  const info = Int32Array.of(-1, -1);
  library.call('dgetrf', 2, 2, LU, 2, pivots, info);
  if (pivots.join() === '2,0,2,0') return 'it is built with 64-bit integers, and one with 32-bit integers is needed';
  if (info[0] !== 0 || pivots.join() !== '2,2,0,0' || LU.join() !== '2,0.5,4,1')
    return 'its dgetrf gives a wrong result';

  // Large enough to reach the vector kernels, which are what goes wrong when a library misjudges the processor.
  const n = 37;
  const A = Float64Array.from({ length: n * n }, (_, at) => (at % 11) - 5);
  const C = new Float64Array(n * n);
  library.call('dgemm', 'N', 'N', n, n, n, { real: 1 }, A, n, A, n, { real: 0 }, C, n);
  const isRight = C.every((cell, at) => {
    for (let p = 0; p < n; p++) cell -= A[(at % n) + p * n] * A[p + at - (at % n)];
    return cell === 0;
  });
  return isRight ? undefined : 'its dgemm gives a wrong result';
}
