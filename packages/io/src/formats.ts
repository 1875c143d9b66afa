import type { ElementTypeName } from '@colt-ts/matrix';
import type { Matrix, MatrixOf } from './any-matrix.js';
import { withDimensions } from './assembly/dimensions.js';
import { type TypeOptions, typeOf, withType } from './assembly/element-type.js';
import { csvChunks, type CsvWriteOptions } from './csv/format.js';
import type { CsvOptions } from './csv/options.js';
import { parseCsv } from './csv/parse.js';
import { ByteStream, type Input } from './input/bytes.js';
import { markedEncoding, NPY_SIGNATURE } from './input/decode.js';
import { jsonChunks } from './json/format.js';
import { parseJson } from './json/parse.js';
import { literalChunks, parseLiteral } from './literal.js';
import { matrixMarketChunks, type MatrixMarketWriteOptions } from './matrix-market/format.js';
import { BANNER } from './matrix-market/header.js';
import { parseMatrixMarket } from './matrix-market/parse.js';
import { checkChoice } from './messages.js';
import { npyChunks } from './npy/format.js';
import { parseNpy } from './npy/parse.js';
import { encodeChunks } from './output.js';

/**
 * The file formats. `'csv'`, `'tsv'` and `'txt'` are read alike, and written with commas, tabs and spaces.
 *
 * @category Files
 */
export type Format = 'mtx' | 'npy' | 'csv' | 'tsv' | 'txt' | 'json' | 'literal';

/**
 * How to read a matrix in any format. The options for delimited text are ignored by the other formats.
 *
 * @category Files
 */
export interface ReadOptions<Dimensions extends 1 | 2 | 3 = 2, Type extends ElementTypeName = 'double'>
  extends CsvOptions, TypeOptions<Type> {
  /** The format, if it should not be detected. */
  format?: Format;
  /**
   * The dimensions that the result must have, which also sets its type. With 1, a single row or column becomes a
   * vector; with 2, a vector becomes a column. Without it the result is typed as 2-D, but .npy and JSON data of one
   * or three dimensions keep them.
   */
  dimensions?: Dimensions;
}

/**
 * How to write a matrix in any format. Each format ignores the options of the others.
 *
 * @category Files
 */
export interface WriteOptions extends CsvWriteOptions, MatrixMarketWriteOptions {
  /** The format, if the file's extension does not give it. */
  format?: Format;
}

export type AnyReadOptions = ReadOptions<1 | 2 | 3, ElementTypeName>;

/** A matrix of any dimensions, with the names that its file has. */
export interface Contents {
  matrix: Matrix;
  columnNames?: string[];
  rowNames?: string[];
}

interface Codec {
  read(input: Input, options: CsvOptions): Contents;
  write(operation: string, A: Matrix, options: WriteOptions): Iterable<Uint8Array>;
}

function delimited(usual?: string): Codec {
  return {
    read: parseCsv,
    write: (operation, A, options) =>
      encodeChunks(csvChunks(operation, A, { ...options, delimiter: options.delimiter ?? usual })),
  };
}

const CODECS: Record<Format, Codec> = {
  mtx: {
    read: (input, options) => ({ matrix: parseMatrixMarket(input, options) }),
    write: (operation, A, options) => encodeChunks(matrixMarketChunks(operation, A, options)),
  },
  npy: { read: (input, options) => ({ matrix: parseNpy(input, options) }), write: npyChunks },
  csv: /* @__PURE__ */ delimited(),
  tsv: /* @__PURE__ */ delimited('\t'),
  txt: /* @__PURE__ */ delimited(' '),
  json: {
    read: (input, options) => ({ matrix: parseJson(input, options) }),
    write: (operation, A) => encodeChunks(jsonChunks(operation, A)),
  },
  literal: {
    read: (input, options) => ({ matrix: parseLiteral(input, options) }),
    write: (operation, A, options) => encodeChunks(literalChunks(operation, A, options)),
  },
};

export const FORMATS = /* @__PURE__ */ Object.keys(CODECS) as Format[];

/** The format is detected from this many bytes or characters. */
const DETECTION_LENGTH = 1 << 16;

function detectTextFormat(start: string, { delimiter, decimal }: CsvOptions): Format {
  const text = start.trim();
  if (BANNER.test(text)) return 'mtx';
  if (/^(\{\s*["}]|\[\s*(["[]|[-+.\de]+,\r?\n))/.test(text)) return 'json';
  if (/^\[\s*([-+.\d\]]|NaN|Inf)/.test(text)) return 'literal';
  const isOneLine = !/[\r\n]/.test(text) && delimiter === undefined && decimal === undefined;
  return isOneLine && text.includes(';') ? 'literal' : 'csv';
}

function detectFormat(input: string | ByteStream, options: CsvOptions): Format {
  if (typeof input === 'string') return detectTextFormat(input.slice(0, DETECTION_LENGTH), options);
  if (input.startsWith(NPY_SIGNATURE)) return 'npy';
  return detectTextFormat(new TextDecoder(markedEncoding(input)).decode(input.peek(DETECTION_LENGTH)), options);
}

/** Reads any format, keeping the names. */
export function parseContents(operation: string, input: Input, options: AnyReadOptions): Contents {
  checkChoice('format', options.format, FORMATS);
  checkChoice('dimensions', options.dimensions, [1, 2, 3]);
  typeOf(options);
  const source = typeof input === 'string' ? input : new ByteStream(input);
  const contents = CODECS[options.format ?? detectFormat(source, options)].read(source, options);
  return { ...contents, matrix: withDimensions(operation, withType(contents.matrix, options), options.dimensions) };
}

/** The bytes of `A` in a format, in pieces. */
export function formatChunks(
  operation: string,
  A: Matrix,
  format: Format,
  options: WriteOptions,
): Iterable<Uint8Array> {
  checkChoice('format', format, FORMATS);
  return CODECS[format].write(operation, A, options);
}

/**
 * Reads a matrix in any {@link Format}, which is detected from the content unless it is given. A single line with a
 * semicolon in it is a literal. For the names in delimited text, use {@link parseCsv}.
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
  return parseContents('parseMatrix', input, options).matrix;
}
