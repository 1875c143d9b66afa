// The products of any numeric element type, from its sum and product of two cells and its dense kernel.
import type { Strided } from '@colt-ts/kernels';
import type { Cells, ElementType } from '../elements/element-type.js';
import { callback } from '../functions/formula.js';
import type { Loops } from '../loops/loops.js';
import type { Arithmetic, Factors } from '../regions/family.js';
import type { Region } from '../regions/region.js';
import { isCheaperToList } from '../regions/sparse-region.js';
import { joinedEntries, placeOf, withoutZeros } from '../stores/cell-lists.js';
import { checkNonZeroCount, type Entries } from '../stores/entries.js';
import { sortEntries } from '../stores/sort-entries.js';
import { CHUNK_CELLS } from '../stores/store.js';

export interface NumericType<Cell = unknown, Array extends Cells = Cells> extends ElementType<Cell, Array> {
  plus(a: Cell, b: Cell): Cell;
  times(a: Cell, b: Cell): Cell;
  conjugate(a: Cell): Cell;
  /** C = alpha A B + beta C, where each flag conjugates a factor. Offsets and strides count cells. */
  // prettier-ignore
  multiply(
    alpha: Cell, A: Strided<Array>, conjugateA: boolean, B: Strided<Array>, conjugateB: boolean, beta: Cell, C: Strided<Array>,
  ): void;
}

/** The region's own cells or a dense copy of them, as the kernels take them. A vector is one column. */
export function stridedOf(region: Region): Strided<Cells> {
  const { store, start: offset, rank, rows, columns, rowStride, columnStride } = region.strided();
  return rank === 1
    ? { cells: store.cells, offset, rows: columns, columns: 1, rowStride: columnStride, columnStride: 1 }
    : { cells: store.cells, offset, rows, columns, rowStride, columnStride };
}

function transposed({ cells, offset, rows, columns, rowStride, columnStride }: Strided<Cells>): Strided<Cells> {
  return { cells, offset, rows: columns, columns: rows, rowStride: columnStride, columnStride: rowStride };
}

export function arithmeticOf(type: NumericType): Arithmetic {
  const { plus, times } = type;
  return {
    multiply(alpha, { A, B, transposeA, transposeB }, beta, C) {
      const result = stridedOf(C);
      if (!A.isSparse && !B.isSparse)
        return type.multiply(alpha, stridedOf(A), transposeA, stridedOf(B), transposeB, beta, result);
      if (type.isZero(beta)) C.fill(beta);
      else if (!type.isSame(beta, type.one)) C.apply(callback((c: unknown) => times(beta, c), true));
      if (A.isSparse)
        return addProduct(type, scaledEntries(type, alpha, A, transposeA), stridedOf(B), transposeB, result);
      const rows = scaledEntries(type, alpha, B.rank === 1 ? B : B.transposed(), transposeB);
      addProduct(type, rows, transposed(stridedOf(A)), transposeA, transposed(result));
    },
    multiplySparse: (alpha, factors, P) => P.replace(sparseProduct(type, alpha, factors)),
    addScaled: (C, beta, P) =>
      C.apply(
        callback((c: unknown, p: unknown) => plus(p, times(beta, c)), true),
        P,
      ),
    dot: (x, y) => type.cast(dotProduct(type, x, y)),
  };
}

/** The non-zeros of a factor, conjugated if asked, times alpha. */
function scaledEntries(
  { read, write, times, conjugate, isSame, one }: NumericType,
  alpha: unknown,
  A: Region,
  isConjugate: boolean,
): Entries<Cells> {
  const { positions, values } = A.entries();
  for (let k = 0; isConjugate && k < positions.length; k++) write(values, k, conjugate(read(values, k)));
  if (!isSame(alpha, one)) for (let k = 0; k < positions.length; k++) write(values, k, times(alpha, read(values, k)));
  return { positions, values };
}

