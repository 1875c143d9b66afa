import { ParseError } from '@colt-ts/kernels';
import {
  DiagonalDoubleMatrix2D,
  type DoubleMatrix2D,
  RCDoubleMatrix2D,
  SparseCCDoubleMatrix2D,
  SparseDoubleMatrix1D,
  SparseDoubleMatrix2D,
  SparseDoubleMatrix3D,
  TridiagonalDoubleMatrix2D,
} from '@colt-ts/matrix';
import { type AnyMatrix, denseOf } from '../any-matrix.js';
import type { Input } from '../input/bytes.js';
import { textChunks, type TextOptions } from '../input/decode.js';
import type { Place } from '../input/scanner.js';
import { cellCount, limitOf, sizeProblem } from '../limits.js';
import { counted, quote } from '../messages.js';
import { JsonReader, type NumberArray } from './reader.js';

const VERSION = 1;

/** The members of the saved object, as far as they have been read. */
interface Saved {
  format?: string;
  version?: number;
  storage?: Place & { name: string };
  shape?: NumberArray;
  values?: NumberArray;
  indexes?: NumberArray;
}

/** Checked non-zeros: one array of indexes for each axis. */
interface Entries {
  shape: number[];
  indexes: Float64Array[];
  values: Float64Array;
}

interface SparseStorage {
  /** The bytes that the storage takes however few its entries. */
  overhead(shape: number[]): number;
  /** Whether entry k has a place in the storage. */
  holds?(entries: Entries, k: number): boolean;
  build(entries: Entries): AnyMatrix;
}

const errorAt = ({ line, column }: Place, reason: string): ParseError => new ParseError(reason, line, column);

/** How far entry k lies above the main diagonal. */
const diagonalOf = ({ indexes: [rows, columns] }: Entries, k: number): number => columns[k] - rows[k];

function addEntries(A: DoubleMatrix2D, { indexes: [rows, columns], values }: Entries): DoubleMatrix2D {
  values.forEach((value, k) => A.setQuick(rows[k], columns[k], A.getQuick(rows[k], columns[k]) + value));
  return A;
}

function buildHash(entries: Entries): AnyMatrix {
  const { shape, indexes, values } = entries;
  if (shape.length === 2) return addEntries(new SparseDoubleMatrix2D(shape[0], shape[1]), entries);
  const [a, b, c] = indexes;
  if (shape.length === 1) {
    const vector = new SparseDoubleMatrix1D(shape[0]);
    values.forEach((value, k) => vector.setQuick(a[k], vector.getQuick(a[k]) + value));
    return vector;
  }
  const cube = new SparseDoubleMatrix3D(shape[0], shape[1], shape[2]);
  values.forEach((value, k) => cube.setQuick(a[k], b[k], c[k], cube.getQuick(a[k], b[k], c[k]) + value));
  return cube;
}

const SPARSE_STORAGES: Record<string, SparseStorage> = {
  hash: { overhead: () => 0, build: buildHash },
  'row-compressed': {
    overhead: ([rows]) => 4 * rows,
    build: ({ shape: [m, n], indexes: [i, j], values }) => RCDoubleMatrix2D.fromTriplets(m, n, i, j, values),
  },
  'column-compressed': {
    overhead: ([, columns]) => 4 * columns,
    build: ({ shape: [m, n], indexes: [i, j], values }) => SparseCCDoubleMatrix2D.fromTriplets(m, n, i, j, values),
  },
  tridiagonal: {
    overhead: (shape) => 24 * Math.min(...shape),
    holds: (entries, k) => Math.abs(diagonalOf(entries, k)) <= 1,
    build: (entries) => addEntries(new TridiagonalDoubleMatrix2D(entries.shape[0], entries.shape[1]), entries),
  },
  diagonal: {
    overhead: (shape) => 8 * Math.min(...shape),
    holds: (entries, k) => diagonalOf(entries, k) === diagonalOf(entries, 0),
    build: (entries) => {
      const offset = entries.values.length === 0 ? 0 : diagonalOf(entries, 0);
      return addEntries(new DiagonalDoubleMatrix2D(entries.shape[0], entries.shape[1], offset), entries);
    },
  },
};

