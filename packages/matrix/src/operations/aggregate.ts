import { binary, evaluate, type Formula, unary } from '../functions/formula.js';
import { entriesWhere, picked } from '../stores/cell-lists.js';
import { type Region, regionLike } from '../regions/region.js';
import { SparseFold } from '../regions/sparse-fold.js';
import { cellsAt, listedPositions } from './listed-cells.js';
import { indexesWhere } from './views.js';

/** Every form of `aggregate`. */
export function aggregate(region: Region, first: unknown, second: unknown, third: unknown, rest: unknown[]): unknown {
  if (typeof first !== 'function') {
    const other = regionLike('aggregate', region, first);
    return fold(region, binary('aggregate', second, region.type), binary('aggregate', third, region.type), other);
  }
  const combine = binary('aggregate', first, region.type);
  const f = unary('aggregate', second, region.type);
  if (typeof third === 'function') return foldWhere(region, combine, f, unary('aggregate', third, region.type));
  if (third == null && (rest.length === 0 || rest.every((list) => list == null)))
    return fold(region, combine, f, undefined);
  return fold(cellsAt(region, listedPositions('aggregate', region, [third, ...rest])), combine, f, undefined);
}

/** The vector of each row's `aggregate`. */
export function aggregateRows(operation: string, region: Region, combine: unknown, f: unknown): Region {
  const [join, term] = [binary(operation, combine, region.type), unary(operation, f, region.type)];
  if (region.size > 0) return region.foldRows(join, term);
  const folds = region.blank([region.rows]);
  if (region.rows > 0) folds.fill(region.type.emptyAggregate());
  return folds;
}

function fold(region: Region, combine: Formula, f: Formula, other: Region | undefined): unknown {
  return region.size === 0 ? region.type.emptyAggregate() : region.fold(combine, f, other);
}

function foldWhere(region: Region, combine: Formula, f: Formula, condition: Formula): unknown {
  const { type, family } = region;
  const meets = (value: unknown): unknown => evaluate(value, undefined, condition);
  if (region.isSparse && condition.isPure && (!meets(type.zero) || (combine.isPure && f.isPure))) {
    const all = region.entries();
    const { positions, values } = entriesWhere(family.loops, all, meets);
    if (!meets(type.zero)) return fold(family.packed(values, [positions.length]), combine, f, undefined);
    // The zeros count, and each non-zero that fails moves the later cells one place forward.
    const size = region.size - all.positions.length + positions.length;
    if (size === 0) return type.emptyAggregate();
    const sparseFold = new SparseFold(type, combine, evaluate(type.zero, undefined, f), size);
    for (let k = 0, place = 0; k < positions.length; k++) {
      while (all.positions[place] < positions[k]) place++;
      sparseFold.add(positions[k] - (place - k), evaluate(type.read(values, k), undefined, f));
    }
    return sparseFold.finish();
  }
  const cells = region.gather();
  const slots = Float64Array.from(indexesWhere(region.size, (k) => meets(type.read(cells, k))));
  return fold(family.packed(picked(family.loops, cells, 0, slots), [slots.length]), combine, f, undefined);
}