/** C += A B for the entries of A. */
function addProduct(
  type: NumericType,
  { positions, values }: Entries<Cells>,
  B: Strided<Cells>,
  conjugateB: boolean,
  C: Strided<Cells>,
): void {
  const { read, write, plus, times, conjugate } = type;
  for (let k = 0; k < positions.length; k++) {
    const row = Math.floor(positions[k] / B.rows);
    let p = (B.offset + (positions[k] - row * B.rows) * B.rowStride) | 0;
    let q = (C.offset + row * C.rowStride) | 0;
    for (let j = 0; j < B.columns; j++, p += B.columnStride, q += C.columnStride) {
      const factor = read(B.cells, p);
      write(C.cells, q, plus(read(C.cells, q), times(read(values, k), conjugateB ? conjugate(factor) : factor)));
    }
  }
}

/** Lists the terms of some rows at a time, and adds up those that fall on one cell. */
function sparseProduct(type: NumericType, alpha: unknown, { A, B, transposeA, transposeB }: Factors): Entries<Cells> {
  const [a, b] = [scaledEntries(type, alpha, A, transposeA), scaledEntries(type, type.one, B, transposeB)];
  const [depth, width] = [A.columns, B.rank === 1 ? 1 : B.columns];
  const rowOf = (k: number): number => Math.floor(a.positions[k] / depth);
  const [starts, ends] = [0, 1].map((next) =>
    a.positions.map((at) => placeOf(b.positions, ((at % depth) + next) * width)),
  );
  const lists: Entries<Cells>[] = [];
  for (let first = 0, last = 0, count = 0; first < starts.length; first = last) {
    let terms = 0;
    for (; last < starts.length && (terms < CHUNK_CELLS || rowOf(last) === rowOf(last - 1)); last++)
      terms += ends[last] - starts[last];
    checkNonZeroCount('zMult', Math.max(count, terms));
    const [positions, values] = [new Float64Array(terms), type.allocate(terms, 'zMult')];
    for (let k = first, term = 0; k < last; k++) {
      for (let l = starts[k]; l < ends[k]; l++, term++) {
        positions[term] = rowOf(k) * width + (b.positions[l] % width);
        type.write(values, term, type.times(type.read(a.values, k), type.read(b.values, l)));
      }
    }
    const sums = summedByPosition(A.family.loops, positions, values);
    lists.push(sums);
    count += sums.positions.length;
  }
  return joinedEntries(A.family.loops, lists);
}

/** Adds up the values that are given for one position, and puts the positions in order. */
export function summedByPosition(loops: Loops, given: Float64Array, values: Cells): Entries<Cells> {
  const { read, write, plus, allocate } = loops.type as NumericType;
  const { positions, values: slots } = sortEntries({ positions: given, values: given.map((_, k) => k) });
  const distinct = positions.filter((at, k) => k === 0 || at !== positions[k - 1]);
  const sums = allocate(distinct.length, 'non-zeros');
  for (let k = 0, place = 0; k < positions.length; place++) {
    let sum = read(values, slots[k]);
    while (positions[++k] === distinct[place]) sum = plus(sum, read(values, slots[k]));
    write(sums, place, sum);
  }
  return withoutZeros(loops, { positions: distinct, values: sums });
}

function dotProduct({ zero, read, plus, times, conjugate, isZero }: NumericType, x: Region, y: Region): unknown {
  let sum = zero;
  if (!x.isSparse && !y.isSparse) {
    const [a, b] = [stridedOf(x), stridedOf(y)];
    for (let i = 0, p = a.offset, q = b.offset; i < a.rows; i++, p += a.rowStride, q += b.rowStride) {
      sum = plus(sum, times(read(a.cells, p), conjugate(read(b.cells, q))));
    }
    return sum;
  }
  const listsY = isCheaperToList(y, x);
  const [{ positions, values }, other] = listsY ? [y.entries(), x] : [x.entries(), y];
  positions.forEach((position, k) => {
    const [listed, factor] = [read(values, k), other.store.get(other.keyOf(0, 0, position))];
    if (other.isSparse && isZero(factor)) return;
    sum = plus(sum, listsY ? times(factor, conjugate(listed)) : times(listed, conjugate(factor)));
  });
  return sum;
}
