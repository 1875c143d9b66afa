import { IllegalArgumentError, UnsupportedOperationError } from '@colt-ts/kernels';
import { checkDimensions, describe, refuse } from '../basics/checks.js';
import { band } from '../double/band-family.js';
import { DENSE } from '../double/dense-family.js';
import { COLUMN_COMPRESSED, HASH, ROW_COMPRESSED } from '../double/sparse-families.js';
import type { Cells } from '../elements/element-type.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import type { Family } from '../regions/family.js';
import type { Region } from '../regions/region.js';
import { typedFamilies } from '../regions/typed-families.js';
import { withoutZeros } from '../stores/cell-lists.js';
import type { MatrixMessage } from './to-message.js';

type Message = MatrixMessage<unknown>;

const PREFIXES = { complex: 'DComplex', float: 'Float', int: 'Int', object: 'Object' };
const CLASS_WORDS = { dense: 'Dense', hash: 'Sparse', 'row-compressed': 'SparseRC', 'column-compressed': 'SparseCC' };

/** The tag, unlike instanceof, also knows an array from another realm. */
const tagOf = (array: unknown): string => Object.prototype.toString.call(array);

function check(holds: unknown, part: string): asserts holds {
  if (!holds) throw new IllegalArgumentError(`fromMessage: the message has ${part}; it was changed, or already sent`);
}

function familyOfDoubles({ storage, diagonalIndex }: Message): Family | undefined {
  if (storage === 'dense') return DENSE;
  if (storage === 'hash') return HASH;
  if (storage === 'row-compressed') return ROW_COMPRESSED;
  if (storage === 'column-compressed') return COLUMN_COMPRESSED;
  if (storage === 'tridiagonal') return band(-1, 1);
  const shift = diagonalIndex as number;
  return storage === 'diagonal' && Number.isInteger(shift) ? band(shift, shift) : undefined;
}

function familyOf(message: Message): Family {
  const { type, storage, shape } = message;
  const family = type === 'double' ? familyOfDoubles(message) : typedFamilies[`${type} ${storage}`];
  if (family) return family;
  const [word, prefix] = [CLASS_WORDS[storage as 'dense'], PREFIXES[type as 'int']];
  check(word && prefix, `the type ${describe(type)} and the storage ${describe(storage)}`);
  const name = `${word}${prefix}Matrix${shape.length}D`;
  throw new UnsupportedOperationError(`fromMessage: this bundle has no ${name}; call fromMessage(message, ${name})`);
}

function regionOfMessage(message: Message): Region {
  const { shape, count, places: positions } = message;
  check(Array.isArray(shape) && shape.length >= 1 && shape.length <= 3, 'no shape');
  const size = checkDimensions('fromMessage', shape);
  const family = familyOf(message);
  const { allocate, width, name } = family.type;
  const values = message.values as Cells;
  const isDense = family === family.dense;
  const isWhole = tagOf(values) === tagOf(allocate(0, '')) && values.length === width * (isDense ? size : count);
  check(isWhole, `${describe(values)} for ${describe(count)} ${name} cells of a ${shape.join(' x ')} matrix`);
  const region = family.create(shape, false);
  if (isDense) {
    region.scatter(values);
    return region;
  }
  const rises = (position: number, k: number, all: Float64Array): boolean =>
    Number.isInteger(position) && position > (k > 0 ? all[k - 1] : -1) && position < size;
  check(
    tagOf(positions) === '[object Float64Array]' && positions?.length === count && positions.every(rises),
    'positions that do not fit its cells',
  );
  region.replace(withoutZeros(family.loops, { positions: positions.slice(), values: values.slice() }));
  return region;
}

/**
 * The matrix that {@link toMessage} packed, with cells of its own. It has the element type, the shape and the storage
 * that `copy()` would give, and for a subclass dense storage.
 *
 * @example
 * ```ts
 * const { message } = toMessage(new DenseDoubleMatrix2D([[1, 2], [3, 4]]).viewDice());
 * fromMessage(message); // => [[1, 3], [2, 4]]
 * ```
 * @category Workers
 */
export function fromMessage<Matrix = DoubleMatrix2D>(message: MatrixMessage<Matrix>): Matrix;
/**
 * The same, refusing a matrix that is not an instance of `Class`. A bundle reads every storage of doubles, but another
 * element type only in the storages whose classes it uses. Naming the class here is such a use.
 */
export function fromMessage<Matrix>(message: MatrixMessage<unknown>, Class: { prototype: Matrix }): Matrix;
export function fromMessage(message: Message, Class?: unknown): unknown {
  if (message?.format !== 'colt-ts message') refuse('fromMessage', 'the `message` that toMessage gives', message);
  // `map` supplies an index.
  const isChecked = Class !== undefined && !(typeof Class === 'number' && arguments.length === 3);
  if (isChecked && typeof Class !== 'function') refuse('fromMessage', 'a class of matrices', Class);
  const matrix = regionOfMessage(message).open<object>();
  if (typeof Class !== 'function' || matrix instanceof Class) return matrix;
  const { storage, shape, type } = message;
  throw new IllegalArgumentError(
    `fromMessage: expected a ${Class.name}, but got a ${shape.join(' x ')} ${storage} matrix of ${type} cells`,
  );
}
