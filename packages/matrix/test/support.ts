import {
  DenseDoubleMatrix2D,
  DiagonalDoubleMatrix2D,
  DoubleMatrix2D,
  RCDoubleMatrix2D,
  SparseCCDoubleMatrix2D,
  SparseDoubleMatrix2D,
  TridiagonalDoubleMatrix2D,
  DenseDoubleMatrix3D,
  SparseDoubleMatrix3D,
  WrapperDoubleMatrix2D,
  WrapperDoubleMatrix3D,
} from '@colt-ts/matrix';
import { seeded } from '#test/random.js';

export type Rows = number[][];

export const range = (n: number) => Array.from({ length: n }, (_, i) => i);
export const tabulate = (rows: number, columns: number, cell: (i: number, j: number) => number) =>
  range(rows).map((i) => range(columns).map((j) => cell(i, j)));
export const transpose = (A: Rows) => tabulate(A[0].length, A.length, (i, j) => A[j][i]);
export const zip = (A: Rows, B: Rows, f: (a: number, b: number) => number) =>
  A.map((row, i) => row.map((a, j) => f(a, B[i][j]) + 0));
export const times = (A: Rows, B: Rows) =>
  tabulate(A.length, B[0].length, (i, j) => A[i].reduce((sum, a, k) => sum + a * B[k][j], 0));
/** The cells with -0 as 0, since sparse storage keeps no sign of zero. */
export const cellsOf = (A: DoubleMatrix2D) => A.toArray().map((row) => row.map((value) => value + 0));

/** Small integers, about half of them zero, so that all arithmetic is exact. */
export function integers(rows: number, columns: number, seed: number): Rows {
  const next = seeded(seed);
  return tabulate(rows, columns, () => (next() < 0.5 ? 0 : Math.floor(next() * 19) - 9));
}

export const STORAGES: Record<string, (values: Rows) => DoubleMatrix2D> = {
  dense: (values) => new DenseDoubleMatrix2D(values),
  hash: (values) => new SparseDoubleMatrix2D(values),
  'compressed rows': (values) => new RCDoubleMatrix2D(values),
  'compressed columns': (values) => new SparseCCDoubleMatrix2D(values),
};

/** A user's storage, whose fields have the names that an implementation would like for itself. */
export class Jagged extends DoubleMatrix2D {
  region = 'mine';
  store = null;
  offset = -1;
  cells: Rows;

  constructor(values: Rows) {
    super(values.length, values[0].length);
    this.cells = values.map((row) => [...row]);
  }

  override getQuick(row: number, column: number) {
    return this.cells[row][column];
  }

  override setQuick(row: number, column: number, value: number) {
    this.cells[row][column] = value;
  }
}

type View = (values: Rows, make: (values: Rows) => DoubleMatrix2D) => DoubleMatrix2D;

/** Each shows exactly `values`. The cells around a view are NaN, so that a stray read shows in the result. */
const VIEWS: Record<string, View> = {
  whole: (values, make) => make(values),
  dice: (values, make) => make(transpose(values)).viewDice(),
  flips: (values, make) =>
    make(values.map((row) => row.toReversed()).toReversed())
      .viewRowFlip()
      .viewColumnFlip(),
  'strided part': (values, make) => {
    const [m, n] = [values.length, values[0].length];
    const padded = tabulate(2 * m + 1, 3 * n + 2, (i, j) => values[(i - 1) / 2]?.[(j - 2) / 3] ?? NaN);
    return make(padded)
      .viewPart(1, 2, 2 * m, 3 * n)
      .viewStrides(2, 3);
  },
  selection: (values, make) => {
    const [m, n] = [values.length, values[0].length];
    const padded = tabulate(m + 1, n + 1, (i, j) => values[m - i]?.[j - 1] ?? NaN);
    return make(padded).viewSelection(
      range(m).map((i) => m - i),
      range(n).map((j) => j + 1),
    );
  },
};

export interface Kind {
  name: string;
  make: (values: Rows) => DoubleMatrix2D;
  /** Zeroes the cells that the storage cannot hold. */
  fit: (values: Rows) => Rows;
}

const anyPattern = (values: Rows) => values;
const within = (reach: number) => (values: Rows) =>
  values.map((row, i) => row.map((value, j) => (Math.abs(i - j) <= reach ? value : 0)));

/** Every storage and view that can hold any values. */
export const GENERAL: Kind[] = [
  ...Object.entries({ ...STORAGES, subclass: (values: Rows) => new Jagged(values) }).flatMap(([storage, make]) =>
    Object.entries(VIEWS).map(([view, show]) => ({
      name: `${storage}, ${view}`,
      make: (values: Rows) => show(values, make),
      fit: anyPattern,
    })),
  ),
  ...[DenseDoubleMatrix3D, SparseDoubleMatrix3D].map((Cube, k) => ({
    name: `a row of a ${['dense', 'hash'][k]} cube`,
    make: (values: Rows) => new Cube(values.map((row) => [row.map(() => NaN), row])).viewRow(1),
    fit: anyPattern,
  })),
  {
    name: 'a wrapper of a slice of a wrapped cube',
    make: (values: Rows) =>
      new WrapperDoubleMatrix2D(new WrapperDoubleMatrix3D(new SparseDoubleMatrix3D([values])).viewSlice(0)),
    fit: anyPattern,
  },
];

export const BANDED: Kind[] = [TridiagonalDoubleMatrix2D, DiagonalDoubleMatrix2D].flatMap((Banded, k) =>
  ['whole', 'dice'].map((view) => ({
    name: `${['tridiagonal', 'diagonal'][k]}, ${view}`,
    make: (values: Rows) => VIEWS[view](values, (cells) => new Banded(cells)),
    fit: within(1 - k),
  })),
);

export const KINDS = [...GENERAL, ...BANDED];
