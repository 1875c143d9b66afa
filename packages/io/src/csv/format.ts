import { IllegalArgumentError } from '@colt-ts/kernels';
import Papa from 'papaparse';
import {
  asRowsAndColumns,
  checkListable,
  type Matrix,
  type MatrixOf,
  type NumericTypeName,
} from '../basics/any-matrix.js';
import type { LimitOptions } from '../basics/limits.js';
import { counted } from '../basics/messages.js';
import { checkOption, checkOptionNames } from '../basics/options.js';
import { cellTexts, formatNumber, inChunks, joinChunks } from '../output/text.js';
import { guarded, isPlain } from './names.js';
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
  const valid =
    Array.isArray(names) &&
    names.length === count &&
    names.every((name) => typeof name === 'string' && !name.includes('\0'));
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

  // Names that could be taken for data show themselves by their quotes, so then all of them get quotes.
  const [header, labels] = [columnNames?.map(guarded), rowNames?.map(guarded)];
  const quotesHeader = !header?.every(isPlain);
  const quotesLabels = header === undefined && (rows === 1 || !labels?.every(isPlain));
  const quoted = (names: string[], always: boolean): string =>
    Papa.unparse([names], { delimiter, quotes: always || ((name: string) => /[#%,;|\t]/.test(name)) });
  if (header !== undefined) yield `${labels === undefined ? '' : `""${delimiter}`}${quoted(header, quotesHeader)}\n`;
  const textAt = cellTexts(A, numberFormat(delimiter, decimal));
  yield* inChunks(A.size(), (k) => {
    const label =
      labels !== undefined && k % columns === 0 ? quoted([labels[k / columns]], quotesLabels) + delimiter : '';
    return label + textAt(k) + ((k + 1) % columns === 0 ? '\n' : delimiter);
  });
}

/**
 * Writes delimited text. A vector becomes one column, and a complex cell is written `1+2i`.
 *
 * Names stay text. One that a spreadsheet would run as a formula gets a leading apostrophe, which {@link parseCsv}
 * takes off again.
 *
 * @example
 * ```ts
 * const A = new DenseDoubleMatrix2D([[1.5, 2]]);
 * formatCsv(A, { columnNames: ['x', 'y'], decimal: ',' }); // => 'x;y\n1,5;2\n'
 * ```
 * @category Files
 */
export function formatCsv(A: MatrixOf<1 | 2, NumericTypeName>, options: CsvWriteOptions = {}): string {
  checkOptionNames('formatCsv', options);
  return joinChunks('formatCsv', csvChunks('formatCsv', A, options));
}
