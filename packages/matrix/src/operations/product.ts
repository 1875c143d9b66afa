import { IllegalArgumentError } from '@colt-ts/kernels';
import { refuse } from '../basics/checks.js';
import type { IndexList } from '../basics/lists.js';
import { regionOfType } from '../regions/arguments.js';
import type { Arithmetic } from '../regions/family.js';
import { mayOverlap } from '../regions/overlap.js';
import { type Region, regionIfMatrix } from '../regions/region.js';
import { StridedRegion } from '../regions/strided-region.js';
import { listedPositions } from './listed-cells.js';
import { selection } from './views.js';

/** C = alpha A B + beta C, where B and C are both vectors or both matrices. Without `result`, C is new. */
// prettier-ignore
export function product(
  left: Region, right: unknown, result: unknown, alpha: unknown, beta: unknown, transposeA: boolean, transposeB: boolean,
): Region {
  const { type, dense } = left.family;
  const arithmetic = left.family.arithmetic as Arithmetic;
  const given = regionIfMatrix(right);
  if (given === undefined || given.rank > 2) refuse('zMult', `a ${type.prefix}Matrix1D or a ${type.prefix}Matrix2D`, right);
  const { rank } = given;
  if (given.family.type !== type) regionOfType('zMult', right, type, rank);
  const scale = alpha === undefined ? type.one : scalar(left, alpha);
  const kept = beta === undefined ? type.zero : scalar(left, beta);
  const A = transposeA ? left.transposed() : left;
  const B = transposeB && rank === 2 ? given.transposed() : given;
  const C = result == null ? undefined : regionOfType('zMult', result, type, rank);
  const rows = rank === 1 ? 1 : A.rows;
  const columns = rank === 1 ? A.rows : B.columns;
  if (A.columns !== (rank === 1 ? B.columns : B.rows) || (C && (C.rows !== rows || C.columns !== columns))) {
    refuseShapes(A, B, C);
  }
  if (rank === 2 && (C === left || C === given)) {
    throw new IllegalArgumentError(`zMult: the ${rows} x ${columns} result must not be one of the factors`);
  }

  const factors = { A, B, transposeA: A !== left, transposeB: B !== given };
  const isSparse = A.isSparse && B.isSparse;
  if (!isSparse && C instanceof StridedRegion && !mayOverlap(C, A) && !mayOverlap(C, B)) {
    arithmetic.multiply(scale, factors, kept, C);
    return C;
  }
  // A product with a dense factor is dense.
  const P = isSparse ? A.blank(rank === 1 ? [columns] : [rows, columns]) : StridedRegion.zeros(dense, rank, 1, rows, columns);
  if (isSparse) arithmetic.multiplySparse(scale, factors, P);
  else arithmetic.multiply(scale, factors, type.zero, P as StridedRegion);
  if (C === undefined) return P;
  if (type.isZero(kept)) C.copyFrom(P);
  else arithmetic.addScaled(C, kept, P);
  return C;
}

function scalar({ type }: Region, value: unknown): unknown {
  return type.isCell(value) ? type.cast(value) : refuse('zMult', type.cellName, value);
}

function refuseShapes(A: Region, B: Region, C: Region | undefined): never {
  const [a, b, c] = [A, B, C].map((operand) => operand?.shape.join(' x '));
  throw new IllegalArgumentError(`zMult: cannot multiply ${a} by ${b}${C ? ` into ${c}` : ''}`);
}

/** `zDotProduct`. */
export function dotProduct(x: Region, other: unknown, from = 0, length = x.size, indexes?: IndexList | null): unknown {
  const y = regionOfType('zDotProduct', other, x.type, 1);
  const { dot } = x.family.arithmetic as Arithmetic;
  for (const bound of [from, length]) if (!Number.isInteger(bound)) refuse('zDotProduct', 'an integer', bound);
  const end = Math.min(from + length, x.size, y.size);
  if (from < 0 || end <= from) return x.type.zero;
  const listed =
    indexes == null ? undefined : listedPositions('zDotProduct', y, [indexes]).filter((i) => i >= from && i < end);
  const used = (vector: Region): Region =>
    listed ? selection(vector, [listed]) : end - from === vector.size ? vector : vector.slice(0, from, end - from, 1);
  return dot(used(x), used(y));
}
