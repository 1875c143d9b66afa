import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { IllegalArgumentError, ParseError } from '@colt-ts/kernels';
import type { ElementTypeName } from '@colt-ts/matrix';
import type { AnyMatrix, Matrix, MatrixOf } from '../any-matrix.js';
import type { CsvOptions } from '../csv/options.js';
import type { LabelledMatrix } from '../csv/parse.js';
import {
  type AnyReadOptions,
  type Contents,
  type Format,
  formatChunks,
  parseContents,
  type ReadOptions,
  type WriteOptions,
} from '../formats.js';
import { ByteStream } from '../input/bytes.js';
import { GZIP_SIGNATURE } from '../input/decode.js';
import { limitOf } from '../limits.js';
import { describe } from '../messages.js';
import { readChunks, replaceFile, withFile } from './files.js';
import { gunzip, gzip } from './gzip.js';

const GZIP_EXTENSION = /\.gz$/i;
const EXTENSIONS: Record<string, Format | undefined> = {
  '.mtx': 'mtx',
  '.mm': 'mtx',
  '.npy': 'npy',
  '.csv': 'csv',
  '.tsv': 'tsv',
  '.tab': 'tsv',
  '.txt': 'txt',
  '.dat': 'txt',
  '.json': 'json',
};

/** The format that a file's extension stands for, `.gz` aside. */
export function formatOfPath(path: string): Format | undefined {
  return EXTENSIONS[extname(path.replace(GZIP_EXTENSION, '')).toLowerCase()];
}

function pathOf(operation: string, path: string | URL): string {
  if (path instanceof URL) return fileURLToPath(path);
  if (typeof path === 'string') return path;
  throw new IllegalArgumentError(`${operation}: the path must be a string or a file URL, but is ${describe(path)}`);
}

/** Reads bytes in any format, gzip-compressed or not. Errors call them `name`. */
export function readStream(name: string, chunks: Iterable<Uint8Array>, options: AnyReadOptions): Contents {
  const bytes = new ByteStream(chunks);
  const inflated = bytes.startsWith(GZIP_SIGNATURE) ? gunzip(bytes, limitOf(options)) : undefined;
  try {
    return parseContents(name, inflated ?? bytes, options);
  } catch (error) {
    throw error instanceof ParseError ? new ParseError(error.reason, error.line, error.column, name) : error;
  } finally {
    inflated?.return(undefined);
  }
}

/** Reads a file in any format, keeping the names. */
export function readContents(path: string, options: AnyReadOptions): Contents {
  // .txt and .dat files hold all sorts of things, so their content decides.
  const named = formatOfPath(path);
  const format = options.format ?? (named === 'txt' ? undefined : named);
  return withFile(path, 'r', (descriptor) => readStream(path, readChunks(descriptor), { ...options, format }));
}

/** Replaces a file's bytes, compressing them if its name ends in `.gz`. */
export function writeFile(path: string, chunks: Iterable<Uint8Array>): void {
  replaceFile(path, GZIP_EXTENSION.test(path) ? gzip(chunks) : chunks);
}

/**
 * Reads a matrix from a file, which may be gzip-compressed and of any length.
 *
 * The extension gives the format: `.mtx`, `.npy`, `.csv`, `.tsv` or `.json`. With any other, the content does.
 *
 * @throws {@link colt-ts!ParseError | ParseError} if the file is malformed, ambiguous, or beyond `maxBytes`; Node's own error if it cannot
 * be opened.
 * @example
 * ```ts
 * writeMatrix('a.mtx.gz', new DenseDoubleMatrix2D([[1, 2], [3, 4]]));
 * Algebra.DEFAULT.det(readMatrix('a.mtx.gz')); // => -2
 *
 * writeMatrix('b.npy', new DenseDoubleMatrix1D([5, 6]));
 * readMatrix('b.npy', { dimensions: 1 }).get(1); // => 6
 * ```
 * @category Files
 */
export function readMatrix<Dimensions extends 1 | 2 | 3 = 2, Type extends ElementTypeName = 'double'>(
  path: string | URL,
  options: ReadOptions<Dimensions, Type>,
): MatrixOf<Dimensions, Type>;
/** Reads a matrix of doubles from a file. */
export function readMatrix<Dimensions extends 1 | 2 | 3 = 2>(
  path: string | URL,
  options?: ReadOptions<Dimensions>,
): MatrixOf<Dimensions>;
export function readMatrix(path: string | URL, options: AnyReadOptions = {}): Matrix {
  return readContents(pathOf('readMatrix', path), options).matrix;
}

/**
 * Reads delimited text from a file, with its column names and row labels, as {@link colt-ts/io!parseCsv | parseCsv} does.
 *
 * @example
 * ```ts
 * writeMatrix('points.csv', new DenseDoubleMatrix2D([[1, 2], [3, 4]]), { columnNames: ['x', 'y'] });
 * const { matrix, columnNames } = readCsv('points.csv');
 * columnNames; // => ['x', 'y']
 * matrix.viewColumn(1).toArray(); // => [2, 4]
 * ```
 * @category Files
 */
export function readCsv(path: string | URL, options: CsvOptions = {}): LabelledMatrix {
  return readContents(pathOf('readCsv', path), { ...options, format: 'csv', dimensions: 2 }) as LabelledMatrix;
}

/**
 * Writes a matrix to a file, so that every finite value reads back exactly.
 *
 * The extension gives the format: `.mtx`, `.npy`, `.csv`, `.tsv`, `.txt` or `.json`. A further `.gz` compresses it.
 * If the call fails, an existing file stays as it was.
 *
 * @example
 * ```ts
 * writeMatrix('identity.mtx', DoubleFactory2D.sparse.identity(1000));
 * readMatrix('identity.mtx').cardinality(); // => 1000
 * ```
 * @category Files
 */
export function writeMatrix(path: string | URL, A: AnyMatrix<ElementTypeName>, options: WriteOptions = {}): void {
  const file = pathOf('writeMatrix', path);
  const format = options.format ?? formatOfPath(file);
  if (format === undefined) {
    const known = Object.keys(EXTENSIONS).join(' ');
    throw new IllegalArgumentError(`writeMatrix: ${file} ends in none of ${known}; rename it or set \`format\``);
  }
  writeFile(file, formatChunks('writeMatrix', A, format, options));
}
