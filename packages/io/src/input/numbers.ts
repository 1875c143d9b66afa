/** The double nearest to a decimal number such as `-1.5e3`. NaN for any other text, and if it is too large. */
export function parseDecimal(text: string): number {
  const value = Number(text);
  // Number also takes blank text and 0x10, 0o7 and 0b1.
  const isDecimal = value !== Math.floor(value) || !/^0[xob]|^\s*$/i.test(text);
  return isDecimal && Number.isFinite(value) ? value : NaN;
}

/**
 * The number that `text` spells, in any of the usual ways: Fortran's D exponent, a Unicode minus or a dash, full-width
 * digits, and the names of NaN and infinity. Undefined for any other text.
 */
export function parseNumber(text: string): number | undefined {
  const plain = parseDecimal(text);
  if (!Number.isNaN(plain)) return plain;
  const usual = text
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2010-\u2013\u2212\ufe63]/g, '-')
    .replace(/d/i, 'e');
  if (/^[+-]?nan$/i.test(usual)) return NaN;
  if (/^[+-]?(inf|infinity|∞)$/i.test(usual)) return usual.startsWith('-') ? -Infinity : Infinity;
  const value = parseDecimal(usual);
  return Number.isNaN(value) ? undefined : value;
}

/** The texts of the parts of what looks like a complex number: `1+2i`, `(1-2j)`, `3i`. They may not be numbers. */
export function splitComplex(text: string): [re: string, im: string] | undefined {
  const bare = text.startsWith('(') && text.endsWith(')') ? text.slice(1, -1) : text;
  if (!/[ij]$/.test(bare.slice(-1))) return undefined;
  const parts = bare.slice(0, -1).replace('+-', '-');
  const sign = parts.search(/(?<=[^-+ed])[-+]/i);
  if (sign < 0) return /\d/.test(parts) ? ['0', parts] : undefined;
  return [parts.slice(0, sign).trim(), parts[sign] + parts.slice(sign + 1).trim()];
}

/** Completes the sentence that starts with text which {@link parseNumber} refused. */
export function whyNotNumber(text: string): string {
  if (/^[+-]?[\d.]/.test(text) && Math.abs(Number(text.replace(/d/i, 'e'))) === Infinity) {
    return 'is too large for a double';
  }
  if (text === '...') return 'is not a number, and stands for cells that printing left out';
  const isComplex = splitComplex(text)?.every((part) => parseNumber(part.replace(',', '.')) !== undefined);
  return isComplex ? "is complex; set `type: 'complex'` to read it" : 'is not a number';
}
