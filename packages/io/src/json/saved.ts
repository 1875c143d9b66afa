// The object that `toJSON` gives.
import { ParseError } from '@colt-ts/kernels';
import type { ElementTypeName } from '@colt-ts/matrix';
import { isShape } from '../assembly/dimensions.js';
import { type AnyTypeOptions, ELEMENT_TYPES, typeProblem } from '../assembly/element-type.js';
import { objectsOf } from '../assembly/objects.js';
import { denseOf, type Entries, type SparseKind, sparseOf } from '../assembly/storages.js';
import type { Matrix } from '../basics/any-matrix.js';
import { cellCount, denseBytes, limitOf, sizeProblem, sparseBytes } from '../basics/limits.js';
import { counted, quote } from '../basics/messages.js';
import type { Place } from '../input/scanner.js';
import type { JsonReader, NumberArray, ValueArray } from './reader.js';

const VERSIONS = [1, 2];

/** The members of the saved object, as far as they have been read. */
export interface Saved {
  format?: string;
  version?: number;
  type?: Place & { name: string };
  storage?: Place & { name: string };
  shape?: NumberArray;
  values?: NumberArray | ValueArray;
  indexes?: NumberArray;
}

interface SparseStorage {
  /** The element types that have it, unless all do. */
  types?: ElementTypeName[];
  /** The bytes that the storage takes however few its entries. */
  overhead(shape: number[]): number;
  /** Whether an entry this far above the main diagonal has a place in it, given how far the first one is. */
  holds?(diagonal: number, first: number): boolean;
}

const SPARSE_STORAGES: Record<SparseKind, SparseStorage> = {
  hash: { overhead: () => 0 },
  'row-compressed': { types: ['double', 'complex'], overhead: ([rows]) => 4 * rows },
  'column-compressed': { types: ['double', 'complex'], overhead: ([, columns]) => 4 * columns },
  tridiagonal: { types: ['double'], overhead: (shape) => 24 * Math.min(...shape), holds: (d) => Math.abs(d) <= 1 },
  diagonal: { types: ['double'], overhead: (shape) => 8 * Math.min(...shape), holds: (d, first) => d === first },
};

export const errorAt = ({ line, column }: Place, reason: string): ParseError => new ParseError(reason, line, column);

function checkType(name: string, place: Place, options: AnyTypeOptions): ElementTypeName {
  const type = ELEMENT_TYPES.find((known) => known === name);
  const problem = type === undefined ? `there is no element type ${quote(name)}` : typeProblem(type, options);
  if (problem !== undefined) throw errorAt(place, problem);
  return type as ElementTypeName;
}

/** Reads the value of the member `key`, if the saved form has such a member. */
export function readMember(
  json: JsonReader,
  key: string,
  saved: Saved,
  options: AnyTypeOptions & { missing?: number },
): void {
  const place = json.place();
  if (Object.hasOwn(saved, key)) throw errorAt(place, `${quote(key)} occurs twice`);
  if (key === 'format') saved.format = json.string();
  else if (key === 'version') saved.version = json.cell();
  // In version 1, "type" is an unknown member, which may hold anything.
  else if (key === 'storage' || (key === 'type' && json.peek() === '"')) saved[key] = { ...place, name: json.string() };
  // The option decides how to read the values, since "type" may come after them.
  else if (key === 'values' && options.type === 'object') saved.values = json.valueArray();
  else if (key === 'values') saved.values = json.numberArray(options.missing);
  else if (key === 'shape' || key === 'indexes') saved[key] = json.numberArray();
  else json.skipValue();
  // These are refused at once, as the members that follow may have any form.
  if (key === 'version' && !VERSIONS.includes(saved.version as number)) {
    throw errorAt(place, `this is format version ${saved.version}, and this release reads ${VERSIONS.join(' and ')}`);
  }
  if (saved.type !== undefined && saved.version !== 1 && (saved.version === 2 || saved.type.name === 'object')) {
    checkType(saved.type.name, saved.type, options);
  }
}

function checkShape(shape: NumberArray): number[] {
  if (shape.shape.length === 1 && isShape(shape.cells)) return Array.from(shape.cells, Math.abs);
  throw errorAt(shape, '"shape" must list 1 to 3 whole numbers');
}

function checkIndexes(shape: number[], indexes: NumberArray, count: number): Entries['indexes'] {
  if (String(indexes.shape) !== String([shape.length, count])) {
    throw errorAt(indexes, `"indexes" must hold ${counted(shape.length, 'array')} of ${counted(count, 'number')}`);
  }
  return shape.map((size, axis) => {
    const along = indexes.cells.subarray(axis * count, (axis + 1) * count);
    const k = along.findIndex((index) => !(Number.isInteger(index) && index >= 0 && index < size));
    if (k >= 0) throw errorAt(indexes, `indexes[${axis}][${k}] is ${along[k]}, outside the shape ${shape.join(' x ')}`);
    return along;
  });
}

/** The matrix that the members describe. `start` is where their object starts. */
export function buildSaved(saved: Saved, start: Place, options: AnyTypeOptions): Matrix {
  const member = <Key extends keyof Saved>(key: Key): NonNullable<Saved[Key]> => {
    const value = saved[key];
    if (value === undefined) throw errorAt(start, `the matrix lacks ${quote(key)}`);
    return value;
  };
  const type = checkType(member('version') === 1 ? 'double' : member('type').name, start, options);
  const [storage, shape, values] = [member('storage'), checkShape(member('shape')), member('values')];
  const checkSize = (bytes: number): void => {
    const problem = sizeProblem(shape, bytes, limitOf(options));
    if (problem !== undefined) throw errorAt(member('shape'), problem);
  };
  const [{ cells }, isComplex] = [values, type === 'complex'];
  const width = isComplex ? 2 : 1;
  if (values.shape.length !== 1) throw errorAt(values, '"values" must be a flat array');
  if (cells.length % width !== 0) throw errorAt(values, '"values" must hold two parts for each complex number');
  const count = cells.length / width;

  if (storage.name === 'dense') {
    checkSize(denseBytes(cellCount(shape), isComplex));
    if (count !== cellCount(shape))
      throw errorAt(values, `there are ${count} values, but the shape is ${shape.join(' x ')}`);
    return Array.isArray(cells) ? objectsOf(shape, cells) : denseOf(shape, cells, isComplex);
  }
  const kind = storage.name as SparseKind;
  const isKnown = Object.hasOwn(SPARSE_STORAGES, kind) && (SPARSE_STORAGES[kind].types?.includes(type) ?? true);
  if (!isKnown || (kind !== 'hash' && shape.length !== 2)) {
    throw errorAt(
      storage,
      `there is no ${quote(kind)} storage of ${type} cells with ${counted(shape.length, 'dimension')}`,
    );
  }
  const { overhead, holds } = SPARSE_STORAGES[kind];
  checkSize(overhead(shape) + sparseBytes(count, isComplex));
  const indexes = checkIndexes(shape, member('indexes'), count);
  const [i, j] = indexes;
  const stray = holds === undefined ? -1 : i.findIndex((_, k) => !holds(j[k] - i[k], j[0] - i[0]));
  if (stray >= 0) throw errorAt(member('indexes'), `entry ${stray} has no place in ${kind} storage`);
  return Array.isArray(cells)
    ? objectsOf(shape, cells, indexes)
    : sparseOf({ shape, indexes, values: cells, isComplex }, kind);
}
