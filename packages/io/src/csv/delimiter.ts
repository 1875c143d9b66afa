import { isNumber } from './cells.js';
import { emptyComments, splitLine } from './rows.js';

/** In order of trust: commas and spaces also occur inside numbers and labels. */
const CANDIDATES = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES = 100;
const SAMPLE_LINE_LENGTH = 2000;

/** Whether a cell is numbers with a delimiter among them, which shows that the line was split at the wrong one. */
function isUnsplit(cell: string): boolean {
  if (isNumber(cell)) return false;
  const parts = cell.split(/[\s;|,]+/);
  return parts.length > 1 && parts.every((part) => part === '' || isNumber(part));
}

function splitsWell(line: string, delimiter: string): boolean {
  const cells = splitLine(line, delimiter);
  // Between commas, "1 200" is likelier two numbers than one.
  const isSuspect = (cell: string): boolean => isUnsplit(cell) || (delimiter === ',' && /^\d+ \d+$/.test(cell));
  return cells.length > 1 && cells.some(isNumber) && !cells.some(isSuspect);
}

/** The delimiter that splits the most lines of `sample` into numbers. */
export function detectDelimiter(sample: string, decimal: string | undefined): string {
  const lines = emptyComments(sample)
    .replace(/"[^"]*"/g, (quoted) => quoted.replaceAll('\n', ' '))
    .split('\n')
    .filter((line) => /[^\s,;|#]/.test(line))
    .slice(-SAMPLE_LINES)
    .map((line) => line.slice(0, SAMPLE_LINE_LENGTH));
  // With a decimal comma declared, commas delimit only cells that are quoted.
  const candidates = CANDIDATES.filter((delimiter) => delimiter !== decimal || /",|,"/.test(sample));
  const scores = candidates.map((delimiter) => lines.filter((line) => splitsWell(line, delimiter)).length);
  const best = Math.max(...scores);
  const loneNumbers = lines.filter((line) => !line.trim().includes(' ') && isNumber(line.trim())).length;
  // A typo spoils a few lines for the true delimiter, so a trusted one need not come first.
  const chosen = candidates.find((_, i) => scores[i] > best / 2);
  if (chosen !== undefined && (chosen !== ' ' || best > loneNumbers)) return chosen;
  // A single column, or text that will be refused, for which the last line gives the clearest message.
  const last = lines.at(-1) ?? '';
  const inLast = candidates.find((delimiter) => splitLine(last, delimiter).length > 1);
  return loneNumbers === 0 && inLast !== undefined ? inLast : '\t';
}
