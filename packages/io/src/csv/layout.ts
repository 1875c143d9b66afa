import { counted, quote } from '../messages.js';
import { ParseError } from '../parse-error.js';
import { isName, isNumber } from './cells.js';
import type { CsvOptions } from './options.js';
import { errorAt, type Row } from './rows.js';

/** Where the numbers are in a table. */
export interface Layout {
  /** The rows before the first row of numbers: titles and the header. */
  preamble: number;
  /** The table's cells in each row are `[start, end)`. Spreadsheets leave empty ones on both sides. */
  start: number;
  end: number;
  hasLabels: boolean;
  /** The header's text for each cell of a row. */
  names?: string[];
}

const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== '');
const startOf = ({ cells }: Row): number =>
  Math.max(
    0,
    cells.findIndex((cell) => cell !== ''),
  );
const endOf = ({ cells }: Row): number => Math.max(1, cells.findLastIndex((cell) => cell !== '') + 1);

/** Whether a row holds names and no number. A row of numbers with a typo does not. */
const isText = ({ cells }: Row): boolean => cells.some(isName) && !cells.some(isNumber);

/** The commonest value, and of equally common ones the first to get there. */
function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  let best = values[0];
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if ((counts.get(value) ?? 0) > (counts.get(best) ?? 0)) best = value;
  }
  return best;
}

/** The number of rows of text at the top. Prose such as "Sales for 2024" counts, unless it could be a labelled row. */
function countTextRows(rows: Row[]): number {
  const last = rows[rows.length - 1];
  const isProse = (row: Row, i: number): boolean => {
    const words = row.cells.filter(isName).length;
    if (words <= row.cells.filter(isNumber).length || i + 1 === rows.length) return false;
    const standsApart = rows[i + 1].afterBlank || isText(rows[i + 1]) || filled(last).every(isNumber);
    return standsApart && row.cells.length !== last.cells.length && words > last.cells.filter(isName).length;
  };
  const count = rows.findIndex((row, i) => !isText(row) && !isProse(row, i));
  return count < 0 ? rows.length : count;
}

/** Whether a row names the cells up to `end`. The first may go unnamed, above row labels. */
function fits(row: Row, start: number, end: number): boolean {
  return endOf(row) >= end && startOf(row) <= start + 1 && (filled(row).length > 1 || end - start <= 2);
}

/**
 * The index of the header, or -1. It is the first row as wide as the table that no blank row separates from another:
 * every row below it is data, so a row of words there is refused and never dropped.
 */
function findHeader(text: Row[], start: number, end: number): number {
  // A title in one cell fits a narrow table too, but is followed by the real header.
  const isTitle = (row: Row, next: Row): boolean =>
    next.afterBlank ||
    (row.cells.length !== next.cells.length && (filled(next).length > 1 || end - start === 1)) ||
    (filled(row).length === 1 && (filled(next).length > 1 || filled(row)[0].includes(' ')));
  return text.findIndex((row, i) => fits(row, start, end) && !(i + 1 < text.length && isTitle(row, text[i + 1])));
}

function detectLabels(data: Row[], start: number, end: number, corner: string | undefined): boolean {
  if (end - start < 2) return false;
  if (corner === '') return true;
  const first = data.map(({ cells }) => cells[start] ?? '');
  // One row that starts with a word is as likely a mistake as a label.
  return data.length > 1 && 2 * first.filter(isName).length > first.length && !first.some(isNumber);
}

/** R writes no name above the row labels, which are words or quoted. */
function lacksCorner(header: Row, data: Row[], end: number, { rowLabels }: CsvOptions): boolean {
  const isLabelled = ({ cells, text }: Row): boolean => isName(cells[0]) || /^\s*"[^"]*"[^"]*$/.test(text);
  return endOf(header) === end - 1 && (rowLabels ?? data.every(isLabelled));
}

/** Whether a row is a label followed by consecutive years. */
function isYears({ cells }: Row, start: number): boolean {
  const years = cells.slice(start + 1).map(Number);
  const isNext = (year: number, i: number): boolean => year === years[0] + i && year >= 1800 && year <= 2200;
  return years.length > 1 && !isNumber(cells[start]) && years.every(isNext);
}

