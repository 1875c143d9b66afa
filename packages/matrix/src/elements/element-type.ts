/**
 * What the cells of a matrix are.
 *
 * @category Matrices
 */
export type ElementTypeName = 'double' | 'float' | 'int' | 'complex' | 'object';

/** The array under the cells of any element type. */
export type Cells = Float64Array | Float32Array | Int32Array | unknown[];

/**
 * How one cell is read and written. Each element type spells these out itself, and loops are cloned for each, so that
 * the engine sees one kind of array at every access.
 */
export interface CellAccess<Cell = unknown, Array extends Cells = Cells> {
  /** The items of the array that one cell takes. */
  readonly width: number;
  read(cells: Array, slot: number): Cell;
  /** Also takes whatever {@link cast} does. */
  write(cells: Array, slot: number, value: Cell): void;
  /** The same for a form of the cells that a loop need not allocate, in which some operations can compute. */
  readonly unboxed?: object;
  /** The cell that a callback's result stands for. */
  cast(value: unknown): Cell;
  isZero(value: Cell): boolean;
  /** Whether a user's array of values may hold `item`. */
  isItem(item: unknown): boolean;
}

/** The cells that a function takes, as bits that a composition adds up. A callback has neither. */
export const REAL_DOMAIN = 1;
export const COMPLEX_DOMAIN = 2;

/** All that views, selection, copying, `assign` and `aggregate` need to know about what a matrix holds. */
export interface ElementType<Cell = unknown, Array extends Cells = Cells> extends CellAccess<Cell, Array> {
  readonly name: ElementTypeName;
  /** The word in the names of the classes, such as `Double`. */
  readonly prefix: string;
  /** The domains of the functions that cannot take these cells. */
  readonly foreignDomains: number;
  /** What messages call a cell and an item, such as `a number`. */
  readonly cellName: string;
  readonly itemName: string;
  /** What a new matrix holds, and what sparse storage leaves out. */
  readonly zero: Cell;
  readonly one: Cell;
  /** The absolute tolerance of `equals`. */
  readonly tolerance: number;
  /** `count` zeros, or a refusal in the name of `purpose`. */
  allocate(count: number, purpose: string): Array;
  /** Whether a user may write `value` to a cell. */
  isCell(value: unknown): boolean;
  /** Whether no function can tell two cells apart. */
  isSame(a: Cell, b: Cell): boolean;
  isClose(a: Cell, b: Cell, tolerance: number): boolean;
  /** What `aggregate` gives for no cell, or its refusal. */
  emptyAggregate(): Cell;
  /** The sum of a plane of cells. Only doubles heed `squared`, and then sum the squares. */
  sum(
    cells: Array,
    start: number,
    rowStep: number,
    columnStep: number,
    rows: number,
    columns: number,
    squared: boolean,
  ): Cell;
  /** The item that a uniform number in (0, 1) stands for in a random matrix, unless that is the number itself. */
  fromUniform?(draw: number): number;
  /** The indexes that sort `cells` stably, unless they are plain numbers. */
  order?(cells: Array): Int32Array;
  /** What JSON holds for one item. */
  encode(item: unknown): unknown;
  /** The text of a cell, given how a number is written. */
  format(value: Cell, formatNumber: (value: number) => string): string;
}
