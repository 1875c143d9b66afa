import { IllegalArgumentError, IndexOutOfBoundsError, NonSquareMatrixError } from '@colt-ts/kernels';

/** Coordinates are kept in `Int32Array`s. */
const MAX_DIMENSION = 2 ** 31 - 1;
/** A cell is addressed by one double, which counts exactly this far. */
export const MAX_SIZE = 2 ** 53;

/** A short description of any argument, for messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (isArrayLike(value)) return `an array of length ${value.length}`;
  return 'toStringShort' in value ? `a ${(value as { toStringShort(): string }).toStringShort()}` : 'an object';
}

/** Throws the error for an argument that is not what `operation` takes. */
export function refuse(operation: string, expected: string, got: unknown): never {
  throw new IllegalArgumentError(`${operation}: expected ${expected}, but got ${describe(got)}`);
}

/** Throws the error for an array that has lost its memory, after which it reads as undefined and ignores writes. */
export function refuseTransferred(): never {
  throw new IllegalArgumentError("the matrix's buffer was transferred away; post toMessage(matrix) instead");
}

/** The name of a built-in class, such as `Float64Array`. Unlike instanceof, it also knows one from another realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A matrix is none, even if its subclass has a field named `length`. */
export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return (
    Array.isArray(value) || (typeof (value as ArrayLike<unknown>).length === 'number' && !('toStringShort' in value))
  );
}

export function checkNumber(operation: string, value: unknown): asserts value is number {
  if (typeof value !== 'number') refuse(operation, 'a number', value);
}

export function checkFunction(operation: string, value: unknown): void {
  if (typeof value !== 'function') refuse(operation, 'a function', value);
}

export function isCount(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value && value >= 0;
}

export function checkCount(operation: string, value: unknown): asserts value is number {
  if (!isCount(value)) refuse(operation, `an integer from 0 to ${MAX_DIMENSION}`, value);
}

/** Returns the number of cells of a valid shape. */
export function checkDimensions(operation: string, shape: readonly unknown[]): number {
  let size = 1;
  for (const length of shape) {
    if (!isCount(length)) {
      const needs = shape.every((n) => Number.isInteger(n) && Number(n) > 0)
        ? ` (${8 * shape.reduce((cells: number, n) => cells * Number(n), 1)} bytes if dense)`
        : '';
      const got = shape.map(describe).join(' x ') + needs;
      throw new IllegalArgumentError(`${operation}: sizes must be integers from 0 to ${MAX_DIMENSION}, but are ${got}`);
    }
    size *= length;
  }
  if (size > MAX_SIZE) {
    const got = `${shape.join(' x ')} (${8 * size} bytes if dense)`;
    throw new IllegalArgumentError(`${operation}: ${got} is more than the 2^53 cells that a matrix can have`);
  }
  return size;
}

export function isIndex(index: unknown, size: number): boolean {
  return isCount(index) && index < size;
}

/** `axis` names what is counted, such as 'row'. */
export function checkIndex(operation: string, axis: string, index: unknown, size: number): void {
  if (!isIndex(index, size)) {
    throw new IndexOutOfBoundsError(`${operation}: ${axis} ${describe(index)} is not an integer in [0, ${size})`);
  }
}

/** Returns a checked copy of `indexes`. */
export function checkIndexes(operation: string, axis: string, indexes: unknown, size: number): Int32Array {
  if (!isArrayLike(indexes)) refuse(operation, 'an array of indexes', indexes);
  const copy = new Int32Array(indexes.length);
  for (let i = 0; i < copy.length; i++) {
    checkIndex(operation, axis, indexes[i], size);
    copy[i] = indexes[i] as number;
  }
  return copy;
}

export function checkSameShape(operation: string, a: readonly number[], b: readonly number[]): void {
  if (a.length !== b.length || a.some((length, axis) => length !== b[axis])) {
    throw new IllegalArgumentError(`${operation}: the shapes ${a.join(' x ')} and ${b.join(' x ')} differ`);
  }
}

export function checkSquare(operation: string, A: { rows(): number; columns(): number }): void {
  if (A.rows() !== A.columns()) throw new NonSquareMatrixError(operation, A.rows(), A.columns());
}

/** Refuses anything but an object, and any name in it that is not `known`, since a misspelt option would be ignored. */
export function checkOptions(operation: string, options: unknown, known: string[]): void {
  if (typeof options !== 'object' || options === null) refuse(operation, 'an object of options', options);
  for (const name in options) if (!known.includes(name)) refuse(operation, `options among ${known.join(', ')}`, name);
}
