// What a page and its worker tell each other.
import type { ElementTypeName } from 'colt-ts';

/** The visitor's own matrix, as typed or dropped. */
export interface Input {
  source: string | File;
  variable?: string;
  type: ElementTypeName;
}

export interface Job {
  code: string;
  input?: Input;
  /** Whether to show the input if the program does not read it. */
  showsInput?: boolean;
}

/** A matrix reduced to a few blocks of cells, row by row. */
export interface Grid {
  rows: number;
  columns: number;
  /** The cell of largest magnitude in each block; a complex cell counts as its modulus. */
  peaks: Float64Array;
  /** The non-zeros in each block. */
  counts: Float64Array;
}

/** A vector, a 2-D matrix, or one slice of a 3-D matrix. */
export interface Sheet {
  rows: number;
  columns: number;
  /** The first rows and columns, as text. */
  corner: string[][];
  grid: Grid;
  /** Whether the grid comes from a sample of the cells. */
  isSampled: boolean;
}

export type View = 'table' | 'heat map' | 'sparsity';

export interface MatrixPart {
  kind: 'matrix';
  shape: number[];
  type: ElementTypeName;
  /** Counted only in sparse storage. */
  nonZeros?: number;
  sheets: Sheet[];
  view?: View;
}

export interface Series {
  name: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** The default is a line. */
  mark?: 'line' | 'dashes' | 'dots';
}

export interface Axis {
  label: string;
  log?: boolean;
}

export interface Chart {
  x: Axis;
  y: Axis;
  series: Series[];
}

/** `'signed'` colours the two signs, and `'grey'` runs from black at 0 to white at 1. */
export type Palette = 'signed' | 'grey';

export interface PicturesPart {
  kind: 'pictures';
  palette: Palette;
  pictures: { caption: string; grid: Grid }[];
}

export type Part = { kind: 'text'; text: string } | MatrixPart | PicturesPart | ({ kind: 'chart' } & Chart);

export interface Entry {
  kind: 'entry';
  /** A title, or the expression whose value this is. */
  label?: string;
  parts: Part[];
}

export interface Failure {
  kind: 'failure';
  message: string;
  line?: number;
}

export type Report = Entry | Failure | { kind: 'note'; text: string } | { kind: 'done'; backend: string };