function readMember(json: JsonReader, saved: Saved): void {
  const keyPlace = json.place();
  const key = json.string();
  if (Object.hasOwn(saved, key)) throw errorAt(keyPlace, `${quote(key)} occurs twice`);
  json.expect(':');
  json.peekPastLines();
  const place = json.place();
  if (key === 'format') saved.format = json.string();
  else if (key === 'version') saved.version = json.cell();
  else if (key === 'storage') saved.storage = { ...place, name: json.string() };
  else if (key === 'shape' || key === 'values' || key === 'indexes') saved[key] = json.numberArray();
  else json.skipValue();
  // Refused at once, as the members that follow may have any form in another version.
  if (key === 'version' && saved.version !== VERSION) {
    throw errorAt(place, `this is format version ${saved.version}, and this release reads version ${VERSION}`);
  }
}

function checkShape(shape: NumberArray): number[] {
  const { cells } = shape;
  const isSize = (size: number): boolean => Number.isInteger(size) && size >= 0;
  if (shape.shape.length === 1 && cells.length >= 1 && cells.length <= 3 && cells.every(isSize)) {
    return Array.from(cells, Math.abs);
  }
  throw errorAt(shape, '"shape" must list 1 to 3 whole numbers');
}

function checkEntries(shape: number[], indexes: NumberArray, values: Float64Array): Entries {
  const count = values.length;
  if (String(indexes.shape) !== String([shape.length, count])) {
    throw errorAt(indexes, `"indexes" must hold ${counted(shape.length, 'array')} of ${counted(count, 'number')}`);
  }
  const axes = shape.map((size, axis) => {
    const along = indexes.cells.subarray(axis * count, (axis + 1) * count);
    const k = along.findIndex((index) => !(Number.isInteger(index) && index >= 0 && index < size));
    if (k >= 0) throw errorAt(indexes, `indexes[${axis}][${k}] is ${along[k]}, outside the shape ${shape.join(' x ')}`);
    return along;
  });
  return { shape, indexes: axes, values };
}

function build(saved: Saved, start: Place, limit: number): AnyMatrix {
  if (saved.format !== 'colt-ts') throw errorAt(start, 'this object is not a matrix: it lacks "format": "colt-ts"');
  const member = <Key extends keyof Saved>(key: Key): NonNullable<Saved[Key]> => {
    const value = saved[key];
    if (value === undefined) throw errorAt(start, `the matrix lacks ${quote(key)}`);
    return value;
  };
  member('version');
  const [storage, shape, values] = [member('storage'), checkShape(member('shape')), member('values')];
  const checkSize = (bytes: number): void => {
    const problem = sizeProblem(shape, bytes, limit);
    if (problem !== undefined) throw errorAt(member('shape'), problem);
  };
  if (values.shape.length !== 1) throw errorAt(values, '"values" must be a flat array');

  if (storage.name === 'dense') {
    checkSize(8 * cellCount(shape));
    if (values.cells.length === cellCount(shape)) return denseOf(shape, values.cells);
    throw errorAt(values, `there are ${values.cells.length} values, but the shape is ${shape.join(' x ')}`);
  }
  if (!Object.hasOwn(SPARSE_STORAGES, storage.name) || (storage.name !== 'hash' && shape.length !== 2)) {
    throw errorAt(storage, `there is no ${quote(storage.name)} storage with ${counted(shape.length, 'dimension')}`);
  }
  const { overhead, holds, build } = SPARSE_STORAGES[storage.name];
  checkSize(overhead(shape) + 16 * values.cells.length);
  const entries = checkEntries(shape, member('indexes'), values.cells);
  const stray = holds === undefined ? -1 : entries.values.findIndex((_, k) => !holds(entries, k));
  if (stray >= 0) throw errorAt(member('indexes'), `entry ${stray} has no place in ${storage.name} storage`);
  return build(entries);
}

/**
 * Reads the form that `toJSON` gives into the storage that it names, or plain nested arrays into a dense matrix. For a
 * result of a known class, use {@link parseMatrix}.
 *
 * @throws {@link ParseError} if the text is malformed, of a later version, or beyond `maxBytes`.
 * @category Files
 */
export function parseJson(input: Input, options: TextOptions = {}): AnyMatrix {
  const limit = limitOf(options);
  const json = new JsonReader(textChunks(input, options), limit);
  if (json.peekPastLines() === '[') {
    const { shape, cells } = json.numberArray();
    json.expect('');
    return denseOf(shape, cells);
  }
  const start = json.place();
  const saved: Saved = {};
  json.list('{', '}', () => readMember(json, saved));
  json.expect('');
  return build(saved, start, limit);
}
