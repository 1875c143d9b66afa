import { IllegalArgumentError } from '@colt-ts/kernels';
import type { DoubleMatrix1D, DoubleMatrix2D } from '@colt-ts/matrix';
import Papa from 'papaparse';
import { asRowsAndColumns, cellReader, checkListable, type Matrix } from '../any-matrix.js';
import type { LimitOptions } from '../limits.js';
import { checkOption, counted } from '../messages.js';
import { formatNumber, inChunks, joinChunks } from '../output.js';
import { checkDialect } from './options.js';

/**
 * How to write delimited text.
 *
 * @category Files
 */
export interface CsvWriteOptions extends LimitOptions {
  /** The character between cells: by default a comma, or a semicolon with a decimal comma. */
  delimiter?: string;
  /** The decimal mark, by default a point. */
  decimal?: '.' | ',';
  /** A name for each column, written as a header. */
  columnNames?: readonly string[];
  /** A label for each row, written as a first column. */
  rowNames?: readonly string[];
}

function checkNames(option: string, names: readonly string[] | undefined, count: number): void {
  const valid = Array.isArray(names) && names.length === count && names.every((name) => typeof name === 'string');
  checkOption(option, names, valid, `a list of ${counted(count, 'string')}`);
}

/** Writes numbers so that no reader can take the decimal mark for a thousands separator. */
function numberFormat(delimiter: string, decimal: string): (value: number) => string {
  if (decimal === '.' && delimiter !== ';') return formatNumber;
  return (value) =>
    formatNumber(value)
      .replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0')
      .replace('.', decimal);
}

export function* csvChunks(operation: string, matrix: Matrix, options: CsvWriteOptions): Generator<string> {
  const { decimal = '.', delimiter = decimal === ',' ? ';' : ',', columnNames, rowNames } = options;
  const A = asRowsAndColumns(operation, matrix);
  const [rows, columns] = [A.rows(), A.columns()];
  checkDialect(options);
  checkOption('delimiter', delimiter, delimiter !== decimal, 'other than the decimal mark');
  checkNames('columnNames', columnNames, columns);
  checkNames('rowNames', rowNames, rows);
  checkListable(operation, A, options);
  if (A.size() === 0) throw new IllegalArgumentError(`${operation}: delimited text cannot show ${rows} x ${columns}`);

  const quotes = (name: string): boolean => /^\s*#|[,;|\t]/.test(name);
  const quoted = (names: readonly string[]): string => Papa.unparse([[...names]], { delimiter, quotes });
  const corner = rowNames === undefined ? '' : `""${delimiter}`;
  if (columnNames !== undefined) yield `${corner}${quoted(columnNames)}\n`;
  const [cellAt, format] = [cellReader(A), numberFormat(delimiter, decimal)];
  yield* inChunks(A.size(), (k) => {
    const label = rowNames !== undefined && k % columns === 0 ? quoted([rowNames[k / columns]]) + delimiter : '';
    return label + format(cellAt(k)) + ((k + 1) % columns === 0 ? '\n' : delimiter);
  });
}

/**
 * Writes delimited text. A vector becomes one column.
 *
 * @example
 * ```ts
 * const A = new DenseDoubleMatrix2D([[1.5, 2]]);
 * formatCsv(A, { columnNames: ['x', 'y'], decimal: ',' }); // => 'x;y\n1,5;2\n'
 * ```
 * @category Files
 */
export function formatCsv(A: DoubleMatrix1D | DoubleMatrix2D, options: CsvWriteOptions = {}): string {
  return joinChunks('formatCsv', csvChunks('formatCsv', A, options));
}
