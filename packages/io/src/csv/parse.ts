import { ParseError } from '@colt-ts/kernels';
import type { DenseDoubleMatrix2D } from '@colt-ts/matrix';
import { withDimensions } from '../assembly/dimensions.js';
import { type AnyTypeOptions, type TypeOptions, withType } from '../assembly/element-type.js';
import { denseOf } from '../assembly/storages.js';
import type { Contents, MatrixOf, NumericTypeName } from '../basics/any-matrix.js';
import { beyondLimit, cellCount, denseBytes, limitOf, MAX_DIMENSION } from '../basics/limits.js';
import { counted, describe, listNames } from '../basics/messages.js';
import { checkOptionNames } from '../basics/options.js';
import type { Input } from '../input/bytes.js';
import { adviceFor, adviceOnFirst } from './advice.js';
import { withoutComments } from './comments.js';
import { detectLayout, type Layout } from './layout.js';
import { namesIn } from './names.js';
import { type Opening, openText } from './opening.js';
import { checkCsvOptions, type CsvOptions } from './options.js';
import type { Row } from './row.js';
import { rowsOf, withoutLast } from './rows.js';
import { lookAhead, sampleShares } from './sample.js';
import { CellValues } from './values.js';

/**
 * A matrix with the names that its file gave to its columns and rows.
 *
 * @category Files
 */
export interface LabelledMatrix<Type extends NumericTypeName = 'double'> {
  /** The numbers. */
  matrix: Type extends 'double' ? DenseDoubleMatrix2D : MatrixOf<2, Type>;
  /** One name for each column of the matrix, if the file has a header. */
  columnNames?: string[];
  /** One label for each row of the matrix, if the file has them. */
  rowNames?: string[];
}

/** What a label takes on the heap, besides two bytes for each character. */
const LABEL_BYTES = 48;

const TOTALS = /^(?:(?:grand )?total[es]?|totaal|sum(?:me|a)?|gesamt|итого|合計|合计|总计):?$/i;

/** The cell in each row for each column of the matrix. */
function chooseCells({ start, end, hasLabels, names }: Layout, { columns }: CsvOptions, line: number): number[] {
  const first = hasLabels ? start + 1 : start;
  if (columns === undefined) return Array.from({ length: end - first }, (_, j) => first + j);
  return columns.map((column) => {
    const cell = typeof column === 'number' ? start + column : (names?.indexOf(column) ?? -1);
    if (cell >= start && cell < end) return cell;
    const known = names ? `the header has ${listNames(names.slice(start))}` : 'there is no header';
    const fact = typeof column === 'number' ? `the table has ${counted(end - start, 'column')}` : known;
    throw new ParseError(`\`columns\` asks for ${describe(column)}, but ${fact}`, line, 1);
  });
}

