// Short paths for operands that are each one line of dense cells, as rows, columns and whole small matrices are. On these
// a call costs more than its cells do. Each is one flat function, which the engine compiles as a whole, and gives the
// general form everything that it does not know to be in order. For a function of one cell, y is x itself.
import { knownFormula } from '../functions/formula.js';
import { mayShareCells } from '../regions/overlap.js';
import type { Region } from '../regions/region.js';
import { PIECE, STREAMED_CELLS, StridedRegion } from '../regions/strided-region.js';

/** A callback is through with this many cells before its own copy of the loop is found. */
const FEW_CELLS = 16;

/** The cells in each of the two, if both are one line, and they agree in shape and element type; else 0. */
function commonLength(x: StridedRegion, y: StridedRegion): number {
  const { rows, columns } = x;
  if (x.family !== y.family || x.rank !== y.rank || columns !== y.columns) return 0;
  // The general form reports a buffer that was transferred.
  if (x.store.cells.length === 0 || y.store.cells.length === 0) return 0;
  if (x.rank === 1) return columns;
  const arePacked = x.columnStride === 1 && y.columnStride === 1 && x.rowStride === columns && y.rowStride === columns;
  return x.rank === 2 && rows === y.rows && arePacked ? rows * columns : 0;
}

/** `assign(f)` or `assign(y, f)`. False if it has done nothing. */
export function assignLine(x: Region, y: Region | undefined, f: unknown, arity: 1 | 2): boolean {
  if (typeof f !== 'function' || !(x instanceof StridedRegion && y instanceof StridedRegion)) return false;
  const length = commonLength(x, y);
  if (length === 0 || length > PIECE || (x !== y && mayShareCells(x, y))) return false;
  const formula = knownFormula(f);
  if (!formula) {
    if (length > FEW_CELLS || f.length > arity) return false;
    for (let k = 0, p = x.offset, q = y.offset; k < length; k++, p += x.columnStride, q += y.columnStride) {
      x.store.set(p, arity === 1 ? f(x.store.get(p)) : f(x.store.get(p), y.store.get(q)));
    }
    return true;
  }
  if (
    formula.arity !== arity ||
    formula.hasCallback ||
    formula.mayThrow ||
    formula.domain & x.family.type.foreignDomains
  )
    return false;
  const { cells, base, loops } = x.store;
  // prettier-ignore
  (arity === 1 ? loops.map : loops.combine).pick(length, formula, undefined)(
    cells, (base + x.offset) | 0, 0, x.columnStride,
    y.store.cells, (y.store.base + y.offset) | 0, 0, y.columnStride, 1, length, formula, formula, 0, 0,
  );
  return true;
}

/** `aggregate(combine, f)` or `aggregate(y, combine, f)` with such members. Undefined if it has done nothing. */
export function aggregateLine(x: Region, y: Region | undefined, combine: unknown, f: unknown, arity: 1 | 2): unknown {
  const join = knownFormula(combine);
  const term = knownFormula(f);
  if (!(x instanceof StridedRegion && y instanceof StridedRegion) || join?.arity !== 2 || term?.arity !== arity)
    return undefined;
  const length = commonLength(x, y);
  if (length === 0 || length >= STREAMED_CELLS || (join.domain | term.domain) & x.family.type.foreignDomains)
    return undefined;
  const { cells, base, loops } = x.store;
  // prettier-ignore
  return (arity === 1 ? loops.fold : loops.foldPairs).pick(length, term, join)(
    cells, (base + x.offset) | 0, 0, x.columnStride,
    y.store.cells, (y.store.base + y.offset) | 0, 0, y.columnStride, 1, length, term, join, 1, 0,
  );
}
