import { type AnyMatrix, shapeOf } from '../any-matrix.js';
import { joinChunks } from '../output.js';

const ITEMS_PER_CHUNK = 4096;

function* arrayChunks(items: readonly unknown[]): Generator<string> {
  yield '[';
  const nested = Array.isArray(items[0]);
  for (let start = 0; start < items.length; start += nested ? 1 : ITEMS_PER_CHUNK) {
    if (start > 0) yield ',';
    if (nested) yield* arrayChunks(items[start] as unknown[]);
    else yield JSON.stringify(items.slice(start, start + ITEMS_PER_CHUNK)).slice(1, -1);
  }
  yield ']';
}

/** `JSON.stringify(A)` in pieces, so that it may exceed the longest string. */
export function* jsonChunks(operation: string, A: AnyMatrix): Generator<string> {
  shapeOf(operation, A);
  let separator = '{';
  for (const [key, value] of Object.entries(A.toJSON())) {
    if (value === undefined) continue;
    yield `${separator}"${key}":`;
    yield* Array.isArray(value) ? arrayChunks(value) : [JSON.stringify(value)];
    separator = ',';
  }
  yield '}';
}

/**
 * Writes the versioned JSON form, which keeps the storage kind, NaN and the infinities. It equals `JSON.stringify(A)`,
 * and {@link parseMatrix} reads it.
 *
 * @example
 * ```ts
 * const text = formatJson(new SparseDoubleMatrix2D([[0, Infinity]]));
 * parseMatrix(text) instanceof SparseDoubleMatrix2D; // => true
 * ```
 * @category Files
 */
export function formatJson(A: AnyMatrix): string {
  return joinChunks('formatJson', jsonChunks('formatJson', A));
}
