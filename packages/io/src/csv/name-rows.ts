// Rows and columns of names that are numbers, and what shows them to be names.
import { isMissing, isName, isNumber } from './cells.js';
import { needsQuotes } from './names.js';
import type { CsvOptions } from './options.js';
import type { Row } from './row.js';

const isWhole = (cell: string): boolean => /^-?\d+$/.test(cell);
const countsFrom = (first: number, cells: string[]): boolean => cells.every((cell, i) => cell === String(first + i));
const columnOf = (rows: Row[], cell: number): string[] => rows.map(({ cells }) => cells[cell] ?? '');

/** For each cell, whether it is in quotes that a number would not need. */
const quotedAsText = (row: Row): boolean[] => {
  const quoted = row.quotedCells();
  return row.cells.map((cell, i) => quoted[i] !== undefined && !needsQuotes(cell));
};

/** Whether the rows show that their writer quotes text and leaves numbers bare, from the cell `first` on. */
function hasBareNumbers(rows: Row[], first: number): boolean {
  const numbers = rows.flatMap((row) => quotedAsText(row).filter((_, i) => i >= first && isNumber(row.cells[i])));
  return numbers.length > 0 && !numbers.includes(true);
}

/** Whether `row` is quoted throughout, above numbers that are not. */
function isQuotedHeader(row: Row, below: Row[]): boolean {
  const quoted = row.quotedCells();
  const isQuoted = row.cells.every((cell, i) => cell === '' || quoted[i] !== undefined);
  if (!isQuoted || !quotedAsText(row).some((isText, i) => isText && row.cells[i] !== '')) return false;
  return hasBareNumbers(below, below[0].cells.length > 1 ? 1 : 0);
}

/** Whether the first column is quoted throughout, beside numbers that are not. */
export function hasQuotedLabels(data: Row[], start: number): boolean {
  return data.every((row) => row.text.includes('"') && quotedAsText(row)[start]) && hasBareNumbers(data, start + 1);
}

/** Whether the first column could number the rows. */
export function mayBeIndex(data: Row[], start: number): boolean {
  const cells = columnOf(data, start);
  return cells.every(isWhole) && new Set(cells).size === cells.length;
}

/**
 * Whether `row`, which has numbers, names the columns of the rows `below`. An empty corner may also be a gap in the
 * data, so it must come with labels or with columns numbered as pandas and R number them.
 */
export function isHeaderOfNumbers(row: Row, below: Row[], start: number, end: number, options: CsvOptions): boolean {
  if (below.length === 0) return false;
  if (isQuotedHeader(row, below)) return true;
  const [names, labels] = [row.cells.slice(start + 1, end), columnOf(below, start)];
  if (row.cells[start] !== '' || names.length === 0 || names.some(isMissing) || labels.includes('')) return false;
  if (labels.every(isName) || (labels.length > 1 && countsFrom(0, labels))) return true;
  const isNumbered = (first: number): boolean => countsFrom(first, names) && countsFrom(first, labels);
  if (isNumbered(0) || isNumbered(1) || (names.length > 1 && countsFrom(0, names) && labels.every(isWhole)))
    return true;
  const isDoubtful =
    countsFrom(0, names) ||
    labels.some((label) => !isNumber(label) && !isMissing(label)) ||
    countsFrom(0, labels) ||
    (labels.length > 1 && mayBeIndex(below, start)) ||
    names.some(isName);
  if (options.missing !== undefined && !isDoubtful) return false;
  const choices = 'set `header: true` if it names the columns, or `header: false` and `missing` if it is data';
  throw row.error(start, `the first cell of this row is empty; ${choices}`);
}
