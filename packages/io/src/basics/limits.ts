import { describeBytes } from '@colt-ts/kernels';
import { checkOption } from './options.js';

const DEFAULT_MAX_BYTES = 2 ** 31;

/** The largest size along one axis. */
export const MAX_DIMENSION = 2 ** 31 - 1;

/**
 * The limit that keeps a small input from taking all memory.
 *
 * @category Files
 */
export interface LimitOptions {
  /**
   * The most bytes that the matrix may take (8 a dense cell, 16 a sparse entry, 8 more if complex), and that
   * compressed data may expand to. The default is 2 GiB; `Infinity` lifts the limit.
   */
  maxBytes?: number;
}

/** The limit in force. */
export function limitOf({ maxBytes }: LimitOptions): number {
  checkOption('maxBytes', maxBytes, typeof maxBytes === 'number' && maxBytes >= 0, 'a number of bytes');
  return maxBytes ?? DEFAULT_MAX_BYTES;
}

/** What dense cells and sparse entries count against the limit. */
export const denseBytes = (cells: number, isComplex: boolean): number => (isComplex ? 16 : 8) * cells;
export const sparseBytes = (entries: number, isComplex: boolean): number => (isComplex ? 24 : 16) * entries;

/** The end of a message that refuses something for its size. */
export function beyondLimit(limit: number): string {
  return `more than the limit of ${describeBytes(limit)}; raise \`maxBytes\` to allow it`;
}

/** Why a matrix of this shape that needs this many bytes is refused, if it is. */
export function sizeProblem(shape: readonly number[], bytes: number, limit: number): string | undefined {
  const matrix = `a matrix of size ${shape.join(' x ')}`;
  if (bytes > limit) return `${matrix} needs ${describeBytes(bytes)} here, ${beyondLimit(limit)}`;
  if (shape.some((size) => size > MAX_DIMENSION)) return `${matrix} has a dimension above 2^31 - 1`;
  return cellCount(shape) > 2 ** 53 ? `${matrix} has more than 2^53 cells` : undefined;
}

/** The cells in a matrix of this shape. */
export function cellCount(shape: readonly number[]): number {
  return shape.reduce((product, size) => product * size, 1);
}
