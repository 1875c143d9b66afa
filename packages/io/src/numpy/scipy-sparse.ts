// The arrays that `scipy.sparse.save_npz` writes.
import { ParseError } from '@colt-ts/kernels';
import { isShape } from '../assembly/dimensions.js';
import { EntryList } from '../assembly/entry-list.js';
import { linesOf } from '../assembly/order.js';
import { compressedOf, type Entries, isWithinShape, type Parsed } from '../assembly/storages.js';
import { cellCount, sizeProblem, sparseBytes } from '../basics/limits.js';
import { quote } from '../basics/messages.js';

export interface NumpyArray {
  shape: number[];
  cells: Float64Array;
  isComplex: boolean;
}

/** The arrays of an archive, by name. */
export interface Arrays {
  has(name: string): boolean;
  read(name: string): NumpyArray;
}

/** For each axis the index of every cell of `data`, or undefined if the arrays disagree. */
type Locate = (arrays: Arrays, shape: number[], data: NumpyArray) => Entries['indexes'] | undefined;

/** The line and the other index of each entry or block. */
function expandLines(arrays: Arrays, lineCount: number): [Int32Array, Float64Array] | undefined {
  const [pointers, others] = [arrays.read('indptr').cells, arrays.read('indices').cells];
  const lines = pointers.length === lineCount + 1 ? linesOf(pointers, others.length) : undefined;
  return lines && [lines, others];
}

const forCells = ({ shape }: NumpyArray, indexOf: (k: number) => number): Float64Array =>
  new Float64Array(cellCount(shape)).map((_, k) => indexOf(k));

const LOCATORS: Record<string, Locate> = {
  csr: (arrays, shape) => expandLines(arrays, shape.length === 1 ? 1 : shape[0])?.slice(-shape.length),
  csc: (arrays, shape) => expandLines(arrays, shape[1])?.reverse(),
  coo(arrays, shape, { shape: [count] }) {
    if (!arrays.has('coords')) return [arrays.read('row').cells, arrays.read('col').cells].slice(-shape.length);
    const { cells } = arrays.read('coords');
    if (cells.length !== shape.length * count) return undefined;
    return shape.map((_, axis) => cells.subarray(axis * count, (axis + 1) * count));
  },
  bsr(arrays, shape, data) {
    const [, height, width] = data.shape;
    const blocks = expandLines(arrays, shape[0] / height);
    const block = (k: number): number => Math.floor(k / (height * width));
    return (
      blocks && [
        forCells(data, (k) => blocks[0][block(k)] * height + (Math.floor(k / width) % height)),
        forCells(data, (k) => blocks[1][block(k)] * width + (k % width)),
      ]
    );
  },
};

/** Row d of `data` is a diagonal, in the columns that it has in the matrix. Cells outside the matrix are padding. */
function fromDiagonals(offsets: Float64Array, shape: number[], data: NumpyArray): Parsed | undefined {
  const {
    shape: [count, length],
    cells,
    isComplex,
  } = data;
  if (shape.length !== 2 || data.shape.length !== 2 || offsets.length !== count || !offsets.every(Number.isInteger))
    return undefined;
  const entries = new EntryList(count * length, isComplex, 'general');
  offsets.forEach((offset, d) => {
    for (let j = Math.max(0, offset); j < Math.min(length, shape[1], shape[0] + offset); j++) {
      const k = d * length + j;
      entries.add(j - offset, j, cells[isComplex ? 2 * k : k], isComplex ? cells[2 * k + 1] : 0);
    }
  });
  return entries.finish(shape, 'row-compressed');
}

function fromEntries(format: string, arrays: Arrays, shape: number[], data: NumpyArray): Parsed | undefined {
  const indexes = LOCATORS[format](arrays, shape, data);
  const entries = indexes && { shape, indexes, values: data.cells, isComplex: data.isComplex };
  if (entries === undefined || !isWithinShape(entries)) return undefined;
  return compressedOf(entries, format === 'csc' ? 'column-compressed' : 'row-compressed');
}

export function readSparse(format: string, arrays: Arrays, limit: number): Parsed {
  const error = (reason: string): ParseError => new ParseError(reason, 1, 1);
  if (format !== 'dia' && !Object.hasOwn(LOCATORS, format))
    throw error(`the sparse format ${quote(format)} is unknown`);
  const sizes = arrays.read('shape').cells;
  if (!isShape(sizes)) {
    throw error("the sparse matrix's shape must list 1 to 3 whole numbers");
  }
  const [shape, data] = [[...sizes], arrays.read('data')];
  const problem = sizeProblem(shape, sparseBytes(cellCount(data.shape), data.isComplex), limit);
  if (problem !== undefined) throw error(problem);
  const A =
    format === 'dia'
      ? fromDiagonals(arrays.read('offsets').cells, shape, data)
      : fromEntries(format, arrays, shape, data);
  if (A === undefined) throw error(`the arrays do not describe a ${shape.join(' x ')} matrix in the ${format} format`);
  return A;
}
