import type { ElementTypeName } from '@colt-ts/matrix';
import { withDimensions } from './assembly/dimensions.js';
import { typeOf, type TypeOptions, withType } from './assembly/element-type.js';
import { type VariableOptions, wantedName } from './assembly/variables.js';
import type { Contents, Matrix, MatrixOf } from './basics/any-matrix.js';
import { limitOf } from './basics/limits.js';
import { checkChoice, checkOptionNames } from './basics/options.js';
import { gunzip } from './compression/gzip.js';
import type { CsvOptions } from './csv/options.js';
import { readDelimited } from './csv/parse.js';
import { detectFormat, type Format, FORMATS } from './detect.js';
import { parseHarwellBoeing } from './harwell-boeing/parse.js';
import { ByteStream, type Input } from './input/bytes.js';
import { binaryKindOf } from './input/signatures.js';
import { parseJson } from './json/parse.js';
import { parseLiteral } from './literal/literal.js';
import { parseMat } from './matlab/parse.js';
import { parseMatrixMarket } from './matrix-market/parse.js';
import { parseNpy } from './numpy/parse-npy.js';
import { parseNpz } from './numpy/parse-npz.js';
import { parseOctave } from './octave/parse.js';

/**
 * How to read a matrix in any format. Each format ignores the options of the others; `missing` also fills JSON's
 * `null` and Octave's `NA`.
 *
 * @category Files
 */
export interface ReadOptions<Dimensions extends 1 | 2 | 3 = 2, Type extends ElementTypeName = 'double'>
  extends CsvOptions, TypeOptions<Type>, VariableOptions {
  /** The format, if it should not be detected. */
  format?: Format;
  /**
   * The dimensions that the result must have, which also sets its type. With 1, a single row or column becomes a
   * vector; with 2, a vector becomes a column. Without it the result is typed as 2-D, but data of one or three
   * dimensions keep them.
   */
  dimensions?: Dimensions;
}

export type AnyReadOptions = ReadOptions<1 | 2 | 3, ElementTypeName>;

/** The other formats are delimited text, which has names too. */
const READERS: Partial<Record<Format, (input: Input, options: AnyReadOptions) => Matrix>> = {
  mtx: parseMatrixMarket,
  npy: parseNpy,
  npz: parseNpz,
  mat: parseMat,
  json: parseJson,
  literal: parseLiteral,
  octave: parseOctave,
  hb: parseHarwellBoeing,
};

function decompressed(bytes: ByteStream, options: AnyReadOptions): ByteStream {
  return binaryKindOf(bytes) === 'gzip' ? new ByteStream(gunzip(bytes.rest(), limitOf(options))) : bytes;
}

/** Reads any format, gzip-compressed or not, keeping the names. `named` is the format of the file's extension. */
export function parseContents(operation: string, input: Input, options: AnyReadOptions, named?: Format): Contents {
  checkChoice('format', options.format, FORMATS);
  checkChoice('dimensions', options.dimensions, [1, 2, 3]);
  typeOf(options);
  wantedName(options);
  const source = typeof input === 'string' ? input : decompressed(new ByteStream(input), options);
  const read = READERS[options.format ?? detectFormat(source, options, named)];
  const contents = read ? { matrix: read(source, options) } : readDelimited(source, options);
  return { ...contents, matrix: withDimensions(operation, withType(contents.matrix, options), options.dimensions) };
}

/**
 * Reads a matrix in any {@link Format}, which is detected from the content unless it is given. Bytes may be
 * gzip-compressed. A single line with a semicolon in it is a literal. For the names in delimited text, use {@link parseCsv}.
 *
 * @throws {@link ParseError} if the input is malformed, ambiguous, or beyond `maxBytes`.
 * @example
 * ```ts
 * Algebra.DEFAULT.det(parseMatrix('1,2;3,4')); // => -2
 * parseMatrix('[[1, 2], [3, "NaN"]]').get(1, 0); // => 3
 * parseMatrix('b\n5\n6\n', { dimensions: 1 }).toArray(); // => [5, 6]
 * ```
 * @category Files
 */
export function parseMatrix<Dimensions extends 1 | 2 | 3 = 2, Type extends ElementTypeName = 'double'>(
  input: Input,
  options: ReadOptions<Dimensions, Type>,
): MatrixOf<Dimensions, Type>;
/** Reads a matrix of doubles in any format. */
export function parseMatrix<Dimensions extends 1 | 2 | 3 = 2>(
  input: Input,
  options?: ReadOptions<Dimensions>,
): MatrixOf<Dimensions>;
export function parseMatrix(input: Input, options: AnyReadOptions = {}): Matrix {
  checkOptionNames('parseMatrix', options);
  return parseContents('parseMatrix', input, options).matrix;
}
