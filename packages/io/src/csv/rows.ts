import Papa from 'papaparse';
import { PLACEHOLDER, takeRemarks } from './comments.js';
import { countLineEnds, type Lines } from './lines.js';
import { clean, errorIn, Row, splitLine } from './row.js';

/** A quoted cell that is still open after this many characters has lost its closing quote. */
const LONGEST_QUOTED = 2 ** 20;

/** Splits lines into rows, blank ones included. `open` is the last row if a quoted cell in it has not ended. */
function split(lines: Lines, delimiter: string): { rows: Row[]; open?: Lines } {
  const marked: string[] = [];
  let source = takeRemarks(lines.text.replaceAll('\ufeff', ' '), delimiter, marked);
  if (delimiter === ' ') source = source.replace(/"[^"]*"|[\t\u00a0]/g, (match) => (match.length > 1 ? match : ' '));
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
      else if (text === `${PLACEHOLDER}\n`) {
        const original = marked.shift() ?? '#';
        rows.push(
          Object.assign(new Row(splitLine(original, delimiter), `${original}\n`, line, delimiter), { isMarked: true }),
        );
      } else if (text !== '') {
        // Runs of spaces leave empty cells, which differ from a quoted empty cell.
        const cells = delimiter === ' ' ? data.filter((cell, i) => cell !== '' || (i === 0 && text[0] === '"')) : data;
        for (let i = 0; i < cells.length; i++) cells[i] = clean(cells[i]);
        rows.push(new Row(cells, text, line, delimiter));
      }
      line += text.includes('"') ? countLineEnds(text) : 1;
      start = cursor;
    },
  });
  // The parser's closures outlive this call until a full collection, and must not keep the rows alive with them.
  return { rows: rows.splice(0), open };
}

/** A lone `""` is how a single column shows an empty cell. */
const isBlank = ({ cells, text }: Row): boolean => cells.every((cell) => cell === '') && text !== '""\n';

/** The rows of delimited text that are not blank. */
export function* rowsOf(blocks: Iterable<Lines>, delimiter: string): Generator<Row> {
  let open: Lines | undefined;
  let [nextLine, emptyRows] = [Infinity, 0];
  for (const block of blocks) {
    const result = split(open ? { text: open.text + block.text, line: open.line } : block, delimiter);
    for (const row of result.rows) {
      if (isBlank(row)) emptyRows += Number(row.cells.length > 1);
      else {
        row.blanksAbove = Math.max(0, row.line - nextLine);
        row.emptyRowsAbove = emptyRows;
        nextLine = row.line + (row.text.includes('"') ? countLineEnds(row.text) : 1);
        emptyRows = 0;
        yield row;
      }
    }
    open = result.open;
    if (open !== undefined && open.text.length > LONGEST_QUOTED) break;
  }
  if (open !== undefined) throw errorIn(open, open.text.indexOf('"'), 'a quoted cell in this row is never closed');
}

/** All the items but the last `count`. */
export function* withoutLast<T>(items: Iterable<T>, count: number): Generator<T> {
  const held: T[] = [];
  let seen = 0;
  for (const item of items) {
    if (count === 0) yield item;
    else {
      if (seen >= count) yield held[seen % count];
      held[seen++ % count] = item;
    }
  }
}
