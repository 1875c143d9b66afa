import { IllegalArgumentError, NonSquareMatrixError } from '@colt-ts/kernels';
import { LUDecomposition } from '@colt-ts/linalg';
import { DenseDoubleMatrix2D, type DoubleMatrix2D, visitNonZeros } from '@colt-ts/matrix';
import { counted, describe, listNames } from '../basics/messages.js';
import { parseLiteral } from '../literal/literal.js';
import { type CellRecord, type CellRecordOptions, checkRecordCount, readCellRecords } from './cells.js';
import { Table } from './records.js';
import { readWide, type RecordOptions, selectColumns } from './wide.js';

/**
 * One cell of a factor in L U = P A.
 *
 * @category Tables
 */
export interface LURecord extends CellRecord {
  /** The factor. */
  Type: 'L' | 'U' | 'P';
}

/** Factors `A`. Messages name the table's columns as `origin` does, and a cell as `nameCell` does. */
function factor(
  operation: string,
  A: DoubleMatrix2D,
  origin = '',
  nameCell = (i: number, j: number): string => `row ${i}, column ${j} of the matrix`,
): LURecord[] {
  const n = A.rows();
  if (A.columns() !== n) {
    const error = new NonSquareMatrixError(operation, n, A.columns());
    error.message += `: it has ${counted(n, 'row')} and ${counted(A.columns(), 'column')}${origin}`;
    throw error;
  }
  if (n === 0) throw new IllegalArgumentError(`${operation}: the table has no rows`);
  checkRecordCount(operation, 3 * n * n, A);
  const dense = DenseDoubleMatrix2D.from(A);
  visitNonZeros(dense, (i, j, value) => {
    if (Number.isFinite(value)) return;
    throw new IllegalArgumentError(`${operation}: ${nameCell(i, j)} is ${value}, not a finite number`);
  });

  const lu = new LUDecomposition(dense, { pivoting: 'scaled' });
  const records: LURecord[] = [];
  for (const [Type, M] of [
    ['L', lu.getL()],
    ['U', lu.getU()],
    ['P', lu.getP()],
  ] as const) {
    for (let RowNum = 0; RowNum < n; RowNum++) {
      // Adding 0 turns -0, which SQL does not have, into 0.
      for (let ColNum = 0; ColNum < n; ColNum++)
        records.push({ RowNum, ColNum, Value: M.getQuick(RowNum, ColNum) + 0, Type });
    }
  }
  return records;
}

/**
 * The LU decomposition, L U = P A, of a table with one record for each row of A.
 *
 * The result lists every cell of L, then of U, then of P, in row order with indexes from 0. Each pivot is the largest
 * relative to its row of A (scaled pivoting). A singular matrix has a decomposition too, with a 0 on U's diagonal.
 *
 * @throws `IllegalArgumentError` naming the row and column of a NULL or of text; `NonSquareMatrixError`.
 * @example
 * ```ts
 * const records = [{ g: 1, a: 1, b: 2 }, { g: 1, a: 4, b: 2 }, { g: 2, a: 9, b: 9 }];
 * const cells = luDecomp(records, { columns: ['a', 'b'], groupColumn: 'g', groupValue: 1 });
 * cells[2]; // => { RowNum: 1, ColNum: 0, Value: 0.25, Type: 'L' }
 * ```
 * @category Tables
 */
export function luDecomp(records: Iterable<object>, options?: RecordOptions): LURecord[];
/**
 * The LU decomposition of a literal such as `'1,2;3,4'`, as a table of the same form.
 *
 * @throws {@link ParseError} if the literal is malformed; `NonSquareMatrixError`.
 * @example
 * ```ts
 * luDecomp('1,2;4,2').filter((cell) => cell.Type === 'U').map((cell) => cell.Value); // => [4, 2, 0, 1.5]
 * ```
 * @category Tables
 */
export function luDecomp(literal: string): LURecord[];
export function luDecomp(source: Iterable<object> | string, options: RecordOptions = {}): LURecord[] {
  if (typeof source === 'string') return factor('luDecomp', parseLiteral(source));
  const table = new Table('luDecomp', source, options);
  const columns = selectColumns(table, options);
  const nameCell = (i: number, j: number): string => `row ${table.rows[i].index}, column ${describe(columns[j])}`;
  return factor('luDecomp', readWide(table, columns), ` (${listNames(columns)})`, nameCell);
}

/**
 * Like {@link luDecomp}, for a table of (row, column, value) records as {@link matrixFromCellRecords} reads them.
 * The result's indexes start at 0, wherever the table's do.
 *
 * @example
 * ```ts
 * const cells = luDecompN([[1, 1, 1], [1, 2, 2], [2, 1, 4], [2, 2, 2]]);
 * matrixFromCellRecords(cells, { groupColumn: 'Type', groupValue: 'U' }).toArray(); // => [[4, 2], [0, 1.5]]
 * ```
 * @category Tables
 */
export function luDecompN(records: Iterable<object>, options: CellRecordOptions = {}): LURecord[] {
  return factor('luDecompN', readCellRecords(new Table('luDecompN', records, options), options));
}
