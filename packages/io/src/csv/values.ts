import { quote } from '../basics/messages.js';
import { NumberList } from '../input/number-list.js';
import { parseDecimal, splitComplex, whyNotNumber } from '../input/numbers.js';
import { type DecimalMark, isMissing, isNumber, readCell, TOO_WIDE } from './cells.js';
import type { CsvOptions } from './options.js';
import type { Row } from './row.js';

const MARK_NAMES = { '.': 'point', ',': 'comma' };

/**
 * Collects the numbers of a table and learns its decimal mark from them. A cell like `1,234` has two readings, so
 * both are kept until a cell that has only one settles the matter for the whole file.
 */
export class CellValues {
  private readonly values = new NumberList();
  private mark: DecimalMark | undefined;
  /** The cell that settled the mark, for messages. */
  private evidence = '';
  /** For each unsettled cell: its position in `values`, then its value with a decimal comma. */
  private readonly unsettled = new NumberList();
  /** The first unsettled cell that cannot be presumed to have a decimal point. */
  private doubtful: [row: Row, cell: number, text: string] | undefined;

  constructor(
    private readonly options: CsvOptions,
    private readonly isComplex: boolean,
    /** Finds a character in a cell that may be the true delimiter, if the detected one is in doubt. */
    private readonly rival: RegExp | undefined,
    /** Ends the message about a cell that holds no number. */
    private readonly adviceFor: (row: Row, cell: number) => string,
  ) {
    this.mark = options.decimal;
  }

  add(row: Row, cell: number): void {
    const text = row.cells[cell];
    if (!this.isComplex) return this.addPart(row, cell, text);
    for (const part of splitComplex(text) ?? [text, '0']) this.addPart(row, cell, part);
  }

  /** Adds a cell that has been left empty on request. */
  addMissing(value: number): void {
    this.values.push(value);
    if (this.isComplex) this.values.push(0);
  }

  private addPart(row: Row, cell: number, text: string): void {
    const plain = parseDecimal(text);
    const isSettled = !Number.isNaN(plain) && (this.mark === '.' || !text.includes('.'));
    this.values.push(isSettled ? plain : (this.read(row, cell, text) ?? this.fillIn(row, cell)));
  }

  finish(): Float64Array {
    const [values, unsettled] = [this.values.finish(), this.unsettled.view()];
    if (this.mark === undefined && this.doubtful !== undefined) {
      const [row, cell, text] = this.doubtful;
      const choices = `${readCell(text, '.')} with \`decimal: '.'\` or ${readCell(text, ',')} with \`decimal: ','\``;
      throw row.error(cell, `${quote(text)} is ambiguous: it is ${choices}`);
    }
    if (this.mark === ',') for (let k = 0; k < unsettled.length; k += 2) values[unsettled[k]] = unsettled[k + 1];
    return values;
  }

  private checkOneNumber(row: Row, cell: number, text: string): void {
    const rival = this.rival?.exec(text)?.[0];
    if (rival === undefined || !isNumber(text) || row.quotedCells(cell + 1)[cell] !== undefined) return;
    const asOne = `\`delimiter: '${row.delimiter.replace('\t', '\\t')}'\` if it is one`;
    throw row.error(cell, `${quote(text)} may be several numbers; set \`delimiter: '${rival}'\` if so, or ${asOne}`);
  }

  private read(row: Row, cell: number, text: string): number | undefined {
    this.checkOneNumber(row, cell, text);
    if (this.mark !== undefined) return readCell(text, this.mark);
    const [withPoint, withComma] = [readCell(text, '.'), readCell(text, ',')];
    if (Object.is(withPoint, withComma)) return withPoint;
    if (withPoint === undefined || withComma === undefined) {
      this.mark = withPoint === undefined ? ',' : '.';
      this.evidence = `${quote(text)} in line ${row.line}`;
      return withPoint ?? withComma;
    }
    this.unsettled.push(this.values.length);
    this.unsettled.push(withComma);
    // Semicolons come from the locales where 1.234 is a thousand and more.
    if (row.delimiter === ';' || text.includes(',')) this.doubtful ??= [row, cell, text];
    return withPoint;
  }

  private fillIn(row: Row, cell: number): number {
    const text = row.cells[cell];
    if (isMissing(text) && this.options.missing !== undefined) return this.options.missing;
    throw row.error(cell, this.whyRefused(text) + this.adviceFor(row, cell));
  }

  private whyRefused(text: string): string {
    if (isMissing(text)) {
      return `${text === '' ? 'the cell is empty' : `${quote(text)} is not a number`}; set \`missing\` to fill such cells`;
    }
    if (TOO_WIDE.test(text))
      return `${quote(text)} stands for a number that was too wide for its column; widen it and save again`;
    if (this.mark === undefined || !isNumber(text) || (!this.isComplex && splitComplex(text)))
      return `${quote(text)} ${whyNotNumber(text)}`;
    const source = this.evidence === '' ? '`decimal` declares' : `${this.evidence} has`;
    return `${quote(text)} is not a number with a decimal ${MARK_NAMES[this.mark]}, which ${source}`;
  }
}
