import type { ElementTypeName } from '@colt-ts/matrix';
import { type AnyTypeOptions, type TypeOptions, withType } from '../assembly/element-type.js';
import { type VariableOptions, wantedName } from '../assembly/variables.js';
import type { AnyMatrix, Matrix } from '../basics/any-matrix.js';
import { limitOf } from '../basics/limits.js';
import { checkMissing, checkOptionNames } from '../basics/options.js';
import type { Input } from '../input/bytes.js';
import { textChunks, type TextOptions } from '../input/decode.js';
import { MatrixFinder } from './find.js';
import { JsonReader } from './reader.js';

/**
 * How to read JSON.
 *
 * @category Files
 */
export interface JsonOptions extends TextOptions, VariableOptions {
  /** The value of `null`, which is what most programs write for NaN. Without it a null is refused. */
  missing?: number;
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
  checkOptionNames('parseJson', options);
  checkMissing(options);
  const json = new JsonReader(textChunks(input, options), limitOf(options));
  const A = new MatrixFinder(json, options).read(wantedName(options));
  json.expect('');
  return withType(A, options);
}
