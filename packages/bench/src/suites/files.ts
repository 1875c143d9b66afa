// Reading and writing large files in each format.
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DenseDoubleMatrix2D, type DoubleMatrix2D, RCDoubleMatrix2D } from 'colt-ts';
import { readMatrix, writeMatrix } from 'colt-ts/node';
import { checkClose, formatSeconds, randomCells, secondsPerCall } from '../harness.js';

const ENTRIES = 5_000_000;
const ORDER = 1_000_000;
const DENSE_ORDER = 1500;
const GOAL_MB_PER_SECOND = 50;
const ROUNDS = 3;

const bestOf = (job: () => unknown): number => Math.min(...Array.from({ length: ROUNDS }, () => secondsPerCall(job)));

function printRow(job: string, path: string, seconds: number, remark = ''): void {
  const megabytes = statSync(path).size / 1e6;
  const rate = (megabytes / seconds).toFixed(0);
  console.log(`| ${job} | ${megabytes.toFixed(0)} MB | ${formatSeconds(seconds)} | ${rate} MB/s | ${remark} |`);
}

/** Writes entries in random order with 17 digits each, which is the slow case for parsing and for sorting. */
function writeCoordinates(path: string): DoubleMatrix2D {
  const [rows, columns] = [1, 2].map((seed) =>
    randomCells(ENTRIES, seed).map((x) => Math.floor((ORDER * (x + 1)) / 2)),
  );
  const values = randomCells(ENTRIES, 3).map((x, k) => x * 10 ** ((k % 25) - 12));
  const lines = Array.from(values, (value, k) => `${rows[k] + 1} ${columns[k] + 1} ${value.toExponential(16)}\n`);
  writeFileSync(path, `%%MatrixMarket matrix coordinate real general\n${ORDER} ${ORDER} ${ENTRIES}\n${lines.join('')}`);
  return RCDoubleMatrix2D.fromTriplets(ORDER, ORDER, rows, columns, values);
}

/** The reader that one would write by hand, with no checks. */
function splitAndConvert(path: string): DoubleMatrix2D {
  const lines = readFileSync(path, 'latin1').split('\n');
  const [rows, columns, values] = [0, 1, 2].map(() => new Float64Array(ENTRIES));
  for (let k = 0; k < ENTRIES; k++) {
    const [row, column, value] = lines[k + 2].split(' ');
    rows[k] = Number(row) - 1;
    columns[k] = Number(column) - 1;
    values[k] = Number(value);
  }
  return RCDoubleMatrix2D.fromTriplets(ORDER, ORDER, rows, columns, values);
}

function checkIdentical(job: string, got: DoubleMatrix2D, expected: DoubleMatrix2D): void {
  const [a, b] = [got.getNonZeros(), expected.getNonZeros()];
  for (const part of ['rows', 'columns', 'values'] as const) checkClose(job, a[part], b[part], 0);
}

function benchSparse(path: string): void {
  const A = writeCoordinates(path);
  checkIdentical('Matrix Market', readMatrix(path), A);
  const seconds = bestOf(() => readMatrix(path));
  const byHand = secondsPerCall(() => splitAndConvert(path));
  const missed = statSync(path).size / 1e6 / seconds < GOAL_MB_PER_SECOND ? ' MISSED' : '';
  const remark = `goal ${GOAL_MB_PER_SECOND} MB/s${missed}; ${(byHand / seconds).toFixed(1)}x split and Number`;
  printRow('read .mtx, 5,000,000 entries in random order', path, seconds, remark);
  printRow(
    'write the same',
    path,
    secondsPerCall(() => writeMatrix(path, A)),
  );
}

function benchDense(path: string, extension: string): void {
  const A = DenseDoubleMatrix2D.wrap(randomCells(DENSE_ORDER ** 2, 4), DENSE_ORDER, DENSE_ORDER);
  printRow(
    `write ${extension}, ${DENSE_ORDER} x ${DENSE_ORDER}`,
    path,
    secondsPerCall(() => writeMatrix(path, A)),
  );
  checkIdentical(extension, readMatrix(path), A);
  printRow(
    'read the same',
    path,
    bestOf(() => readMatrix(path)),
  );
}

const folder = mkdtempSync(join(tmpdir(), 'colt-bench-'));
try {
  console.log('\n### Files\n\n| Job | Size | Time | Rate | |\n|---|---|---|---|---|');
  benchSparse(join(folder, 'sparse.mtx'));
  for (const extension of ['.csv', '.json', '.npy']) benchDense(join(folder, `dense${extension}`), extension);
} finally {
  rmSync(folder, { recursive: true });
}
