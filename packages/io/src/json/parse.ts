import type { ElementTypeName } from '@colt-ts/matrix';
import type { AnyMatrix, Matrix } from '../any-matrix.js';
import { type AnyTypeOptions, type TypeOptions, withType } from '../assembly/element-type.js';
import { denseOf } from '../assembly/storages.js';
import type { Input } from '../input/bytes.js';
import { textChunks, type TextOptions } from '../input/decode.js';
import { limitOf } from '../limits.js';
import { JsonReader } from './reader.js';
import { buildSaved, errorAt, readMember, type Saved } from './saved.js';

function readValue(json: JsonReader, options: AnyTypeOptions): Matrix {
  if (json.peekPastLines() === '[') {
    const { shape, cells } = json.numberArray();
    return denseOf(shape, cells);
  }
  const start = json.place();
  const saved: Saved = {};
  json.members((key) => readMember(json, key, saved, options));
  if (saved.format === 'colt-ts') return buildSaved(saved, start, options);
  throw errorAt(start, 'this object is not a matrix: it lacks "format": "colt-ts"');
}

/**
 * Reads the form that `toJSON` gives into the storage that it names, or plain nested arrays into a dense matrix. For a
 * result of known dimensions, use {@link parseMatrix}.
 *
 * @throws {@link ParseError} if the text is malformed, of a later version, or beyond `maxBytes`.
 * @example
 * ```ts
 * const text = JSON.stringify(new DenseDComplexMatrix1D([1, 2, 3, 4]));
 * parseJson(text, { type: 'complex' }).zSum(); // => [4, 6]
 * ```
 * @category Files
 */
export function parseJson<Type extends ElementTypeName = 'double'>(
  input: Input,
  options: TextOptions & TypeOptions<Type>,
): AnyMatrix<Type>;
/** Reads JSON as doubles. */
export function parseJson(input: Input, options?: TextOptions): AnyMatrix;
export function parseJson(input: Input, options: TextOptions & AnyTypeOptions = {}): Matrix {
  const json = new JsonReader(textChunks(input, options), limitOf(options));
  const A = readValue(json, options);
  json.expect('');
  return withType(A, options);
}
