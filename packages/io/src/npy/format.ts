import { type AnyMatrix, cellReader, checkDoubles, checkListable, type Matrix, shapeOf } from '../any-matrix.js';
import { CHUNK_LENGTH, concatBytes } from '../input/bytes.js';
import { NPY_SIGNATURE } from '../input/decode.js';
import { cellCount, type LimitOptions } from '../limits.js';

/** The header is padded so that the cells start at a multiple of this. */
const ALIGNMENT = 64;

function header(shape: readonly number[]): Uint8Array {
  const sizes = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const dictionary = `{'descr': '<f8', 'fortran_order': False, 'shape': (${sizes}), }`;
  const start = NPY_SIGNATURE.length + 4;
  const length = Math.ceil((start + dictionary.length + 1) / ALIGNMENT) * ALIGNMENT - start;
  const text = new TextEncoder().encode(`${dictionary.padEnd(length - 1)}\n`);
  return Uint8Array.of(...NPY_SIGNATURE, 1, 0, length & 0xff, length >> 8, ...text);
}

export function* npyChunks(operation: string, A: Matrix, options: LimitOptions): Generator<Uint8Array> {
  checkDoubles(operation, A);
  checkListable(operation, A, options);
  const shape = shapeOf(operation, A);
  const [count, cellAt] = [cellCount(shape), cellReader(A)];
  yield header(shape);
  for (let position = 0; position < count;) {
    const length = Math.min(CHUNK_LENGTH, 8 * (count - position));
    const data = new DataView(new ArrayBuffer(length));
    for (let offset = 0; offset < length; offset += 8) data.setFloat64(offset, cellAt(position++), true);
    yield new Uint8Array(data.buffer);
  }
}

/**
 * Writes NumPy's .npy format: little-endian doubles in row-major order, for one to three dimensions.
 *
 * @example
 * ```ts
 * const bytes = formatNpy(new DenseDoubleMatrix2D([[1, 2], [3, 4]]));
 * parseMatrix(bytes).toArray(); // => [[1, 2], [3, 4]]
 * ```
 * @category Files
 */
export function formatNpy(A: AnyMatrix, options: LimitOptions = {}): Uint8Array<ArrayBuffer> {
  return concatBytes([...npyChunks('formatNpy', A, options)]);
}
