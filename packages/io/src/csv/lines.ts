import { ParseError } from '@colt-ts/kernels';

/** A longer line could have more cells than an array can hold. */
const LONGEST_LINE = 2 ** 26;
/** Lines are split this many characters at a time, so that their cells are garbage before the collector runs. */
const BLOCK_LENGTH = 4096;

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

/** Cuts text at line ends, leaving out the first `skipped` lines and long blank stretches. */
export function* wholeLines(chunks: Iterable<string>, skipped: number): Generator<Lines> {
  let line = 1;
  let partial = '';
  function* emit(text: string): Generator<Lines> {
    for (; line <= skipped && text !== ''; line++) text = text.slice(text.indexOf('\n') + 1);
    for (let start = 0; start < text.length;) {
      const end = text.indexOf('\n', start + BLOCK_LENGTH) + 1 || text.length;
      const block = text.slice(start, end);
      if (/\S/.test(block)) yield { text: block, line };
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
