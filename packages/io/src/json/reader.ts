import { beyondLimit } from '../basics/limits.js';
import { counted, quote } from '../basics/messages.js';
import { NumberList } from '../input/number-list.js';
import { parseNumber, whyNotNumber } from '../input/numbers.js';
import { type Place, Scanner } from '../input/scanner.js';

/** Strings are kept up to this length, which is far beyond any name or number. */
const LONGEST_STRING = 4096;
const MAX_DEPTH = 3;

/** Evenly nested arrays of numbers: the length at each depth, and the numbers in order. */
export interface NumberArray extends Place {
  shape: number[];
  cells: Float64Array;
}

/** A flat array of any values. */
export interface ValueArray extends Place {
  shape: number[];
  cells: unknown[];
}

/**
 * Reads the JSON that matrices are made of. Unlike `JSON.parse`, it takes text beyond the longest string, puts
 * numbers straight into typed arrays, and knows the line and column of everything.
 */
export class JsonReader extends Scanner {
  constructor(
    chunks: Iterable<string>,
    private readonly limit: number,
  ) {
    super(chunks, '[]{},:"');
  }

  /** Consumes `character`, which may be on a later line. */
  expect(character: string): void {
    if (this.peekPastLines() !== character) throw this.unexpected(character === '' ? 'nothing more' : quote(character));
    this.advance();
  }

  /** Reads a bracketed list, calling `readItem` for each item, and returns their number. */
  private list(open: string, close: string, readItem: () => void): number {
    this.expect(open);
    let count = 0;
    while (this.peekPastLines() !== close) {
      if (count > 0 && !this.accept(',')) throw this.unexpected(`"," or ${quote(close)}`);
      this.peekPastLines();
      readItem();
      count++;
    }
    this.advance();
    return count;
  }

  /** Reads an object, calling `readValue` at the value of each member. */
  members(readValue: (key: string) => void): void {
    this.list('{', '}', () => {
      const key = this.string();
      this.expect(':');
      this.peekPastLines();
      readValue(key);
    });
  }

  string(): string {
    if (this.peekPastLines() !== '"') throw this.unexpected('a string');
    const start = this.place();
    const source = this.stringSource(LONGEST_STRING);
    try {
      return source.length < LONGEST_STRING ? (JSON.parse(source) as string) : source.slice(1);
    } catch {
      throw this.error('this string is not valid JSON', start);
    }
  }

  /** A number, or a string that spells one, as `"NaN"` does. A null is `missing`. */
  cell(missing?: number): number {
    const next = this.peekPastLines();
    if (next === '{')
      throw this.error(
        'this is a record; pass the parsed array to matrixFromRecords or matrixFromCellRecords, or save it as CSV',
      );
    if (next === 'n') {
      const word = this.word();
      const value = word === 'null' ? missing : parseNumber(word);
      if (value !== undefined) return value;
      throw this.error(`${quote(word)} is not a number${word === 'null' ? '; set `missing` to fill such cells' : ''}`);
    }
    if (next !== '"') return this.number('a number');
    const start = this.place();
    const text = this.string();
    const value = parseNumber(text);
    if (value === undefined) throw this.error(`${quote(text)} ${whyNotNumber(text)}`, start);
    return value;
  }

  numberArray(missing?: number): NumberArray {
    this.peekPastLines();
    const place = this.place();
    const shape: number[] = [];
    const cells = new NumberList();
    let leafDepth = -1;
    const readLevel = (depth: number): void => {
      const start = this.place();
      if (depth === MAX_DEPTH) throw this.error(`arrays are nested more than ${MAX_DEPTH} deep`);
      const length = this.list('[', ']', () => {
        if (leafDepth < 0 && this.peek() !== '[') leafDepth = depth;
        if (depth !== leafDepth) return readLevel(depth + 1);
        cells.push(this.cell(missing));
        if (8 * cells.length > this.limit) throw this.error(`the matrix needs ${beyondLimit(this.limit)}`);
      });
      if (leafDepth < 0) leafDepth = depth;
      shape[depth] ??= length;
      if (length === shape[depth]) return;
      throw this.error(`this array has ${counted(length, 'item')}, but the first has ${shape[depth]}`, start);
    };
    readLevel(0);
    return { ...place, shape, cells: cells.finish() };
  }

  valueArray(): ValueArray {
    const place = this.place();
    const cells: unknown[] = [];
    let bytes = 0;
    const spend = (count: number): void => {
      if ((bytes += count) > this.limit) throw this.error(`the matrix needs ${beyondLimit(this.limit)}`);
    };
    this.list('[', ']', () => {
      const start = this.place();
      const source = this.valueSource(spend);
      try {
        cells.push(JSON.parse(source));
      } catch {
        throw this.error(`${quote(source)} is not valid JSON`, start);
      }
    });
    return { ...place, shape: [cells.length], cells };
  }

  /** Consumes the text of an array's item, and reports about how many bytes its value will take. */
  private valueSource(spend: (bytes: number) => void): string {
    let source = '';
    for (let depth = 0; ;) {
      const next = this.peekPastLines();
      if (next === '' || (depth === 0 && ',]}'.includes(next))) return source;
      spend('[{'.includes(next) ? 64 : 8);
      if ('[{'.includes(next)) depth++;
      if (']}'.includes(next)) depth--;
      source += next === '"' ? this.stringSource(Infinity, spend) : `${this.word() || this.advance()} `;
    }
  }

  /** Consumes a string, and returns it as it is written, or its first `longest` characters. */
  private stringSource(longest: number, spend?: (bytes: number) => void): string {
    const start = this.place();
    let [source, pieces] = [this.advance(), [] as string[]];
    for (let next = ''; next !== '"';) {
      next = this.advance();
      if (next === '' || next === '\n') throw this.error('this string is never closed', start);
      if (next === '\\') next += this.advance();
      spend?.(2);
      // A string that grows by single characters takes many times the memory.
      if (source.length < longest && pieces.push(next) === LONGEST_STRING)
        [source, pieces] = [source + pieces.join(''), []];
    }
    return source + pieces.join('');
  }

  /** Consumes a value of any kind. */
  skipValue(): void {
    let depth = 0;
    do {
      const next = this.peekPastLines();
      if (next === '"') this.string();
      else if (next === '[' || next === '{') depth += this.advance().length;
      else if (depth > 0 && (next === ']' || next === '}')) depth -= this.advance().length;
      else if (depth > 0 && (next === ',' || next === ':')) this.advance();
      else if (this.word() === '') throw this.unexpected('a value');
    } while (depth > 0);
  }
}
