/**
 * A function of one cell.
 *
 * @category Functions
 */
export type DoubleFunction = (a: number) => number;

/**
 * A function of two cells.
 *
 * @category Functions
 */
export type DoubleDoubleFunction = (a: number, b: number) => number;

/**
 * A condition on one cell.
 *
 * @category Functions
 */
export type DoubleProcedure = (a: number) => boolean;

/**
 * A condition on two cells.
 *
 * @category Functions
 */
export type DoubleDoubleProcedure = (a: number, b: number) => boolean;

/**
 * A function of a cell's row, column and value that gives its new value.
 *
 * @category Functions
 */
export type IntIntDoubleFunction = (row: number, column: number, value: number) => number;

/**
 * A function of a 3 x 3 or 3 x 3 x 3 neighbourhood, whose 9 or 27 cells it receives in row-major order.
 *
 * @category Functions
 */
export type StencilFunction = (...cells: number[]) => number;

/**
 * A member of `Functions` that is a function of two cells and, given one number, a factory.
 *
 * @typeParam Result - `number`, or `boolean` for a condition.
 * @category Functions
 */
export interface BinaryOrFactory<Result = number> {
  /** The function of `a` alone, with `b` fixed. */
  (b: number): (a: number) => Result;
  /** The value for `a` and `b`. */
  (a: number, b: number): Result;
}
