// Names that stay text, in a spreadsheet and when they are read back.
import { parseDecimal } from '../input/numbers.js';
import { isName, isNumber } from './cells.js';
import type { Row } from './row.js';

/** A number such as `1,5` or `1 200` is quoted to keep it in one cell, so its quotes do not show it to be a name. */
export const needsQuotes = (text: string): boolean => /[,\s]/.test(text) && isNumber(text);

/** Whether quotes cannot make a name text: a formula, nothing, or the above. Its own apostrophes are passed over. */
function needsApostrophe(name: string): boolean {
  const bare = name.replace(/^'+/, '');
  // A blank beside quotes makes the reader take them off, as in `1, "2"`.
  if (needsQuotes(bare) || (bare !== bare.trim() && /^"[^"]*"$/.test(bare.trim()))) return true;
  return bare.trim() === '' || (/^(?:\s*[=+\-@]|[\t\r])/.test(bare) && Number.isNaN(parseDecimal(bare)));
}

/** The name with the apostrophe that marks text in a spreadsheet, if it needs one. */
export const guarded = (name: string): string => (needsApostrophe(name) ? `'${name}` : name);

/** Whether no reader takes this name for anything else. */
export const isPlain = (name: string): boolean => isName(name) && !/\d.*\s|\s.*\d|^[\s#%[{]|^sep=/is.test(name);

/** The names in the first `count` cells of a row. */
export function namesIn(row: Row, count = row.cells.length): string[] {
  const quoted = row.quotedCells(count);
  return row.cells.slice(0, count).map((cell, i) => {
    const name = cell !== '' && quoted[i]?.trim() === cell ? (quoted[i] as string) : cell;
    return name.startsWith("'") && needsApostrophe(name) ? name.slice(1) : name;
  });
}
