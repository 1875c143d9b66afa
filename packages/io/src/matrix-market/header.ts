import type { Scanner } from '../input/scanner.js';
import { sizeProblem } from '../limits.js';
import { quote } from '../messages.js';

/** What the banner and the size line declare. */
export interface Header {
  layout: 'coordinate' | 'array';
  field: 'real' | 'integer' | 'pattern';
  /** The factor from an entry to its mirror image: 1 if symmetric, -1 if skew-symmetric, 0 if there is none. */
  mirror: 0 | 1 | -1;
  rows: number;
  columns: number;
  /** The entries that the file lists. */
  entries: number;
}

/** The first word of a file. One percent sign is outside the standard, but occurs. */
export const BANNER = /^\s*%{1,2}MatrixMarket/i;

const LAYOUTS = { coordinate: 'coordinate', array: 'array' } as const;
const FIELDS = {
  real: 'real',
  double: 'real',
  integer: 'integer',
  'unsigned-integer': 'integer',
  pattern: 'pattern',
  complex: 'complex',
} as const;
const MIRRORS = { general: 0, symmetric: 1, 'skew-symmetric': -1, hermitian: 1 } as const;

/** Moves to the next line with content, past blank lines and comments. False at the end of the input. */
export function nextContentLine(scanner: Scanner): boolean {
  for (let next = scanner.peekPastLines(); next !== ''; next = scanner.peekPastLines()) {
    if (next !== '%') return true;
    scanner.skipLine();
  }
  return false;
}

/** Refuses anything but a comment in the rest of the line. */
export function endLine(scanner: Scanner): void {
  if (scanner.atLineEnd()) return;
  if (scanner.peek() !== '%') throw scanner.unexpected('the end of the line');
  scanner.skipLine();
}

function readKeyword<T>(scanner: Scanner, meanings: Record<string, T>): T {
  const choices = Object.keys(meanings).join(' or ');
  if (scanner.atLineEnd()) throw scanner.unexpected(`${choices} in the banner`);
  const word = scanner.word();
  if (Object.hasOwn(meanings, word.toLowerCase())) return meanings[word.toLowerCase()];
  throw scanner.error(`expected ${choices} in the banner, but found ${quote(word)}`);
}

function readBanner(scanner: Scanner): Pick<Header, 'layout' | 'field' | 'mirror'> {
  if (scanner.peekPastLines() !== '%' || !BANNER.test(scanner.word())) {
    throw scanner.error('a Matrix Market file starts with a banner like "%%MatrixMarket matrix array real general"');
  }
  readKeyword(scanner, { matrix: true });
  const layout = readKeyword(scanner, LAYOUTS);
  const field = readKeyword(scanner, FIELDS);
  if (field === 'complex') throw scanner.error('the file holds complex numbers, and matrices hold real numbers only');
  if (field === 'pattern' && layout === 'array') throw scanner.error('a pattern needs the coordinate layout');
  const mirror = readKeyword(scanner, MIRRORS);
  endLine(scanner);
  return { layout, field, mirror };
}

function readCount(scanner: Scanner, name: string): number {
  const count = scanner.number(name);
  if (Number.isInteger(count) && count >= 0) return Math.abs(count);
  throw scanner.error(`${name} must be a whole number, but is ${count}`);
}

/** Reads up to the first entry, and refuses a size beyond `limit` bytes. */
export function readHeader(scanner: Scanner, limit: number): Header {
  const banner = readBanner(scanner);
  const { layout, mirror } = banner;
  nextContentLine(scanner);
  const sizeLine = scanner.place();
  const rows = readCount(scanner, 'the number of rows');
  const columns = readCount(scanner, 'the number of columns');
  const inArray = mirror === 0 ? rows * columns : (rows * (rows + mirror)) / 2;
  const entries = layout === 'array' ? inArray : readCount(scanner, 'the number of entries');
  endLine(scanner);

  if (mirror !== 0 && rows !== columns) {
    throw scanner.error(`a matrix with a symmetry must be square, but is ${rows} x ${columns}`, sizeLine);
  }
  const bytes = layout === 'array' ? 8 * rows * columns : 16 * entries * (mirror === 0 ? 1 : 2);
  const problem = sizeProblem([rows, columns], bytes, limit);
  if (problem !== undefined) throw scanner.error(problem, sizeLine);
  return { ...banner, rows, columns, entries };
}
