import type { Compressed } from '../compressed.js';

/** A B, with its rows in no particular order, or undefined if it would have more than `limit` entries. */
export function sparseProduct(A: Compressed, B: Compressed, limit = Infinity): Compressed | undefined {
  const starts = productStarts(A, B, limit);
  if (!starts) return undefined;
  const [indexes, values] = [new Int32Array(starts[B.columns]), new Float64Array(starts[B.columns])];
  const { starts: startsA, indexes: indexesA, values: valuesA } = A;
  const { starts: startsB, indexes: indexesB, values: valuesB } = B;
  const place = new Int32Array(A.rows).fill(-1);
  for (let j = 0, p = 0, count = 0; j < B.columns; j++) {
    for (const first = count, end = startsB[j + 1]; p < end; p++) {
      const factor = valuesB[p];
      if (factor === 0) continue;
      for (let q = startsA[indexesB[p]], last = startsA[indexesB[p] + 1]; q < last; q++) {
        const i = indexesA[q];
        if (place[i] < first) indexes[(place[i] = count++)] = i;
        values[place[i]] += factor * valuesA[q];
      }
    }
  }
  return { rows: A.rows, columns: B.columns, starts, indexes, values };
}

function productStarts(A: Compressed, B: Compressed, limit: number): Int32Array | undefined {
  const { starts: startsA, indexes: indexesA } = A;
  const { starts: startsB, indexes: indexesB, values: valuesB } = B;
  const starts = new Int32Array(B.columns + 1);
  const seenIn = new Int32Array(A.rows).fill(-1);
  for (let j = 0, p = 0, count = 0; j < B.columns; starts[++j] = count) {
    for (const end = startsB[j + 1]; p < end; p++) {
      if (valuesB[p] === 0) continue;
      for (let q = startsA[indexesB[p]], last = startsA[indexesB[p] + 1]; q < last; q++) {
        if (seenIn[indexesA[q]] !== j) count++;
        seenIn[indexesA[q]] = j;
      }
    }
    if (count > limit) return undefined;
  }
  return starts;
}
