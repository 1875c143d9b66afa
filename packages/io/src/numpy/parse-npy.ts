import { ParseError } from '@colt-ts/kernels';
import { rankProblem } from '../assembly/dimensions.js';
import { type AnyTypeOptions, complexProblem, type TypeOptions, withType } from '../assembly/element-type.js';
import { toRowMajor } from '../assembly/order.js';
import { denseOf } from '../assembly/storages.js';
import type { AnyMatrix, Matrix, NumericTypeName } from '../basics/any-matrix.js';
import { cellCount, denseBytes, limitOf, type LimitOptions, sizeProblem } from '../basics/limits.js';
import { checkOptionNames } from '../basics/options.js';
import { readNumbers } from '../binary/numbers.js';
import { ByteStream, type Input } from '../input/bytes.js';
import { foreignCells, type Header, readHeader } from './header.js';

/** Reads the rest of a .npy file, of at most three dimensions, in row-major order. */
export function readCells(bytes: ByteStream, header: Header, options: AnyTypeOptions): Float64Array {
  const { code, shape, isComplex } = header;
  const advice = 'save real or complex floats of up to 64 bits a part, integers or booleans';
  if (code === undefined) throw header.error('descr', `the array holds ${foreignCells(header)}; ${advice}`);
  const wrongType = complexProblem(isComplex, options);
  if (wrongType !== undefined) throw header.error('descr', wrongType);
  const tooLarge = sizeProblem(shape, denseBytes(cellCount(shape), isComplex), limitOf(options));
  if (tooLarge !== undefined) throw header.error('shape', tooLarge);

  const cells = readNumbers(bytes, (isComplex ? 2 : 1) * cellCount(shape), code, header.littleEndian);
  if (bytes.peek(1).length > 0) throw new ParseError('the data goes on after its array', 1, bytes.position + 1);
  return header.columnMajor && shape.length > 1 ? toRowMajor(cells, shape, isComplex) : cells;
}

/**
 * Reads NumPy's .npy format into a dense matrix of one to three dimensions: real or complex floats, integers or
 * booleans, in either byte order and memory order. Integers beyond 2^53 round to the nearest double. For a result of
 * known dimensions, use {@link parseMatrix}.
 *
 * @throws {@link ParseError} if the data is malformed, of another type, or beyond `maxBytes`.
 * @category Files
 */
export function parseNpy<Type extends NumericTypeName = 'double'>(
  input: Input,
  options: LimitOptions & TypeOptions<Type>,
): AnyMatrix<Type>;
/** Reads .npy as doubles. */
export function parseNpy(input: Input, options?: LimitOptions): AnyMatrix;
export function parseNpy(input: Input, options: AnyTypeOptions = {}): Matrix {
  checkOptionNames('parseNpy', options);
  const bytes = new ByteStream(input);
  const header = readHeader(bytes);
  const { shape, isComplex } = header;
  const problem = rankProblem(shape);
  if (problem !== undefined) throw header.error('shape', problem);
  return withType(denseOf(shape, readCells(bytes, header, options), isComplex), options);
}
