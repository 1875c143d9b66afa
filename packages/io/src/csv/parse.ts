import { ParseError } from '@colt-ts/kernels';
import { DenseDoubleMatrix2D } from '@colt-ts/matrix';
import type { Input } from '../input/bytes.js';
import { textChunks } from '../input/decode.js';
import { beyondLimit, limitOf } from '../limits.js';
import { counted, describe, quote } from '../messages.js';
import { isName, isNumber } from './cells.js';
import { detectDelimiter } from './delimiter.js';
import { detectLayout, type Layout } from './layout.js';
import { type Lines, lookAhead, wholeLines, withoutLast } from './lines.js';
import { checkCsvOptions, type CsvOptions } from './options.js';
import { type Row, rowsOf } from './rows.js';
import { CellValues } from './values.js';

/**
 * A matrix with the names that its file gave to its columns and rows.
 *
 * @category Files
 */
export interface LabelledMatrix {
  /** The numbers. */
  matrix: DenseDoubleMatrix2D;
  /** One name for each column of the matrix, if the file has a header. */
  columnNames?: string[];
  /** One label for each row of the matrix, if the file has them. */
  rowNames?: string[];
}

/** The delimiter is detected from about this many characters. */
const SAMPLE_LENGTH = 2 ** 15;
/** The layout is detected from this many rows, or from a tenth as many long ones. */
const SAMPLE_ROWS = 500;
const LONG_ROW = 10_000;

const TOTALS = /^(?:(?:grand )?total[es]?|totaal|sum(?:me|a)?|gesamt|итого|合計|合计|总计):?$/i;

/** The text's lines and its delimiter: the one given, or declared in Excel's `sep=` line, or detected. */
function openLines(input: Input, options: CsvOptions): [Iterable<Lines>, string] {
  const lines = wholeLines(textChunks(input, options), options.skipLines ?? 0);
  const [sample, all] = lookAhead(lines, SAMPLE_LENGTH, ({ text }) => text.length);
  const declared = /^"?sep=([^\w\n"])"?\n/i.exec(sample[0]?.text ?? '');
  if (declared !== null) sample[0].text = sample[0].text.slice(declared[0].length - 1);
  const detected = (): string => detectDelimiter(sample.map(({ text }) => text).join(''), options.decimal);
  return [all, options.delimiter ?? declared?.[1] ?? detected()];
}

/** The cell in each row for each column of the matrix. */
function chooseCells({ start, end, hasLabels, names }: Layout, { columns }: CsvOptions, line: number): number[] {
  const first = hasLabels ? start + 1 : start;
  if (columns === undefined) return Array.from({ length: end - first }, (_, j) => first + j);
  return columns.map((column) => {
    const cell = typeof column === 'number' ? start + column : (names?.indexOf(column) ?? -1);
    if (cell >= start && cell < end) return cell;
    const known = names
      ? `the header has ${names
          .slice(start, start + 20)
          .map(quote)
          .join(', ')}`
      : 'there is no header';
    const fact = typeof column === 'number' ? `the table has ${counted(end - start, 'column')}` : known;
    throw new ParseError(`\`columns\` asks for ${describe(column)}, but ${fact}`, line, 1);
  });
}

/** The option that would make a refused cell acceptable, where the first rows suggest one. */
function adviceFor(row: Row, cell: number, data: Row[], layout: Layout): string {
  const others = data.filter((other) => other !== row);
  const isTextColumn =
    others.length === 0 ? isName(row.cells[cell]) : !others.some(({ cells }) => isNumber(cells[cell] ?? ''));
  if (isTextColumn && row.cells[cell] !== '') {
    const labels =
      cell === layout.start && layout.end > cell + 1 ? '`rowLabels: true` if the column holds labels, or ' : '';
    return `; set ${labels}\`columns\` to read only other columns`;
  }
  if (cell === layout.start && layout.end > cell + 1 && others.some(({ cells }) => isName(cells[cell] ?? ''))) {
    return '; if the column holds labels, set `rowLabels: true`';
  }
  if (row !== data[0] || others.length === 0) return '';
  if (layout.names === undefined) return '; if this row holds column names, set `header: true`';
  return row.cells.some(isName) && !row.cells.some(isNumber)
    ? `; if this row is the header, set \`skipLines: ${row.line - 1}\``
    : '';
}

function checkWidth(row: Row, { start, end }: Layout): void {
  const { cells } = row;
  let stray = cells.length < end ? cells.length : -1;
  for (let cell = cells.length - 1; cell >= end; cell--) if (cells[cell] !== '') stray = cell;
  if (stray >= 0) {
    throw row.error(stray, `this row has ${counted(cells.length, 'cell')}, but the table has ${end}`);
  }
  for (let cell = 0; cell < start; cell++) {
    if (cells[cell] !== '') throw row.error(cell, 'this cell is in a column that is empty above');
  }
}

function checkNotTotals(last: Row, { start }: Layout): void {
  if (!TOTALS.test(last.cells[start])) return;
  const choices = '`skipFooter: 1` to leave it out or `skipFooter: 0` to keep it';
  throw last.error(start, `the last row looks like totals; set ${choices}`);
}

/**
 * Reads comma-, semicolon-, tab-, bar- or space-separated text, with its column names and row labels.
 *
 * The encoding, delimiter, decimal mark, header and labels are detected. Titles above the table, blank rows and `#`
 * comments are skipped. No cell is ever filled in, and no row with a number in it is taken for a header, unless an
 * option says so.
 *
 * @throws {@link ParseError} for an empty or non-numeric cell, a ragged row, or a file that can be read in two ways.
 * @example
 * ```ts
 * const { matrix, columnNames, rowNames } = parseCsv('Town;Rain;Sun\nOslo;0,5;3\nRome;1,25;9\n');
 * matrix.toArray(); // => [[0.5, 3], [1.25, 9]]
 * columnNames; // => ['Rain', 'Sun']
 * rowNames; // => ['Oslo', 'Rome']
 * ```
 * @category Files
 */
export function parseCsv(input: Input, options: CsvOptions = {}): LabelledMatrix {
  checkCsvOptions(options);
  const limit = limitOf(options);
  const [lines, delimiter] = openLines(input, options);
  const [sample, rows] = lookAhead(
    withoutLast(rowsOf(lines, delimiter), options.skipFooter ?? 0),
    SAMPLE_ROWS,
    (row) => (row.text.length < LONG_ROW ? 1 : 10),
  );
  if (sample.length === 0) throw new ParseError('the input holds no rows', 1, 1);
  const layout = detectLayout(sample, options);
  const data = sample.slice(layout.preamble);
  const chosen = chooseCells(layout, options, sample[Math.max(0, layout.preamble - 1)].line);

  const values = new CellValues(options, (row, cell) => adviceFor(row, cell, data, layout));
  const labels: string[] = [];
  let [rowCount, last] = [0, data[0]];
  for (const row of rows) {
    if (row.line < data[0].line) continue;
    checkWidth(row, layout);
    for (const cell of chosen) values.add(row, cell);
    if (layout.hasLabels) labels.push(row.cells[layout.start]);
    if (8 * values.length > limit) throw row.error(0, `the matrix needs ${beyondLimit(limit)}`);
    rowCount++;
    last = row;
  }
  if (layout.hasLabels && options.skipFooter === undefined) checkNotTotals(last, layout);
  const { names, hasLabels } = layout;
  return {
    matrix: DenseDoubleMatrix2D.wrap(values.finish(), rowCount, chosen.length),
    columnNames: names && chosen.map((cell) => names[cell] ?? ''),
    rowNames: hasLabels ? labels : undefined,
  };
}
