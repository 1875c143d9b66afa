import { IllegalArgumentError, UnsupportedOperationError } from '@colt-ts/kernels';
import { checkDimensions, describe, refuse, tagOf } from '../basics/checks.js';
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

/** The storages of every rank and element type. Complex cells also have the compressed ones, and doubles all. */
const GENERAL: unknown[] = ['dense', 'hash'];
const COMPRESSED: unknown[] = ['row-compressed', 'column-compressed'];
const BANDED: unknown[] = ['diagonal', 'tridiagonal'];

function check(holds: unknown, part: string): asserts holds {
  if (!holds) throw new IllegalArgumentError(`fromMessage: the message has ${part}; it was changed, or already sent`);
}

/** Whether the library has a class for the message's element type, storage and rank. */
function hasClass({ type, storage, shape }: Message): boolean {
  if (GENERAL.includes(storage)) return type === 'double' || Object.keys(PREFIXES).includes(type);
  if (shape.length !== 2) return false;
  return COMPRESSED.includes(storage)
    ? type === 'double' || type === 'complex'
    : BANDED.includes(storage) && type === 'double';
}

/** The least and the greatest column minus row that a banded storage keeps. */
function bandOf({ storage, diagonalIndex }: Message): [number, number] {
  if (storage === 'tridiagonal') return [-1, 1];
  const shift = diagonalIndex as number;
  check(Number.isInteger(shift), `the diagonal index ${describe(shift)}`);
  return [shift, shift];
}

function familyOf(message: Message): Family {
  const { type, storage, shape } = message;
  check(hasClass(message), `the type ${describe(type)} and the storage ${describe(storage)} at rank ${shape.length}`);
  if (type === 'double') {
    if (BANDED.includes(storage)) return band(...bandOf(message));
    if (COMPRESSED.includes(storage)) return storage === 'row-compressed' ? ROW_COMPRESSED : COLUMN_COMPRESSED;
    return storage === 'dense' ? DENSE : HASH;
  }
  const family = typedFamilies[`${type} ${storage}`];
  if (family) return family;
  const name = `${CLASS_WORDS[storage as 'dense']}${PREFIXES[type]}Matrix${shape.length}D`;
  throw new UnsupportedOperationError(`fromMessage: this bundle has no ${name}; call fromMessage(message, ${name})`);
}

/** The positions of the non-zeros, which must rise, and lie in the matrix and in its band. */
function positionsOf(message: Message, size: number): Float64Array {
  const { storage, shape, count, places } = message;
  const rises = (position: number, k: number, all: Float64Array): boolean =>
    Number.isInteger(position) && position > (k > 0 ? all[k - 1] : -1) && position < size;
  check(
    tagOf(places) === 'Float64Array' && places?.length === count && places.every(rises),
    'positions that do not fit its cells',
  );
  if (BANDED.includes(storage)) {
    const [low, high] = bandOf(message);
    const shifts = places.map((position) => (position % shape[1]) - Math.floor(position / shape[1]));
    check(
      shifts.every((shift) => low <= shift && shift <= high),
      `a cell off its ${storage} band`,
    );
  }
  return places.slice();
}

function regionOfMessage(message: Message): Region {
  const { shape, count } = message;
  check(Array.isArray(shape) && shape.length >= 1 && shape.length <= 3, 'no shape');
  const size = checkDimensions('fromMessage', shape);
  const family = familyOf(message);
  const { allocate, width, name } = family.type;
  const values = message.values as Cells;
  const isDense = family === family.dense;
  const isCounted = isDense ? count === size : Number.isInteger(count);
  const isWhole = isCounted && tagOf(values) === tagOf(allocate(0, '')) && values.length === width * count;
  check(isWhole, `${describe(values)} for ${describe(count)} ${name} cells of a ${shape.join(' x ')} matrix`);
  const positions = isDense ? undefined : positionsOf(message, size);
  const region = family.create(shape, false);
  if (positions) region.replace(withoutZeros(family.loops, { positions, values: values.slice() }));
  else region.scatter(values);
  return region;
}

/**
 * The matrix that {@link toMessage} packed, with cells of its own. It has the element type, the shape and the storage
 * that `copy()` would give. A wrapper, or a subclass that keeps its own cells, arrives in dense storage.
 *
 * @throws {@link IllegalArgumentError} for a message that was changed, or whose arrays have been transferred away.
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
  if (isChecked && !(typeof Class === 'function' && Class.prototype))
    refuse('fromMessage', 'a class of matrices', Class);
  const matrix = regionOfMessage(message).open<object>();
  if (typeof Class !== 'function' || matrix instanceof Class) return matrix;
  const { storage, shape, type } = message;
  throw new IllegalArgumentError(
    `fromMessage: expected a ${Class.name}, but got a ${shape.join(' x ')} ${storage} matrix of ${type} cells`,
  );
}
