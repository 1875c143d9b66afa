/**
 * An argument has the wrong shape, type or value. The call has changed nothing.
 *
 * @category Errors
 */
export class IllegalArgumentError extends Error {
  /** The name of the matching Java exception, with `Error` for `Exception`. Subclasses keep it. */
  override name = 'IllegalArgumentError';
}

/**
 * An index or a range lies outside its matrix or list. The call has changed nothing.
 *
 * @category Errors
 */
export class IndexOutOfBoundsError extends Error {
  /** Always `'IndexOutOfBoundsError'`. */
  override name = 'IndexOutOfBoundsError';
}

/**
 * The object cannot do what was asked, such as changing the tolerance of a shared constant.
 *
 * @category Errors
 */
export class UnsupportedOperationError extends Error {
  /** Always `'UnsupportedOperationError'`. */
  override name = 'UnsupportedOperationError';
}

/**
 * A computation has no result to give, such as a decomposition that is read before it is performed.
 *
 * @category Errors
 */
export class ArithmeticError extends Error {
  /** Always `'ArithmeticError'`. */
  override name = 'ArithmeticError';
}

/**
 * An iteration stopped before it met its tolerance.
 *
 * @typeParam Best - What the iteration had reached; each solver documents its own.
 * @category Errors
 */
export class NotConvergedError<Best = unknown> extends Error {
  /** Always `'NotConvergedError'`. */
  override name = 'NotConvergedError';

  /** Creates the error. */
  constructor(
    message: string,
    /** The number of iterations performed. */
    readonly iterations: number,
    /** The best iterate, where the algorithm has one. */
    readonly best?: Best,
  ) {
    super(message);
  }
}

/**
 * The matrix is singular, so the system has no unique solution.
 *
 * @category Errors
 */
export class SingularMatrixError extends IllegalArgumentError {
  /** Creates the error. */
  constructor(
    message: string,
    /** The estimated reciprocal condition number: 0 for a zero pivot, NaN where none was estimated. */
    readonly rcond: number = 0,
  ) {
    super(message);
  }
}

/**
 * The operation needs a square matrix.
 *
 * @category Errors
 */
export class NonSquareMatrixError extends IllegalArgumentError {
  /** Creates the error for `operation` on a matrix of the given shape. */
  constructor(
    operation: string,
    /** The rows of the refused matrix. */
    readonly rows: number,
    /** The columns of the refused matrix. */
    readonly columns: number,
  ) {
    super(`${operation}: the matrix must be square, but is ${rows} x ${columns}`);
  }
}

/**
 * A file or a string does not hold a matrix that can be read. The message gives the place and the cause.
 *
 * @category Errors
 */
export class ParseError extends Error {
  /** Always `'ParseError'`. */
  override name = 'ParseError';

  /** Creates the error. */
  constructor(
    /** The cause, without the place. */
    readonly reason: string,
    /** The line, counted from 1. Binary data is all on line 1. */
    readonly line: number,
    /** The character in the line, or the byte in binary data, counted from 1. */
    readonly column: number,
    /** The file, if the input came from one. */
    readonly path?: string,
  ) {
    super(`${path === undefined ? '' : `${path}: `}line ${line}, column ${column}: ${reason}`);
  }
}
