import { checkChoice, checkMissing, checkOption } from '../basics/options.js';
import type { TextOptions } from '../input/decode.js';

/**
 * How to read delimited text. Whatever is left out is detected, and an ambiguous file is refused with a message that
 * names the option that settles it.
 *
 * @category Files
 */
export interface CsvOptions extends TextOptions {
  /** The character between cells. `' '` stands for any run of spaces and tabs. */
  delimiter?: string;
  /** The decimal mark. The other of the two may group thousands. */
  decimal?: '.' | ',';
  /** Whether the first row of the table holds column names. */
  header?: boolean;
  /** Whether the first column holds row labels. */
  rowLabels?: boolean;
  /** The number of lines to ignore at the start. */
  skipLines?: number;
  /** The number of rows to ignore at the end, such as totals and notes. Blank rows do not count. */
  skipFooter?: number;
  /**
   * The value of empty cells and of markers such as `NA`, `null` and `#N/A`. Without it they are refused, but a
   * whole row of empty cells is skipped.
   */
  missing?: number;
  /**
   * The columns to read, by name or by position from 0. The others may hold anything. A name that several columns have
   * means the first of them.
   */
  columns?: readonly (string | number)[];
}

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

/** Refuses a delimiter or a decimal mark that could not be told from the numbers. */
export function checkDialect({ delimiter, decimal }: Pick<CsvOptions, 'delimiter' | 'decimal'>): void {
  const isDelimiter = typeof delimiter === 'string' && /^[^\p{L}\d.+\-"#\r\n\ufeff]$/u.test(delimiter);
  checkOption('delimiter', delimiter, isDelimiter, 'one character that is no part of a number');
  checkChoice('decimal', decimal, ['.', ',']);
}

export function checkCsvOptions(options: CsvOptions): void {
  const { skipLines, skipFooter, columns } = options;
  checkDialect(options);
  checkChoice('header', options.header, [true, false]);
  checkChoice('rowLabels', options.rowLabels, [true, false]);
  checkOption('skipLines', skipLines, isCount(skipLines), 'a whole number');
  checkOption('skipFooter', skipFooter, isCount(skipFooter), 'a whole number');
  checkMissing(options);
  const isList = Array.isArray(columns) && columns.every((column) => typeof column === 'string' || isCount(column));
  checkOption('columns', columns, isList && columns.length > 0, 'a list of names or positions');
}
