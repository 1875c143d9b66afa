import { type Compressed, transpose } from '../compressed.js';
import { ColumnBuilder, type Lower } from '../triangular.js';
import { largestMagnitude } from '../vectors.js';

/** A pivot that elimination shrinks below this share of its diagonal entry has broken down. */
const MIN_PIVOT_SHARE = 1e-8;
const FIRST_SHIFT = 1e-3;

/** A ≈ L U with a unit diagonal in L, and entries only where A has them. */
export interface IncompleteFactors {
  readonly L: Lower;
  readonly transposedU: Lower;
}

/**
 * ILU(0) of a matrix with ascending rows and a full diagonal of about 1. After a breakdown it starts again with a
 * larger diagonal (Manteuffel, 1980), which succeeds at the latest when that dominates.
 *
 * @param definite - Whether a negative pivot is a breakdown too. The factors are undefined if overflow comes first.
 */
export function factorIncompletely(A: Compressed, definite: boolean): IncompleteFactors | undefined {
  const diagonalAt = A.starts.subarray(0, A.columns).map((start, j) => A.indexes.indexOf(j, start));
  for (let shift = 0; shift < Infinity; shift = Math.max(FIRST_SHIFT, 4 * shift)) {
    const factors = { ...A, values: A.values.slice() };
    for (const p of diagonalAt) factors.values[p] *= 1 + shift;
    if (eliminate(factors, diagonalAt, definite)) return splitTriangles(factors, diagonalAt);
  }
  return undefined;
}

/** Left-looking elimination in place. False on a breakdown. */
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
  const [L, U] = [0, 1].map(() => new ColumnBuilder(columns, values.length));
  for (let j = 0; j < columns; j++) {
    U.append(indexes, starts[j], diagonalAt[j] + 1, values, 0, 1);
    values[diagonalAt[j]] = 1;
    L.append(indexes, diagonalAt[j], starts[j + 1], values, 0, 1);
  }
  return { L: L.finish(columns), transposedU: transpose(U.finish(columns)) };
}
