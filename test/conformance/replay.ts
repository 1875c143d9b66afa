// Runs a program recorded from Colt. README.md describes the format.
import * as colt from 'colt-ts';
import { expect } from 'vitest';

const TOLERANCE = 1e-9;

const LAMBDAS = {
  scaleByPosition: (row, column, value) => value * (row + 2 * column + 1),
  hasPositiveSum: (matrix) => matrix.zSum() > 0,
  weightedSum: (...cells) => cells.reduce((sum, cell, k) => sum + (k + 1) * cell, 0),
};

export const reviveNumber = (_key, value) => (['NaN', 'Infinity', '-Infinity'].includes(value) ? Number(value) : value);

/** Numbers may differ by TOLERANCE times the largest expected magnitude, or 1; all else must be identical. */
function expectClose(got, want) {
  const slack = TOLERANCE * Math.max(1, ...[want].flat(Infinity).filter(Number.isFinite).map(Math.abs));
  const snapped = (actual, wanted) => {
    if (Array.isArray(wanted)) return Array.from(actual, (item, i) => snapped(item, wanted[i]));
    return typeof actual === 'number' && typeof wanted === 'number' && Math.abs(actual - wanted) <= slack
      ? wanted
      : actual;
  };
  expect(snapped(got, want)).toEqual(want);
}

function expectMatrix(matrix, shape, cells) {
  const sizes = [['size'], ['rows', 'columns'], ['slices', 'rows', 'columns']][shape.length - 1];
  expect(sizes.map((size) => matrix[size]())).toEqual(shape);
  const read = (at) =>
    at.length === shape.length
      ? [matrix.get(...at)]
      : Array.from({ length: shape[at.length] }, (_, i) => read([...at, i])).flat();
  expectClose(read([]), cells);
}

function tuplesOf(lists) {
  expect(new Set(lists.map((list) => list.size())).size).toBe(1);
  const tuples = Array.from({ length: lists[0].size() }, (_, k) => lists.map((list) => list.get(k)));
  return tuples.sort((a, b) => a.map((x, i) => x - b[i]).find((difference) => difference !== 0) ?? 0);
}

function runStep(step, results) {
  const decode = (arg) => {
    if (Array.isArray(arg)) return arg.map(decode);
    if (arg === null || typeof arg !== 'object') return arg;
    if ('ref' in arg) return results[arg.ref];
    if ('lambda' in arg) return LAMBDAS[arg.lambda];
    return arg.args ? colt.Functions[arg.fn](...decode(arg.args)) : colt.Functions[arg.fn];
  };
  const args = decode(step.args ?? []);
  const perform = () => {
    if (step.new) return new colt[step.new](...args);
    if (step.static) return colt[step.static][step.field];
    return step.apply ? decode(step.apply)(...args) : results[step.on][step.call](...args);
  };
  if (step.throws) {
    const name = step.throws.replace(/^Array(?=Index)/, '').replace(/Exception$/, 'Error');
    expect(perform).toThrow(expect.objectContaining({ name }));
    return undefined;
  }

  const got = perform();
  if (step.want?.shape) expectMatrix(got, step.want.shape, step.want.cells);
  else if ('want' in step) expectClose(got, step.want);
  if ('same' in step) expect(got).toBe(results[step.same]);
  if (step.class) expect(got).toBeInstanceOf(colt[step.class]);
  if (step.sorted)
    expectClose(
      got.toArray().sort((a, b) => a - b),
      step.sorted,
    );
  if (step.filled) expectClose(args.at(-1), step.filled);
  if (step.nonZeros) expectClose(tuplesOf(args), step.nonZeros);
  return got;
}

export function replay({ id, steps, final }) {
  const results = [];
  try {
    for (const step of steps) results.push(runStep(step, results));
    steps.forEach(({ want }, k) => want?.shape && expectMatrix(results[k], want.shape, final[k] ?? want.cells));
  } catch (cause) {
    throw new Error(`case ${id} fails at step ${results.length} of ${steps.length}`, { cause });
  }
}
