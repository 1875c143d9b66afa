// The numbers of one variable in Octave's text format.
import { rankProblem } from '../assembly/dimensions.js';
import { type AnyTypeOptions, complexProblem } from '../assembly/element-type.js';
import { EntryList } from '../assembly/entry-list.js';
import { toRowMajor } from '../assembly/order.js';
import { denseOf, type Parsed } from '../assembly/storages.js';
import { cellCount, denseBytes, limitOf, sizeProblem, sparseBytes } from '../basics/limits.js';
import { quote } from '../basics/messages.js';
import { NumberList } from '../input/number-list.js';
import type { Scanner } from '../input/scanner.js';

/** The values of a variable's `# key: value` lines, by key. */
export type Keywords = Map<string, string>;

export type ValueOptions = AnyTypeOptions & { missing?: number };

export const NUMERIC_TYPE =
  /^(?:(?:sparse |float |u?int\d+ )?(?:complex |bool )?(?:diagonal |permutation |null_)?matrix|(?:float |u?int\d+ )?(?:complex )?scalar|bool|(?:double_)?range)$/;

export function countIn(scanner: Scanner, keywords: Keywords, key: string): number {
  const text = keywords.get(key) ?? '';
  if (/^\d+$/.test(text)) return Number(text);
  throw scanner.error(`expected a line "# ${key}:" with a whole number above this one`);
}

/** The shape: from the keywords, or from the line that follows `# ndims`. */
export function readShape(scanner: Scanner, keywords: Keywords): number[] {
  if (!keywords.has('ndims')) return ['rows', 'columns'].map((key) => countIn(scanner, keywords, key));
  const [shape, rank] = [[] as number[], countIn(scanner, keywords, 'ndims')];
  while (shape.length < rank) shape.push(scanner.count('a size'));
  return shape;
}

/** Reads the values that follow a variable's keywords. */
export class ValueReader {
  private readonly isComplex: boolean;

  constructor(
    private readonly scanner: Scanner,
    private readonly type: string,
    private readonly keywords: Keywords,
    private readonly options: ValueOptions,
  ) {
    this.isComplex = type.includes('complex');
  }

  read(): Parsed {
    const { scanner, type, keywords } = this;
    const problem = complexProblem(this.isComplex, this.options);
    if (problem !== undefined) throw scanner.error(problem);
    if (type.endsWith('range')) return this.range();
    if (!type.endsWith('matrix')) return this.dense([1, 1]);
    if (type.startsWith('permutation')) {
      const [size, byColumn] = [countIn(scanner, keywords, 'size'), keywords.get('orient') === 'c'];
      return this.sparse([size, size], size, (k) => {
        const other = scanner.indexFrom1('an index', size);
        return byColumn ? [other, k, 1, 0] : [k, other, 1, 0];
      });
    }
    const shape = readShape(scanner, keywords);
    const wrongRank = rankProblem(shape);
    if (wrongRank !== undefined) throw scanner.error(wrongRank);
    if (!/sparse|diagonal/.test(type)) return this.dense(shape);
    if (shape.length !== 2) throw scanner.error(`a ${type} has two dimensions`);
    if (type.includes('diagonal')) return this.sparse(shape, Math.min(...shape), (k) => [k, k, ...this.cell()]);
    return this.sparse(shape, countIn(scanner, keywords, 'nnz'), () => [
      scanner.indexFrom1('a row index', shape[0]),
      scanner.indexFrom1('a column index', shape[1]),
      ...this.cell(),
    ]);
  }

  private checkSize(shape: number[], bytes: number): void {
    const problem = sizeProblem(shape, bytes, limitOf(this.options));
    if (problem !== undefined) throw this.scanner.error(problem);
  }

  /** Octave's NA is a kind of NaN. */
  private number(): number {
    if (this.scanner.peek() !== 'N') return this.scanner.number('a number');
    const word = this.scanner.word();
    if (word === 'NaN' || word === 'NA') return word === 'NA' ? (this.options.missing ?? NaN) : NaN;
    throw this.scanner.error(`${quote(word)} is not a number`);
  }

  private cell(): [re: number, im: number] {
    const { scanner } = this;
    if (!this.isComplex || !scanner.accept('(')) return [this.number(), 0];
    const re = this.number();
    if (!scanner.accept(',')) throw scanner.unexpected('","');
    const im = this.number();
    if (!scanner.accept(')')) throw scanner.unexpected('")"');
    return [re, im];
  }

  /** With `# ndims` the cells come by column, and otherwise a row to a line. */
  private dense(shape: number[]): Parsed {
    const [width, byColumn] = [this.isComplex ? 2 : 1, this.keywords.has('ndims')];
    const count = cellCount(shape);
    this.checkSize(shape, denseBytes(count, this.isComplex));
    const cells = new NumberList(width * count);
    for (let k = 0; k < count; k++) {
      if (byColumn || k % shape[1] === 0) this.scanner.nextLine(k === 0);
      const [re, im] = this.cell();
      cells.push(re);
      if (this.isComplex) cells.push(im);
    }
    return denseOf(shape, byColumn ? toRowMajor(cells.view(), shape, this.isComplex) : cells.finish(), this.isComplex);
  }

  private sparse(shape: number[], count: number, readEntry: (k: number) => [number, number, number, number]): Parsed {
    this.checkSize(shape, sparseBytes(count, this.isComplex));
    const entries = new EntryList(count, this.isComplex, 'general');
    for (let k = 0; k < count; k++) {
      this.scanner.nextLine(k === 0);
      entries.add(...readEntry(k));
    }
    return entries.finish(shape, 'column-compressed');
  }

  /** `base:step:limit`, whose last value may pass the limit by a rounding error and is then cut back to it. */
  private range(): Parsed {
    const [base, limit, step] = [this.number(), this.number(), this.number()];
    const slack = 3 * Number.EPSILON * Math.max(Math.abs(base), Math.abs(limit));
    // A step of 0 marks a row of equal values, with their number in place of the limit.
    const count =
      step === 0 ? limit : Math.max(0, Math.floor((limit - base) / step + Math.min(0.5, slack / Math.abs(step))) + 1);
    if (!Number.isInteger(count) || count < 0) throw this.scanner.error('this range has no end');
    this.checkSize([1, count], denseBytes(count, false));
    const within = (value: number): number => (step * (value - limit) > 0 ? limit : value);
    return denseOf(
      [1, count],
      new Float64Array(count).map((_, k) => within(base + k * step)),
    );
  }
}
