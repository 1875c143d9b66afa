import { checkSameShape, isArrayLike, refuse } from '../basics/checks.js';
import { binary, unary } from '../functions/arguments.js';
import { constant, onlyWhere } from '../functions/combinators.js';
import { evaluate, type Formula } from '../functions/formula.js';
import { checkedCell, regionLike, regionOfType } from '../regions/arguments.js';
import { type Region, regionIfMatrix } from '../regions/region.js';
import { withoutZeros } from '../stores/cell-lists.js';
import { readValues } from './arrays.js';
import { cellsAt, listedPositions, writeCells } from './listed-cells.js';

/** `assign` with one argument. */
export function assign(target: Region, source: unknown): void {
  const { type, family } = target;
  if (typeof source === 'function') apply(target, unary('assign', source, type));
  else if (regionIfMatrix(source)) target.copyFrom(regionLike('assign', target, source));
  // An array is a list of cells, even where any object would be a cell, unless it is just one cell's items.
  else if (type.isCell(source) && (type.width > 1 || !Array.isArray(source))) target.fill(type.cast(source));
  else if (isArrayLike(source))
    target.copyFrom(family.readValues?.(target, source) ?? readValues('assign', target, source));
  else refuse('assign', `${type.cellName}, an array, a function or a matrix`, source);
}

/** `assign` with more. They are counted, so that a misspelt `F.plus` is refused rather than taken for a copy. */
export function assignWith(target: Region, source: unknown, f: unknown, lists: unknown[]): void {
  const { type } = target;
  if (typeof source === 'function') return apply(target, where(target, unary('assign', source, type), f));
  if (typeof source === 'number' && type.width > 1)
    return target.fill(checkedCell('assign', target, source, f ?? null));
  if (typeof lists[target.rank - 1] === 'function') return accumulate(target, [source, f, ...lists]);
  const other = regionLike('assign', target, source);
  const formula = binary('assign', f, type);
  if (lists.length > 0 && lists.some((list) => list != null))
    combineListed(target, other, formula, listedPositions('assign', target, lists));
  else apply(target, formula, other);
}

/** `assign(...lists, values, f)`. Nothing is written until every result is known. */
function accumulate(target: Region, args: unknown[]): void {
  const { type, rank } = target;
  const f = binary('assign', args[rank + 1], type);
  const positions = listedPositions('assign', target, args);
  const [results, operands] = [cellsAt(target, positions), cellsAt(target, positions)];
  const latest = new Map<number, number>();
  if (isArrayLike(args[rank])) assign(operands, args[rank]);
  else operands.fill(checkedCell('assign', target, args[rank], undefined));
  positions.forEach((position, k) => {
    const cell = results.store.get(latest.get(position) ?? k);
    results.store.set(k, type.cast(evaluate(cell, operands.store.get(k), f)));
    latest.set(position, k);
  });
  writeCells(target, positions, results);
}

/** `assign` of a function or a value to the non-zeros alone. */
export function assignStored(target: Region, source: unknown): void {
  const { family } = target;
  const entries = target.entries();
  assign(family.packed(entries.values, [entries.positions.length]), source);
  target.replace(withoutZeros(family.loops, entries));
}

/** `assign(line, f)` on each row. */
export function assignRows(operation: string, target: Region, line: unknown, f: unknown): void {
  const vector = regionOfType(operation, line, target.type, 1);
  if (vector.columns !== target.columns) checkSameShape(operation, [target.columns], vector.shape);
  const formula = binary(operation, f, target.type);
  if (formula.mayThrow) allOrNothing(target, (copy) => copy.applyToRows(formula, vector));
  else target.applyToRows(formula, vector);
}

function apply(target: Region, f: Formula, other?: Region): void {
  if (f.mayThrow) allOrNothing(target, (copy) => copy.apply(f, other));
  else target.apply(f, other);
}

function allOrNothing(target: Region, change: (copy: Region) => void): void {
  const copy = target.snapshot();
  change(copy);
  target.copyFrom(copy);
}

/** The function that leaves a cell alone unless it meets `condition`. */
function where(target: Region, condition: Formula, replacement: unknown): Formula {
  if (typeof replacement === 'function') return onlyWhere(condition, unary('assign', replacement, target.type));
  return onlyWhere(condition, constant(checkedCell('assign', target, replacement, undefined)));
}

function combineListed(target: Region, other: Region, f: Formula, positions: Float64Array): void {
  const others = cellsAt(other, positions);
  if (target.rank === 1) {
    // For vectors Colt's list names the non-zeros of the other operand, so the cells not listed meet a zero.
    const listed = other.blank(other.shape);
    writeCells(listed, positions, others);
    apply(target, f, listed);
  } else {
    const results = cellsAt(target, positions);
    results.apply(f, others);
    writeCells(target, positions, results);
  }
}

/** Exchanges the cells of two regions of one shape. */
export function swap(a: Region, b: Region): void {
  const [oldA, oldB] = [a.snapshot(), b.snapshot()];
  a.copyFrom(oldB);
  try {
    b.copyFrom(oldA);
  } catch (refusal) {
    a.copyFrom(oldA);
    throw refusal;
  }
}
