import { ParseError } from '@colt-ts/kernels';
import { beyondLimit } from '../basics/limits.js';

/** A longer line could have more cells than an array can hold. */
const LONGEST_LINE = 2 ** 26;
/** Lines are split this many characters at a time, so that their cells are garbage before the collector runs. */
const BLOCK_LENGTH = 4096;
/** What a cell takes on the heap while it is text. Below the allowance, lines count for nothing. */
const [CELL_BYTES, ALLOWANCE] = [48, 2 ** 22];
/** The first rows that show a table's layout: this many, or fewer long ones, down to the least. */
const [SAMPLE_ROWS, SAMPLE_LENGTH, LEAST_ROWS] = [500, 2 ** 21, 4];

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
function checkHeld(characters: number, cells: number, limit: number, line: number): void {
  if (4 * characters + CELL_BYTES * cells <= Math.max(limit, ALLOWANCE)) return;
  throw new ParseError(`reading lines this long needs ${beyondLimit(limit)}`, line, 1);
}

/** Gives each row's share of the sample, and counts the rows, which are all held at once, against the limit. */
export function sampleShares(limit: number): (row: Lines & { cells: string[] }) => number {
  let [characters, count] = [0, 0];
  return ({ text, line, cells }) => {
    if (text.length > SAMPLE_LENGTH / SAMPLE_ROWS)
      checkHeld(
        (characters += text.length / 2),
        (count += cells.length / 2),
        Math.max(limit, 32 * SAMPLE_LENGTH),
        line,
      );
    return Math.min(1 / LEAST_ROWS, Math.max(1 / SAMPLE_ROWS, text.length / SAMPLE_LENGTH));
  };
}

/** The commonest value, and of equally common ones the first to get there. */
export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  let best = values[0];
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if ((counts.get(value) ?? 0) > (counts.get(best) ?? 0)) best = value;
  }
  return best;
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

/** The first items, until their sizes add up to `budget`, and then all the items with those in front again. */
export function lookAhead<T>(items: Iterator<T>, budget: number, sizeOf: (item: T) => number): [T[], Iterable<T>] {
  const first: T[] = [];
  for (let size = 0; size < budget;) {
    const next = items.next();
    if (next.done) break;
    first.push(next.value);
    size += sizeOf(next.value);
  }
  function* all(): Generator<T> {
    yield* first;
    yield* { [Symbol.iterator]: () => items };
  }
  return [first, all()];
}
