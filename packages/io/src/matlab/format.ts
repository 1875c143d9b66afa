import { IllegalArgumentError } from '@colt-ts/kernels';
import { type DoubleMatrix2D, type DoubleMatrix3D, storageOf } from '@colt-ts/matrix';
import { pointersOf } from '../assembly/order.js';
import {
  type AnyMatrix,
  asRowsAndColumns,
  checkListable,
  checkNumeric,
  type Matrix,
  type NumericTypeName,
  shapeOf,
} from '../basics/any-matrix.js';
import { limitOf, sizeProblem } from '../basics/limits.js';
import { checkOptionNames } from '../basics/options.js';
import { bytesOf, codeFor, listed, numberChunks, type NumberSource } from '../binary/numbers.js';
import { type ArchiveWriteOptions, checkArchiveOptions } from '../binary/options.js';
import { zlib } from '../compression/zlib.js';
import { concatBytes } from '../input/bytes.js';
import { toUtf8 } from '../input/encodings.js';
import { nonZerosOf, partReaders } from '../output/cells.js';
import { ArrayClass, ArrayFlag, Element, HEADER_LENGTH, NUMBER_CODES, padded } from './elements.js';

/** MATLAB reads no larger variable in this format. */
const LONGEST_VARIABLE = 2 ** 31 - 1;

/** An element to write. */
interface Part {
  type: number;
  length: number;
  chunks: Iterable<Uint8Array>;
}

/** An array's class, the room for its entries if it is sparse, and the elements after its name. */
type ArrayBody = [arrayClass: ArrayClass, room: number, parts: NumberSource[]];

const numbersPart = (numbers: NumberSource, type = NUMBER_CODES.indexOf(numbers.code)): Part => ({
  type,
  length: numbers.count * bytesOf(numbers.code),
  chunks: numberChunks(numbers),
});

const tag = (type: number, length: number): Iterable<Uint8Array> => numberChunks(listed('i4', [type, length]));

function denseBody(operation: string, A: AnyMatrix<NumericTypeName>, options: ArchiveWriteOptions): ArrayBody {
  checkListable(operation, A, options);
  const rank = shapeOf(operation, A).length;
  const byColumn = rank === 2 ? (A as DoubleMatrix2D).viewDice() : (A as DoubleMatrix3D).viewDice(2, 1, 0);
  const code = codeFor(A.elementType());
  const arrayClass = code === 'f4' ? ArrayClass.Single : code === 'i4' ? ArrayClass.Int32 : ArrayClass.Double;
  return [arrayClass, 0, partReaders(byColumn).map((at) => ({ code, count: A.size(), at }))];
}

/** MATLAB's sparse arrays hold doubles, whatever the element type. */
function sparseBody(operation: string, A: DoubleMatrix2D, options: ArchiveWriteOptions): ArrayBody {
  const problem = sizeProblem([A.rows(), A.columns()], 4 * A.columns(), limitOf(options));
  if (problem !== undefined) throw new IllegalArgumentError(`${operation}: .mat lists every column, and ${problem}`);
  const {
    indexes: [columns, rows],
    values,
  } = nonZerosOf(A.viewDice());
  const offsets = (A as Matrix).elementType() === 'complex' ? [0, 1] : [0];
  const parts = offsets.map((part): NumberSource => ({
    code: 'f8',
    count: rows.length,
    at: (k) => values[offsets.length * k + part],
  }));
  return [
    ArrayClass.Sparse,
    Math.max(1, rows.length),
    [listed('i4', rows), listed('i4', pointersOf(columns, A.columns())), ...parts],
  ];
}

function* variableChunks(
  operation: string,
  name: string,
  matrix: Matrix,
  options: ArchiveWriteOptions,
): Generator<Uint8Array> {
  checkNumeric(operation, matrix);
  const A = shapeOf(operation, matrix).length === 1 ? asRowsAndColumns(operation, matrix) : matrix;
  const shape = shapeOf(operation, A);
  const [arrayClass, room, contents] =
    shape.length === 2 && storageOf(A) !== 'dense'
      ? sparseBody(operation, A as DoubleMatrix2D, options)
      : denseBody(operation, A, options);
  const flags = arrayClass | (A.elementType() === 'complex' ? ArrayFlag.Complex : 0);
  const parts = [
    numbersPart(listed('i4', [flags, room]), Element.UInt32),
    numbersPart(listed('i4', shape)),
    { type: Element.Int8, length: name.length, chunks: [toUtf8(name)] },
    ...contents.map((numbers) => numbersPart(numbers)),
  ];
  const total = parts.reduce((sum, { length }) => sum + 8 + padded(length), 0);
  if (total > LONGEST_VARIABLE)
    throw new IllegalArgumentError(`${operation}: a .mat variable holds under 2 GiB; use .npy`);
  yield* tag(Element.Matrix, total);
  for (const { type, length, chunks } of parts) {
    yield* tag(type, length);
    yield* chunks;
    yield new Uint8Array(padded(length) - length);
  }
}

/** A file of these matrices, each under its name. */
export function* matArchiveChunks(
  operation: string,
  matrices: Record<string, Matrix>,
  options: ArchiveWriteOptions,
): Generator<Uint8Array> {
  checkArchiveOptions(options);
  // After the text come no offset of subsystem data, the version, and the mark of little-endian numbers.
  yield toUtf8(`${'MATLAB 5.0 MAT-file, written by colt-ts'.padEnd(HEADER_LENGTH - 12)}${'\0'.repeat(9)}\x01IM`);
  for (const [name, A] of Object.entries(matrices)) {
    const chunks = variableChunks(operation, name, A, options);
    if (options.compress === false) yield* chunks;
    else {
      const pieces = [...zlib(chunks)];
      yield* tag(
        Element.Compressed,
        pieces.reduce((sum, { length }) => sum + length, 0),
      );
      yield* pieces;
    }
  }
}

export function matChunks(operation: string, A: Matrix, options: ArchiveWriteOptions): Iterable<Uint8Array> {
  return matArchiveChunks(operation, { [options.variable ?? 'A']: A }, options);
}

/**
 * Writes MATLAB's .mat format, version 7, or version 6 without compression. {@link parseMatrix} reads it.
 *
 * A vector becomes one column. MATLAB's sparse arrays have two dimensions and hold doubles, so sparse floats and
 * integers become doubles, and a sparse matrix of three dimensions becomes dense.
 *
 * @example
 * ```ts
 * const bytes = formatMat(new DenseDoubleMatrix2D([[1, 2], [3, 4]]), { variable: 'K' });
 * parseMatrix(bytes, { variable: 'K' }).toArray(); // => [[1, 2], [3, 4]]
 * ```
 * @category Files
 */
export function formatMat(A: AnyMatrix<NumericTypeName>, options: ArchiveWriteOptions = {}): Uint8Array<ArrayBuffer> {
  checkOptionNames('formatMat', options);
  return concatBytes([...matChunks('formatMat', A, options)]);
}
