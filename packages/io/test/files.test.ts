import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { formatMatrixMarket, formatNpy, parseMatrix } from '@colt-ts/io';
import { readCsv, readMatrix, writeFiles, writeMatrix } from '@colt-ts/io/node';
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

it.each(['a.mtx', 'a.npy', 'a.npz', 'a.mat', 'a.csv', 'a.tsv', 'a.txt', 'a.json', 'A.MTX.GZ', 'a.npy.gz'])(
  '%s keeps every double',
  (name) => {
    fc.assert(
      fc.property(anyRows, (rows) => {
        const view = new DenseDoubleMatrix2D(rows).viewDice().copy().viewDice();
        writeMatrix(join(folder, name), view);
        expect(cellsOf(readMatrix(join(folder, name)))).toEqual(rows);
      }),
      { numRuns: 25 },
    );
  },
);

it.each(['mtx', 'npy', 'npz', 'mat', 'csv', 'tsv', 'txt', 'json', 'literal'])(
  'detects %s in a file of many chunks',
  (format) => {
    const A = new DenseDoubleMatrix2D(randomRows(200, 60, 1));
    writeMatrix(join(folder, 'data.gz'), A, { format });
    expect(cellsOf(readMatrix(join(folder, 'data.gz')))).toEqual(cellsOf(A));
  },
);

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

it.each([
  ['a.csv', '%%MatrixMarket matrix coordinate real general\n1 2 1\n1 2 5\n'],
  ['a.txt', '# by hand\n% b\n%%MatrixMarket matrix coordinate real general\n1 2 1\n1 2 5\n'],
  ['a.mat', '# name: S\n# type: sparse matrix\n# nnz: 1\n# rows: 1\n# columns: 2\n1 2 5\n'],
  ['b.mat', '0 5\n'],
  ['b.csv', '# name: rain\n# type: daily\n0,5\n'],
  ['a.json', formatNpy(new DenseDoubleMatrix2D([[0, 5]]))],
])('reads %s as what it holds', (name, content) => {
  expect(cellsOf(readMatrix(saved(name, content)))).toEqual([[0, 5]]);
});

it.each([
  [`${'a.mtx'.padEnd(257, '\0')}ustar\x0000`, /tar archive.*tar -xf/],
  ['BZh91AY&SY', /bzip2.*bunzip2/],
  ['\xfd7zXZ\0', /xz.*unxz/],
  ['\x89HDF\r\n\x1a\n', /HDF5.*export/],
  [`${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`, /MATLAB 7\.3.*-v7/],
])('names the format of %.20j, under any name', (start, advice) => {
  const bytes = Buffer.from(start, 'latin1');
  for (const name of ['a', 'a.mtx', 'a.mat', 'a.npy', 'a.npz', 'a.json']) {
    expect(refusal(() => readMatrix(saved(name, bytes))).reason).toMatch(advice);
  }
  expect(refusal(() => parseMatrix(gzipSync(bytes))).reason).toMatch(advice);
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

  it('reads members after zero padding and empty ones, and refuses anything else after them', () => {
    const [first, second, zeros] = [gzipSync('1,2\n'), gzipSync('3,4\n', { level: 0 }), Buffer.alloc(700)];
    const padded = Buffer.concat([first, zeros, gzipSync(''), gzipSync('', { level: 0 }), second, zeros]);
    expect(cellsOf(parseMatrix(padded)).flat()).toEqual([1, 2, 3, 4]);
    expect(refusal(() => parseMatrix(Buffer.concat([first, zeros, Buffer.from('3,4')]))).reason).toMatch(/damaged/);
  });

  it('does not take stored zeros for a trailer', () => {
    const bytes = gzipSync(formatNpy(new DenseDoubleMatrix2D(100, 100)), { level: 0 });
    expect(parseMatrix(bytes).size()).toBe(10_000);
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
    expect(() => writeFiles([{ path, chunks: failing() }])).toThrow('the disk is full');
    expect([fs.readdirSync(folder), fs.readFileSync(path, 'utf8')]).toEqual([['a.csv'], 'old']);
  });

  it('shows no temporary file while the bytes are made', () => {
    function* watching() {
      yield Buffer.from(`[${fs.readdirSync(folder)}]`);
    }
    writeFiles([{ path: join(folder, 'a'), chunks: watching() }]);
    expect(fs.readFileSync(join(folder, 'a'), 'utf8')).toBe('[]');
  });

  it('replaces all of several files or none', () => {
    const paths = [saved('a', 'old'), join(folder, 'b'), join(folder, 'c')];
    const files = paths.map((path) => ({ path, chunks: [Buffer.from('new')] }));
    expect(() => writeFiles(files, () => fs.mkdirSync(paths[2]))).toThrow(/rename/);
    expect([fs.readdirSync(folder), fs.readFileSync(paths[0], 'utf8')]).toEqual([['a', 'c'], 'old']);
    writeFiles(files.slice(0, 2));
    expect([fs.readdirSync(folder), fs.readFileSync(paths[0], 'utf8')]).toEqual([['a', 'b', 'c'], 'new']);
  });

  it.skipIf(process.platform === 'win32')('appends to a descriptor that is open to append', () => {
    const descriptor = fs.openSync(saved('log', 'old\n'), 'a');
    writeMatrix(`/dev/fd/${descriptor}`, ROW, { format: 'csv' });
    fs.closeSync(descriptor);
    expect(fs.readFileSync(join(folder, 'log'), 'utf8')).toBe('old\n1,2\n');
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

it('does not take a Harwell-Boeing file that stops in its header for a table', () => {
  expect(refusal(() => readMatrix(saved('a.rua', 'Title\n5 1'))).reason).toMatch(/Harwell-Boeing file starts/);
});
