import type { Compressed } from '../basics/compressed.js';
import { symmetrized } from '../basics/symmetry.js';
import type { Product } from '../iterative/resident.js';

/** An operator is stored only if it has no more non-zeros than this for each column, or than this in all. */
const ENTRIES_PER_COLUMN = 100;
const FEW_ENTRIES = 1_000_000;

/** The matrix of an operator, from one product for each column, unless it is too full to store or is not symmetric. */
export function operatorCells(order: number, apply: Product): Compressed | undefined {
  const [unit, column] = [new Float64Array(order), new Float64Array(order)];
  const starts = new Int32Array(order + 1);
  const [indexes, values]: number[][] = [[], []];
  for (let j = 0; j < order; starts[++j] = values.length) {
    unit.fill(0)[j] = 1;
    apply(unit, column);
    for (let i = 0; i < order; i++) {
      if (column[i] === 0) continue;
      indexes.push(i);
      values.push(column[i]);
    }
    if (values.length > Math.max(FEW_ENTRIES, ENTRIES_PER_COLUMN * j)) return undefined;
  }
  const A = {
    rows: order,
    columns: order,
    starts,
    indexes: Int32Array.from(indexes),
    values: Float64Array.from(values),
  };
  return symmetrized(A);
}
