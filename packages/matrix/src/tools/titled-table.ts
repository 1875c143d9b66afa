import { isArrayLike, refuse } from '../basics/checks.js';
import { checkCallback } from '../functions/arguments.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import { alignColumn, joinColumns, type Style } from '../text/text.js';
import type { BinFunction1D } from './bin-functions.js';

export interface Labels {
  rowNames?: readonly string[] | null;
  columnNames?: readonly string[] | null;
  rowAxisName?: string | null;
  columnAxisName?: string | null;
  title?: string | null;
  aggregates?: readonly BinFunction1D[] | null;
}

export function checkNames(names: readonly string[] | null | undefined, count: number): void {
  if (names == null) return;
  if (!isArrayLike(names) || names.length !== count) refuse('toTitleString', `${count} names`, names);
  Array.from(names).forEach(checkLabel);
}

function checkLabel(label: unknown): void {
  if (label != null && typeof label !== 'string') refuse('toTitleString', 'a string', label);
}

/** The matrix with names above and to the left of it, and aggregates below and to the right, each behind a rule. */
export function titledTable(matrix: DoubleMatrix2D, style: Style, labels: Labels): string {
  const { rowNames, columnNames, rowAxisName, columnAxisName, title } = labels;
  const aggregates = labels.aggregates ?? [];
  const [rows, columns] = [matrix.rows(), matrix.columns()];
  if (!Array.isArray(aggregates)) refuse('toTitleString', 'an array of functions', aggregates);
  for (const aggregate of aggregates) checkCallback('toTitleString', aggregate);
  [rowAxisName, columnAxisName].forEach(checkLabel);
  checkNames(rowNames, rows);
  checkNames(columnNames, columns);
  const hasHeader = columnNames != null || aggregates.length > 0;
  const column = (name: string, cells: string[]): string[] => {
    const blanks = new Array<string>(rows + aggregates.length - cells.length).fill('');
    return alignColumn([...(hasHeader ? [name] : []), ...cells, ...blanks], 'left', 0);
  };
  const numbers = (name: string, values: number[]): string[] =>
    column(
      name,
      alignColumn(
        values.map((value) => style.formatCell(value)),
        style.alignment,
        style.minColumnWidth,
      ),
    );
  const bar = column('|', new Array<string>(rows + aggregates.length).fill('|'));

  const table: string[][] = [];
  if (rowAxisName) table.push(column('', [rowAxisName].slice(0, rows)));
  if (rowNames != null || aggregates.length > 0) {
    const names = rowNames ?? new Array<string>(rows).fill('');
    table.push(column('', [...names, ...aggregates.map((aggregate) => aggregate.name)]), bar);
  }
  const indent = table.reduce((width, cells) => width + (cells[0] ?? '').length + style.columnSeparator.length, 0);
  for (let j = 0; j < columns; j++) {
    const cells = matrix.viewColumn(j);
    table.push(numbers(columnNames?.[j] ?? '', [...cells, ...aggregates.map((aggregate) => aggregate(cells))]));
  }
  if (aggregates.length > 0) table.push(bar);
  for (const aggregate of aggregates) {
    table.push(
      numbers(
        aggregate.name,
        Array.from({ length: rows }, (_, i) => aggregate(matrix.viewRow(i))),
      ),
    );
  }

  const lines = joinColumns(table, style.columnSeparator);
  const rule = '-'.repeat(lines[0]?.length ?? 0);
  if (aggregates.length > 0) lines.splice(-aggregates.length, 0, rule);
  if (hasHeader) lines.splice(1, 0, rule);
  if (columnAxisName) lines.unshift(' '.repeat(indent) + columnAxisName);
  if (title) lines.unshift(title);
  return lines.map((line) => line.trimEnd()).join(style.rowSeparator);
}
