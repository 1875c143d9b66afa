import { checkSameShape, isArrayLike, refuse } from '../basics/checks.js';
import { constant, onlyWhere } from '../functions/combinators.js';
import { binary, type Formula, isOnTrial, unary } from '../functions/formula.js';
import { type Region, regionIfMatrix, regionLike, regionOfType } from '../regions/region.js';
import { readValues } from './arrays.js';
import { cellsAt, listedPositions, writeCells } from './listed-cells.js';

/** `assign` with one argument. */
export function assign(target: Region, source: unknown): void {
  if (typeof source === 'function') map(target, unary('assign', source));
  else if (regionIfMatrix(source)) target.copyFrom(regionLike('assign', target, source));
  else if (isArrayLike(source))
    target.copyFrom(target.family.readValues?.(target, source) ?? readValues('assign', target, source));
  else if (target.type.isCell(source)) target.fill(source);
  else refuse('assign', `${target.type.cellName}, an array, a function or a matrix`, source);
}

/** `assign` with more. They are counted, so that a misspelt `F.plus` is refused rather than taken for a copy. */
export function assignWith(target: Region, source: unknown, f: unknown, lists: unknown[]): void {
  if (typeof source === 'function') return map(target, where(target, unary('assign', source), f));
  const other = regionLike('assign', target, source);
  const formula = binary('assign', f);
  if (lists.length > 0 && lists.some((list) => list != null))
    combineListed(target, other, formula, listedPositions('assign', target, lists));
  else target.apply(formula, other);
}

/** `assign(line, f)` on each row. */
export function assignRows(operation: string, target: Region, line: unknown, f: unknown): void {
  const vector = regionOfType(operation, line, target.type, 1);
  if (vector.columns !== target.columns) checkSameShape(operation, [target.columns], vector.shape);
  target.applyToRows(binary(operation, f), vector);
}

function map(target: Region, f: Formula): void {
  if (!isOnTrial(f) || target.isSparse) return target.apply(f);
  const results = target.snapshot();
  results.apply(f);
  target.copyFrom(results);
}

/** The function that leaves a cell alone unless it meets `condition`. */
function where({ type }: Region, condition: Formula, replacement: unknown): Formula {
  if (typeof replacement === 'function') return onlyWhere(condition, unary('assign', replacement));
  return onlyWhere(
    condition,
    constant(type.isCell(replacement) ? replacement : refuse('assign', type.cellName, replacement)),
  );
}

function combineListed(target: Region, other: Region, f: Formula, positions: Float64Array): void {
  const others = cellsAt(other, positions);
  if (target.rank === 1) {
    // For vectors Colt's list names the non-zeros of the other operand, so the cells not listed meet a zero.
    const listed = other.blank(other.shape);
    writeCells(listed, positions, others);
    target.apply(f, listed);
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
