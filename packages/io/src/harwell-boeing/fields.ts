// Numbers in the fixed-width fields of a Fortran format.
import type { ParseError } from '@colt-ts/kernels';
import { counted, quote } from '../basics/messages.js';
import { parseNumber } from '../input/numbers.js';
import type { Place, Scanner } from '../input/scanner.js';

/** Such as `(16I5)`, `(1P,4D20.12)` or `(3(1X,E24.16))`: a scale, a count, blanks before each field, and a width. */
const FORMAT =
  /^\((?:(-?\d+)P,?)?(\d*)(?:\((?:(\d*)X,)?)?(?:(-?\d+)P,?)?(?:I|F|E[SN]?|D|G)(\d+)(?:\.\d+(?:E\d+)?)?\)?\)$/i;

/** Reads one section of numbers, which starts on a line of its own. */
export class FieldReader {
  private readonly perLine: number;
  private readonly width: number;
  private readonly scale: number;
  /** The fields of the present line that are still to come, last first. */
  private fields: string[] = [];
  private line: Place;
  /** The column in which the section's first number ends. */
  private firstEnd?: number;

  constructor(
    private readonly scanner: Scanner,
    format: string | undefined,
    private left: number,
  ) {
    const [, scale, count, blanks, innerScale, width] = FORMAT.exec(format?.replaceAll(' ', '') ?? '') ?? [];
    this.perLine = Number(count || 1);
    this.width = Number(width) + (blanks === undefined ? 0 : Number(blanks || 1));
    this.scale = Number(scale ?? innerScale ?? 0);
    this.line = scanner.place();
    if (!(this.perLine > 0 && this.width > 0))
      throw scanner.error(`expected a Fortran format such as (10I8), but found ${quote(format ?? '')}`, {
        line: 4,
        column: 1,
      });
  }

  error(reason: string): ParseError {
    return this.scanner.error(reason, this.line);
  }

  next(): number {
    if (this.fields.length === 0) this.fields = this.readLine().reverse();
    const field = (this.fields.pop() as string).trim();
    this.left--;
    // An exponent of three digits takes the place of its letter, and some compilers write a blank for its plus.
    const text = field.replace(/(?<=[\d.])(?=[-+]\d+$)/, 'e').replace(/(?<=[ed]) /i, '+');
    // A scale factor changes only the value of a field with no exponent.
    const value = parseNumber(this.scale !== 0 && /^[-+\d.]+$/.test(text) ? `${text}e${-this.scale}` : text);
    if (value === undefined) throw this.error(`expected a number, but found ${quote(field)}`);
    return value;
  }

  /** Full fields touch, and not every writer keeps to the width that it declares. */
  private readLine(): string[] {
    const text = this.scanner.wholeLine();
    this.line = this.scanner.place();
    if (text === undefined)
      throw this.error(`the input is cut short: ${counted(this.left, 'number')} of this section are missing`);
    const [count, line] = [Math.min(this.perLine, this.left), text.trimEnd()];
    this.firstEnd ??= line.search(/\S(?:\s|$)/) + 1;
    // What is left of a number is mostly a number too, so only its field shows that the input stops inside it.
    const isAligned = this.firstEnd === this.width || this.firstEnd === this.width - 1;
    if (isAligned && line.length < this.firstEnd * count && this.scanner.peek() === '')
      throw this.error(`expected ${counted(count, 'number')}, but the input is cut short in this line`);
    const words = line.trimStart().split(/\s+/);
    if (words.length === count) return words;
    const width = Math.min(this.width, line.length / count);
    // Beyond the fields, a card may have its number in the last 8 of 80 columns.
    const isRest = line.slice(width * count, Math.max(72, width * count + 1)).trim() !== '' && width * count !== 72;
    if (!Number.isInteger(width) || width < this.width - 1 || isRest) {
      throw this.error(`expected ${counted(count, 'number')} in fields of ${this.width} characters`);
    }
    return Array.from({ length: count }, (_, k) => line.slice(k * width, (k + 1) * width));
  }
}
