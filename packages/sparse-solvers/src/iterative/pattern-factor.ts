import type { Compressed } from '../basics/compressed.js';
import { ColumnBuilder } from '../basics/column-builder.js';
import { largestMagnitude } from '../basics/vectors.js';
import { type IncompleteFactors, MIN_PIVOT_SHARE } from './incomplete-factors.js';

/**
 * ILU(0) of the matrix whose rows are the columns of `rows`, with ascending indexes and a full diagonal, which is first
 * multiplied by `growth`. Undefined after a breakdown.
 *
 * @param definite - Whether a negative pivot is a breakdown too.
 */
export function factorWithoutFill(rows: Compressed, growth: number, definite: boolean): IncompleteFactors | undefined {
  const diagonalAt = rows.starts.slice(0, rows.columns);
  const factors = { ...rows, values: rows.values.slice() };
  for (let j = 0; j < rows.columns; j++) {
    while (rows.indexes[diagonalAt[j]] < j) diagonalAt[j]++;
    factors.values[diagonalAt[j]] *= growth;
  }
  return eliminate(factors, diagonalAt, definite) ? splitTriangles(factors, diagonalAt) : undefined;
}

/** Elimination in place, one line after another. False on a breakdown. */
function eliminate(A: Compressed, diagonalAt: Int32Array, definite: boolean): boolean {
  const { columns, starts, indexes, values } = A;
  for (let j = 0; j < columns; j++) {
    const original = Math.abs(values[diagonalAt[j]]);
    const end = starts[j + 1];
    for (let p = starts[j]; p < diagonalAt[j]; p++) {
      subtractWhereBothStored(A, values[p], diagonalAt[indexes[p]] + 1, starts[indexes[p] + 1], p + 1, end);
    }
    const pivot = values[diagonalAt[j]];
    if (!((definite ? pivot : Math.abs(pivot)) > MIN_PIVOT_SHARE * original)) return false;
    for (let p = diagonalAt[j] + 1; p < end; p++) values[p] /= pivot;
  }
  return largestMagnitude(values) < Infinity;
}

/** Subtracts `factor` times one run of entries from another. Skipping by bisection keeps dense lines cheap. */
function subtractWhereBothStored(
  { indexes, values }: Compressed,
  factor: number,
  source: number,
  sourceEnd: number,
  target: number,
  targetEnd: number,
): void {
  while (source < sourceEnd && target < targetEnd) {
    if (indexes[source] < indexes[target]) source = firstAtLeast(indexes, source, sourceEnd, indexes[target]);
    else if (indexes[source] > indexes[target]) target = firstAtLeast(indexes, target, targetEnd, indexes[source]);
    else values[target++] -= factor * values[source++];
  }
}

function firstAtLeast(ascending: Int32Array, low: number, high: number, wanted: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

function splitTriangles({ columns, starts, indexes, values }: Compressed, diagonalAt: Int32Array): IncompleteFactors {
  const [lower, upper] = [0, 1].map(() => new ColumnBuilder(columns, values.length >> 1));
  const pivots = new Float64Array(columns);
  for (let i = 0; i < columns; i++) {
    pivots[i] = values[diagonalAt[i]];
    for (let p = starts[i]; p < diagonalAt[i]; p++) values[p] /= pivots[indexes[p]];
    lower.append(indexes, starts[i], diagonalAt[i], values, 0, 1);
    upper.append(indexes, diagonalAt[i] + 1, starts[i + 1], values, 0, 1);
  }
  return { lower: lower.finish(columns), pivots, upper: upper.finish(columns) };
}
