import type { DoubleMatrix2D } from '@colt-ts/matrix';
import { type AnyTypeOptions, type TypeOptions, withType } from '../assembly/element-type.js';
import { EntryList } from '../assembly/entry-list.js';
import { denseOf, type Parsed } from '../assembly/storages.js';
import { diagonalProblem, MIRRORS } from '../assembly/symmetry.js';
import type { Matrix, MatrixOf, NumericTypeName } from '../basics/any-matrix.js';
import { counted } from '../basics/messages.js';
import { checkOptionNames } from '../basics/options.js';
import type { Input } from '../input/bytes.js';
import { textChunks, type TextOptions } from '../input/decode.js';
import { NumberList } from '../input/number-list.js';
import { Scanner } from '../input/scanner.js';
import { endLine, type Header, nextContentLine, readHeader } from './header.js';

function startEntry(scanner: Scanner, { entries }: Header, done: number): void {
  if (nextContentLine(scanner)) return;
  throw scanner.error(`the input is cut short: it ends after ${done} of ${counted(entries, 'entry', 'entries')}`);
}

function endEntries(scanner: Scanner, { entries }: Header): void {
  if (!nextContentLine(scanner)) return;
  throw scanner.error(`the input goes on after the ${counted(entries, 'entry', 'entries')} that its header declares`);
}

function readValue(scanner: Scanner, { field }: Header): number {
  if (field === 'pattern') return 1;
  const value = scanner.number('a value');
  if (field !== 'integer' || Number.isInteger(value)) return value;
  throw scanner.error(`the banner declares integers, but this value is ${value}`);
}

function readCoordinates(scanner: Scanner, header: Header): Parsed {
  const { rows, columns, entries, field } = header;
  const list = new EntryList(entries, field === 'complex', header.symmetry);
  for (let done = 0; done < entries; done++) {
    startEntry(scanner, header, done);
    const row = scanner.indexFrom1('a row index', rows);
    const column = scanner.indexFrom1('a column index', columns);
    const re = readValue(scanner, header);
    const problem = list.add(row, column, re, field === 'complex' ? scanner.number('an imaginary part') : 0);
    if (problem !== undefined) throw scanner.error(problem);
    if (field === 'pattern' && !scanner.atLineEnd() && scanner.peek() !== '%') {
      throw scanner.error('the banner declares a pattern, but this entry has a value; change "pattern" to "real"');
    }
    endLine(scanner);
  }
  endEntries(scanner, header);
  return list.finish([rows, columns], 'row-compressed');
}

function readArray(scanner: Scanner, header: Header): Parsed {
  const { rows, columns, entries, symmetry } = header;
  const [width, mirror] = [header.field === 'complex' ? 2 : 1, MIRRORS[symmetry]];
  const list = new NumberList(width * entries);
  for (let done = 0, diagonal = 0, length = rows; done < entries; done++) {
    startEntry(scanner, header, done);
    const re = readValue(scanner, header);
    const im = width === 2 ? scanner.number('an imaginary part') : 0;
    list.push(re);
    if (width === 2) list.push(im);
    if (symmetry === 'hermitian' && done === diagonal) {
      const problem = diagonalProblem(symmetry, re, im);
      if (problem !== undefined) throw scanner.error(problem);
      diagonal += length--;
    }
    // Several values on a line would look like a row, but fill a column.
    endLine(scanner);
  }
  endEntries(scanner, header);

  const values = list.view();
  const cells = new Float64Array(width * rows * columns);
  for (let column = 0, k = 0; k < values.length; column++) {
    const firstRow = mirror[0] === 0 ? 0 : mirror[0] === 1 ? column : column + 1;
    for (let row = firstRow; row < rows; row++) {
      for (let part = 0; part < width; part++, k++) {
        if (mirror[0] !== 0)
          cells[width * (column * columns + row) + part] = mirror[part] === 1 ? values[k] : 0 - values[k];
        cells[width * (row * columns + column) + part] = values[k];
      }
    }
  }
  return denseOf([rows, columns], cells, width === 2);
}

/**
 * Reads the Matrix Market format: real, complex, integer or pattern; general, symmetric, skew-symmetric or Hermitian.
 *
 * An array becomes a `DenseDoubleMatrix2D`. Coordinates become an `RCDoubleMatrix2D` with duplicates summed, or a
 * `SparseDoubleMatrix2D` where a dimension exceeds the number of entries by millions.
 *
 * @throws {@link ParseError} if the input is malformed, complex without `type: 'complex'`, or beyond `maxBytes`.
 * @example
 * ```ts
 * const A = parseMatrixMarket('%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.5\n');
 * A.toArray(); // => [[0, 0.5], [0.5, 0]]
 * ```
 * @category Files
 */
export function parseMatrixMarket<Type extends NumericTypeName = 'double'>(
  input: Input,
  options: TextOptions & TypeOptions<Type>,
): MatrixOf<2, Type>;
/** Reads Matrix Market as doubles. */
export function parseMatrixMarket(input: Input, options?: TextOptions): DoubleMatrix2D;
export function parseMatrixMarket(input: Input, options: TextOptions & AnyTypeOptions = {}): Matrix {
  checkOptionNames('parseMatrixMarket', options);
  const scanner = new Scanner(textChunks(input, options));
  const header = readHeader(scanner, options);
  return withType(header.layout === 'array' ? readArray(scanner, header) : readCoordinates(scanner, header), options);
}
