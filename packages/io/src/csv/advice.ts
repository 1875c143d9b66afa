// The ends of messages: the option that would make a refused table readable.
import { isName, isNumber } from './cells.js';
import type { Layout } from './layout.js';
import { mayBeIndex } from './name-rows.js';
import { Row } from './row.js';

/** The option that would make a refused cell acceptable, where the first rows suggest one. */
export function adviceFor(row: Row, cell: number, data: Row[], layout: Layout): string {
  const others = data.filter((other) => other !== row);
  const isTextColumn =
    others.length === 0 ? isName(row.cells[cell]) : !others.some(({ cells }) => isNumber(cells[cell] ?? ''));
  if (isTextColumn && row.cells[cell] !== '') {
    const labels =
      cell === layout.start && layout.end > cell + 1 ? '`rowLabels: true` if the column holds labels, or ' : '';
    return `; set ${labels}\`columns\` to read only other columns`;
  }
  if (cell === layout.start && layout.end > cell + 1 && others.some(({ cells }) => isName(cells[cell] ?? ''))) {
    return '; if the column holds labels, set `rowLabels: true`';
  }
  if (row !== data[0] || others.length === 0) return '';
  if (layout.names === undefined) return '; if this row holds column names, set `header: true`';
  return row.cells.some(isName) && !row.cells.some(isNumber)
    ? `; if this row is the header, set \`skipLines: ${row.line - 1}\``
    : '';
}

/** A first line of another length may be a line of sizes, or names that are numbers. */
export function adviceOnFirst(data: Row[], row: Row, { names }: Layout): string {
  const [first, second] = data;
  if (names !== undefined || second === undefined || (row !== first && row !== second)) return '';
  const skip = `if line ${first.line} is no part of it, set \`skipLines: ${first.line}\``;
  if (first.cells.length !== second.cells.length - 1 || !mayBeIndex(data.slice(1), 0)) return `; ${skip}`;
  return `; if it names the columns beside an index, set \`header: true\` and \`rowLabels: true\`, or ${skip}`;
}
