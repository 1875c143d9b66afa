import { refuse } from '../basics/checks.js';
import type { ElementTypeName } from '../elements/element-type.js';
import type { Derived, LIBRARY_CLASS } from '../hierarchy/types.js';
import type { DoubleMatrix2D } from '../hierarchy/double-matrix-2d.js';
import { type Region, regionIfMatrix } from '../regions/region.js';
import type { BandStore } from '../stores/band-store.js';
import type { StorageKind } from '../stores/store.js';

/**
 * A matrix as plain data, which `postMessage` and `structuredClone` can carry. Only {@link fromMessage} should read it.
 * To save a matrix, use JSON or a file.
 *
 * @typeParam Matrix - What `fromMessage` makes of it.
 * @category Workers
 */
export interface MatrixMessage<Matrix = DoubleMatrix2D> {
  /** Marks the object as a message of this library. */
  readonly format: 'colt-ts message';
  /** @hidden */
  readonly [LIBRARY_CLASS]?: Matrix;
  /** @internal */
  readonly type: ElementTypeName;
  /** @internal */
  readonly storage: StorageKind;
  /** @internal */
  readonly shape: number[];
  /** @internal Column minus row, for diagonal storage. */
  readonly diagonalIndex?: number;
  /** @internal The cells in `values`. It tells a message that has been sent away from one of no non-zeros. */
  readonly count: number;
  /** @internal Every cell in row-major order if dense, else the non-zeros. */
  readonly values: ArrayLike<unknown>;
  /** @internal Unless dense: the place of each non-zero in row-major order. */
  readonly places?: Float64Array;
}

/** The storage that a copy has. */
function storageFor({ store: { kind }, rank, isView }: Region): StorageKind {
  const isBand = kind === 'diagonal' || kind === 'tridiagonal';
  return kind !== 'dense' && (rank !== 2 || (isBand && isView)) ? 'hash' : kind;
}

/**
 * Packs a copy of a matrix for another thread, in time linear in its stored cells. The matrix stays usable, and a view
 * gives only the cells that it shows. Object cells travel by the rules of `structuredClone`.
 *
 * @returns The two arguments of `postMessage`. Passing `transfer` moves the message's arrays instead of copying them.
 * @example
 * ```ts
 * const { message, transfer } = toMessage(new SparseDoubleMatrix2D([[0, 5], [7, 0]]));
 * const received = structuredClone(message, { transfer }); // as worker.postMessage(message, transfer) does
 * fromMessage(received).get(1, 0); // => 7
 * ```
 * @category Workers
 */
export function toMessage<Matrix extends { [LIBRARY_CLASS]: unknown }>(
  matrix: Matrix,
): { message: MatrixMessage<Derived<Matrix>>; transfer: ArrayBuffer[] } {
  const region = regionIfMatrix(matrix) ?? refuse('toMessage', 'a matrix', matrix);
  const storage = storageFor(region);
  const entries = region.isSparse ? region.entries() : undefined;
  // Lists of entries may share their arrays, which a transfer would take from the others.
  const [values, positions] = entries ? [entries.values.slice(), entries.positions.slice()] : [region.gather()];
  return {
    message: {
      format: 'colt-ts message',
      type: region.type.name,
      storage,
      shape: region.shape,
      count: values.length / region.type.width,
      values,
      ...(positions && { places: positions }),
      ...(storage === 'diagonal' && { diagonalIndex: (region.store as BandStore).low }),
    },
    transfer: [values, positions].flatMap((array) => (ArrayBuffer.isView(array) ? [array.buffer as ArrayBuffer] : [])),
  };
}
