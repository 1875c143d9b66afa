import type { ElementTypeName } from '@colt-ts/matrix';
import { type AnyTypeOptions, type TypeOptions, withType } from '../assembly/element-type.js';
import { denseOf } from '../assembly/storages.js';
import { checkVariableCount, type VariableOptions, wantedName } from '../assembly/variables.js';
import type { AnyMatrix, Matrix } from '../basics/any-matrix.js';
import { limitOf } from '../basics/limits.js';
import { checkOption, listNames, quote } from '../basics/messages.js';
import type { Input } from '../input/bytes.js';
import { textChunks, type TextOptions } from '../input/decode.js';
import { JsonReader } from './reader.js';
import { buildSaved, errorAt, readMember, type Saved } from './saved.js';

/**
 * How to read JSON.
 *
 * @category Files
 */
export interface JsonOptions extends TextOptions, VariableOptions {
  /** The value of `null`, which is what most programs write for NaN. Without it a null is refused. */
  missing?: number;
}

/** Reads an array, a saved matrix, or the one of those that `path` leads to among an object's members. */
function readValue(
  json: JsonReader,
  path: string | undefined,
  options: JsonOptions & AnyTypeOptions,
  depth = 0,
): Matrix {
  if (json.peekPastLines() === '[') {
    const { shape, cells } = json.numberArray(options.missing);
    return denseOf(shape, cells);
  }
  const start = json.place();
  const [saved, names] = [{} as Saved, [] as string[]];
  let found: Matrix | undefined;
  json.members((key) => {
    checkVariableCount(names.length, depth);
    if (/[[{]/.test(json.peek())) names.push(key);
    if (saved.format === 'colt-ts' || path === undefined) readMember(json, key, saved, options);
    else if (path === key || path.startsWith(`${key}.`))
      found = readValue(json, path.slice(key.length + 1) || undefined, options, depth + 1);
    else if (key === 'format' && json.peek() === '"') saved.format = json.string();
    else json.skipValue();
  });
  if (found !== undefined) return found;
  if (saved.format === 'colt-ts') return buildSaved(saved, start, options);
  const fault =
    path === undefined
      ? 'this object is not a matrix: it lacks "format": "colt-ts"'
      : `there is no member ${quote(path)}`;
  const choice = `; set \`variable\` to one of ${listNames(names)}, or if it is a report of colt, write it with --to json`;
  throw errorAt(start, fault + (names.length > 0 ? choice : ''));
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
  options: JsonOptions & TypeOptions<Type>,
): AnyMatrix<Type>;
/** Reads JSON as doubles. */
export function parseJson(input: Input, options?: JsonOptions): AnyMatrix;
export function parseJson(input: Input, options: JsonOptions & AnyTypeOptions = {}): Matrix {
  checkOption('missing', options.missing, typeof options.missing === 'number', 'a number');
  const json = new JsonReader(textChunks(input, options), limitOf(options));
  const A = readValue(json, wantedName(options), options);
  json.expect('');
  return withType(A, options);
}
