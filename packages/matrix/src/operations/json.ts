import type { ElementTypeName } from '../elements/element-type.js';
import type { Region } from '../regions/region.js';
import type { StorageKind } from '../stores/store.js';
import { splitPositions } from './queries.js';

/**
 * The versioned JSON form of a matrix, which `colt-ts/io` reads back.
 *
 * @category Matrices
 */
export interface MatrixJSON {
  /** Marks the object as a matrix of this library. */
  format: 'colt-ts';
  /** The version of this form. */
  version: 1;
  /** The storage to rebuild. A view whose cells no longer fit the storage under it is saved as `'hash'`. */
  storage: StorageKind;
  /** The size of each axis. */
  shape: number[];
  /** Every cell in row-major order if dense, else the non-zeros. What JSON cannot write as a number is a string. */
  values: (number | 'NaN' | 'Infinity' | '-Infinity' | '-0')[];
  /** Unless dense: for each axis, the index of each non-zero. */
  indexes?: number[][];
}

/**
 * The JSON form of a matrix of any element type but doubles. Complex values are interleaved, and objects are left to
 * `JSON.stringify`.
 *
 * @category Matrices
 */
export interface TypedMatrixJSON extends Omit<MatrixJSON, 'version' | 'values'> {
  /** The version of this form. A reader that knows only doubles refuses it. */
  version: 2;
  /** What the cells are. */
  type: Exclude<ElementTypeName, 'double'>;
  /** As for doubles. */
  values: unknown[];
}

function fits(kind: StorageKind, indexes: Int32Array[]): boolean {
  if (indexes.length !== 2) return false;
  const [rows, columns] = indexes;
  if (kind === 'diagonal') return rows.every((row, k) => columns[k] - row === columns[0] - rows[0]);
  return kind !== 'tridiagonal' || rows.every((row, k) => Math.abs(columns[k] - row) <= 1);
}

export function toJSON(region: Region): object {
  const { store, shape, type } = region;
  const version = type.name === 'double' ? { version: 1 } : { version: 2, type: type.name };
  const head = { format: 'colt-ts', ...version, storage: store.kind, shape };
  if (!region.isSparse) return { ...head, values: Array.from(region.gather(), type.encode) };
  const { positions, values } = region.entries();
  const indexes = splitPositions(shape, positions);
  return {
    ...head,
    storage: fits(store.kind, indexes) ? store.kind : 'hash',
    values: Array.from(values, type.encode),
    indexes: indexes.map((axis) => Array.from(axis)),
  };
}
