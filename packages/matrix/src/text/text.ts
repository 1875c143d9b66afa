import type { Region } from '../regions/region.js';

/**
 * Where a cell sits in its column: at one side, in the middle, or with its decimal point under the others.
 *
 * @category Utilities
 */
export type Alignment = 'left' | 'center' | 'right' | 'decimal';

export interface Style {
  formatCell: (value: number) => string;
  alignment: Alignment;
  minColumnWidth: number;
  columnSeparator: string;
  rowSeparator: string;
  sliceSeparator: string;
  printShape: boolean;
}

const GAP = '...';
/** Beyond this many cells the text would run to hundreds of megabytes, so even `toString` leaves out the middle. */
const MAX_PRINTED_CELLS = 2 ** 22;
/** The slices, rows and columns kept at each end when the middle is left out. */
const EDGES = [2, 10, 5];

/** Rounds to `decimals` and drops trailing zeros. An exponent is used where that would show 0, or false digits. */
export function formatGeneral(value: number, decimals = 6): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  const fixed = value.toFixed(decimals);
  const text = Number(fixed) === 0 || Math.abs(value) >= 1e16 ? value.toExponential(decimals).toUpperCase() : fixed;
  return text.replace(/(\.\d*?)0*(?=E|$)/, '$1').replace(/\.(?=E|$)/, '');
}

export const DEFAULT_STYLE: Readonly<Style> = {
  formatCell: formatGeneral,
  alignment: 'decimal',
  minColumnWidth: 1,
  columnSeparator: ' ',
  rowSeparator: '\n',
  sliceSeparator: '\n\n',
  printShape: true,
};

function widest(cells: string[], measure: (cell: string) => number): number {
  return cells.reduce((width, cell) => Math.max(width, measure(cell)), 0);
}

/** Pads the cells of one column to one width. */
export function alignColumn(cells: string[], alignment: Alignment, minWidth: number): string[] {
  if (alignment === 'decimal') {
    const lead = (cell: string): number => (cell === GAP ? 1 : cell.search(/[.eE]|$/));
    const widestLead = widest(cells, lead);
    return alignColumn(
      cells.map((cell) => ' '.repeat(widestLead - lead(cell)) + cell),
      'left',
      minWidth,
    );
  }
  const width = Math.max(
    minWidth,
    widest(cells, (cell) => cell.length),
  );
  const share = { left: 0, center: 0.5, right: 1 }[alignment];
  return cells.map((cell) => (' '.repeat(Math.floor(share * (width - cell.length))) + cell).padEnd(width));
}

/** The lines of a table that is given by its aligned columns. */
export function joinColumns(columns: string[][], separator: string): string[] {
  return (columns[0] ?? []).map((_, row) => columns.map((column) => column[row]).join(separator));
}

/** The text of a matrix of any rank. The middle of a long axis is left out if it has more than `maxCells` cells. */
export function formatMatrix({ store, layout, type }: Region, style: Style, maxCells = MAX_PRINTED_CELLS): string {
  const { axes, shape, size } = layout;
  const header = `${(axes.length === 1 ? [1, ...shape] : shape).join(' x ')} matrix`;
  if (size === 0) return style.printShape ? header : '';

  // What each printed index adds to a key, with NaN for the gap.
  const [slices, rows, columns] = EDGES.map((edge, k) => {
    const axis = axes[k + axes.length - 3];
    if (!axis) return [0];
    const run = (first: number, length: number): number[] => Array.from({ length }, (_, i) => axis.offset(first + i));
    const isWhole = size <= maxCells || axis.size <= 2 * edge + 1;
    return isWhole ? run(0, axis.size) : [...run(0, edge), NaN, ...run(axis.size - edge, edge)];
  });
  const cell = (key: number): string => (Number.isNaN(key) ? GAP : type.format(store.get(key), style.formatCell));
  // Only numbers have a decimal point.
  const alignment = type.name === 'object' && style.alignment === 'decimal' ? 'left' : style.alignment;
  const table = (base: number): string => {
    const cells = columns.map((column) => rows.map((row) => cell(base + row + column)));
    const aligned = cells.map((column) => alignColumn(column, alignment, style.minColumnWidth));
    return joinColumns(aligned, style.columnSeparator).join(style.rowSeparator);
  };
  const body = slices
    .map((slice) => (Number.isNaN(slice) ? GAP : table(layout.base + slice)))
    .join(style.sliceSeparator);
  return style.printShape ? `${header}\n${body}` : body;
}
