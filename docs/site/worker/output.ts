// Sends output to the page, but no more than the page can draw and still answer its Stop button.
import type { Part, Report } from '../protocol.js';
import { partsOf } from './describe.js';

/** In lines of text. */
const BUDGET = 2000;
const [CHARACTERS_PER_LINE, CELLS_PER_LINE, POINTS_PER_LINE, LINES_PER_FIGURE] = [200, 50, 50, 20];

let spent = 0;

export const report = (message: Report): void => postMessage(message);

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

function costOf(part: Part): number {
  switch (part.kind) {
    case 'text':
      return part.text.split('\n').length + part.text.length / CHARACTERS_PER_LINE;
    case 'matrix':
      return 5 + sum(part.sheets.map(({ corner }) => corner.flat().length)) / CELLS_PER_LINE;
    case 'pictures':
      return LINES_PER_FIGURE * part.pictures.length;
    case 'chart':
      return LINES_PER_FIGURE + sum(part.series.map(({ x }) => x.length)) / POINTS_PER_LINE;
  }
}

/** `describe` is called only while there is room. */
export function print(label: string | undefined, describe: () => Part[]): void {
  if (spent >= BUDGET) return;
  const parts: Part[] = [];
  for (const part of describe()) {
    if (spent >= BUDGET) break;
    parts.push(part);
    spent += costOf(part);
  }
  if (parts.length === 0) spent++;
  report({ kind: 'entry', label, parts });
  if (spent >= BUDGET) report({ kind: 'note', text: 'That is all the output that fits. The rest is left out.' });
}

/** Shows the value of an expression in the program, and returns it. Unless it was asked for, `undefined` is passed over. */
export function showValue(expression: string, isAskedFor: boolean, value: unknown): unknown {
  if (!isAskedFor && (value === undefined || value instanceof Promise)) return value;
  print(expression, () => (typeof value === 'string' ? partsOf(['%o', value]) : partsOf([value])));
  return value;
}
