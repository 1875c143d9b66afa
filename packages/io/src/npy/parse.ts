import { ParseError } from '@colt-ts/kernels';
import type { AnyMatrix } from '../any-matrix.js';
import { denseOf } from '../assembly/storages.js';
import { ByteStream, CHUNK_LENGTH, type Input } from '../input/bytes.js';
import { NumberList } from '../input/number-list.js';
import { cellCount, type LimitOptions, limitOf } from '../limits.js';
import { type Header, readHeader } from './header.js';

function readCells(bytes: ByteStream, { shape, cellBytes, readCell, littleEndian, length }: Header): Float64Array {
  const count = cellCount(shape);
  const cells = new NumberList(count);
  const dataBytes = count * cellBytes;
  const promise = `the ${dataBytes} bytes that a ${shape.join(' x ')} array needs`;
  for (let done = 0; done < dataBytes;) {
    const wanted = Math.min(CHUNK_LENGTH, dataBytes - done);
    const chunk = bytes.take(wanted);
    done += chunk.length;
    if (chunk.length < wanted) {
      throw new ParseError(`the data is cut short: it has ${done} of ${promise}`, 1, length + done + 1);
    }
    const data = new DataView(chunk.buffer, chunk.byteOffset, wanted);
    for (let offset = 0; offset < wanted; offset += cellBytes) cells.push(readCell(data, offset, littleEndian));
  }
  if (bytes.peek(1).length > 0) throw new ParseError(`the data goes on after ${promise}`, 1, length + dataBytes + 1);
  return cells.finish();
}

function toRowMajor(cells: Float64Array, [slices, rows = 1, columns = 1]: readonly number[]): Float64Array {
  const reordered = new Float64Array(cells.length);
  for (let slice = 0, k = 0; k < cells.length; slice++) {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) reordered[k++] = cells[slice + slices * (row + rows * column)];
    }
  }
  return reordered;
}

/**
 * Reads NumPy's .npy format into a dense matrix of one to three dimensions: floats, integers or booleans, in either
 * byte order and memory order. Integers beyond 2^53 round to the nearest double. For a result of a known class, use
 * {@link parseMatrix}.
 *
 * @throws {@link ParseError} if the data is malformed, of another type, or beyond `maxBytes`.
 * @category Files
 */
export function parseNpy(input: Input, options: LimitOptions = {}): AnyMatrix {
  const bytes = new ByteStream(input);
  const header = readHeader(bytes, limitOf(options));
  const cells = readCells(bytes, header);
  return denseOf(header.shape, header.columnMajor ? toRowMajor(cells, header.shape) : cells) as AnyMatrix;
}
