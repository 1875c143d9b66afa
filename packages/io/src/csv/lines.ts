import { ParseError } from '@colt-ts/kernels';
import { beyondLimit } from '../basics/limits.js';

/** A longer line could have more cells than an array can hold. */
const LONGEST_LINE = 2 ** 26;
/** Lines are split this many characters at a time, so that their cells are garbage before the collector runs. */
const BLOCK_LENGTH = 4096;
/** What a cell takes on the heap while it is text. Below the allowance, lines count for nothing. */
const [CELL_BYTES, ALLOWANCE] = [48, 2 ** 22];

/** Whole lines of text, each with its line end, and the number of the first. */
export interface Lines {
  text: string;
  line: number;
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) === 10) count++;
  return count;
}

/** Refuses text that would take more than the limit, before it takes the heap. */
export function checkHeld(characters: number, cells: number, limit: number, line: number): void {
  if (4 * characters + CELL_BYTES * cells <= Math.max(limit, ALLOWANCE)) return;
  throw new ParseError(`reading lines this long needs ${beyondLimit(limit)}`, line, 1);
}

/** Cuts text at line ends, leaving out the first `skipped` lines and long blank stretches. */
export function* wholeLines(
  chunks: Iterable<string>,
  skipped: number,
  limit: number,
  delimiter = ',',
): Generator<Lines> {
  let line = 1;
  let [partial, partialCells] = ['', 0];
  const separators = new RegExp(`[,;|\\t \\u{${delimiter.codePointAt(0)?.toString(16)}}]`, 'gu');
  function* emit(text: string): Generator<Lines> {
    for (; line <= skipped && text !== ''; line++) text = text.slice(text.indexOf('\n') + 1);
    for (let start = 0; start < text.length;) {
      const end = text.indexOf('\n', start + BLOCK_LENGTH) + 1 || text.length;
      const block = text.slice(start, end);
      if (/[^ \n]/.test(block)) yield { text: block, line };
      line += countLineEnds(block);
      start = end;
    }
  }
  for (const chunk of chunks) {
    if (chunk.includes('\0')) {
      const before = partial + chunk.slice(0, chunk.indexOf('\0'));
      const column = before.length - before.lastIndexOf('\n');
      throw new ParseError('a zero byte shows that the data is not text', line + countLineEnds(before), column);
    }
    const end = chunk.lastIndexOf('\n') + 1;
    if (end > 0) yield* emit(partial + chunk.slice(0, end));
    partial = end > 0 ? chunk.slice(end) : partial + chunk;
    partialCells = end > 0 ? 0 : partialCells + (chunk.match(separators)?.length ?? 0);
    checkHeld(partial.length, partialCells, limit, line);
    if (partial.length > LONGEST_LINE) throw new ParseError(`the line has over ${LONGEST_LINE} characters`, line, 1);
  }
  yield* emit(`${partial}\n`);
}
