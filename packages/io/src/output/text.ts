import { IllegalArgumentError } from '@colt-ts/kernels';
import type { AnyMatrix, NumericTypeName } from '../basics/any-matrix.js';
import { CHUNK_LENGTH } from '../input/bytes.js';
import { toUtf8 } from '../input/encodings.js';
import { partReaders } from './cells.js';

/** The shortest decimal that reads back as exactly `value`, the sign of zero included. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** A complex number with no blank in it, such as `1-2i`. */
export function formatComplex(re: number, im: number, format = formatNumber): string {
  const imaginary = format(im);
  return `${format(re)}${imaginary.startsWith('-') ? '' : '+'}${imaginary}i`;
}

/** Writes a cell by its position in row-major order. */
export function cellTexts(A: AnyMatrix<NumericTypeName>, format = formatNumber): (position: number) => string {
  const [re, im] = partReaders(A);
  return im === undefined ? (k) => format(re(k)) : (k) => formatComplex(re(k), im(k), format);
}

/** The texts of `count` items, joined into chunks. */
export function* inChunks(count: number, textOf: (index: number) => string): Generator<string> {
  for (let index = 0; index < count;) {
    let chunk = '';
    while (index < count && chunk.length < CHUNK_LENGTH) chunk += textOf(index++);
    yield chunk;
  }
}

/** The chunks as one string. */
export function joinChunks(operation: string, chunks: Iterable<string>): string {
  let text = '';
  try {
    // Indexing flattens a chunk, which frees the many small strings that it was built from.
    for (const chunk of chunks) if (chunk[0] !== undefined) text += chunk;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new IllegalArgumentError(`${operation}: the text is too long for a string; writeMatrix can write it`);
  }
  return text;
}

/** The chunks as UTF-8. */
export function* encodeChunks(chunks: Iterable<string>): Generator<Uint8Array> {
  for (const chunk of chunks) yield toUtf8(chunk);
}