function checkWidth(row: Row, layout: Layout, data: Row[]): void {
  const [{ cells }, { start, end }] = [row, layout];
  let stray = cells.length < end ? cells.length : -1;
  for (let cell = cells.length - 1; cell >= end; cell--) if (cells[cell] !== '') stray = cell;
  if (stray >= 0) {
    throw row.error(
      stray,
      `this row has ${counted(cells.length, 'cell')}, but the table has ${end}${adviceOnFirst(data, row, layout)}`,
    );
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
 * The characters that may be the true delimiter when they occur in a number. A single column shows no delimiter, and
 * spaces may be mixed with tabs unless a header shows otherwise.
 */
function rivalsOf(
  { delimiter, isSure }: Opening,
  { start, end, names }: Layout,
  { decimal }: CsvOptions,
): RegExp | undefined {
  if (isSure) return undefined;
  if (end - start === 1) return decimal === undefined ? /[, ]/ : / /;
  return delimiter === '\t' && names === undefined ? / / : undefined;
}

/** The rows of empty cells just above `row` that are inside the table. In a single column they are blank lines. */
function emptyRowsAbove(row: Row, isFirst: boolean, { start, end, names }: Layout): number {
  if (isFirst && (names === undefined || names.slice(start + 1, end).includes(''))) return 0;
  return end - start === 1 ? row.blanksAbove : row.emptyRowsAbove;
}

/** The shape that the text declares, if the table has it. */
function declaredShape(shape: number[], rows: number, columns: number): number[] {
  if (columns === shape.at(-1) && rows * columns === cellCount(shape)) return shape;
  throw new ParseError(`this line declares ${shape.join(' x ')} cells, but the table has ${rows} x ${columns}`, 1, 1);
}

/** Reads delimited text as doubles or complex numbers. */
export function readDelimited(input: Input, options: CsvOptions & AnyTypeOptions): Contents {
  checkCsvOptions(options);
  const [limit, isComplex] = [limitOf(options), options.type === 'complex'];
  const opening = openText(input, options);
  const { shape } = opening;
  const content = withoutComments(rowsOf(opening.lines, opening.delimiter), options);
  const [sample, rows] = lookAhead(withoutLast(content, options.skipFooter ?? 0), 1, sampleShares(limit));
  if (sample.length === 0) {
    if (shape === undefined || shape.some((size) => size > MAX_DIMENSION))
      throw new ParseError('the input holds no rows', 1, 1);
    return { matrix: denseOf(declaredShape(shape, 0, shape[shape.length - 1]), new Float64Array(0), isComplex) };
  }
  const layout = detectLayout(sample, options);
  const data = sample.slice(layout.preamble);
  const chosen = chooseCells(layout, options, sample[Math.max(0, layout.preamble - 1)].line);
  const { names, hasLabels, start } = layout;

  const advice = (row: Row, cell: number): string => adviceFor(row, cell, data, layout);
  const values = new CellValues(options, isComplex, rivalsOf(opening, layout, options), advice);
  const labels: string[] = [];
  let [rowCount, bytes, last] = [0, 0, data[0]];
  const startRow = (row: Row, label: string): void => {
    bytes += denseBytes(chosen.length, isComplex) + (hasLabels ? LABEL_BYTES + 2 * label.length : 0);
    if (bytes > limit)
      throw row.error(0, `the matrix ${hasLabels ? 'and its labels need' : 'needs'} ${beyondLimit(limit)}`);
    // A slice would keep all the text around it alive, and this makes a copy.
    if (hasLabels) labels.push(` ${label}`.slice(1));
    rowCount++;
  };
  const filler = shape === undefined ? options.missing : undefined;
  for (const row of rows) {
    if (row.line < data[0].line) continue;
    checkWidth(row, layout, data);
    for (let k = 0; filler !== undefined && k < emptyRowsAbove(row, row === data[0], layout); k++) {
      startRow(row, '');
      chosen.forEach(() => values.addMissing(filler));
    }
    startRow(row, hasLabels ? namesIn(row, start + 1)[start] : '');
    for (const cell of chosen) values.add(row, cell);
    last = row;
  }
  if (hasLabels && options.skipFooter === undefined) checkNotTotals(last, layout);
  const isWhole = shape !== undefined && options.columns === undefined && !options.skipFooter;
  return {
    matrix: denseOf(
      isWhole ? declaredShape(shape, rowCount, chosen.length) : [rowCount, chosen.length],
      values.finish(),
      isComplex,
    ),
    columnNames: names && chosen.map((cell) => names[cell] ?? ''),
    rowNames: hasLabels ? labels : undefined,
  };
}

/**
 * Reads comma-, semicolon-, tab-, bar- or space-separated text, with its column names and row labels.
 *
 * The encoding, delimiter, decimal mark, header and labels are detected. Titles above the table, blank rows, and
 * comments after `#` or `%` are skipped. No cell is ever filled in unless an option says so.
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
export function parseCsv<Type extends NumericTypeName = 'double'>(
  input: Input,
  options: CsvOptions & TypeOptions<Type>,
): LabelledMatrix<Type>;
/** Reads delimited text as doubles. */
export function parseCsv(input: Input, options?: CsvOptions): LabelledMatrix;
export function parseCsv(input: Input, options: CsvOptions & AnyTypeOptions = {}): Contents {
  checkOptionNames('parseCsv', options);
  const contents = readDelimited(input, options);
  return { ...contents, matrix: withDimensions('parseCsv', withType(contents.matrix, options), 2) };
}
