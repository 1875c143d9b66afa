import { IllegalArgumentError } from '@colt-ts/kernels';
import { DenseDoubleMatrix2D, type DoubleMatrix2D, SparseDoubleMatrix2D, storageOf } from '@colt-ts/matrix';
import type { MatrixOf } from '../basics/any-matrix.js';
import { MAX_DIMENSION } from '../basics/limits.js';
import { listNames } from '../basics/messages.js';
import { checkChoice } from '../basics/options.js';
import { asRealTable, type GroupOptions, Table, type TableRow } from './records.js';

/**
 * One cell of a matrix.
 *
 * @category Tables
 */
export interface CellRecord {
  /** The row, from 0. */
  RowNum: number;
  /** The column, from 0. */
  ColNum: number;
  /** The value. */
  Value: number;
}

/**
 * How to read a table that has one record for each cell. Columns that are not named here are found by their usual
 * names in any case, such as `RowNum`, `ColNum` and `Value` or `row`, `column` and `value`, or by the pair
 * `i`, `j` or `r`, `c`; failing that, the three columns of a table that has just three are taken in order.
 *
 * @category Tables
 */
export interface CellRecordOptions extends GroupOptions {
  /** The column that holds the row index. */
  rowColumn?: string | number;
  /** The column that holds the column index. */
  columnColumn?: string | number;
  /** The column that holds the value. */
  valueColumn?: string | number;
  /** The first index. By default it is 0 if any index is 0, and otherwise 1. */
  base?: 0 | 1;
}

const ROLES = [
  ['rowColumn', ['RowNum', 'row_num', 'row'], ['r', 'i']],
  ['columnColumn', ['ColNum', 'col_num', 'column', 'col'], ['c', 'j']],
  ['valueColumn', ['Value', 'val'], ['v', 'x']],
] as const;

/** Each record is an object of about 80 bytes on a heap of a few gigabytes. */
const MAX_RECORDS = 2 ** 25;

/** The columns of the row index, the column index and the value. */
function findRoles(table: Table, options: CellRecordOptions): string[] {
  const named = ROLES.map(([option, words]) => {
    const given = options[option];
    return given === undefined ? words.map((name) => table.find(name)).find(Boolean) : table.column(given);
  });
  const isFree = (column: string | undefined): boolean => column !== undefined && !named.includes(column);
  const lettered = ROLES.map(([, , letters], i) => named[i] ?? letters.map((name) => table.find(name)).find(isFree));
  // A lone letter must not overrule the order: x is no value among x, y and z, nor c a column among a, b and c.
  const isOrdered = table.columns.filter(isFree).length === named.filter((column) => column === undefined).length;
  const found = isOrdered && lettered.slice(0, 2).includes(undefined) ? named : lettered;
  const others = table.columns.filter((column) => !found.includes(column));
  const unnamed = ROLES.filter((_, i) => found[i] === undefined).map(([option]) => `\`${option}\``);
  if (unnamed.length > 0 && unnamed.length !== others.length) {
    throw table.error(`set ${unnamed.join(', ')} to choose among the columns ${listNames(table.columns)}`);
  }
  return found.map((column) => column ?? (others.shift() as string));
}

/** The matrix that a table of cells describes: dense if every cell is listed. */
export function readCellRecords(table: Table, options: CellRecordOptions): DoubleMatrix2D {
  checkChoice('base', options.base, [0, 1]);
  if (table.rows.length === 0) return new DenseDoubleMatrix2D(0, 0);
  const [rowColumn, columnColumn, valueColumn] = findRoles(table, options);
  const lowest = options.base ?? 0;
  const indexIn = (row: TableRow, column: string): number => {
    const index = table.number(row, column);
    if (Number.isInteger(index) && index >= lowest && index < MAX_DIMENSION) return index;
    throw table.fieldError(row, column, `${index}, not an index from ${lowest}`);
  };
  const indexes = [rowColumn, columnColumn].map((column) => Int32Array.from(table.rows, (row) => indexIn(row, column)));
  const base = options.base ?? (indexes.some((along) => along.includes(0)) ? 0 : 1);
  const [rows, columns] = indexes.map((along) => along.reduce((a, b) => Math.max(a, b)) + 1 - base);

  const storage = table.rows.length >= rows * columns ? DenseDoubleMatrix2D : SparseDoubleMatrix2D;
  const [A, listedAt] = [new storage(rows, columns), new storage(rows, columns)];
  table.rows.forEach((row, k) => {
    const [i, j] = [indexes[0][k] - base, indexes[1][k] - base];
    const earlier = listedAt.getQuick(i, j) - 1;
    if (earlier >= 0) {
      const cell = `cell (${i + base}, ${j + base})`;
      throw table.error(`rows ${earlier} and ${row.index} both hold ${cell}; set \`groupColumn\` to take one matrix`);
    }
    listedAt.setQuick(i, j, row.index + 1);
    A.setQuick(i, j, table.number(row, valueColumn));
  });
  return A;
}

/** Refuses to make more records than memory can hold. */
export function checkRecordCount(operation: string, count: number, A: Pick<DoubleMatrix2D, 'rows' | 'columns'>): void {
  if (count <= MAX_RECORDS) return;
  const shape = `${A.rows()} x ${A.columns()}`;
  throw new IllegalArgumentError(`${operation}: a ${shape} matrix gives ${count} records; the most is ${MAX_RECORDS}`);
}

/**
 * Builds a matrix from (row, column, value) records, as objects or as arrays, in any order.
 *
 * The largest indexes give the shape. Cells that are not listed are 0, and then the storage is sparse.
 *
 * @throws `IllegalArgumentError` naming the row and column of a NULL, of text or of a bad index, and for a cell that is
 * listed twice.
 * @example
 * ```ts
 * const records = [{ row: 1, column: 1, value: 5 }, { row: 2, column: 2, value: '7' }];
 * matrixFromCellRecords(records).toArray(); // => [[5, 0], [0, 7]]
 * ```
 * @category Tables
 */
export function matrixFromCellRecords(records: Iterable<object>, options: CellRecordOptions = {}): DoubleMatrix2D {
  return readCellRecords(new Table('matrixFromCellRecords', records, options), options);
}

/**
 * Lists a matrix as one record for each cell, in row order. For sparse storage it lists only the non-zeros, and the
 * first and last cell, which fix the shape.
 *
 * @example
 * ```ts
 * matrixToCellRecords(new DenseDoubleMatrix2D([[5, 0]]))[1]; // => { RowNum: 0, ColNum: 1, Value: 0 }
 * ```
 * @category Tables
 */
export function matrixToCellRecords(matrix: MatrixOf<2, 'double' | 'float' | 'int'>): CellRecord[] {
  const A = asRealTable('matrixToCellRecords', matrix);
  const [m, n] = [A.rows(), A.columns()];
  const record = (RowNum: number, ColNum: number): CellRecord => ({
    RowNum,
    ColNum,
    Value: A.get(RowNum, ColNum),
  });
  const everyCell = storageOf(A) === 'dense' || m * n <= 1;
  checkRecordCount('matrixToCellRecords', everyCell ? m * n : A.cardinality(), A);
  if (everyCell) return Array.from({ length: m * n }, (_, k) => record(Math.floor(k / n), k % n));
  const { rows, columns } = A.getNonZeros();
  const [first, last] = [record(0, 0), record(m - 1, n - 1)].map((corner) => (corner.Value === 0 ? [corner] : []));
  return [...first, ...Array.from(rows, (row, k) => record(row, columns[k])), ...last];
}
