import { IllegalArgumentError } from '@colt-ts/kernels';
import type { ElementTypeName } from '@colt-ts/matrix';
import { type AnyMatrix, type Matrix, shapeOf } from '../basics/any-matrix.js';
import { joinChunks } from '../output/text.js';

const ITEMS_PER_CHUNK = 4096;

function stringify(operation: string, items: readonly unknown[]): string {
  try {
    return JSON.stringify(items);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new IllegalArgumentError(`${operation}: a cell has no JSON form (${error.message.split('\n')[0]})`);
  }
}

function* arrayChunks(operation: string, items: readonly unknown[], nested: boolean): Generator<string> {
  yield '[';
  for (let start = 0; start < items.length; start += nested ? 1 : ITEMS_PER_CHUNK) {
    if (start > 0) yield ',';
    if (nested) yield* arrayChunks(operation, items[start] as unknown[], false);
    else yield stringify(operation, items.slice(start, start + ITEMS_PER_CHUNK)).slice(1, -1);
  }
  yield ']';
}

/** `JSON.stringify(A)` in pieces, so that it may exceed the longest string. */
export function* jsonChunks(operation: string, A: Matrix): Generator<string> {
  shapeOf(operation, A);
  let separator = '{';
  for (const [key, value] of Object.entries(A.toJSON())) {
    if (value === undefined) continue;
    yield `${separator}"${key}":`;
    yield* Array.isArray(value) ? arrayChunks(operation, value, key === 'indexes') : [JSON.stringify(value)];
    separator = ',';
  }
  yield '}';
}

/**
 * Writes the versioned JSON form, which keeps the element type, the storage, NaN and the infinities. It equals
 * `JSON.stringify(A)`, and {@link parseMatrix} reads it.
 *
 * @example
 * ```ts
 * const text = formatJson(new SparseDoubleMatrix2D([[0, Infinity]]));
 * parseMatrix(text) instanceof SparseDoubleMatrix2D; // => true
 * ```
 * @category Files
 */
export function formatJson(A: AnyMatrix<ElementTypeName>): string {
  return joinChunks('formatJson', jsonChunks('formatJson', A));
}
