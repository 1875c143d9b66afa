// Reduces a matrix to the blocks of a picture. Sparse storage costs only its non-zeros.
import type { ElementTypeName } from 'colt-ts';
import type { MatrixOf } from 'colt-ts/io';
import type { Grid, Sheet } from '../protocol.js';
import { isSparse } from './matrices.js';

/** A vector counts as one row. */
export type Flat = MatrixOf<1 | 2, ElementTypeName>;
type Visitor = (row: number, column: number, value: number) => void;

/** Of more dense cells than this, a sample is drawn. */
const MAX_CELLS = 2 ** 22;

export const sidesOf = (A: Flat): [number, number] => ('rows' in A ? [A.rows(), A.columns()] : [1, A.size()]);

export const cellOf = (A: Flat, row: number, column: number): unknown =>
  'rows' in A ? A.getQuick(row, column) : A.getQuick(column);

function heightOf(cell: unknown, type: ElementTypeName): number {
  if (type === 'object') return cell === null ? 0 : 1;
  return type === 'complex' ? Math.hypot(...(cell as [number, number])) : (cell as number);
}

function visitNonZeros(A: Flat, visit: Visitor): void {
  const type = A.elementType();
  const list = A.getNonZeros();
  const columns = 'indexes' in list ? list.indexes : list.columns;
  const { values } = list;
  columns.forEach((column, k) => {
    const cell = type === 'complex' ? [values[2 * k], values[2 * k + 1]] : values[k];
    visit('rows' in list ? list.rows[k] : 0, column, heightOf(cell, type));
  });
}

/** Visits `rows` by `columns` cells, evenly spread. */
function visitSample(A: Flat, rows: number, columns: number, visit: Visitor): void {
  const [m, n] = sidesOf(A);
  const type = A.elementType();
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const [row, column] = [Math.ceil((i * m) / rows), Math.ceil((j * n) / columns)];
      visit(row, column, heightOf(cellOf(A, row, column), type));
    }
  }
}

/** A grid of at most `side` by `side` blocks. */
export function gridOf(A: Flat, side: number): Pick<Sheet, 'grid' | 'isSampled'> {
  const [m, n] = sidesOf(A);
  const [rows, columns] = [Math.min(m, side), Math.min(n, side)];
  const [peaks, counts] = [new Float64Array(rows * columns), new Float64Array(rows * columns)];
  const grid: Grid = { rows, columns, peaks, counts };
  const add: Visitor = (row, column, value) => {
    if (value === 0) return;
    const block = Math.floor((row * rows) / m) * columns + Math.floor((column * columns) / n);
    counts[block]++;
    if (Number.isNaN(value) || Math.abs(value) > Math.abs(peaks[block])) peaks[block] = value;
  };
  const isSampled = !isSparse(A) && m * n > MAX_CELLS;
  if (isSparse(A)) visitNonZeros(A, add);
  else if (isSampled) visitSample(A, rows, columns, add);
  else if (n > 0) visitSample(A, m, n, add);
  return { grid, isSampled };
}
