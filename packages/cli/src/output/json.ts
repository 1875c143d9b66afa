import { jsonChunks, type Matrix } from '@colt-ts/io';
import { AbstractMatrix, DoubleMatrix1D, DoubleMatrix2D, storageOf } from '@colt-ts/matrix';
import type { Result } from '../commands/command.js';

/** JSON with strings for NaN and the infinities, where `JSON.stringify` would give null. */
function stringify(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === 'number' && !Number.isFinite(item) ? String(item) : item,
  );
}

/** Dense doubles as nested arrays, which any program can use; any other matrix in the library's JSON form. */
function* matrixChunks(A: Matrix): Generator<string> {
  if (storageOf(A) === 'dense' && A instanceof DoubleMatrix1D) return yield stringify([...A]);
  if (storageOf(A) !== 'dense' || !(A instanceof DoubleMatrix2D)) return yield* jsonChunks('colt', A);
  yield '[';
  for (let i = 0; i < A.rows(); i++) {
    if (i > 0) yield ',';
    yield* matrixChunks(A.viewRow(i));
  }
  yield ']';
}

/** The result as one JSON object. */
export function* resultJson({ json, facts, matrices }: Result): Generator<string> {
  const members = Object.entries(json ?? { ...facts, ...matrices }).filter(([, value]) => value !== undefined);
  yield '{';
  for (const [i, [name, value]] of members.entries()) {
    yield `${i === 0 ? '' : ','}"${name}":`;
    yield* value instanceof AbstractMatrix ? matrixChunks(value as Matrix) : [stringify(value)];
  }
  yield '}\n';
}
