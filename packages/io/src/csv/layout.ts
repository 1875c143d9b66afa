import { counted, quote } from '../basics/messages.js';
import { isName, isNumber } from './cells.js';
import { hasQuotedLabels, isHeaderOfNumbers, mayBeIndex } from './name-rows.js';
import { namesIn } from './names.js';
import type { CsvOptions } from './options.js';
import type { Row } from './row.js';
import { commonest } from './sample.js';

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
const isText = ({ cells }: Row): boolean => !cells.some(isNumber) && cells.some(isName);

/**
 * Whether a row with a number in it, such as "Sales for 2024", is a title. It must be above a header, or else have
 * another length and more words than a `typical` row of data.
 */
function isTitleWithNumber(row: Row, next: Row, typical: Row): boolean {
  const hasOtherLength = row.cells.length !== typical.cells.length;
  if (isText(next) && next.cells.length === typical.cells.length) {
    return isName(row.cells[0]) && (hasOtherLength || next.afterBlank || row.delimiter === ' ');
  }
  if (!hasOtherLength) return false;
  const words = row.cells.filter(isName).length;
  const isProse = words > row.cells.filter(isNumber).length && words > typical.cells.filter(isName).length;
  return isProse && (next.afterBlank || isText(next) || filled(typical).every(isNumber));
}

/** The number of titles and headers at the top. */
function countTextRows(rows: Row[]): number {
  const last = rows.length - 1;
  const count = rows.findIndex(
    (row, i) => !isText(row) && (i === last || !isTitleWithNumber(row, rows[i + 1], rows[last])),
  );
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
    !isText(row) ||
    (row.cells.length !== next.cells.length && (filled(next).length > 1 || end - start === 1)) ||
    (filled(row).length === 1 && (filled(next).length > 1 || filled(row)[0].includes(' ')));
  return text.findIndex((row, i) => fits(row, start, end) && !(i + 1 < text.length && isTitle(row, text[i + 1])));
}

function detectLabels(data: Row[], start: number, end: number, header: string[] | undefined): boolean {
  if (end - start < 2) return false;
  if (header === undefined ? hasQuotedLabels(data, start) : header[start] === '') return true;
  const first = data.map(({ cells }) => cells[start] ?? '');
  // One row that starts with a word is as likely a mistake as a label.
  return data.length > 1 && 2 * first.filter(isName).length > first.length && !first.some(isNumber);
}

/** Whether the header has no name above the row labels, as R writes it. */
function lacksCorner(header: Row, data: Row[], options: CsvOptions): boolean {
  const [start, end] = extentOf(data);
  if (endOf(header) !== end - 1) return false;
  if (options.rowLabels !== undefined) return options.rowLabels;
  if (data.every(({ cells }) => isName(cells[0])) || hasQuotedLabels(data, 0)) return true;
  // Numbers in the first column are labels under a header, and data under a title.
  const isTitle = data[0].afterBlank || (end === 2 && (/\s/.test(header.cells[0]) || mayBeOneColumn(data)));
  if (isTitle || !mayBeIndex(data, start)) return false;
  const choices = `set \`rowLabels: true\` if the first column numbers the rows, or \`skipLines: ${data[0].line - 1}\` if this is a title`;
  throw header.error(0, `${mismatch(header, end)}; ${choices}`);
}

const mismatch = (header: Row, end: number): string =>
  `this row has ${counted(endOf(header), 'name')}, but the rows below have ${counted(end, 'cell')}`;

/** Whether a row is a label followed by consecutive years. */
function isYears({ cells }: Row, start: number): boolean {
  const years = cells.slice(start + 1).map(Number);
  const isNext = (year: number, i: number): boolean => year === years[0] + i && year >= 1800 && year <= 2200;
  return years.length > 1 && !isNumber(cells[start]) && years.every(isNext);
}

/** Refuses a table without a header whose top can be read in two ways. */
function checkUnambiguous(above: Row | undefined, data: Row[], layout: Layout): void {
  const [first, second] = data;
  if (second !== undefined && isYears(first, layout.start) && !isYears(second, layout.start)) {
    throw first.error(0, 'these years may be names or data; set `header: true` or `header: false`');
  }
  if (above === undefined || first.afterBlank || first.delimiter === ' ' || filled(above).length < 2) return;
  throw above.error(0, `${mismatch(above, layout.end)}; if it is a title, set \`skipLines: ${first.line - 1}\``);
}

/** Refuses a single column's name that could be a number with a remark, such as "about 1.5". */
function checkNotRemark(header: Row): void {
  const [name] = filled(header);
  if (header.text.includes('"') || !/^[-+]?\d+\s|(?:^|\s)[-+]?\d+[.,]\d/.test(name)) return;
  const reason = `${quote(name)} is not a number; if it is the column's name, set \`header: true\``;
  throw header.error(startOf(header), reason);
}

