import { identityPermutation, timesPowerOfTwo } from '@colt-ts/kernels';
import { ColumnBuilder, ENTRY_BYTES } from '../basics/column-builder.js';
import { type Compressed, transpose } from '../basics/compressed.js';
import type { Budget } from '../basics/memory-limit.js';
import { invertPermutation } from '../basics/permutation.js';
import { scaleMatrix } from '../basics/scaling.js';
import { largestMagnitude } from '../basics/vectors.js';
import { FrontalFactors } from '../factors/frontal-factors.js';
import type { FrontalTriangle } from '../factors/frontal-triangle.js';
import { ScaledSystem } from '../factors/scaled-system.js';
import { withoutDiagonal } from '../ordering/graph.js';
import { matchLargeEntries } from '../ordering/matching.js';
import { type LuOutcome, MAX_GROWTH } from './lu-factor.js';
import type { Elimination } from './multifrontal-lu.js';

const NONE = -1;

/**
 * Factors P A = L U with the columns where they are, which fronts cannot do, since they put off small pivots. Pivots
 * are compared in A's own units, as for a dense matrix, or with the rows scaled if that lets the factors grow.
 */
export function factorLuInOrder(A: Compressed, threshold: number, budget: Budget): LuOutcome {
  const scaling = matchLargeEntries(A)?.scaling;
  if (!scaling) return {};
  const scaled = scaleMatrix(A, scaling);
  let { factors, growth } = eliminate(scaled, scaling.rows, threshold, budget);
  if (!factors || !(growth <= MAX_GROWTH)) ({ factors, growth } = eliminate(scaled, new Int32Array(A.rows), 1, budget));
  if (!(growth <= MAX_GROWTH)) return { unstableUnder: scaling };
  return { system: factors && new ScaledSystem(A, scaling, scaled, factors) };
}

/** Left-looking elimination (Gilbert and Peierls, 1988). Row i is compared after division by 2 to the `units[i]`. */
function eliminate(S: Compressed, units: Int32Array, threshold: number, budget: Budget): Elimination {
  const n = S.columns;
  const [L, U] = [0, 1].map(() => new ColumnBuilder(n, S.values.length));
  const rowOrder = new Int32Array(n);
  const [stepOf, reachedBy] = [0, 1].map(() => new Int32Array(n).fill(NONE));
  // What column j reaches: the steps of the rows that have been pivots, and the other rows.
  const [steps, rows] = [0, 1].map(() => new Int32Array(n));
  const [x, cells] = [0, 1].map(() => new Float64Array(n));
  let growth = 0;

  for (let j = 0; j < n; j++) {
    const lower = L.finish(n);
    let [stepCount, rowCount] = [0, 0];
    const reach = ({ starts, indexes }: Compressed, column: number): void => {
      for (let p = starts[column]; p < starts[column + 1]; p++) {
        const i = indexes[p];
        if (reachedBy[i] === j) continue;
        reachedBy[i] = j;
        x[i] = 0;
        if (stepOf[i] === NONE) rows[rowCount++] = i;
        else steps[stepCount++] = stepOf[i];
      }
    };
    reach(S, j);
    for (let k = 0; k < stepCount; k++) reach(lower, steps[k]);
    const entries = L.entries + U.entries + stepCount + rowCount;
    budget.require(entries, entries * ENTRY_BYTES);

    for (let p = S.starts[j]; p < S.starts[j + 1]; p++) x[S.indexes[p]] = S.values[p];
    steps.subarray(0, stepCount).sort();
    for (let k = 0; k < stepCount; k++) subtractColumn(lower, steps[k], (cells[k] = x[rowOrder[steps[k]]]), x);

    const best = choosePivot(rows.subarray(0, rowCount).sort(), j, x, units, threshold);
    if (best === NONE) return { growth };
    [rows[0], rows[best]] = [rows[best], rows[0]];
    const pivot = (cells[stepCount] = x[rows[0]]);
    stepOf[(rowOrder[j] = rows[0])] = steps[stepCount++] = j;
    growth = Math.max(growth, largestMagnitude(cells.subarray(0, stepCount)));
    U.append(steps, 0, stepCount, cells, 0, 1);
    for (let k = 0; k < rowCount; k++) cells[k] = x[rows[k]] / pivot;
    L.append(rows, 0, rowCount, cells, 0, 1);
  }
  const [lower, transposedU] = [L.finish(n, invertPermutation(rowOrder)), transpose(U.finish(n))].map(asFronts);
  return { growth, factors: new FrontalFactors('sparse LU', lower, transposedU, rowOrder, identityPermutation(n)) };
}

/** A lower triangle with the diagonal entry first in each column, as one front for each. */
function asFronts(T: Compressed): FrontalTriangle {
  const { starts: borderStarts, indexes: borders } = withoutDiagonal(T);
  const pivotStarts = identityPermutation(T.columns + 1);
  return { pivotStarts, borderStarts, borders, valueStarts: T.starts, values: T.values };
}

function subtractColumn({ starts, indexes, values }: Compressed, k: number, multiple: number, x: Float64Array): void {
  for (let p = starts[k] + 1, end = starts[k + 1]; p < end; p++) x[indexes[p]] -= values[p] * multiple;
}

/** The place among `rows` of the diagonal entry if it meets the threshold, or else of the first largest. */
function choosePivot(
  rows: Int32Array,
  diagonal: number,
  x: Float64Array,
  units: Int32Array,
  threshold: number,
): number {
  let [best, largest, own, ownSize] = [NONE, -1, NONE, -1];
  rows.forEach((i, k) => {
    if (x[i] === 0) return;
    const size = timesPowerOfTwo(Math.abs(x[i]), -units[i]);
    if (!(size <= largest)) [best, largest] = [k, size];
    if (i === diagonal) [own, ownSize] = [k, size];
  });
  return own !== NONE && ownSize >= threshold * largest ? own : best;
}
