import { binary, isPure, unary } from '../functions/traits.js';
import type { DoubleDoubleFunction, DoubleFunction, DoubleProcedure } from '../functions/types.js';
import { type Region, regionLike } from '../region.js';
import { packed } from '../stores/dense-store.js';
import { SparseFold } from '../stores/sparse-fold.js';
import { cellsAt, listedPositions } from './listed-cells.js';

/** Every form of `aggregate`. */
export function aggregate(region: Region, [first, second, ...rest]: readonly unknown[]): number {
  const { store, layout } = region;
  if (typeof first !== 'function') {
    const other = regionLike('aggregate', region, first);
    const [combine, f] = [second, rest[0]].map((g) => binary('aggregate', g as DoubleDoubleFunction));
    return layout.size === 0 ? NaN : store.foldPairs(layout, other, combine, f);
  }
  const combine = binary('aggregate', first as DoubleDoubleFunction);
  const f = unary('aggregate', second as DoubleFunction);
  if (typeof rest[0] === 'function')
    return foldWhere(region, combine, f, unary('aggregate', rest[0] as DoubleProcedure));
  if (rest.some((list) => list != null)) {
    return foldCells(cellsAt(region, listedPositions('aggregate', layout, rest)), combine, f);
  }
  return layout.size === 0 ? NaN : store.fold(layout, combine, f);
}

function foldCells(cells: Float64Array, combine: DoubleDoubleFunction, f: DoubleFunction): number {
  const { store, layout } = packed(cells, [cells.length]);
  return cells.length === 0 ? NaN : store.fold(layout, combine, f);
}

function foldWhere(
  { store, layout }: Region,
  combine: DoubleDoubleFunction,
  f: DoubleFunction,
  condition: DoubleProcedure,
): number {
  const passing = (cells: Float64Array): Float64Array => cells.filter((value) => condition(value));
  if (store.isSparse && isPure(condition)) {
    if (!condition(0)) return foldCells(passing(store.entries(layout).values), combine, f);
    if (isPure(combine) && isPure(f)) {
      // The zeros count, and each non-zero that fails moves the later cells one place forward.
      const { positions, values } = store.entries(layout);
      const fold = new SparseFold(combine, f(0), layout.size - values.length + passing(values).length);
      let failed = 0;
      values.forEach((value, k) => (condition(value) ? fold.add(positions[k] - failed, f(value)) : failed++));
      return fold.finish();
    }
  }
  return foldCells(passing(store.gather(layout)), combine, f);
}
