import type { Compressed } from '../basics/compressed.js';
import { ColumnBuilder } from '../basics/column-builder.js';

/**
 * The product of the matrices, with its rows in no particular order. It is formed a column at a time, so no partial
 * product is stored. Undefined if one of those, or the whole, would have more than `limit` entries.
 */
export function sparseProduct(factors: Compressed[], limit: number): Compressed | undefined {
  const { columns, starts, indexes, values } = factors[factors.length - 1];
  const stages = factors.slice(0, -1).map((factor) => new Stage(factor));
  const [first] = stages;
  const product = new ColumnBuilder(columns, values.length);
  for (let j = 0; j < columns; j++) {
    let k = stages.length - 1;
    stages[k].multiply(indexes, values, starts[j], starts[j + 1]);
    for (; k > 0; k--) {
      if (stages[k].entries > limit) return undefined;
      stages[k - 1].multiply(stages[k].indexes, stages[k].values, 0, stages[k].count);
    }
    if (first.entries > limit) return undefined;
    product.append(first.indexes, 0, first.count, first.values, 0, 1);
  }
  return product.finish(factors[0].rows);
}

/** The product of a matrix with one sparse vector after another. */
class Stage {
  /** The last product has the first `count` of these entries. */
  readonly indexes: Int32Array;
  readonly values: Float64Array;
  count = 0;
  /** The entries of all products so far. */
  entries = 0;
  private readonly place: Int32Array;

  constructor(private readonly A: Compressed) {
    this.indexes = new Int32Array(A.rows);
    this.values = new Float64Array(A.rows);
    this.place = new Int32Array(A.rows).fill(-1);
  }

  multiply(columns: Int32Array, factors: Float64Array, from: number, to: number): void {
    const { indexes, values, place } = this;
    const { starts, indexes: rows, values: cells } = this.A;
    let count = 0;
    for (let p = from; p < to; p++) {
      const factor = factors[p];
      if (factor === 0) continue;
      for (let q = starts[columns[p]], end = starts[columns[p] + 1]; q < end; q++) {
        const i = rows[q];
        const at = place[i];
        if (at >= 0) {
          values[at] += factor * cells[q];
        } else {
          indexes[count] = i;
          values[count] = factor * cells[q];
          place[i] = count++;
        }
      }
    }
    for (let k = 0; k < count; k++) place[indexes[k]] = -1;
    this.entries += this.count = count;
  }
}
