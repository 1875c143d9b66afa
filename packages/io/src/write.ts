import { IllegalArgumentError } from '@colt-ts/kernels';
import type { Matrix } from './basics/any-matrix.js';
import { checkChoice } from './basics/options.js';
import type { ArchiveWriteOptions } from './binary/options.js';
import { csvChunks, type CsvWriteOptions } from './csv/format.js';
import { type Format, FORMATS } from './detect.js';
import { jsonChunks } from './json/format.js';
import { literalChunks } from './literal/literal.js';
import { matChunks } from './matlab/format.js';
import { matrixMarketChunks, type MatrixMarketWriteOptions } from './matrix-market/format.js';
import { npyChunks } from './numpy/format-npy.js';
import { npzChunks } from './numpy/format-npz.js';
import { encodeChunks } from './output/text.js';

/**
 * How to write a matrix in any format. Each format ignores the options of the others.
 *
 * @category Files
 */
export interface WriteOptions extends CsvWriteOptions, MatrixMarketWriteOptions, ArchiveWriteOptions {
  /** The format, if the file's extension does not give it. */
  format?: Format;
}

type Writer = (operation: string, A: Matrix, options: WriteOptions) => Iterable<Uint8Array>;

function delimited(usual?: string): Writer {
  return (operation, A, options) =>
    encodeChunks(csvChunks(operation, A, { ...options, delimiter: options.delimiter ?? usual }));
}

const WRITERS: Partial<Record<Format, Writer>> = {
  mtx: (operation, A, options) => encodeChunks(matrixMarketChunks(operation, A, options)),
  npy: npyChunks,
  npz: npzChunks,
  mat: matChunks,
  csv: /* @__PURE__ */ delimited(),
  tsv: /* @__PURE__ */ delimited('\t'),
  txt: /* @__PURE__ */ delimited(' '),
  json: (operation, A) => encodeChunks(jsonChunks(operation, A)),
  literal: (operation, A, options) => encodeChunks(literalChunks(operation, A, options)),
};

export const WRITTEN_FORMATS = /* @__PURE__ */ Object.keys(WRITERS) as Format[];

/** The bytes of `A` in a format, in pieces. */
export function formatChunks(
  operation: string,
  A: Matrix,
  format: Format,
  options: WriteOptions,
): Iterable<Uint8Array> {
  checkChoice('format', format, FORMATS);
  const write = WRITERS[format];
  if (write !== undefined) return write(operation, A, options);
  throw new IllegalArgumentError(`${operation}: the format '${format}' is read but not written; use .mtx or .mat`);
}
