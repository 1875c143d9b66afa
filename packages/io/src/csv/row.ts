import { ParseError } from '@colt-ts/kernels';
import Papa from 'papaparse';
import { countLineEnds, type Lines } from './lines.js';

const QUOTED_CELL = /((?:"[^"]*")+)/y;

/** The error at `offset` in text that starts on `line`. */
export function errorIn({ text, line }: Lines, offset: number, reason: string): ParseError {
  const before = text.slice(0, offset);
  return new ParseError(reason, line + countLineEnds(before), offset - before.lastIndexOf('\n'));
}

/** A row of cells, which knows where it came from. */
export class Row {
  /** Whether it starts with `#` or `%`, and so may be a comment. */
  isMarked = false;
  /** The blank lines and rows just above, and how many of those have delimiters. */
  blanksAbove = 0;
  emptyRowsAbove = 0;

  constructor(
    /** The cells, unquoted and trimmed. */
    readonly cells: string[],
    /** The text that they came from, and its first line. */
    readonly text: string,
    readonly line: number,
    readonly delimiter: string,
  ) {}

  get afterBlank(): boolean {
    return this.blanksAbove > 0;
  }

  /** For each of the first `count` cells, exactly what is between its quotes, if it has them. */
  quotedCells(count = this.cells.length): (string | undefined)[] {
    const { text, delimiter } = this;
    const found: (string | undefined)[] = [];
    for (let at = text.includes('"') ? 0 : Infinity; at < text.length && found.length < count;) {
      while (text[at] === ' ') at++;
      QUOTED_CELL.lastIndex = at;
      const quoted = QUOTED_CELL.exec(text)?.[1];
      found.push(quoted?.slice(1, -1).replaceAll('""', '"'));
      at = text.indexOf(delimiter, at + (quoted?.length ?? 0)) + 1 || text.length;
    }
    return found;
  }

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

/** The cell without the blanks around it. */
export function clean(cell: string): string {
  const text = cell.trim();
  // A quote after a blank, as in `1, "2"`, is left in the cell.
  return text.length < cell.length && /^"[^"]*"$/.test(text) ? text.slice(1, -1).trim() : text;
}

/** The cells of one line, however it is quoted. */
export function splitLine(text: string, delimiter: string): string[] {
  const source = delimiter === ' ' ? text.trim().replace(/[ \t\u00a0]+/g, ' ') : text;
  const cells = source.includes('"')
    ? Papa.parse<string[]>(source, { delimiter, newline: '\n' }).data[0]
    : source.split(delimiter);
  return cells.map(clean);
}
