import { DenseDoubleMatrix2D, type DoubleMatrix2D, RCDoubleMatrix2D, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import type { Input } from '../input/bytes.js';
import { textChunks, type TextOptions } from '../input/decode.js';
import { NumberList } from '../input/number-list.js';
import { Scanner } from '../input/scanner.js';
import { limitOf } from '../limits.js';
import { counted } from '../messages.js';
import { endLine, type Header, nextContentLine, readHeader } from './header.js';

/** Compressed storage costs memory for every row, so it is used only up to this many more rows than entries. */
const MAX_EMPTY_ROWS = 2 ** 22;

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
  if (field === 'real' || Number.isInteger(value)) return value;
  throw scanner.error(`the banner declares integers, but this value is ${value}`);
}

function readIndex(scanner: Scanner, name: string, size: number): number {
  const index = scanner.index(name);
  if (index >= 1 && index <= size && Number.isInteger(index)) return index - 1;
  throw scanner.error(`expected ${name} from 1 to ${size}, but found ${index}`);
}

function readCoordinates(scanner: Scanner, header: Header): DoubleMatrix2D {
  const { rows, columns, entries, mirror } = header;
  const most = mirror === 0 ? entries : 2 * entries;
  const [rowIndexes, columnIndexes, values] = [new NumberList(most), new NumberList(most), new NumberList(most)];
  const add = (row: number, column: number, value: number): void => {
    rowIndexes.push(row);
    columnIndexes.push(column);
    values.push(value);
  };

  let storedSide = 0;
  for (let done = 0; done < entries; done++) {
    startEntry(scanner, header, done);
    const row = readIndex(scanner, 'a row index', rows);
    const column = readIndex(scanner, 'a column index', columns);
    const value = readValue(scanner, header);
    add(row, column, value);
    if (mirror !== 0 && row !== column) {
      // Mirroring both triangles would double every entry.
      storedSide ||= Math.sign(row - column);
      if (storedSide !== Math.sign(row - column)) {
        throw scanner.error('the banner declares a symmetry, but there are entries on both sides of the diagonal');
      }
      add(column, row, mirror * value);
    } else if (mirror === -1 && value !== 0) {
      throw scanner.error(`the diagonal of a skew-symmetric matrix is 0, but this value is ${value}`);
    }
    endLine(scanner);
  }
  endEntries(scanner, header);

  const storage = Math.max(rows, columns) > most + MAX_EMPTY_ROWS ? SparseDoubleMatrix2D : RCDoubleMatrix2D;
  return storage.fromTriplets(rows, columns, rowIndexes.view(), columnIndexes.view(), values.view());
}

function readArray(scanner: Scanner, header: Header): DoubleMatrix2D {
  const { rows, columns, entries, mirror } = header;
  const list = new NumberList(entries);
  for (let done = 0; done < entries; done++) {
    startEntry(scanner, header, done);
    list.push(readValue(scanner, header));
    // Several values on a line would look like a row, but fill a column.
    endLine(scanner);
  }
  endEntries(scanner, header);

  const values = list.view();
  const cells = new Float64Array(rows * columns);
  for (let column = 0, k = 0; k < entries; column++) {
    const firstRow = mirror === 0 ? 0 : mirror === 1 ? column : column + 1;
    for (let row = firstRow; row < rows; row++, k++) {
      cells[row * columns + column] = values[k];
      if (mirror !== 0) cells[column * columns + row] = mirror === 1 ? values[k] : 0 - values[k];
    }
  }
  return DenseDoubleMatrix2D.wrap(cells, rows, columns);
}

/**
 * Reads the Matrix Market format: real, integer or pattern; general, symmetric or skew-symmetric.
 *
 * An array becomes a `DenseDoubleMatrix2D`. Coordinates become an `RCDoubleMatrix2D` with duplicates summed, or a
 * `SparseDoubleMatrix2D` where a dimension exceeds the number of entries by millions.
 *
 * @throws {@link ParseError} if the input is malformed, complex, or beyond `maxBytes`.
 * @example
 * ```ts
 * const A = parseMatrixMarket('%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.5\n');
 * A.toArray(); // => [[0, 0.5], [0.5, 0]]
 * ```
 * @category Files
 */
export function parseMatrixMarket(input: Input, options: TextOptions = {}): DoubleMatrix2D {
  const scanner = new Scanner(textChunks(input, options));
  const header = readHeader(scanner, limitOf(options));
  return header.layout === 'array' ? readArray(scanner, header) : readCoordinates(scanner, header);
}
