import { checkCount, refuse } from '../basics/checks.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { DoubleMatrix3D } from '../hierarchy/double-matrix-3d.js';
import type { Holding } from '../hierarchy/types.js';
import { toNested } from '../operations/arrays.js';
import { regionOf } from '../regions/arguments.js';
import { type Region, regionIfMatrix } from '../regions/region.js';
import { parseFormat } from '../text/printf.js';
import { type Alignment, DEFAULT_STYLE, formatMatrix, type Style } from '../text/text.js';
import type { BinFunction1D } from './bin-functions.js';
import { checkNames, type Labels, titledTable } from './titled-table.js';

function anyRegion(operation: string, matrix: unknown): Region {
  return regionIfMatrix(matrix) ?? refuse(operation, 'a matrix', matrix);
}

function checkedText(operation: string, text: string): string {
  return typeof text === 'string' ? text : refuse(operation, 'a string', text);
}

function literal(level: unknown, indent: string): string {
  if (!Array.isArray(level)) return Object.is(level, -0) ? '-0' : String(level);
  const items = level.map((item) => literal(item, `${indent}  `));
  if (!Array.isArray(level[0])) return `[${items.join(', ')}]`;
  return `[\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}]`;
}

/**
 * Writes matrices as aligned text, in a chosen style. The default style is that of `toString`.
 *
 * @example
 * ```ts
 * const formatter = new Formatter('%1.2f');
 * formatter.setPrintShape(false);
 * formatter.toString(new DenseDoubleMatrix2D([[1, -2], [30, 0.125]])); // => ' 1.00 -2.00\n30.00  0.13'
 * ```
 * @category Utilities
 */
export class Formatter {
  /** Aligns the cells of a column at its left. */
  static readonly LEFT = 'left';
  /** Aligns the cells of a column in its middle. */
  static readonly CENTER = 'center';
  /** Aligns the cells of a column at its right. */
  static readonly RIGHT = 'right';
  /** Aligns the cells of a column on the decimal point. This is the default. */
  static readonly DECIMAL = 'decimal';
  /** What stands between columns at first. */
  static readonly DEFAULT_COLUMN_SEPARATOR = ' ';
  /** What stands between rows at first. */
  static readonly DEFAULT_ROW_SEPARATOR = '\n';
  /** What stands between slices at first. */
  static readonly DEFAULT_SLICE_SEPARATOR = '\n\n';
  /** The least width of a column at first. */
  static readonly DEFAULT_MIN_COLUMN_WIDTH = 1;

  private readonly style: Style = { ...DEFAULT_STYLE };

  /** Creates a formatter. See {@link setFormat} for `format`. */
  constructor(format: string | null | ((value: number) => string) = '%G') {
    this.setFormat(format);
  }

  /** The shape of `matrix`, as in `3 x 4 matrix`. */
  static shape(matrix: Holding): string {
    return `${anyRegion('shape', matrix).shape.join(' x ')} matrix`;
  }

  /**
   * Sets how a cell is written: by a function, with all its digits (null), or by a C-style format. That has optional
   * flags (`-+0` and space), width and precision, and one of `f`, `e`, `E`, `d`, or `g` and `G` for `f` without
   * trailing zeros.
   */
  setFormat(format: string | null | ((value: number) => string)): void {
    this.style.formatCell =
      format === null
        ? String
        : typeof format === 'function'
          ? (value) => checkedText('setFormat', format(value))
          : parseFormat('setFormat', format);
  }

  /** Sets where a cell sits in its column. */
  setAlignment(alignment: Alignment): void {
    const known = ['left', 'center', 'right', 'decimal'];
    if (!known.includes(alignment)) refuse('setAlignment', `one of ${known.join(', ')}`, alignment);
    this.style.alignment = alignment;
  }

  /** Sets what stands between columns. */
  setColumnSeparator(separator: string): void {
    this.style.columnSeparator = checkedText('setColumnSeparator', separator);
  }

  /** Sets what stands between rows. */
  setRowSeparator(separator: string): void {
    this.style.rowSeparator = checkedText('setRowSeparator', separator);
  }

  /** Sets what stands between slices. */
  setSliceSeparator(separator: string): void {
    this.style.sliceSeparator = checkedText('setSliceSeparator', separator);
  }

  /** Sets the least width of a column. */
  setMinColumnWidth(width: number): void {
    checkCount('setMinColumnWidth', width);
    this.style.minColumnWidth = width;
  }

  /** Sets whether the shape is written above the cells. */
  setPrintShape(printShape: boolean): void {
    this.style.printShape = printShape;
  }

  /** The text of each cell, not aligned. */
  format(matrix: DoubleMatrix2D): string[][] {
    const rows = toNested(regionOf('format', matrix, 2)) as number[][];
    return rows.map((row) => row.map((value) => this.style.formatCell(value)));
  }

  /** The aligned text of a matrix of any rank. Beyond four million cells its middle is left out. */
  toString(matrix?: Holding): string {
    return matrix === undefined ? 'Formatter' : formatMatrix(anyRegion('toString', matrix), this.style);
  }

  /** A JavaScript array literal that gives back exactly the cells of `matrix`, whatever the style. */
  toSourceCode(matrix: Holding<'double' | 'float' | 'int' | 'complex'>): string {
    return literal(toNested(anyRegion('toSourceCode', matrix)), '');
  }

  /** A table with names, a title, and `aggregates` of each row and column under their names. Any may be null. */
  toTitleString(
    matrix: DoubleMatrix2D,
    rowNames?: readonly string[] | null,
    columnNames?: readonly string[] | null,
    rowAxisName?: string | null,
    columnAxisName?: string | null,
    title?: string | null,
    aggregates?: readonly BinFunction1D[] | null,
  ): string;
  /** One such table for each slice, with the slice's name above it. */
  toTitleString(
    matrix: DoubleMatrix3D,
    sliceNames?: readonly string[] | null,
    rowNames?: readonly string[] | null,
    columnNames?: readonly string[] | null,
    sliceAxisName?: string | null,
    rowAxisName?: string | null,
    columnAxisName?: string | null,
    title?: string | null,
    aggregates?: readonly BinFunction1D[] | null,
  ): string;
  toTitleString(matrix: DoubleMatrix2D | DoubleMatrix3D, ...args: unknown[]): string {
    if (anyRegion('toTitleString', matrix).rank !== 3) {
      regionOf('toTitleString', matrix, 2);
      const [rowNames, columnNames, rowAxisName, columnAxisName, title, aggregates] = args;
      const labels = { rowNames, columnNames, rowAxisName, columnAxisName, title, aggregates };
      return titledTable(matrix as DoubleMatrix2D, this.style, labels as Labels);
    }
    const cube = matrix as DoubleMatrix3D;
    const [, rowNames, columnNames, sliceAxisName, rowAxisName, columnAxisName, title, aggregates] = args;
    const sliceNames = args[0] as string[] | null | undefined;
    checkNames(sliceNames, cube.slices());
    const tables = Array.from({ length: cube.slices() }, (_, k) => {
      const heading = [title, `${sliceAxisName ?? 'slice'}=${sliceNames?.[k] ?? k}`].filter(Boolean);
      const labels = { rowNames, columnNames, rowAxisName, columnAxisName, aggregates } as Labels;
      return titledTable(cube.viewSlice(k), this.style, { ...labels, title: heading.join(this.style.rowSeparator) });
    });
    return tables.join(this.style.sliceSeparator);
  }
}
