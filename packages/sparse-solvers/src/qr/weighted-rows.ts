// Rank does not depend on the weights of the rows, but beside heavy rows the light ones look like rounding errors.
import type { Compressed } from '../basics/compressed.js';
import { normalizingExponent } from '../basics/scaling.js';

/** While the ratio of the weights times m + n is below this, the light rows are a million times above the cut-off. */
const SAFE_WEIGHTS = 4e9;

/**
 * The exponents that take the weights out of the rows, if those differ widely. Each cell is measured by the median of
 * its column, which neither the column's unit nor a few heavy rows can distort.
 */
export function evenRowExponents({ rows, columns, starts, indexes, values }: Compressed): Int32Array | undefined {
  const largest = new Float64Array(rows);
  const smallest = new Float64Array(rows).fill(Infinity);
  for (let j = 0; j < columns; j++) {
    const sizes = values
      .subarray(starts[j], starts[j + 1])
      .map(Math.abs)
      .sort();
    // A cell that is alone in its column says nothing about its row.
    for (let p = starts[j]; sizes.length > 1 && p < starts[j + 1]; p++) {
      const i = indexes[p];
      const ratio = Math.abs(values[p]) / sizes[(sizes.length - 1) >> 1];
      largest[i] = Math.max(largest[i], ratio);
      smallest[i] = Math.min(smallest[i], ratio);
    }
  }
  // A weight shows about equally in all the cells of its row, unlike the peak or the tail of a kernel.
  let [heaviest, lightest] = [1, 1];
  for (const i of indexes) {
    if (!largest[i] || largest[i] > SAFE_WEIGHTS * smallest[i]) continue;
    heaviest = Math.max(heaviest, smallest[i]);
    lightest = Math.min(lightest, largest[i]);
  }
  return heaviest * (rows + columns) > SAFE_WEIGHTS * lightest
    ? Int32Array.from(largest, normalizingExponent)
    : undefined;
}
