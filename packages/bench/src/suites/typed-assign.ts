// assign with a member of each function set, beside a hand-written loop, in a program that uses every element type.
import {
  DComplexFunctions as CF,
  DenseDComplexMatrix2D,
  DenseDoubleMatrix2D,
  DenseFloatMatrix2D,
  DenseIntMatrix2D,
  FloatFunctions as FF,
  Functions as F,
  IntFunctions as IF,
} from 'colt-ts';
import { checkClose, heading, race, randomCells, report } from '../harness.js';

const N = 512;
const GOAL = 1 / 1.5;

type Cells = Float64Array | Float32Array | Int32Array;

/** Both sides start from the same cells, and must agree after one call. */
function comparer<Array extends Cells, Matrix extends { elements(): Array }>(
  type: string,
  cellsOf: (seed: number) => Array,
  wrap: (cells: Array) => Matrix,
): (job: string, ours: (A: Matrix, B: Matrix) => unknown, byHand: (x: Array, y: Array) => void) => void {
  return (job, ours, byHand) => {
    const [x, y, A, B] = [cellsOf(1), cellsOf(2), wrap(cellsOf(1)), wrap(cellsOf(2))];
    ours(A, B);
    byHand(x, y);
    checkClose(job, A.elements(), x, 1e-6);
    const [seconds, handSeconds] = race(
      () => ours(A, B),
      () => byHand(x, y),
    );
    report(`${type}: ${job}`, seconds, 'hand-written loop', handSeconds, GOAL);
  };
}

const complex = comparer(
  'complex',
  (seed) => randomCells(2 * N * N, seed),
  (cells) => DenseDComplexMatrix2D.wrap(cells, N, N),
);
const floats = comparer(
  'float',
  (seed): Float32Array => Float32Array.from(randomCells(N * N, seed)),
  (cells) => DenseFloatMatrix2D.wrap(cells, N, N),
);
const ints = comparer(
  'int',
  (seed): Int32Array => Int32Array.from(randomCells(N * N, seed), (cell) => cell * 2 ** 31),
  (cells) => DenseIntMatrix2D.wrap(cells, N, N),
);
const doubles = comparer(
  'double',
  (seed) => randomCells(N * N, seed),
  (cells) => DenseDoubleMatrix2D.wrap(cells, N, N),
);

heading(`assign on ${N} x ${N} cells of each element type`);
complex(
  'assign(mult(z))',
  (A) => A.assign(CF.mult([0.6, 0.8])),
  (x) => {
    for (let i = 0; i < x.length; i += 2) {
      const re = x[i];
      x[i] = re * 0.6 - x[i + 1] * 0.8;
      x[i + 1] = re * 0.8 + x[i + 1] * 0.6;
    }
  },
);
complex(
  'assign(B, plusMult(z))',
  (A, B) => A.assign(B, CF.plusMult([0.6, 0.8])),
  (x, y) => {
    for (let i = 0; i < x.length; i += 2) {
      x[i] += y[i] * 0.6 - y[i + 1] * 0.8;
      x[i + 1] += y[i] * 0.8 + y[i + 1] * 0.6;
    }
  },
);
complex(
  'assign(inv)',
  (A) => A.assign(CF.inv),
  (x) => {
    for (let i = 0; i < x.length; i += 2) {
      const norm = x[i] * x[i] + x[i + 1] * x[i + 1];
      x[i] /= norm;
      x[i + 1] /= -norm;
    }
  },
);
complex(
  'assign(div(z))',
  (A) => A.assign(CF.div([0.6, 0.8])),
  (x) => {
    for (let i = 0; i < x.length; i += 2) {
      const re = x[i];
      x[i] = (re * 0.6 + x[i + 1] * 0.8) / 1.0000000001;
      x[i + 1] = (x[i + 1] * 0.6 - re * 0.8) / 1.0000000001;
    }
  },
);
complex(
  'assign(conj)',
  (A) => A.assign(CF.conj),
  (x) => {
    for (let i = 1; i < x.length; i += 2) x[i] = -x[i];
  },
);
complex(
  'assign(abs)',
  (A) => A.assign(CF.abs),
  (x) => {
    for (let i = 0; i < x.length; i += 2) {
      x[i] = Math.sqrt(x[i] * x[i] + x[i + 1] * x[i + 1]);
      x[i + 1] = 0;
    }
  },
);
floats(
  'assign(mult(c))',
  (A) => A.assign(FF.mult(-1)),
  (x) => {
    for (let i = 0; i < x.length; i++) x[i] *= -1;
  },
);
floats(
  'assign(B, plusMult(c))',
  (A, B) => A.assign(B, FF.plusMult(0.5)),
  (x, y) => {
    for (let i = 0; i < x.length; i++) x[i] += y[i] * 0.5;
  },
);
ints(
  'assign(mult(c))',
  (A) => A.assign(IF.mult(69069)),
  (x) => {
    for (let i = 0; i < x.length; i++) x[i] = Math.imul(x[i], 69069);
  },
);
ints(
  'assign(B, plus)',
  (A, B) => A.assign(B, IF.plus),
  (x, y) => {
    for (let i = 0; i < x.length; i++) x[i] += y[i];
  },
);
doubles(
  'assign(mult(c))',
  (A) => A.assign(F.mult(-1)),
  (x) => {
    for (let i = 0; i < x.length; i++) x[i] *= -1;
  },
);
doubles(
  'assign(B, plusMult(c))',
  (A, B) => A.assign(B, F.plusMult(0.5)),
  (x, y) => {
    for (let i = 0; i < x.length; i++) x[i] += y[i] * 0.5;
  },
);