/** Whether each whole line also reads as one number. */
const mayBeOneColumn = (data: Row[]): boolean =>
  data.every(({ text }) => isNumber(text.trim()) && !/,\s*$|^\s*,/.test(text));

/** Refuses lines like `1,5` or `1 200` if there is a sign that they are one column of numbers, split by mistake. */
function checkNotOneColumn(above: Row | undefined, data: Row[]): void {
  const split = data.find(({ cells }) => cells.length > 1);
  if (split === undefined || above?.cells.length === split.cells.length) return;
  const isOdd = ({ cells }: Row): boolean => cells.length !== split.cells.length || /^0\d/.test(cells[1]);
  const odd = data.find(isOdd);
  const underOneName = above?.cells.length === 1 && !data[0].afterBlank;
  if (!underOneName && odd === undefined) return;
  if (!mayBeOneColumn(data)) return;
  const row = odd ?? split;
  const uneven = row.cells.length === split.cells.length ? '' : 'the rows differ in length, but ';
  const asOne = /^[^ .,]+,[^,.]+$/.test(split.text) ? "`decimal: ','`" : "`delimiter: ';'`";
  const advice = `set ${asOne} if it is, or \`delimiter: '${row.delimiter}'\` if not`;
  throw row.error(0, `${uneven}${quote(split.text.trim())} may be one number; ${advice}`);
}

/** The cells that the rows of numbers use. Rows of an odd length are left to be refused. */
function extentOf(body: Row[]): [start: number, end: number] {
  const width = commonest(body.map(({ cells }) => cells.length));
  return [Math.min(...body.map(startOf)), Math.max(...body.filter(({ cells }) => cells.length === width).map(endOf))];
}

/** The rows above the data, and the header among them, which may lack a cell above the labels. */
interface Top {
  preamble: number;
  header?: Row;
  lacksCorner?: boolean;
}

/** Finds the top, given the rows of `text` and the `body` of numbers below them. */
function detectTop(text: Row[], body: Row[], options: CsvOptions): Top {
  const [start, end] = extentOf(body);
  if (options.header === false) {
    // A full row of words is data, and only titles are skipped.
    const firstFull = text.findIndex((row) => fits(row, start, end));
    return { preamble: firstFull < 0 ? text.length : firstFull };
  }
  const [[first, ...below], at, last] = [body, findHeader(text, start, end), text.at(-1)];
  const namedByFirst = (): Top => ({
    preamble: text.length + 1,
    header: first,
    lacksCorner: below.length > 0 && lacksCorner(first, below, options),
  });
  if (at < 0 && options.header === undefined && isHeaderOfNumbers(first, below, start, end, options))
    return namedByFirst();
  if (at >= 0) {
    // A title that splits at spaces into more words than there are columns names none of them.
    const isTitle = text[at].delimiter === ' ' && text[at].cells.length > end;
    return { preamble: at + 1, header: isTitle ? undefined : text[at] };
  }
  if (last && !first.afterBlank && endOf(last) === end && filled(last).length > 1 && startOf(last) > start + 1) {
    // pandas writes an index of several levels so.
    if (options.columns !== undefined) return { preamble: text.length, header: last };
    const choices = `set \`columns\` to choose those to read, or \`skipLines: ${first.line - 1}\` if this is a title`;
    throw last.error(start, `the first ${startOf(last) - start} columns have no names; ${choices}`);
  }
  if (last && lacksCorner(last, body, options)) return { preamble: text.length, header: last, lacksCorner: true };
  return options.header ? namedByFirst() : { preamble: text.length };
}

/** Works out the layout from the first rows. */
export function detectLayout(rows: Row[], options: CsvOptions): Layout {
  const textRows = countTextRows(rows);
  const [text, body, last] = [rows.slice(0, textRows), rows.slice(textRows), rows[rows.length - 1]];
  if (body.length === 0) throw last.error(0, `found no row of numbers, only text such as ${quote(filled(last)[0])}`);
  const { preamble, header, lacksCorner } = detectTop(text, body, options);
  const [above, data] = [rows[preamble - 1] as Row | undefined, rows.slice(preamble)];
  if (data.length === 0) throw last.error(0, 'found no row of numbers below this header');

  let [start, end] = extentOf(header === body[0] ? data : body);
  if (header) [start, end] = [Math.min(start, startOf(header)), Math.max(end, endOf(header))];
  const corner = lacksCorner ? [''] : [];
  const hasLabels = options.rowLabels ?? detectLabels(data, start, end, header && corner.concat(header.cells));
  const layout = { preamble, start, end, hasLabels, names: header && corner.concat(namesIn(header)) };

  if (options.delimiter === undefined) checkNotOneColumn(above, data);
  if (options.header !== undefined) return layout;
  if (header === undefined) checkUnambiguous(above, data, layout);
  else if (end - start === 1) checkNotRemark(header);
  return layout;
}
