import { binary, unary } from '../functions/arguments.js';
import type { Formula } from '../functions/formula.js';
import { regionLike } from '../regions/arguments.js';
import type { Region } from '../regions/region.js';
import { cellsAt, listedPositions } from './listed-cells.js';

/** Every form of `aggregate`. */
export function aggregate(region: Region, first: unknown, second: unknown, third: unknown, rest: unknown[]): unknown {
  if (typeof first !== 'function') {
    const other = regionLike('aggregate', region, first);
    return fold(region, binary('aggregate', second, region.type), binary('aggregate', third, region.type), other);
  }
  const combine = binary('aggregate', first, region.type);
  const f = unary('aggregate', second, region.type);
  if (typeof third === 'function') return region.foldWhere(combine, f, unary('aggregate', third, region.type));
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
