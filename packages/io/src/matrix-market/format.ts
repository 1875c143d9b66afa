import { storageOf } from '@colt-ts/matrix';
import {
  asRowsAndColumns,
  checkListable,
  type Matrix,
  type MatrixOf,
  type NumericTypeName,
} from '../basics/any-matrix.js';
import type { LimitOptions } from '../basics/limits.js';
import { checkChoice, checkOptionNames } from '../basics/options.js';
import { partReaders } from '../output/cells.js';
import { formatNumber, inChunks, joinChunks } from '../output/text.js';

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
  const type = A.elementType();
  const field = type === 'complex' ? type : type === 'int' ? 'integer' : 'real';
  const header = `%%MatrixMarket matrix ${layout} ${field} general\n${A.rows()} ${A.columns()}`;
  if (layout === 'array') {
    checkListable(operation, A, options);
    const [re, im] = partReaders(A.viewDice());
    yield `${header}\n`;
    yield* inChunks(A.size(), (k) => `${formatNumber(re(k))}${im ? ` ${formatNumber(im(k))}` : ''}\n`);
  } else {
    const { rows, columns, values } = A.getNonZeros();
    const valueAt = (k: number): string =>
      type === 'complex'
        ? `${formatNumber(values[2 * k])} ${formatNumber(values[2 * k + 1])}`
        : formatNumber(values[k]);
    yield `${header} ${rows.length}\n`;
    yield* inChunks(rows.length, (k) => `${rows[k] + 1} ${columns[k] + 1} ${valueAt(k)}\n`);
  }
}

/**
 * Writes the Matrix Market format: real, complex or integer as the cells are, and general.
 * A vector becomes one column.
 *
 * @example
 * ```ts
 * const A = new SparseDoubleMatrix2D([[0, 0.5]]);
 * formatMatrixMarket(A); // => '%%MatrixMarket matrix coordinate real general\n1 2 1\n1 2 0.5\n'
 * ```
 * @category Files
 */
export function formatMatrixMarket(
  A: MatrixOf<1 | 2, NumericTypeName>,
  options: MatrixMarketWriteOptions = {},
): string {
  checkOptionNames('formatMatrixMarket', options);
  return joinChunks('formatMatrixMarket', matrixMarketChunks('formatMatrixMarket', A, options));
}
