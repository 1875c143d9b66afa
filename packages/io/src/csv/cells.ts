import { parseDecimal, parseNumber, splitComplex } from '../input/numbers.js';

export type DecimalMark = '.' | ',';

/** Thousands grouped by the other mark, a space or an apostrophe; with a comma, also India's 12,34,567. */
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[^\d.,]?[1-9]\d{0,2}(?:([, '’\u00a0\u2009\u202f])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ',': /^[^\d.,]?[1-9]\d{0,2}([. '’\u00a0\u2009\u202f])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
/** No double has more digits before its decimal mark. */
const LONGEST_GROUPED = 500;

const MISSING = /^(?:|[-–—.?]|n\/?a|n\.a\.|<na>|null|none|nil|missing|\\N|#n\/a|#nv)$/i;
/** What a spreadsheet saves for a formula that failed or a number too wide for its column. */
export const FORMULA_ERROR = /^(?:#[A-Z][A-Z/0]+[!?]|#N\/A|#NV\b|Err:\d+)/;
export const TOO_WIDE = /^#{2,}$/;
/** Dates, times and quarters, which make row labels. */
const DATE = /^(?:\d{4}[-/ ]?[QWH]\d|\d{4}[-/]\d|\d{1,4}[-/.]\d\d?[-/.]\d{2,4}\b|\d\d?[-/ ]\p{L}{3}\b|\d\d?:\d\d)/u;

/** The number in a cell if `mark` is the decimal mark; undefined if there is none. */
export function readCell(text: string, mark: DecimalMark): number | undefined {
  if (text.length <= LONGEST_GROUPED && GROUPED[mark].test(text)) {
    text = text.replace(mark === '.' ? /(?<=\d)[^\d.]/g : /(?<=\d)[^\d,]/g, '');
  }
  if (mark === '.') return parseNumber(text);
  return text.includes('.') ? undefined : parseNumber(text.replace(',', '.'));
}

const isReal = (text: string): boolean =>
  !Number.isNaN(parseDecimal(text)) || (readCell(text, '.') ?? readCell(text, ',')) !== undefined;

export const isNumber = (text: string): boolean => isReal(text) || (splitComplex(text)?.every(isReal) ?? false);

export const isMissing = (text: string): boolean => MISSING.test(text);

/** Whether a cell reads as a name: neither a number, nor a mistyped or decorated one (`1O`, `$5`), nor a gap. */
export function isName(text: string): boolean {
  if (isNumber(text) || isMissing(text) || FORMULA_ERROR.test(text) || TOO_WIDE.test(text)) return false;
  if (!/\d/.test(text) || DATE.test(text) || /^#\w+$/.test(text)) return true;
  // The letters O and l get typed for 0 and 1, and e belongs to exponents.
  const letters = text.replace(/^[Ool](?=\.|\d\d)|(?<=[\d.])[eE](?=[-+\d])/g, '0');
  return /^\P{N}*\p{L}/u.test(letters) || /\p{L}{4}/u.test(letters);
}
