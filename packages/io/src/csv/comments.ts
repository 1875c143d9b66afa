import { limitOf } from '../basics/limits.js';
import { BANNER } from '../matrix-market/header.js';
import { NUMERIC_TYPE } from '../octave/values.js';
import { FORMULA_ERROR, isMissing, isNumber, TOO_WIDE } from './cells.js';
import type { CsvOptions } from './options.js';
import { type Row, splitLine } from './row.js';
import { commonest, lookAhead, sampleShares } from './sample.js';

/** Stands for a marked line. The input has no zero byte. */
export const PLACEHOLDER = '\0';

const QUOTED_OR_REMARK =
  /"[^"]*"?|(?<![^\n])[ \t]*[#%][^\n]*|(?:(?<=[ \t])[#%]|(?<=\d)#)[^\n]*|(?<=\d);(?=[ \t]*(?:\n|$|[#%] ))/g;

/** A spreadsheet or a data frame saves Matrix Market's first line as text. */
const QUOTED_BANNER = /^"%+MatrixMarket\s+matrix\b[^"]*"\W*$/i;

/** `#` and `%` may start a comment, unless they are a column's name, a row's number or a formula's error. */
export function isMarked(line: string): boolean {
  return /^\s*(?:#(?![,;\t|\d]|#+[,;\t|])|%(?![,;\t|]))/.test(line) && !FORMULA_ERROR.test(line.trimStart());
}

/** Whether `rest` is a comment after numbers, and no cell such as `#N/A` and no part of one such as `5 %`. */
function isTrailingComment(before: string, rest: string, delimiter: string): boolean {
  // After a tab, #red is a cell.
  const opening =
    delimiter === '\t' && (before.endsWith('\t') || rest.includes('\t'))
      ? /^(?:# |% \p{L})/u
      : /^(?:##?(?:\s|$|\p{L})|%+ ?\p{L})/u;
  if (!opening.test(rest) || FORMULA_ERROR.test(rest)) return false;
  const cells = splitLine(before.trimEnd().replace(/^. /.test(rest) ? /[,;]$/ : /;$/, ''), delimiter);
  if (!isNumber(cells[cells.length - 1]) || (rest.startsWith('%') && !isNumber(cells[0]))) return false;
  // "5 % level,1.2" has a label.
  return (
    cells.length > 1 ||
    (delimiter === ' ' && before.endsWith(' ')) ||
    !splitLine(rest, delimiter).slice(1).some(isNumber)
  );
}

/**
 * Takes out what is no cell, before a stray quote in it can swallow rows: comments after the numbers, and semicolons
 * that only end a row. Lines that may be comments go to `marked`, and leave a placeholder.
 */
export function takeRemarks(text: string, delimiter: string, marked: string[]): string {
  if (!(delimiter === ';' ? /[#%]/ : /[#%;]/).test(text)) return text;
  return text.replace(QUOTED_OR_REMARK, (match, offset: number) => {
    if (match.startsWith('"')) return match;
    if (match === ';') return delimiter === ';' ? match : '';
    const before = text.slice(offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1, offset);
    if (before !== '') return isTrailingComment(before, match, delimiter) ? '' : match;
    if (!isMarked(match)) return match;
    marked.push(match);
    return PLACEHOLDER;
  });
}

/** Tells which marked rows are data, given the first rows of the file. */
function dataTest(sample: Row[], { rowLabels, missing }: CsvOptions): (row: Row) => boolean {
  const plain = sample.filter((row) => !row.isMarked);
  const body = plain.filter(({ cells }) => cells.some(isNumber));
  // Nothing above a header is data.
  const header = plain.findLast((row) => !body.includes(row) && row.line < (body[0]?.line ?? Infinity));
  const width = commonest((body.length > 0 ? body : plain).map(({ cells }) => cells.length)) as number | undefined;
  const top = header?.cells.length === width ? (header?.line ?? 0) : 0;
  const hasLabels =
    rowLabels ?? (body.length === 0 || header?.cells[0] === '' || body.some(({ cells }) => !isNumber(cells[0])));
  // A spreadsheet saves no comments, and elsewhere #### is a ruler.
  const hasComments = sample.some(
    ({ isMarked, cells }) => isMarked && !TOO_WIDE.test(cells[0]) && !cells.some(isNumber),
  );

  return ({ cells: [first, ...rest], line, delimiter }) => {
    if (line < top) return false;
    const fits = rest.length + 1 === width;
    if (TOO_WIDE.test(first)) return fits && !hasComments && rest.every(isNumber);
    if (/^[#%]+$/.test(first)) return false;
    // Where the other labels are numbers, this one is kept to be refused, unless it is a row that is commented out.
    if (!hasLabels) {
      const isLabel = delimiter !== ' ' && /^.\S/.test(first) && !isNumber(first.slice(1));
      return isLabel && fits && line > (plain[0]?.line ?? 0) && rest.length > 0 && rest.every(isNumber);
    }
    const isMarkedMissing = (cell: string): boolean => cell !== '' && isMissing(cell);
    if (fits && (rest.some(isNumber) || (delimiter !== ' ' && rest.length > 0 && rest.every(isMarkedMissing))))
      return true;
    // A spreadsheet pads a comment with empty cells, which are missing values only on request.
    const isValue = (cell: string): boolean =>
      isNumber(cell) || (isMissing(cell) && (cell !== '' || missing !== undefined));
    return !/^[#%]+\s/.test(first) && rest.length > 0 && rest.every(isValue);
  };
}

/** Refuses the formats whose headers look like comments, and whose entries look like a table. */
function otherFormatGuard(): (comment: Row) => void {
  let variables = 0;
  return (comment) => {
    if (BANNER.test(comment.text) || QUOTED_BANNER.test(comment.text)) {
      const advice = "set `format: 'mtx'`, with this line out of quotes and only comments above it";
      throw comment.error(0, `this is a Matrix Market file; ${advice}`);
    }
    const type = /^[#%] type: (.*)/.exec(comment.text)?.[1].trim() ?? '';
    const isTable =
      !NUMERIC_TYPE.test(type) || (++variables === 1 && /^(?:float |bool )?(?:matrix|scalar)$/.test(type));
    if (isTable && !/^[#%] ndims: \d/.test(comment.text)) return;
    throw comment.error(0, "this is Octave's text format; set `format: 'octave'`");
  };
}

/** The rows that are no comments. A marked line is data if it is a label and numbers, in a table with labels. */
export function* withoutComments(rows: Iterator<Row>, options: CsvOptions): Generator<Row> {
  const share = sampleShares(limitOf(options));
  const [sample, all] = lookAhead(rows, 1, (row) => share(row) / (row.isMarked ? 100 : 1));
  const [isData, guard] = [dataTest(sample, options), otherFormatGuard()];
  let [blanks, emptyRows] = [0, 0];
  for (const row of all) {
    [blanks, emptyRows] = [blanks + row.blanksAbove, emptyRows + row.emptyRowsAbove];
    if (row.isMarked || row.text.startsWith('"%')) guard(row);
    if (row.isMarked && !isData(row)) continue;
    [row.blanksAbove, row.emptyRowsAbove, blanks, emptyRows] = [blanks, emptyRows, 0, 0];
    yield row;
  }
}
