// Short paths for two operands that are each one line of dense cells, as rows, columns and whole small matrices are. On
// these a call costs more than its cells do. Each is one flat function, which the engine compiles as a whole, and gives
// the general form everything that it does not know to be in order.
import { knownFormula } from '../functions/formula.js';
import { REGION, type Region } from '../regions/region.js';
import { StridedRegion } from '../regions/strided-region.js';

/** The cells in each of the two, if both are one line, and they agree in shape and element type; else 0. */
function commonLength(x: StridedRegion, y: StridedRegion): number {
  const { rows, columns } = x;
  if (x.family !== y.family || x.rank !== y.rank || columns !== y.columns) return 0;
  if (x.rank === 1) return columns;
  const arePacked = x.columnStride === 1 && y.columnStride === 1 && x.rowStride === columns && y.rowStride === columns;
  return x.rank === 2 && rows === y.rows && arePacked ? rows * columns : 0;
}

/** `assign(other, f)` with a member of a function set. False if it has done nothing. */
export function assignLine(x: Region, other: unknown, f: unknown): boolean {
  const y = (other as { [REGION]?: Region } | undefined)?.[REGION];
  const formula = knownFormula(f);
  if (!(x instanceof StridedRegion && y instanceof StridedRegion) || formula?.arity !== 2 || formula.hasCallback)
    return false;
  if (formula.mayThrow || formula.domain & x.family.type.foreignDomains) return false;
  const length = commonLength(x, y);
  const { store: target, offset, columnStride } = x;
  const { store: source } = y;
  const isApart =
    target === source
      ? columnStride === 1 && y.columnStride === 1 && Math.abs(offset - y.offset) >= length
      : (target.cells !== source.cells || target.base !== source.base) && !target.isBorrowed && !source.isBorrowed;
  if (length === 0 || !isApart) return false;
  // prettier-ignore
  target.loops.combine.pick(length, formula, undefined)(
    target.cells, (target.base + offset) | 0, 0, columnStride,
    source.cells, (source.base + y.offset) | 0, 0, y.columnStride, 1, length, formula, formula, 0, 0,
  );
  return true;
}

/** `aggregate(other, combine, f)` with members of a function set. Undefined if it has done nothing. */
export function aggregateLine(x: Region, other: unknown, combine: unknown, f: unknown): unknown {
  const y = (other as { [REGION]?: Region } | undefined)?.[REGION];
  const join = knownFormula(combine);
  const term = knownFormula(f);
  if (!(x instanceof StridedRegion && y instanceof StridedRegion) || join?.arity !== 2 || term?.arity !== 2)
    return undefined;
  const length = commonLength(x, y);
  if (length === 0 || (join.domain | term.domain) & x.family.type.foreignDomains) return undefined;
  const { store: first } = x;
  const { store: second } = y;
  // prettier-ignore
  return first.loops.foldPairs.pick(length, term, join)(
    first.cells, (first.base + x.offset) | 0, 0, x.columnStride,
    second.cells, (second.base + y.offset) | 0, 0, y.columnStride, 1, length, term, join, 1, 0,
  );
}
