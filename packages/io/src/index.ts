export { ParseError } from '@colt-ts/kernels';
export {
  type AnyMatrix,
  asRowsAndColumns,
  type Contents,
  type Matrix,
  type MatrixOf,
  type NumericTypeName,
  shapeOf,
} from './basics/any-matrix.js';
export type { TypeOptions } from './assembly/element-type.js';
export type { ArchiveWriteOptions } from './binary/options.js';
export { type CsvWriteOptions, formatCsv } from './csv/format.js';
export type { CsvOptions } from './csv/options.js';
export { type LabelledMatrix, parseCsv } from './csv/parse.js';
export { type Format, FORMATS } from './detect.js';
export type { Input } from './input/bytes.js';
export type { TextOptions } from './input/decode.js';
export { parseNumber } from './input/numbers.js';
export { formatJson, jsonChunks } from './json/format.js';
export { type JsonOptions, parseJson } from './json/parse.js';
export type { LimitOptions } from './basics/limits.js';
export { formatLiteral, parseLiteral } from './literal/literal.js';
export { formatMat, matArchiveChunks } from './matlab/format.js';
export { formatMatrixMarket, type MatrixMarketWriteOptions } from './matrix-market/format.js';
export { parseMatrixMarket } from './matrix-market/parse.js';
export { formatNpy } from './numpy/format-npy.js';
export { formatNpz, npzArchiveChunks } from './numpy/format-npz.js';
export { parseNpy } from './numpy/parse-npy.js';
export { encodeChunks, formatComplex, formatNumber } from './output/text.js';
export { type AnyReadOptions, parseMatrix, type ReadOptions } from './read.js';
export { spy, type SpyOptions } from './spy.js';
export { type CellRecord, type CellRecordOptions, matrixFromCellRecords, matrixToCellRecords } from './tables/cells.js';
export { luDecomp, luDecompN, type LURecord } from './tables/lu-decomp.js';
export type { GroupOptions } from './tables/records.js';
export { matrixFromRecords, matrixToRecords, type RecordOptions } from './tables/wide.js';
export type { VariableOptions } from './assembly/variables.js';
export { formatChunks, type WriteOptions, WRITTEN_FORMATS } from './write.js';
