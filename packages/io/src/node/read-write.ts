import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { IllegalArgumentError, ParseError } from '@colt-ts/kernels';
import type { ElementTypeName } from '@colt-ts/matrix';
import type { AnyTypeOptions, TypeOptions } from '../assembly/element-type.js';
import type { AnyMatrix, Contents, Matrix, MatrixOf, NumericTypeName } from '../basics/any-matrix.js';
import { describe } from '../basics/messages.js';
import { checkOptionNames } from '../basics/options.js';
import { gzip } from '../compression/gzip.js';
import type { CsvOptions } from '../csv/options.js';
import type { LabelledMatrix } from '../csv/parse.js';
import type { Format } from '../detect.js';
import { type AnyReadOptions, parseContents, type ReadOptions } from '../read.js';
import { formatChunks, type WriteOptions } from '../write.js';
import { readChunks, withFile } from './files.js';
import { type NewFile, replaceFiles } from './replace.js';

const GZIP_EXTENSION = /\.gz$/i;
/** Only read. With a damaged header, such a file could pass for a table under a title. */
const HARWELL_BOEING_EXTENSION = /^\.(?:hb|rb|[rcp][suhzr]a)$/;
const EXTENSIONS: Record<string, Format | undefined> = {
  '.mtx': 'mtx',
  '.mm': 'mtx',
  '.npy': 'npy',
  '.npz': 'npz',
  '.mat': 'mat',
  '.csv': 'csv',
  '.tsv': 'tsv',
  '.tab': 'tsv',
  '.txt': 'txt',
  '.dat': 'txt',
  '.json': 'json',
};

/** A file's extension in lower case, `.gz` aside. */
export const extensionOf = (path: string): string => extname(path.replace(GZIP_EXTENSION, '')).toLowerCase();

/** The format that a file's extension stands for. */
export function formatOfPath(path: string): Format | undefined {
  return EXTENSIONS[extensionOf(path)];
}

function pathOf(operation: string, path: string | URL): string {
  if (path instanceof URL) return fileURLToPath(path);
  if (typeof path === 'string') return path;
  throw new IllegalArgumentError(`${operation}: the path must be a string or a file URL, but is ${describe(path)}`);
}

/** Reads bytes in any format, gzip-compressed or not. Errors call them `name`. */
export function readStream(
  name: string,
  chunks: Iterable<Uint8Array>,
  options: AnyReadOptions,
  named?: Format,
): Contents {
  try {
    return parseContents(name, chunks, options, named);
  } catch (error) {
    throw error instanceof ParseError ? new ParseError(error.reason, error.line, error.column, name) : error;
  }
}

/** Reads a file in any format, keeping the names. */
export function readContents(path: string, options: AnyReadOptions): Contents {
  const named = HARWELL_BOEING_EXTENSION.test(extensionOf(path)) ? 'hb' : formatOfPath(path);
  return withFile(path, 'r', (descriptor) => readStream(path, readChunks(descriptor), options, named));
}

/** Replaces the bytes of all the files or of none, compressing those whose names end in `.gz`. */
export function writeFiles(files: NewFile[], beforeVisible?: () => void): void {
  replaceFiles(
    files.map(({ path, chunks }) => ({ path, chunks: GZIP_EXTENSION.test(path) ? gzip(chunks) : chunks })),
    beforeVisible,
  );
}

/**
 * Reads a matrix from a file, which may be gzip-compressed and of any length.
 *
 * A file that declares its format, as all but delimited text and JSON do, is read so under any name. For the rest the
 * extension decides, or failing that the content.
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
  checkOptionNames('readMatrix', options);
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
export function readCsv<Type extends NumericTypeName = 'double'>(
  path: string | URL,
  options: CsvOptions & TypeOptions<Type>,
): LabelledMatrix<Type>;
/** Reads delimited text from a file as doubles. */
export function readCsv(path: string | URL, options?: CsvOptions): LabelledMatrix;
export function readCsv(path: string | URL, options: CsvOptions & AnyTypeOptions = {}): Contents {
  checkOptionNames('readCsv', options);
  return readContents(pathOf('readCsv', path), { ...options, format: 'csv', dimensions: 2 });
}

/**
 * Writes a matrix to a file, so that every finite value reads back exactly.
 *
 * The extension gives the format: `.mtx`, `.npy`, `.npz`, `.mat`, `.csv`, `.tsv`, `.txt` or `.json`. A further `.gz`
 * compresses it. If the call fails, an existing file stays as it was.
 *
 * @example
 * ```ts
 * writeMatrix('identity.mtx', DoubleFactory2D.sparse.identity(1000));
 * readMatrix('identity.mtx').cardinality(); // => 1000
 * ```
 * @category Files
 */
export function writeMatrix(path: string | URL, A: AnyMatrix<ElementTypeName>, options: WriteOptions = {}): void {
  checkOptionNames('writeMatrix', options);
  const file = pathOf('writeMatrix', path);
  const format = options.format ?? formatOfPath(file);
  if (format === undefined) {
    const known = Object.keys(EXTENSIONS).join(' ');
    throw new IllegalArgumentError(`writeMatrix: ${file} ends in none of ${known}; rename it or set \`format\``);
  }
  writeFiles([{ path: file, chunks: formatChunks('writeMatrix', A, format, options) }]);
}
