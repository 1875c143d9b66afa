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
