import { ParseError } from '@colt-ts/kernels';
import Papa from 'papaparse';
import { FORMULA_ERROR } from './cells.js';
import { countLineEnds, type Lines } from './lines.js';

/** A quoted cell that is still open after this many characters has lost its closing quote. */
const LONGEST_QUOTED = 2 ** 20;

const QUOTED_OR_HASH_LINE = /"[^"]*"?|(?<![^\n])[ \t]*#[^\n]*/g;

/** A row of cells, which knows where it came from. */
export class Row {
  /** Whether a blank row comes just before. */
  afterBlank = false;

  constructor(
    /** The cells, unquoted and trimmed. */
    readonly cells: string[],
    /** The text that they came from, and its first line. */
    readonly text: string,
    readonly line: number,
    readonly delimiter: string,
  ) {}

  /** The error at a cell, or at the row's end if it has no such cell. */
  error(cell: number, reason: string): ParseError {
    const { text, delimiter } = this;
    let offset = delimiter === ' ' ? text.search(/\S/) : 0;
    for (let passed = 0, quoted = false; passed < cell && offset < text.length - 1; offset++) {
      if (text[offset] === '"') quoted = !quoted;
      if (!quoted && text[offset] === delimiter && !(delimiter === ' ' && text[offset + 1] === ' ')) passed++;
    }
    while (text[offset] === ' ') offset++;
    return errorIn(this, offset, reason);
  }
}

/** `#` starts a comment, unless it is a column name, a row number or a formula's error. */
function isComment(text: string): boolean {
  return /^\s*#(?![,;\t|\d]|#+[,;\t|])/.test(text) && !FORMULA_ERROR.test(text.trimStart());
}

/** Leaves only the `#` of each comment, as a stray quote in one would swallow rows. */
export function emptyComments(text: string): string {
  return text.includes('#') ? text.replace(QUOTED_OR_HASH_LINE, (match) => (isComment(match) ? '#' : match)) : text;
}

function clean(cell: string): string {
  const text = cell.trim();
  // A quote after a blank, as in `1, "2"`, is left in the cell.
  return text.length < cell.length && /^"[^"]*"$/.test(text) ? text.slice(1, -1).trim() : text;
}

/** The error at `offset` in text that starts on `line`. */
function errorIn({ text, line }: Lines, offset: number, reason: string): ParseError {
  const before = text.slice(0, offset);
  return new ParseError(reason, line + countLineEnds(before), offset - before.lastIndexOf('\n'));
}

/** Splits lines into rows, blank ones included. `open` is the last row if a quoted cell in it has not ended. */
function split(lines: Lines, delimiter: string): { rows: Row[]; open?: Lines } {
  let source = emptyComments(lines.text.replaceAll('\ufeff', ' '));
  if (delimiter === ' ') source = source.replace(/[\t\u00a0]/g, ' ');
  const rows: Row[] = [];
  let open: Lines | undefined;
  let [start, line] = [0, lines.line];
  Papa.parse<string[]>(source, {
    delimiter,
    newline: '\n',
    step: ({ data, errors: [error], meta: { cursor } }) => {
      const text = source.slice(start, cursor);
      if (error?.code === 'InvalidQuotes') {
        throw errorIn(
          { text, line },
          (error.index ?? start + 1) - 1 - start,
          'text follows the end of this quoted cell',
        );
      }
      if (error !== undefined) open = { text, line };
      else if (text !== '' && text !== '#\n') {
        // Runs of spaces leave empty cells, which differ from a quoted empty cell.
        const cells = delimiter === ' ' ? data.filter((cell, i) => cell !== '' || (i === 0 && text[0] === '"')) : data;
        rows.push(new Row(cells.map(clean), text, line, delimiter));
      }
      line += text.includes('"') ? countLineEnds(text) : 1;
      start = cursor;
    },
  });
  // The parser's closures outlive this call until a full collection, and must not keep the rows alive with them.
  return { rows: rows.splice(0), open };
}

/** The cells of one line, however it is quoted. */
export function splitLine(text: string, delimiter: string): string[] {
  const source = delimiter === ' ' ? text.trim().replace(/[ \t\u00a0]+/g, ' ') : text;
  return (Papa.parse<string[]>(source, { delimiter, newline: '\n' }).data[0] ?? []).map(clean);
}

/** A lone `""` is how a single column shows an empty cell. */
const isBlank = ({ cells, text }: Row): boolean => cells.every((cell) => cell === '') && text !== '""\n';

/** The rows of delimited text that are neither blank nor comments. */
export function* rowsOf(blocks: Iterable<Lines>, delimiter: string): Generator<Row> {
  let open: Lines | undefined;
  let afterBlank = false;
  for (const block of blocks) {
    const result = split(open ? { text: open.text + block.text, line: open.line } : block, delimiter);
    for (const row of result.rows) {
      row.afterBlank = afterBlank;
      afterBlank = isBlank(row);
      if (!afterBlank) yield row;
    }
    open = result.open;
    if (open !== undefined && open.text.length > LONGEST_QUOTED) break;
  }
  if (open !== undefined) throw errorIn(open, open.text.indexOf('"'), 'a quoted cell in this row is never closed');
}
