import {
  asRowsAndColumns,
  formatComplex,
  formatNumber,
  type Matrix,
  type MatrixOf,
  type NumericTypeName,
} from '@colt-ts/io';
import { type Complex, storageOf } from '@colt-ts/matrix';
import type { Fact, Result } from '../commands/command.js';
import { rounded } from './numbers.js';

const TERMINAL_DIGITS = 6;
const TERMINAL_ROWS = 40;
/** A sparse matrix with a longer side is listed by its non-zeros. */
const LONGEST_SPARSE_GRID = 40;
const GAP = '  ';
const ELLIPSIS = '...';

/** Numbers in rows and columns. */
interface Grid {
  rows: number;
  columns: number;
  at(row: number, column: number): number | Complex;
}

function cellText(cell: number | Complex, format: (value: number) => string): string {
  return typeof cell === 'number' ? format(cell + 0) : formatComplex(cell[0] + 0, cell[1] + 0, format);
}

/** Up to `most` of `count` indexes, with -1 in place of the middle ones. */
function elided(count: number, most: number): number[] {
  if (count <= most) return Array.from({ length: count }, (_, i) => i);
  const head = Math.ceil(most / 2);
  return Array.from({ length: most + 1 }, (_, i) => (i < head ? i : i === head ? -1 : count - 1 - most + i));
}

/** Right-aligned lines. Texts are made twice rather than kept, so that memory stays small. */
function* aligned(rows: number, columns: number, textAt: (row: number, column: number) => string): Generator<string> {
  const widths = Array<number>(columns).fill(0);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) widths[j] = Math.max(widths[j], textAt(i, j).length);
  for (let i = 0; i < rows; i++) yield `${widths.map((width, j) => textAt(i, j).padStart(width)).join(GAP)}\n`;
}

/** The grid rounded, and without its middle if it does not fit a terminal of this width. */
function onTerminal({ rows, columns, at }: Grid, width: number): string[] {
  const shownRows = elided(rows, TERMINAL_ROWS);
  for (let most = Math.min(columns, width); ; most--) {
    const shownColumns = elided(columns, most);
    const textAt = (i: number, j: number): string =>
      shownRows[i] < 0 || shownColumns[j] < 0
        ? ELLIPSIS
        : cellText(at(shownRows[i], shownColumns[j]), (value) => rounded(value, TERMINAL_DIGITS));
    const lines = [...aligned(shownRows.length, shownColumns.length, textAt)];
    if (most > 2 && lines[0]?.length > width) continue;
    const isCut = rows > TERMINAL_ROWS || columns > most;
    return isCut ? [...lines, `(cut from ${rows} x ${columns}; pass -o FILE for the whole)\n`] : lines;
  }
}

function gridOf(A: MatrixOf<2, NumericTypeName>): [Grid, caption?: string] {
  if (storageOf(A) === 'dense' || Math.max(A.rows(), A.columns()) <= LONGEST_SPARSE_GRID) {
    return [{ rows: A.rows(), columns: A.columns(), at: (i, j) => A.getQuick(i, j) }];
  }
  const { rows, columns } = A.getNonZeros();
  const caption = `${A.rows()} x ${A.columns()} with ${rows.length} non-zeros, as row and column from 0, and value\n`;
  const at: Grid['at'] = (k, field) =>
    field === 0 ? rows[k] : field === 1 ? columns[k] : A.getQuick(rows[k], columns[k]);
  return [{ rows: rows.length, columns: 3, at }, caption];
}

function* matrixLines(matrix: Matrix, width: number | undefined): Generator<string> {
  const [grid, caption] = gridOf(asRowsAndColumns('colt', matrix));
  if (caption !== undefined) yield caption;
  if (width !== undefined) yield* onTerminal(grid, width);
  else yield* aligned(grid.rows, grid.columns, (i, j) => cellText(grid.at(i, j), formatNumber));
}

function factText(fact: Fact, digits: number): string {
  if (typeof fact === 'object') return fact.map((item) => factText(item, digits)).join(', ');
  if (typeof fact === 'boolean') return fact ? 'yes' : 'no';
  return typeof fact === 'number' ? rounded(fact, digits) : fact.replace(/\p{Cc}/gu, ' ');
}

/** Labels that splitting a fact's name into words would not give. */
const LABELS: Record<string, string | undefined> = {
  nonZeros: 'non-zeros',
  nonFinite: 'NaN or infinite',
  norm1: '1-norm',
  normInfinity: 'infinity norm',
  normF: 'Frobenius norm',
};

export function factLines(facts: Result['facts'] = {}, prefix = ''): string[] {
  const rows = Object.entries(facts).flatMap(([name, fact]) => {
    const label = LABELS[name] ?? name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return fact === undefined ? [] : [[`${label}:`, factText(fact, TERMINAL_DIGITS)]];
  });
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => `${prefix}${label.padEnd(width)} ${text}\n`);
}

/**
 * The result for a person. On a terminal of the given width, matrices are rounded and cut to fit. Elsewhere they are
 * whole and exact, and facts beside them are comments, so that one matrix can be read back.
 */
export function* readable({ text, facts, matrices = {} }: Result, width: number | undefined): Generator<string> {
  if (text !== undefined) return yield text;
  const named = Object.entries(matrices);
  for (const [i, [name, matrix]] of named.entries()) {
    if (named.length > 1) yield `${i === 0 ? '' : '\n'}${name}:\n`;
    yield* matrixLines(matrix, width);
  }
  const lines = factLines(facts, named.length === 1 && width === undefined ? '# ' : '');
  if (named.length > 0 && lines.length > 0) yield '\n';
  yield* lines;
}
