// The factors as plain sparse matrices, which only the getters of the decompositions need.
import { listFront } from '../analysis/fronts.js';
import { ColumnBuilder, ENTRY_BYTES } from '../basics/column-builder.js';
import { add, type Compressed, identity, transpose } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { type Lower, solveLower } from '../basics/triangular.js';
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

/** L⁻¹ B with ascending rows. Each column visits only the rows that its entries reach (Gilbert and Peierls, 1988). */
function solveLowerSparse(L: Lower, B: Compressed, budget: Budget): Compressed {
  const X = new ColumnBuilder(B.columns, B.values.length);
  const [x, cells] = [new Float64Array(B.rows), new Float64Array(B.rows)];
  const reached = new Int32Array(B.rows);
  const reachedBy = new Int32Array(B.rows).fill(-1);
  for (let j = 0; j < B.columns; j++) {
    let count = 0;
    const reach = ({ starts, indexes }: Compressed, column: number): void => {
      for (let p = starts[column]; p < starts[column + 1]; p++) {
        if (reachedBy[indexes[p]] !== j) reachedBy[(reached[count++] = indexes[p])] = j;
      }
    };
    reach(B, j);
    for (let k = 0; k < count; k++) reach(L, reached[k]);
    budget.require(X.entries + count, (X.entries + count) * ENTRY_BYTES);
    for (let p = B.starts[j]; p < B.starts[j + 1]; p++) x[B.indexes[p]] = B.values[p];
    for (const [k, i] of reached.subarray(0, count).sort().entries()) {
      solveLower(L, x, i, i + 1);
      cells[k] = x[i];
      x[i] = 0;
    }
    X.append(reached, 0, count, cells, 0, 1);
  }
  return X.finish(B.rows);
}
