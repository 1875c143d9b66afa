import { IllegalArgumentError } from '../../basics/errors.js';

/** Offsets are 32-bit integers throughout, which bounds one array at 16 GiB. */
export const MAX_CELLS = 2 ** 31 - 1;

/** From 128 KiB on, the GNU C library maps fresh pages for an array, and touching those can cost as much as a product. */
const MAPPED_CELLS = 2 ** 14;
/** Once it has freed a larger array, of up to 32 MiB, it reuses the memory of smaller ones. This one is never touched. */
const BALLAST_BYTES = 31 * 2 ** 20;
/** Only a program that keeps asking for such arrays gains from that. */
let mappedUntilBallast = 16;

/** A byte count for messages: exact, then in a binary unit. */
export function describeBytes(bytes: number): string {
  const units = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB'];
  const power = Math.min(units.length, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return power === 0 ? `${bytes} bytes` : `${bytes} bytes (${(bytes / 1024 ** power).toFixed(1)} ${units[power - 1]})`;
}

/** Returns `count` zeroed cells, or refuses at once with the bytes that `purpose` would need. */
export function allocateCells(count: number, purpose: string): Float64Array {
  try {
    if (count >= MAPPED_CELLS && --mappedUntilBallast === 0) new ArrayBuffer(BALLAST_BYTES);
    if (count <= MAX_CELLS) return new Float64Array(count);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new IllegalArgumentError(`${purpose}: cannot allocate ${count} cells, which need ${describeBytes(8 * count)}`);
}
