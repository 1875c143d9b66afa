import { isNumber } from './cells.js';
import { isMarked, takeRemarks } from './comments.js';
import type { Lines } from './lines.js';
import { splitLine } from './row.js';

/** In order of trust: commas and spaces also occur inside numbers and labels. */
const CANDIDATES = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES = 100;
/** This much of each end of a long line is looked at, as a label may fill its start. */
const END_LENGTH = 1000;

/** Whether a cell is numbers with a delimiter among them, which shows that the line was split at the wrong one. */
function isUnsplit(cell: string): boolean {
  if (isNumber(cell)) return false;
  const parts = cell.split(/[\s;|,]+/);
  return parts.length > 1 && parts.every((part) => part === '' || isNumber(part));
}

const withoutRemark = (line: string, delimiter: string): string =>
  isMarked(line) ? line : takeRemarks(line, delimiter, []);

function splitsWell(line: string, delimiter: string): boolean {
  // A tab at the end of "100 200" is a blank like the other.
  const cells = splitLine(
    withoutRemark(line.includes(' ') && !/\S\s*\t\s*\S/.test(line) ? line.trim() : line, delimiter),
    delimiter,
  );
  // Between commas, "1 200" is likelier two numbers than one.
  const isSuspect = (cell: string): boolean => isUnsplit(cell) || (delimiter === ',' && /^\d+ \d+$/.test(cell));
  return cells.length > 1 && cells.some(isNumber) && !cells.some(isSuspect);
}

/** The last lines with content. Those that may be comments count only if no other has a number. */
export function sampleLines(blocks: Lines[]): string[] {
  const lines = blocks
    .map(({ text }) => text)
    .join('')
    .replace(/^[ \t]*[#%].*|"[^"]*"/gm, (match) => match.replaceAll('\n', ' '))
    .split('\n')
    .filter((line) => /[^\s,;|#]/.test(line))
    .map((line) => (line.length > 2 * END_LENGTH ? `${line.slice(0, END_LENGTH)}cut${line.slice(-END_LENGTH)}` : line));
  const plain = lines.filter((line) => !isMarked(line));
  return (plain.some((line) => line.split(/[\s,;|"]+/).some(isNumber)) ? plain : lines).slice(-SAMPLE_LINES);
}

/** The delimiter that splits the most lines into numbers. */
export function detectDelimiter(lines: string[], decimal: string | undefined): string {
  // With a decimal comma declared, commas delimit only cells that are quoted.
  const candidates = CANDIDATES.filter(
    (delimiter) => delimiter !== decimal || lines.some((line) => /",|,"/.test(line)),
  );
  const scores = candidates.map((delimiter) => lines.filter((line) => splitsWell(line, delimiter)).length);
  const best = Math.max(...scores);
  const loneNumbers = lines.filter((line) =>
    splitLine(withoutRemark(line, ' '), ' ').every((cell, i) => i === 0 && isNumber(cell)),
  ).length;
  // A typo spoils a few lines for the true delimiter, so a trusted one need not come first.
  const chosen = candidates.find((_, i) => scores[i] > best / 2);
  if (chosen !== undefined && (chosen !== ' ' || best > loneNumbers)) return chosen;
  // A single column, or text that will be refused, for which the last line gives the clearest message.
  const last = lines.at(-1) ?? '';
  const inLast = candidates.find((delimiter) => splitLine(last, delimiter).length > 1);
  return loneNumbers === 0 && inLast !== undefined ? inLast : '\t';
}
