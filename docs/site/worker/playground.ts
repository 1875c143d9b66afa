// The module 'playground': what a program imports to draw, and to read the visitor's matrix.
import type { Chart, Palette, View } from '../protocol.js';
import { partsOf } from './describe.js';
import { gridOf } from './grid.js';
import { isMatrix, type Matrix2D } from './matrices.js';
import { print } from './output.js';

export { readInput } from './input.js';

const PICTURE_SIDE = 512;

/** Nothing checks a program's types, so each helper answers a wrong call with the right one. */
function requireCall(isRight: boolean, form: string): void {
  if (!isRight) throw new TypeError(`the call is ${form}`);
}

const isList = (value: unknown): boolean => Symbol.iterator in Object(value);

/** Shows a value under a title. A matrix opens in `view`, or in the one that suits its size and storage. */
export function show(title: string, value: unknown, view?: View): void {
  requireCall(
    typeof title === 'string' && [undefined, 'table', 'heat map', 'sparsity'].includes(view),
    "show('title', value), with 'table', 'heat map' or 'sparsity' after them if you like",
  );
  print(title, () => partsOf([value]).map((part) => (part.kind === 'matrix' ? { ...part, view } : part)));
}

/** Plots each series' y against its x. Both are arrays, or vectors. */
export function chart(title: string, plot: Omit<Chart, 'series'> & { series: PlottedSeries[] }): void {
  requireCall(
    typeof title === 'string' &&
      Array.isArray(plot?.series) &&
      plot.series.every((one) => isList(one?.x) && isList(one.y)),
    "chart('title', { x: { label }, y: { label }, series: [{ name, x: [1, 2], y: [3, 4] }] })",
  );
  const { x, y, series } = plot;
  print(title, () => [{ kind: 'chart', x: { ...x }, y: { ...y }, series: series.map(copySeries) }]);
}

type PlottedSeries = Omit<Chart['series'][number], 'x' | 'y'> & { x: Iterable<number>; y: Iterable<number> };

const MAX_POINTS = 20_000;

function copySeries({ name, mark, ...points }: PlottedSeries): Chart['series'][number] {
  const [x, y] = [Float64Array.from(points.x), Float64Array.from(points.y)];
  if (x.length !== y.length) throw new RangeError(`chart: "${name}" has ${x.length} values of x and ${y.length} of y`);
  if (x.length > MAX_POINTS) throw new RangeError(`chart: "${name}" has more than ${MAX_POINTS} points`);
  return { name, mark, x, y };
}

/** Shows matrices side by side as pictures, each over its caption. NaN is left blank. */
export function pictures(title: string, palette: Palette, matrices: [caption: string, matrix: Matrix2D][]): void {
  requireCall(
    typeof title === 'string' &&
      ['signed', 'grey'].includes(palette) &&
      Array.isArray(matrices) &&
      matrices.every(Array.isArray),
    "pictures('title', 'signed' or 'grey', [['caption', matrix]])",
  );
  print(title, () => {
    const grids = matrices.map(([caption, A]) => {
      if (!isMatrix(A) || !('viewRow' in A) || 'slices' in A)
        throw new TypeError(`pictures: "${caption}" is not a 2-D matrix`);
      return { caption, grid: gridOf(A, PICTURE_SIDE).grid };
    });
    return [{ kind: 'pictures', palette, pictures: grids }];
  });
}
