const [ZERO, POINT, PLUS, MINUS, LOWER_E] = [0x30, 0x2e, 0x2b, 0x2d, 0x65];

/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

/**
 * The double nearest to the decimal number `text[start, end)`, such as `-1.5e3`. NaN for any other text, and for a
 * number too large for a double.
 */
export function parseDecimal(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start);
  const digitsStart = first === MINUS || first === PLUS ? start + 1 : start;
  let significand = 0;
  let point = -1;
  let i = digitsStart;
  for (; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code >= ZERO && code <= ZERO + 9) significand = significand * 10 + (code - ZERO);
    else if (code === POINT && point < 0) point = i;
    else break;
  }
  if (i - digitsStart === (point < 0 ? 0 : 1)) return NaN;
  if (i < end && (text.charCodeAt(i) | 0x20) !== LOWER_E) return NaN;

  // Clinger's fast path: one correctly rounded division of two exact numbers.
  const decimals = point < 0 ? 0 : i - point - 1;
  if (i === end && significand <= Number.MAX_SAFE_INTEGER && decimals < EXACT_POWERS.length) {
    return (first === MINUS ? -significand : significand) / EXACT_POWERS[decimals];
  }
  const value = Number(text.slice(start, end));
  return Number.isFinite(value) ? value : NaN;
}

/**
 * The number that `text` spells, in any of the usual ways: Fortran's D exponent, a Unicode minus or a dash, and the
 * names of NaN and infinity. Undefined for any other text.
 */
export function parseNumber(text: string): number | undefined {
  const plain = parseDecimal(text, 0, text.length);
  if (!Number.isNaN(plain)) return plain;
  const usual = text.replace(/[\u2010-\u2013\u2212\ufe63\uff0d]/g, '-').replace(/d/i, 'e');
  if (/^[+-]?nan$/i.test(usual)) return NaN;
  if (/^[+-]?(inf|infinity|∞)$/i.test(usual)) return usual.startsWith('-') ? -Infinity : Infinity;
  const value = parseDecimal(usual, 0, usual.length);
  return Number.isNaN(value) ? undefined : value;
}

/** Completes the sentence that starts with text which {@link parseNumber} refused. */
export function whyNotNumber(text: string): string {
  if (/^[+-]?[\d.]/.test(text) && Math.abs(Number(text.replace(/d/i, 'e'))) === Infinity) {
    return 'is too large for a double';
  }
  return /^\(?[\d.e+-]*\d[ij]\)?$/.test(text) ? 'is complex, and matrices hold real numbers only' : 'is not a number';
}
