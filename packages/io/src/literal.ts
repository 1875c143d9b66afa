import { IllegalArgumentError } from '@colt-ts/kernels';
import { DenseDoubleMatrix2D, type DoubleMatrix1D, type DoubleMatrix2D } from '@colt-ts/matrix';
import { asRowsAndColumns, cellReader, checkListable, type Matrix } from './any-matrix.js';
import type { Input } from './input/bytes.js';
import { textChunks, type TextOptions } from './input/decode.js';
import { NumberList } from './input/number-list.js';
import { Scanner } from './input/scanner.js';
import { beyondLimit, type LimitOptions, limitOf } from './limits.js';
import { counted } from './messages.js';
import { formatNumber, inChunks, joinChunks } from './output.js';

function readRow(scanner: Scanner, cells: NumberList, limit: number): void {
  do {
    cells.push(scanner.number('a number'));
    if (8 * cells.length > limit) throw scanner.error(`the matrix needs ${beyondLimit(limit)}`);
  } while (scanner.accept(',') || !(scanner.atLineEnd() || ';]'.includes(scanner.peek())));
}

/**
 * Reads `1,2;3,4`. Blanks may stand for commas and line ends for semicolons, and brackets may enclose the whole.
 *
 * @throws {@link ParseError} for a cell that is empty or not a number, and for ragged rows.
 * @example
 * ```ts
 * parseLiteral('[1 2; 3 4]').toArray(); // => [[1, 2], [3, 4]]
 * ```
 * @category Files
 */
export function parseLiteral(input: Input, options: TextOptions = {}): DenseDoubleMatrix2D {
  const scanner = new Scanner(textChunks(input, options), ',;[]');
  const limit = limitOf(options);
  const cells = new NumberList();
  let [rows, columns] = [0, 0];
  if (scanner.peekPastLines() === '') throw scanner.unexpected('a matrix such as 1,2;3,4');
  const bracketed = scanner.accept('[');
  while (!['', ']'].includes(scanner.peekPastLines())) {
    const start = scanner.place();
    readRow(scanner, cells, limit);
    const length = cells.length - rows * columns;
    if (rows > 0 && length !== columns) {
      throw scanner.error(`this row has ${counted(length, 'cell')}, but the first has ${columns}`, start);
    }
    [rows, columns] = [rows + 1, length];
    scanner.accept(';');
  }
  if (bracketed && !scanner.accept(']')) throw scanner.unexpected('"]"');
  if (scanner.peekPastLines() !== '') throw scanner.unexpected('the end of the input');
  return DenseDoubleMatrix2D.wrap(cells.finish(), rows, columns);
}

export function* literalChunks(operation: string, matrix: Matrix, options: LimitOptions): Generator<string> {
  const A = asRowsAndColumns(operation, matrix);
  checkListable(operation, A, options);
  const [rows, columns, cellAt] = [A.rows(), A.columns(), cellReader(A)];
  if (A.size() === 0) {
    if (rows + columns > 0) throw new IllegalArgumentError(`${operation}: a literal cannot show ${rows} x ${columns}`);
    yield '[]';
  }
  yield* inChunks(A.size(), (k) => (k === 0 ? '' : k % columns === 0 ? ';' : ',') + formatNumber(cellAt(k)));
}

/**
 * Writes the literal form: commas between cells, semicolons between rows. A vector becomes one column.
 *
 * @example
 * ```ts
 * formatLiteral(new DenseDoubleMatrix2D([[1, 2], [3, 4]])); // => '1,2;3,4'
 * ```
 * @category Files
 */
export function formatLiteral(A: DoubleMatrix1D | DoubleMatrix2D, options: LimitOptions = {}): string {
  return joinChunks('formatLiteral', literalChunks('formatLiteral', A, options));
}
