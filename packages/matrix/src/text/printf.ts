import { refuse } from '../basics/checks.js';
import { formatGeneral } from './text.js';

/** Text, one conversion with its flags, width and precision, and more text. */
const FORMAT = /^((?:[^%]|%%)*)%([-+ 0]*)(\d{0,3})(?:\.(\d{1,2}))?([feEgGdi])((?:[^%]|%%)*)$/;

function digits(magnitude: number, conversion: string, precision: number): string {
  if (!Number.isFinite(magnitude)) return String(magnitude);
  switch (conversion) {
    case 'f':
      return magnitude.toFixed(precision);
    case 'e':
      return magnitude.toExponential(precision);
    case 'E':
      return magnitude.toExponential(precision).toUpperCase();
    case 'g':
      return formatGeneral(magnitude, precision).toLowerCase();
    case 'G':
      return formatGeneral(magnitude, precision);
    default:
      return Math.trunc(magnitude).toFixed(0);
  }
}

/** The function that writes one number as a C-style format such as `%1.2f` says. */
export function parseFormat(operation: string, format: string): (value: number) => string {
  const match = typeof format === 'string' ? FORMAT.exec(format) : null;
  if (!match) refuse(operation, 'a format with one conversion, such as "%G", "%1.2f" or "%.3e"', format);
  const [, before, flags, width, precision = '6', conversion, after] = match;
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  return (value) => {
    const sign = value < 0 ? '-' : plus;
    const body = digits(Math.abs(value), conversion, Number(precision));
    const isZeroPadded = flags.includes('0') && !flags.includes('-') && Number.isFinite(value);
    const number = sign + (isZeroPadded ? body.padStart(Number(width) - sign.length, '0') : body);
    const padded = flags.includes('-') ? number.padEnd(Number(width)) : number.padStart(Number(width));
    return before.replaceAll('%%', '%') + padded + after.replaceAll('%%', '%');
  };
}
