import { Block, factorTridiagonal } from '@colt-ts/kernels';
import type { Compressed } from '../basics/compressed.js';
import { equilibrate, scaleMatrix } from '../basics/scaling.js';
import { ScaledSystem } from '../factors/scaled-system.js';

/** Whether every entry is on the diagonal or next to it. */
export function isTridiagonal({ columns, starts, indexes }: Compressed): boolean {
  for (let j = 0; j < columns; j++) {
    for (let p = starts[j]; p < starts[j + 1]; p++) if (Math.abs(indexes[p] - j) > 1) return false;
  }
  return true;
}

/** Scales and factors a square tridiagonal or diagonal matrix in linear time. Undefined if a pivot is zero. */
export function tridiagonalSystem(A: Compressed): ScaledSystem | undefined {
  const n = A.columns;
  const scaling = equilibrate(A);
  const scaled = scaleMatrix(A, scaling);
  const bands = [n - 1, n, n - 1].map((length) => new Float64Array(Math.max(0, length)));
  for (let j = 0; j < n; j++) {
    for (let p = A.starts[j]; p < A.starts[j + 1]; p++) {
      bands[1 + j - A.indexes[p]][Math.min(j, A.indexes[p])] = scaled.values[p];
    }
  }
  const isDiagonal = A.values.length === n && !bands[1].includes(0);
  const factors = factorTridiagonal(bands[0], bands[1], bands[2]);
  if (factors.diagonal.includes(0)) return undefined;
  return new ScaledSystem(A, scaling, scaled, {
    method: isDiagonal ? 'diagonal' : 'tridiagonal',
    solve: (x) => factors.solve(Block.columnMajor(n, 1, x)),
    solveTransposed: (x) => factors.solveTransposed(Block.columnMajor(n, 1, x)),
    determinant: () => factors.determinant(),
  });
}
