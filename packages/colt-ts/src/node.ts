/**
 * Reads and writes matrix files, synchronously, in Node.
 *
 * @module colt-ts/node
 */
export type { WriteOptions } from '@colt-ts/io';
export { readCsv, readMatrix, writeMatrix } from '@colt-ts/io/node';
