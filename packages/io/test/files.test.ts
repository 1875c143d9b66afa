import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { formatMatrixMarket } from '@colt-ts/io';
import { readCsv, readMatrix, writeFile, writeMatrix } from '@colt-ts/io/node';
import { DenseDoubleMatrix2D, DenseDoubleMatrix3D, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { randomRows } from '#test/random.js';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { anyRows, cellsOf, fixturePath, refusal } from './support.js';

let folder;
beforeEach(() => void (folder = fs.mkdtempSync(join(tmpdir(), 'colt-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

function saved(name, content) {
  fs.writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const ROW = new DenseDoubleMatrix2D([[1, 2]]);

it.each(['a.mtx', 'a.npy', 'a.csv', 'a.tsv', 'a.txt', 'a.json', 'A.MTX.GZ', 'a.npy.gz'])(
  '%s keeps every double',
  (name) => {
    fc.assert(
      fc.property(anyRows, (rows) => {
        const view = new DenseDoubleMatrix2D(rows).viewDice().copy().viewDice();
        writeMatrix(join(folder, name), view);
        expect(cellsOf(readMatrix(join(folder, name)))).toEqual(rows);
      }),
      { numRuns: 40 },
    );
  },
);

it.each(['mtx', 'npy', 'csv', 'tsv', 'txt', 'json', 'literal'])('detects %s in a file of many chunks', (format) => {
  const A = new DenseDoubleMatrix2D(randomRows(200, 60, 1));
  writeMatrix(join(folder, 'data.gz'), A, { format });
  expect(cellsOf(readMatrix(join(folder, 'data.gz')))).toEqual(cellsOf(A));
});

it('takes a file URL, and gives names', () => {
  expect(readMatrix(fixturePath('numpy/cube.npy'), { dimensions: 3 }).get(1, 2, 3)).toBe(23);
  expect(readCsv(saved('a.gz', gzipSync('x;y\n1;2'))).columnNames).toEqual(['x', 'y']);
});

it('names the file in errors', () => {
  const path = saved('a.csv', '1,2\n3,x\n');
  expect(refusal(() => readMatrix(path))).toMatchObject({
    path,
    message: `${path}: line 2, column 3: "x" is not a number`,
  });
  expect(() => readMatrix(join(folder, 'absent.csv'))).toThrow(/ENOENT.*absent.csv/);
  expect(refusal(() => readMatrix(saved('b.csv', 'PK\x03\x04'))).message).toContain('.xlsx');
});

describe('gzip', () => {
  const A = new DenseDoubleMatrix2D(randomRows(100, 100, 2));
  const text = formatMatrixMarket(A);

  it('writes what zlib reads, and reads joined members', () => {
    writeMatrix(join(folder, 'a.mtx.gz'), A);
    expect(gunzipSync(fs.readFileSync(join(folder, 'a.mtx.gz'))).toString()).toBe(text);
    const members = Buffer.concat([gzipSync(text.slice(0, 99_999)), gzipSync(text.slice(99_999))]);
    expect(cellsOf(readMatrix(saved('b.mtx.gz', members)))).toEqual(cellsOf(A));
  });

  it('refuses a stream that is cut short or fails its checksum', () => {
    const bytes = gzipSync(text);
    for (const length of [3, 5000, bytes.length - 1]) {
      expect(refusal(() => readMatrix(saved('a.mtx.gz', bytes.subarray(0, length)))).message).toMatch(/cut short/);
    }
    bytes[bytes.length - 6] ^= 1;
    expect(refusal(() => readMatrix(saved('a.mtx.gz', bytes))).message).toMatch(/damaged/);
  });

  it('refuses a bomb of blanks that is within the limit', () => {
    const bomb = Buffer.concat(Array(1000).fill(gzipSync(' \n'.repeat(2 ** 19))));
    expect(refusal(() => readMatrix(saved('a.mtx.gz', bomb))).message).toMatch(/blanks and line ends in a row/);
  });

  it('refuses a bomb before parsing it, whether or not its trailer admits the size', () => {
    const member = gzipSync('x\n'.repeat(2 ** 20));
    expect(refusal(() => readMatrix(saved('a.mtx.gz', member), { maxBytes: 1e6 })).message).toMatch(
      /2097152 bytes.*maxBytes/,
    );
    const bomb = saved('b.mtx.gz', Buffer.concat(Array(50).fill(member)));
    expect(refusal(() => readMatrix(bomb, { maxBytes: 2e7 })).message).toMatch(/expands to more than.*maxBytes/);
  });
});

describe('writing over a file', () => {
  it('leaves it whole, and no other behind, on failure', () => {
    const path = saved('a.csv', 'old');
    expect(() => writeMatrix(path, new DenseDoubleMatrix3D(1, 1, 1))).toThrow(/three dimensions/);
    expect(() => writeMatrix(path, new SparseDoubleMatrix2D(1e6, 1e6))).toThrow(/maxBytes/);
    expect(() => writeMatrix(path, [[1]])).toThrow(/expected a matrix/);
    expect(() => writeMatrix(join(folder, 'a.xlsx'), ROW)).toThrow(/`format`/);
    function* failing() {
      yield Buffer.from('new');
      throw new Error('the disk is full');
    }
    expect(() => writeFile(path, failing())).toThrow('the disk is full');
    expect([fs.readdirSync(folder), fs.readFileSync(path, 'utf8')]).toEqual([['a.csv'], 'old']);
  });

  it.skipIf(process.platform === 'win32')('keeps its permissions and the links to it', () => {
    const [path, link] = [saved('a.csv', 'old'), join(folder, 'link.csv')];
    fs.chmodSync(path, 0o600);
    fs.symlinkSync('a.csv', link);
    writeMatrix(link, ROW);
    expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).mode & 0o777]).toEqual(['1,2\n', 0o600]);
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
  });
});
