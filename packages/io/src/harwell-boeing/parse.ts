import { type AnyTypeOptions, complexProblem } from '../assembly/element-type.js';
import { EntryList } from '../assembly/entry-list.js';
import { linesOf } from '../assembly/order.js';
import type { Parsed } from '../assembly/storages.js';
import { squareProblem, type Symmetry } from '../assembly/symmetry.js';
import { limitOf, sizeProblem } from '../basics/limits.js';
import type { Input } from '../input/bytes.js';
import { textChunks, type TextOptions } from '../input/decode.js';
import { NumberList } from '../input/number-list.js';
import { Scanner } from '../input/scanner.js';
import { FieldReader } from './fields.js';

/** A title; the numbers of lines; the type and sizes; and the formats. */
const HEADER =
  /^.*\n[ \t]*\d+[ \t]+\d+[ \t]+\d+[ \t]+\d+(?:[ \t]+(\d+))?.*\n[ \t]*([rcipq])([suhzr])([ae])[ \t]+(\d+)[ \t]+(\d+)[ \t]+(\d+).*\n[ \t]*(\(.*)/i;

const SYMMETRIES: Record<string, Symmetry | undefined> = { s: 'symmetric', h: 'hermitian', z: 'skew-symmetric' };

export const isHarwellBoeing = (start: string): boolean => HEADER.test(start);

/** Reads pointers or indexes, and counts them from 0. */
function readPositions(fields: FieldReader, count: number): Float64Array {
  const numbers = new NumberList(count);
  while (numbers.length < count) numbers.push(fields.next() - 1);
  return numbers.view();
}

/** Reads an assembled matrix in the Harwell-Boeing or Rutherford-Boeing format. Right-hand sides are passed over. */
export function parseHarwellBoeing(input: Input, options: TextOptions & AnyTypeOptions): Parsed {
  const scanner = new Scanner(textChunks(input, options));
  const header = HEADER.exec(
    [0, 1, 2, 3]
      .map(() => scanner.wholeLine())
      .join('\n')
      .toLowerCase(),
  );
  if (header === null) {
    throw scanner.error('a Harwell-Boeing file starts with a title, line counts, a type such as RUA, and formats', {
      line: 1,
      column: 1,
    });
  }
  const [, rightHandLines = '0', field, structure, assembly, ...rest] = header;
  const [rows, columns, count] = rest.map(Number);
  const formats = rest[3].toUpperCase().match(/\((?:[^()]|\([^()]*\))*\)/g) ?? [];
  const [isComplex, isPattern, symmetry] = [field === 'c', 'pq'.includes(field), SYMMETRIES[structure] ?? 'general'];
  const bytes = EntryList.bytesFor(count, isComplex, symmetry) + 8 * columns;
  const problem =
    (assembly === 'e' ? 'the matrix is a list of finite elements; save it assembled' : undefined) ??
    squareProblem(symmetry, rows, columns) ??
    complexProblem(isComplex, options) ??
    sizeProblem([rows, columns], bytes, limitOf(options));
  if (problem !== undefined) throw scanner.error(problem, { line: 3, column: 1 });
  const hasRightHandSides = Number(rightHandLines) > 0;
  if (hasRightHandSides) scanner.wholeLine();

  const pointers = new FieldReader(scanner, formats[0], columns + 1);
  const starts = readPositions(pointers, columns + 1);
  const indexes = new FieldReader(scanner, formats[1], count);
  if (starts[columns] !== count) throw pointers.error(`the column pointers must rise from 1 to ${count + 1}`);
  const rowOf = readPositions(indexes, count);
  const stray = rowOf.find((row) => !(Number.isInteger(row) && row >= 0 && row < rows));
  if (stray !== undefined) throw indexes.error(`expected row indexes from 1 to ${rows}, but found ${stray + 1}`);
  const columnOf = linesOf(starts, count);
  if (columnOf === undefined) throw pointers.error(`the column pointers must rise from 1 to ${count + 1}`);

  const values =
    isPattern || count === 0 ? undefined : new FieldReader(scanner, formats[2], isComplex ? 2 * count : count);
  const entries = new EntryList(count, isComplex, symmetry);
  for (let k = 0; k < count; k++) {
    const contradiction = entries.add(
      rowOf[k],
      columnOf[k],
      values?.next() ?? 1,
      isComplex ? (values?.next() ?? 0) : 0,
    );
    if (contradiction !== undefined) throw (values ?? indexes).error(contradiction);
  }
  // Reading to the end lets a gzip stream check itself.
  while (scanner.peekPastLines() !== '') {
    if (!hasRightHandSides) throw scanner.error('the input goes on after the entries that its header declares');
    scanner.skipLine();
  }
  return entries.finish([rows, columns], 'column-compressed');
}
