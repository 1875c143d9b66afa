import { type DoubleMatrix1D, type DoubleMatrix2D, storageOf } from '@colt-ts/matrix';
import { asRowsAndColumns, cellReader, checkListable, type Matrix } from '../any-matrix.js';
import type { LimitOptions } from '../limits.js';
import { checkChoice } from '../messages.js';
import { formatNumber, inChunks, joinChunks } from '../output.js';

/**
 * How to write the Matrix Market format.
 *
 * @category Files
 */
export interface MatrixMarketWriteOptions extends LimitOptions {
  /** `'array'` lists every cell, and is the default for dense storage. `'coordinate'` lists the non-zeros. */
  layout?: 'array' | 'coordinate';
}

export function* matrixMarketChunks(
  operation: string,
  matrix: Matrix,
  options: MatrixMarketWriteOptions,
): Generator<string> {
  checkChoice('layout', options.layout, ['array', 'coordinate']);
  const A = asRowsAndColumns(operation, matrix);
  const layout = options.layout ?? (storageOf(A) === 'dense' ? 'array' : 'coordinate');
  const header = `%%MatrixMarket matrix ${layout} real general\n${A.rows()} ${A.columns()}`;
  if (layout === 'array') {
    checkListable(operation, A, options);
    const byColumn = cellReader(A.viewDice());
    yield `${header}\n`;
    yield* inChunks(A.size(), (k) => `${formatNumber(byColumn(k))}\n`);
  } else {
    const { rows, columns, values } = A.getNonZeros();
    yield `${header} ${values.length}\n`;
    yield* inChunks(values.length, (k) => `${rows[k] + 1} ${columns[k] + 1} ${formatNumber(values[k])}\n`);
  }
}

/**
 * Writes the Matrix Market format, real and general. A vector becomes one column.
 *
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[0, 0.5]]);
 * formatMatrixMarket(A); // => '%%MatrixMarket matrix coordinate real general\n1 2 1\n1 2 0.5\n'
 * ```
 * @category Files
 */
export function formatMatrixMarket(A: DoubleMatrix1D | DoubleMatrix2D, options: MatrixMarketWriteOptions = {}): string {
  return joinChunks('formatMatrixMarket', matrixMarketChunks('formatMatrixMarket', A, options));
}
