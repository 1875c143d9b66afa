import { type AnyTypeOptions, complexProblem } from '../assembly/element-type.js';
import { EntryList } from '../assembly/entry-list.js';
import { MIRRORS, squareProblem, type Symmetry } from '../assembly/symmetry.js';
import { denseBytes, limitOf, sizeProblem } from '../basics/limits.js';
import { quote } from '../basics/messages.js';
import type { Scanner } from '../input/scanner.js';

/** What the banner and the size line declare. */
export interface Header {
  layout: 'coordinate' | 'array';
  field: 'real' | 'integer' | 'pattern' | 'complex';
  symmetry: Symmetry;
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
const SYMMETRIES = {
  general: 'general',
  symmetric: 'symmetric',
  'skew-symmetric': 'skew-symmetric',
  hermitian: 'hermitian',
} as const;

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

/** Moves past the banner's first word, and past comments that someone has put above it. */
function findBanner(scanner: Scanner): void {
  for (; /[#%]/.test(scanner.peekPastLines()); scanner.skipLine()) if (BANNER.test(scanner.word())) return;
  throw scanner.error('a Matrix Market file starts with a banner like "%%MatrixMarket matrix array real general"');
}

function readBanner(scanner: Scanner, options: AnyTypeOptions): Pick<Header, 'layout' | 'field' | 'symmetry'> {
  findBanner(scanner);
  readKeyword(scanner, { matrix: true });
  const layout = readKeyword(scanner, LAYOUTS);
  const field = readKeyword(scanner, FIELDS);
  const problem = complexProblem(field === 'complex', options);
  if (problem !== undefined) throw scanner.error(problem);
  if (field === 'pattern' && layout === 'array') throw scanner.error('a pattern needs the coordinate layout');
  const symmetry = readKeyword(scanner, SYMMETRIES);
  endLine(scanner);
  return { layout, field, symmetry };
}

/** Reads up to the first entry, and refuses a size beyond the limit. */
export function readHeader(scanner: Scanner, options: AnyTypeOptions): Header {
  const banner = readBanner(scanner, options);
  const { layout, field, symmetry } = banner;
  const [[mirror], isComplex] = [MIRRORS[symmetry], field === 'complex'];
  nextContentLine(scanner);
  const sizeLine = scanner.place();
  const rows = scanner.count('the number of rows');
  const columns = scanner.count('the number of columns');
  const inArray = mirror === 0 ? rows * columns : (rows * (rows + mirror)) / 2;
  const entries = layout === 'array' ? inArray : scanner.count('the number of entries');
  endLine(scanner);

  const bytes =
    layout === 'array' ? denseBytes(rows * columns, isComplex) : EntryList.bytesFor(entries, isComplex, symmetry);
  const problem = squareProblem(symmetry, rows, columns) ?? sizeProblem([rows, columns], bytes, limitOf(options));
  if (problem !== undefined) throw scanner.error(problem, sizeLine);
  return { ...banner, rows, columns, entries };
}
