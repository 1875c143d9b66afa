import { allocateCells } from '@colt-ts/kernels';
import { DenseDoubleMatrix2D } from '@colt-ts/matrix';
import { checkListable, type MatrixOf } from '../basics/any-matrix.js';
import { counted } from '../basics/messages.js';
import { checkOption } from '../basics/options.js';
import { asRealTable, type GroupOptions, Table } from './records.js';

/**
 * How to read a table that has one record for each row of a matrix.
 *
 * @category Tables
 */
export interface RecordOptions extends GroupOptions {
  /**
   * The matrix's columns, in order: a list of names (positions, for records that are arrays), or names with commas
   * between them. The default, `'*'`, takes every column but `groupColumn`.
   */
  columns?: string | readonly (string | number)[];
}

/** The table's columns that `columns` selects. */
export function selectColumns(table: Table, { columns = '*' }: RecordOptions): string[] {
  checkOption('columns', columns, typeof columns === 'string' || Array.isArray(columns), "a list of names or '*'");
  if (typeof columns !== 'string') return columns.map((name) => table.column(name));
  return columns.trim() === '*' ? table.columns : columns.split(',').map((name) => table.column(name.trim()));
}

export function readWide(table: Table, columns: readonly string[]): DenseDoubleMatrix2D {
  const cells = allocateCells(table.rows.length * columns.length, 'the table');
  let k = 0;
  for (const row of table.rows) for (const column of columns) cells[k++] = table.number(row, column);
  return DenseDoubleMatrix2D.wrap(cells, table.rows.length, columns.length);
}

/**
 * Builds a matrix from records that each hold one of its rows, as objects or as arrays.
 *
 * @throws `IllegalArgumentError` naming the row and column of a NULL, or of text that is not a number.
 * @example
 * ```ts
 * const records = [{ id: 1, a: '1.50', b: 2n }, { id: 2, a: '3.00', b: 4n }];
 * matrixFromRecords(records, { columns: ['a', 'b'] }).toArray(); // => [[1.5, 2], [3, 4]]
 * ```
 * @category Tables
 */
export function matrixFromRecords(records: Iterable<object>, options: RecordOptions = {}): DenseDoubleMatrix2D {
  const table = new Table('matrixFromRecords', records, options);
  return readWide(table, selectColumns(table, options));
}

/**
 * Lists a matrix as one record for each row.
 *
 * @param columns - A different name for each column; by default `c0`, `c1` and so on.
 * @example
 * ```ts
 * matrixToRecords(new DenseDoubleMatrix2D([[1, 2]]), ['a', 'b']); // => [{ a: 1, b: 2 }]
 * ```
 * @category Tables
 */
export function matrixToRecords<Name extends string = string>(
  matrix: MatrixOf<2, 'double' | 'float' | 'int'>,
  columns?: readonly Name[],
): Record<Name, number>[] {
  const A = asRealTable('matrixToRecords', matrix);
  checkListable('matrixToRecords', A, {});
  const valid =
    Array.isArray(columns) && columns.length === A.columns() && new Set(columns.map(String)).size === A.columns();
  checkOption('columns', columns, valid, `a list of ${counted(A.columns(), 'different name')}`);
  const names = columns ?? Array.from({ length: A.columns() }, (_, j) => `c${j}`);
  return Array.from(
    { length: A.rows() },
    (_, i) => Object.fromEntries(names.map((name, j) => [name, A.get(i, j)])) as Record<Name, number>,
  );
}
