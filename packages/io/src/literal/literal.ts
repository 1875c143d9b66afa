import { IllegalArgumentError } from '@colt-ts/kernels';
import type { DenseDoubleMatrix2D } from '@colt-ts/matrix';
import { type AnyTypeOptions, type TypeOptions, withType } from '../assembly/element-type.js';
import { denseOf } from '../assembly/storages.js';
import {
  asRowsAndColumns,
  checkListable,
  type Matrix,
  type MatrixOf,
  type NumericTypeName,
} from '../basics/any-matrix.js';
import { beyondLimit, limitOf, type LimitOptions } from '../basics/limits.js';
import { counted, quote } from '../basics/messages.js';
import { checkOptionNames } from '../basics/options.js';
import type { Input } from '../input/bytes.js';
import { textChunks, type TextOptions } from '../input/decode.js';
import { NumberList } from '../input/number-list.js';
import { parseNumber, splitComplex } from '../input/numbers.js';
import { Scanner } from '../input/scanner.js';
import { cellTexts, inChunks, joinChunks } from '../output/text.js';

function readComplex(scanner: Scanner, cells: NumberList): void {
  const word = scanner.word();
  if (word === '') throw scanner.unexpected('a number');
  for (const part of (splitComplex(word) ?? [word, '0']).map(parseNumber)) {
    if (part === undefined) throw scanner.error(`expected a number such as 1+2i, but found ${quote(word)}`);
    cells.push(part);
  }
}

function readRow(scanner: Scanner, cells: NumberList, isComplex: boolean, limit: number): void {
  do {
    if (isComplex) readComplex(scanner, cells);
    else cells.push(scanner.number('a number'));
    if (8 * cells.length > limit) throw scanner.error(`the matrix needs ${beyondLimit(limit)}`);
  } while (scanner.accept(',') || !(scanner.atLineEnd() || ';]'.includes(scanner.peek())));
}

/**
 * Reads `1,2;3,4`. Blanks may stand for commas and line ends for semicolons, and brackets may enclose the whole. A
 * complex cell is written `1+2i`.
 *
 * @throws {@link ParseError} for a cell that is empty or not a number, and for ragged rows.
 * @example
 * ```ts
 * parseLiteral('[1 2; 3 4]').toArray(); // => [[1, 2], [3, 4]]
 * ```
 * @category Files
 */
export function parseLiteral<Type extends NumericTypeName = 'double'>(
  input: Input,
  options: TextOptions & TypeOptions<Type>,
): Type extends 'double' ? DenseDoubleMatrix2D : MatrixOf<2, Type>;
/** Reads a literal as doubles. */
export function parseLiteral(input: Input, options?: TextOptions): DenseDoubleMatrix2D;
export function parseLiteral(input: Input, options: TextOptions & AnyTypeOptions = {}): Matrix {
  checkOptionNames('parseLiteral', options);
  const isComplex = options.type === 'complex';
  const scanner = new Scanner(textChunks(input, options), ',;[]');
  const limit = limitOf(options);
  const cells = new NumberList();
  let [rows, columns] = [0, 0];
  if (scanner.peekPastLines() === '') throw scanner.unexpected('a matrix such as 1,2;3,4');
  const bracketed = scanner.accept('[');
  while (!['', ']'].includes(scanner.peekPastLines())) {
    const start = scanner.place();
    readRow(scanner, cells, isComplex, limit);
    const length = cells.length / (isComplex ? 2 : 1) - rows * columns;
    if (rows > 0 && length !== columns) {
      throw scanner.error(`this row has ${counted(length, 'cell')}, but the first has ${columns}`, start);
    }
    [rows, columns] = [rows + 1, length];
    scanner.accept(';');
  }
  if (bracketed && !scanner.accept(']')) throw scanner.unexpected('"]"');
  if (scanner.peekPastLines() !== '') throw scanner.unexpected('the end of the input');
  return withType(denseOf([rows, columns], cells.finish(), isComplex), options);
}

export function* literalChunks(operation: string, matrix: Matrix, options: LimitOptions): Generator<string> {
  const A = asRowsAndColumns(operation, matrix);
  checkListable(operation, A, options);
  const [rows, columns, textAt] = [A.rows(), A.columns(), cellTexts(A)];
  if (A.size() === 0) {
    if (rows + columns > 0) throw new IllegalArgumentError(`${operation}: a literal cannot show ${rows} x ${columns}`);
    yield '[]';
  }
  yield* inChunks(A.size(), (k) => (k === 0 ? '' : k % columns === 0 ? ';' : ',') + textAt(k));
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
export function formatLiteral(A: MatrixOf<1 | 2, NumericTypeName>, options: LimitOptions = {}): string {
  checkOptionNames('formatLiteral', options);
  return joinChunks('formatLiteral', literalChunks('formatLiteral', A, options));
}
