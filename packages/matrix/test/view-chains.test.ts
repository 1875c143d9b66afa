import {
  DenseDoubleMatrix1D,
  DenseDoubleMatrix2D,
  DenseDoubleMatrix3D,
  type DoubleMatrix1D,
  type DoubleMatrix2D,
  type DoubleMatrix3D,
  Functions as F,
  RCDoubleMatrix2D,
  SparseCCDoubleMatrix2D,
  SparseDoubleMatrix1D,
  SparseDoubleMatrix2D,
  SparseDoubleMatrix3D,
} from '@colt-ts/matrix';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from './support.js';

type Matrix = DoubleMatrix1D | DoubleMatrix2D | DoubleMatrix3D;
type Pick = (count: number) => number;

/** A view beside its model: for any indexes, the place in one plain array that the cell stands for. */
interface Modelled {
  matrix: Matrix;
  shape: number[];
  place: (at: number[]) => number;
}

const call = <Result = Matrix>(matrix: Matrix, method: string, ...args: unknown[]) =>
  (matrix as unknown as Record<string, (...args: unknown[]) => Result>)[method](...args);
const allIndexes = (shape: number[]) =>
  shape.reduce<number[][]>((prefixes, size) => prefixes.flatMap((at) => range(size).map((i) => [...at, i])), [[]]);
const flat = (matrix: Matrix) => (matrix.toArray() as unknown[]).flat(2).map((value) => Number(value) + 0);

function randomView({ matrix, shape, place }: Modelled, pick: Pick): Modelled {
  const rank = shape.length;
  const d = pick(rank);
  const axisName = ['Slice', 'Row', 'Column'][d + 3 - rank];
  const listed = (view: Matrix, lists: number[][]) => ({
    matrix: view,
    shape: lists.map((list) => list.length),
    place: (at: number[]) => place(at.map((i, k) => lists[k][i])),
  });
  const kind = pick(6);
  if (kind === 0) {
    const starts = shape.map((size) => pick(Math.ceil(size / 2) + 1));
    const sizes = shape.map((size, k) => Math.max(0, size - starts[k] - pick(3)));
    return listed(
      call(matrix, 'viewPart', ...starts, ...sizes),
      sizes.map((size, k) => range(size).map((i) => i + starts[k])),
    );
  }
  if (kind === 1) {
    const steps = shape.map(() => 1 + pick(3));
    return listed(
      call(matrix, 'viewStrides', ...steps),
      shape.map((size, k) => range(size).filter((i) => i % steps[k] === 0)),
    );
  }
  if (kind === 2) {
    const lists = shape.map((size) => (size === 0 || pick(3) === 0 ? null : range(1 + pick(5)).map(() => pick(size))));
    return listed(
      call(matrix, 'viewSelection', ...lists),
      lists.map((list, k) => list ?? range(shape[k])),
    );
  }
  if (kind === 3 && rank > 1) {
    const order = rank === 2 ? [1, 0] : range(3).map((k) => (d + k * (1 + (shape[0] % 2))) % 3);
    const moved = (at: number[]) => place(range(rank).map((k) => at[order.indexOf(k)]));
    return { matrix: call(matrix, 'viewDice', ...order), shape: order.map((k) => shape[k]), place: moved };
  }
  if (kind === 4 && rank > 1 && shape[d] > 0) {
    const index = pick(shape[d]);
    return {
      matrix: call(matrix, `view${axisName}`, index),
      shape: shape.toSpliced(d, 1),
      place: (at) => place(at.toSpliced(d, 0, index)),
    };
  }
  const lists = shape.map((size, k) => (k === d ? range(size).reverse() : range(size)));
  return listed(call(matrix, rank === 1 ? 'viewFlip' : `view${axisName}Flip`), lists);
}

/** Writes through the view, and returns what each of its positions was given. */
function randomWrite(view: Modelled, old: number[], pick: Pick): (number | undefined)[] {
  const { matrix, shape } = view;
  const kind = pick(6);
  if (kind === 0 && old.length > 0) {
    const [position, value] = [pick(old.length), pick(3)];
    call(matrix, 'set', ...allIndexes(shape)[position], value);
    return old.map((_, k) => (k === position ? value : undefined));
  }
  if (kind === 1) {
    const values = old.map(() => [0, 0, 0, 0, 1, -2, 5, NaN, Infinity][pick(9)]);
    call(matrix, 'assign', values);
    return values;
  }
  if (kind === 2) {
    const f = [F.plus, F.mult, F.min][pick(3)];
    const reversed = shape.map((size) => range(size).reverse());
    call(matrix, 'assign', call(matrix, 'viewSelection', ...reversed), f);
    return old.map((a, k) => f(a, old[old.length - 1 - k]));
  }
  const f = [F.mult(-2), F.constant(0), F.minus(1), (a: number) => a % 2][pick(4)];
  call(matrix, 'assign', f);
  return old.map((a) => f(a));
}

const ROOTS: [string, number[], () => Matrix][] = [
  ['dense 1-D', [12], () => new DenseDoubleMatrix1D(12)],
  ['hash 1-D', [40], () => new SparseDoubleMatrix1D(40)],
  ['dense 2-D', [5, 6], () => new DenseDoubleMatrix2D(5, 6)],
  ['hash 2-D', [25, 22], () => new SparseDoubleMatrix2D(25, 22)],
  ['compressed rows', [40, 14], () => new RCDoubleMatrix2D(40, 14)],
  ['compressed columns', [14, 40], () => new SparseCCDoubleMatrix2D(14, 40)],
  ['dense 3-D', [3, 4, 5], () => new DenseDoubleMatrix3D(3, 4, 5)],
  ['hash 3-D', [7, 8, 9], () => new SparseDoubleMatrix3D(7, 8, 9)],
];

it.each(ROOTS)('random view chains and writes on %s agree with a plain array', (_, shape, create) => {
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (choices) => {
    const pick = (count: number) => choices.next().value % count;
    const root = { matrix: create(), shape, place: (at: number[]) => at.reduce((sum, i, d) => sum * shape[d] + i, 0) };
    const cells = range(root.matrix.size()).map((k) => (pick(4) === 0 ? k : 0));
    call(root.matrix, 'assign', cells);
    for (let round = 0; round < 6; round++) {
      const view = range(pick(5)).reduce<Modelled>((current) => randomView(current, pick), root);
      const places = allIndexes(view.shape).map(view.place);
      const old = places.map((place) => cells[place]);
      expect(flat(view.matrix)).toEqual(old);
      expect(flat(view.matrix.copy())).toEqual(old);
      expect(view.matrix.cardinality()).toBe(old.filter((a) => a !== 0).length);
      expect(view.matrix.aggregate(F.minus, F.abs)).toBe(
        old.length > 0 ? old.map(Math.abs).reduce((a, b) => a - b) : NaN,
      );
      randomWrite(view, old, pick).forEach((value, k) => value !== undefined && (cells[places[k]] = value + 0));
    }
    expect(allIndexes(shape).map((at) => call<number>(root.matrix, 'get', ...at) + 0)).toEqual(cells);
    expect(flat(root.matrix)).toEqual(cells);
  });
  fc.assert(property, { numRuns: 80 });
});