/** Refuses a table without a header whose top can be read in two ways. */
function checkUnambiguous(above: Row | undefined, data: Row[], layout: Layout, delimiter: string): void {
  const [first, second] = data;
  if (second !== undefined && isYears(first, layout.start) && !isYears(second, layout.start)) {
    throw errorAt(first, 0, delimiter, 'these years may be names or data; set `header: true` or `header: false`');
  }
  if (above === undefined || first.afterBlank || delimiter === ' ' || filled(above).length < 2) return;
  const mismatch = `this row has ${counted(endOf(above), 'name')}, but the rows below have ${counted(layout.end, 'cell')}`;
  throw errorAt(above, 0, delimiter, `${mismatch}; if it is a title, set \`skipLines: ${first.line - 1}\``);
}

/** Refuses a single column's name that could be a number with a remark, such as "about 1.5". */
function checkNotRemark(header: Row, delimiter: string): void {
  const [name] = filled(header);
  if (!/^[-+]?\d+\s|(?:^|\s)[-+]?\d+[.,]\d/.test(name)) return;
  const reason = `${quote(name)} is not a number; if it is the column's name, set \`header: true\``;
  throw errorAt(header, startOf(header), delimiter, reason);
}

/** Refuses `1,5` lines that give a sign of being one column with decimal commas or grouped thousands. */
function checkNotOneColumn(above: Row | undefined, data: Row[]): void {
  if (!data.every(({ text }) => /^\s*[-+−]?\d+(,\d+)?\s*$/.test(text))) return;
  const underOneName = above?.cells.length === 1 && !data[0].afterBlank;
  const pair = data.find(({ text }) => text.includes(','));
  const isOdd = ({ cells }: Row): boolean => cells.length === 1 || /^0\d/.test(cells[1]);
  if (pair === undefined || above?.cells.length === 2 || !(underOneName || data.some(isOdd))) return;
  const row = data.find(isOdd) ?? pair;
  const uneven = row.cells.length === 1 ? 'this row has 1 cell, but others have 2, unless ' : '';
  const doubt = `${quote(pair.text.trim())} ${uneven === '' ? 'may be two numbers or one' : 'is one number'}`;
  throw new ParseError(`${uneven}${doubt}; set \`decimal: ','\` or \`delimiter: ','\``, row.line, 1);
}

/** Works out the layout from the first rows. */
export function detectLayout(rows: Row[], delimiter: string, options: CsvOptions): Layout {
  const textRows = countTextRows(rows);
  if (textRows === rows.length && options.missing === undefined) {
    const last = rows[rows.length - 1];
    throw errorAt(last, 0, delimiter, `found no row of numbers, only text such as ${quote(filled(last)[0])}`);
  }
  const body = rows.slice(Math.min(textRows, rows.length - 1));
  let start = Math.min(...body.map(startOf));
  const width = commonest(body.map(({ cells }) => cells.length));
  let end = Math.max(...body.filter(({ cells }) => cells.length === width).map(endOf));
  const text = rows.slice(0, rows.length - body.length);

  let at = options.header === false ? -1 : findHeader(text, start, end);
  let names: string[] | undefined = rows[at]?.cells;
  if (at < 0 && options.header !== false && text.length > 0 && lacksCorner(text[text.length - 1], body, end, options)) {
    at = text.length - 1;
    names = ['', ...text[at].cells];
  }
  if (at < 0 && options.header === true) {
    at = text.length;
    names = rows[at].cells;
  }
  // With `header: false`, a full row of words is data, and only titles are skipped.
  const firstFull = text.findIndex((row) => fits(row, start, end));
  const preamble = at >= 0 ? at + 1 : firstFull >= 0 && options.header === false ? firstFull : text.length;
  const data = rows.slice(preamble);
  if (data.length === 0) throw errorAt(rows[at], 0, delimiter, 'found no row of numbers below this header');
  if (names !== undefined) {
    start = Math.min(start, startOf(rows[at]));
    // Words from a title split at spaces name no further columns.
    if (delimiter === ' ' && names.length > end) names = undefined;
    else end = Math.max(end, endOf(rows[at]));
  }

  const selects = options.columns !== undefined;
  const hasLabels =
    options.rowLabels ?? (!(selects && names === undefined) && detectLabels(data, start, end, names?.[start]));
  const layout = { preamble, start, end, hasLabels, names };
  if (delimiter === ',' && options.delimiter === undefined) checkNotOneColumn(rows[preamble - 1], data);
  if (at < 0 && options.header === undefined) checkUnambiguous(text.at(-1), data, layout, delimiter);
  if (at >= 0 && end - start === 1 && options.header === undefined) checkNotRemark(rows[at], delimiter);
  return layout;
}
