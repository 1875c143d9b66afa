// The factors as plain sparse matrices, which only the getters of the decompositions need.
import { listFront } from '../analysis/fronts.js';
import { add, type Compressed, identity, transpose } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { ColumnBuilder, solveLowerSparse } from '../basics/triangular.js';
import type { FrontalFactors } from './frontal-factors.js';
import { forEachColumn, type FrontalTriangle } from './frontal-triangle.js';

/** T without the zeros that its fronts store, and with the diagonal entry first in each column. */
export function explicitColumns(T: FrontalTriangle): Compressed {
  const n = T.pivotStarts[T.pivotStarts.length - 1];
  const columns = new ColumnBuilder(n, T.values.length);
  const rows = new Int32Array(n);
  forEachColumn(T, (start, f, c, size) => {
    if (c === 0) listFront(T, f, rows);
    columns.append(rows, c, size, T.values, start - c, 1);
  });
  return columns.finish(n);
}

/** U + L⁻¹ C, the upper triangular matrix that L multiplies to P S Q. */
export function explicitUpper({ L, transposedU, coupling }: FrontalFactors, budget: Budget): Compressed {
  const U = transpose(explicitColumns(transposedU));
  if (!coupling) return U;
  const ascending = transpose(transpose(explicitColumns(coupling.columns)));
  return add(1, U, 1, solveLowerSparse(explicitColumns(L), add(1, ascending, -1, identity(U.rows)), budget));
}
