import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { formatMatrixMarket, parseMatrix } from '@colt-ts/io';
import { readMatrix } from '@colt-ts/io/node';
import { DenseDoubleMatrix2D, SparseDoubleMatrix2D } from '@colt-ts/matrix';
import { randomRows } from '#test/random.js';
import { afterAll, describe, expect, it } from 'vitest';
import manifest from '../../../package.json';
import { run } from '../src/index.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'colt-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
const inFolder = (name) => join(folder, name);

function colt(args, { stdin = '', terminal = false, write = undefined } = {}) {
  const output = { stdout: '', stderr: '' };
  const outlet = (name) => ({
    columns: terminal ? 80 : undefined,
    write: (chunks) => void (output[name] += Buffer.concat([...chunks]).toString()),
  });
  const status = run(args, {
    stdin: { chunks: [Buffer.from(stdin)], isTerminal: terminal && stdin === '' },
    stdout: { ...outlet('stdout'), ...(write && { write }) },
    stderr: outlet('stderr'),
  });
  return { status, ...output };
}

function json(args, stdin?) {
  const result = colt([...args, '--json'], { stdin });
  expect(result).toMatchObject({ status: 0, stderr: '' });
  return JSON.parse(result.stdout);
}

const near = (value) => (Array.isArray(value) ? value.map(near) : expect.closeTo(value, 12));
const product = (...factors) => factors.map((M) => parseMatrix(JSON.stringify(M))).reduce((A, B) => A.zMult(B));

/** The second-difference matrix, whose determinant is n + 1, as a Matrix Market file. */
function secondDifference(n) {
  const A = new SparseDoubleMatrix2D(n, n);
  for (let i = 0; i < n; i++) for (const j of [i - 1, i, i + 1]) if (j >= 0 && j < n) A.set(i, j, i === j ? 2 : -1);
  return formatMatrixMarket(A);
}
const LARGE = secondDifference(3000);

describe('commands', () => {
  it('info', () => {
    expect(json(['info'], 'x,y\n3,0\n0,-4\n')).toEqual({
      ...{ rows: 2, columns: 2, storage: 'dense', nonZeros: 2, density: 0.5, nonFinite: 0, min: -4, max: 3 },
      ...{ symmetric: true, norm1: 4, normInfinity: 4, normF: 5, columnNames: ['x', 'y'] },
    });
    expect(json(['info', '-Inf,1']).min).toBe('-Infinity');
    expect(json(['info'], '[[[1,"NaN"]]]')).toMatchObject({ slices: 1, nonFinite: 1, max: 'NaN' });
    expect(colt(['info'], { stdin: gzipSync(LARGE) }).stdout).toMatch(/^non-zeros: +8998$/m);
  });

  it('det, also beyond the range of doubles', () => {
    expect(colt(['det', '249,66,68;104,214,108;144,146,293'])).toEqual({ status: 0, stdout: '9638870\n', stderr: '' });
    expect(colt(['det', '-1,2;2,-4']).stdout).toBe('0\n');
    expect(colt(['det', '0,1e300;2.5e300,0']).stdout).toBe('-2.5e+600\n');
    expect(colt(['det', '1e-300,0;0,1e-300']).stdout).toBe('1e-600\n');
    expect(json(['det', '1e300,0;0,1e300'])).toEqual({ det: 'Infinity', sign: 1, logAbsDet: near(600 * Math.LN10) });
  });

  it('solve, with its method and residual', () => {
    expect(json(['solve', '1,2;3,4', '5,11'])).toMatchObject({
      x: near([1, 2]),
      method: expect.stringContaining('LU'),
    });
    expect(json(['solve', '1;1'], '0\n2\n')).toMatchObject({
      x: near([1]),
      residual: near(Math.SQRT2),
      relativeResidual: near(Math.SQRT1_2),
    });
    const { stdout } = colt(['solve', '2,0;0,4', '2,4;4,2']);
    expect(stdout).toMatch(/^# method: .*\n# residual: +0\n/m);
    expect(parseMatrix(stdout).equals(parseMatrix('1,2;1,0.5'))).toBe(true);
  });

  it('inverse, exact enough to pipe', () => {
    const { stdout } = colt(['inverse', '3,1;1,7']);
    expect(json(['inverse'], stdout).inverse).toEqual(
      near([
        [3, 1],
        [1, 7],
      ]),
    );
  });

  it('lu, dense and sparse', () => {
    const A = [
      [1, 200],
      [0.5, 3],
    ];
    expect(json(['lu', A.join(';')]).P[0]).toEqual([1, 0]);
    const { L, U, P } = json(['lu', A.join(';'), '--pivoting', 'scaled']);
    expect([P[0], product(L, U).equals(product(P, A))]).toEqual([[0, 1], true]);

    const S = new SparseDoubleMatrix2D(
      randomRows(12, 12, 1).map((row, i) => row.map((x, j) => (x > 0.6 || j === (5 * i) % 12 ? x : 0))),
    );
    const sparse = json(['lu'], formatMatrixMarket(S));
    expect(product(sparse.L, sparse.U).equals(product(sparse.P, S, sparse.Q))).toBe(true);
    expect(json(['lu'], LARGE).L.values.length).toBeLessThan(10_000);
  });

  it('lu of a singular sparse matrix names the way to its factors', () => {
    const stdin = formatMatrixMarket(parseMatrix('1,2;2,4'), { layout: 'coordinate' });
    expect(colt(['lu'], { stdin })).toMatchObject({ status: 1, stderr: expect.stringMatching(/singular.*--dense/) });
    expect(json(['lu', '--dense'], stdin).U.flat()).toEqual([2, 4, 0, 0]);
  });

  it.each(['double', 'complex'])('lu keeps the P of a tall %s matrix sparse', (type) => {
    const { P } = json(['lu', '--type', type], `${'1\n'.repeat(2099)}2\n`);
    expect([P.storage, P.values.length, P.indexes[1][0]]).toEqual(['row-compressed', 2100, 2099]);
  });

  it('eig, real, complex and extreme', () => {
    expect(json(['eig', '2,1;1,2'])).toEqual({ real: near([1, 3]), imaginary: [0, 0] });
    expect(colt(['eig', '0,-1;1,0']).stdout).toBe('0   1\n0  -1\n\n# values: real part, imaginary part\n');
    expect(json(['eig', '1,0;0,2', '--vectors']).vectors).toEqual([
      [1, 0],
      [0, 1],
    ]);
    expect(json(['eig', '--smallest', '1'], LARGE).real).toEqual(near([2 - 2 * Math.cos(Math.PI / 3001)]));
  });

  it('eig with a mass', () => {
    expect(json(['eig', '2,0;0,9', '--mass', '2,0;0,3']).real).toEqual(near([1, 3]));
    expect(json(['eig', '3,0;0,3', '--mass', '2,1;1,2', '--largest', '1']).real).toEqual(near([3]));
  });

  it('svd, truncated and centered', () => {
    expect(json(['svd', '3,0;0,-4;0,0', '--largest', '1'])).toEqual({ values: near([4]) });
    const { values, V } = json(['svd', '10,5;12,5', '--largest', '1', '--center', '--vectors']);
    expect([values, V.flat()]).toEqual([near([Math.SQRT2]), near([1, 0])]);
    expect(colt(['svd', '1,2', '--center']).stderr).toMatch('--center needs --largest K');
  });

  it('svd', () => {
    expect(json(['svd', '3,0;0,-4;0,0'])).toEqual({ values: near([4, 3]), rank: 2, condition: near(4 / 3) });
    expect(Object.keys(json(['svd', '1,2', '--vectors']))).toEqual(['rank', 'condition', 'values', 'U', 'V']);
  });

  it('convert, keeping names', () => {
    const stdin = 'town;rain\nOslo;0,5\nRome;2\n';
    expect(colt(['convert', '--to', 'csv'], { stdin }).stdout).toBe('"",rain\nOslo,0.5\nRome,2\n');
    expect(colt(['convert', '-', inFolder('a.npy.gz')], { stdin })).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(colt(['convert', inFolder('a.npy.gz'), '--to=literal']).stdout).toBe('0.5;2\n');
    expect(colt(['convert', '1,0', '--to', 'mtx', '--layout', 'coordinate']).stdout).toMatch(/1 2 1\n1 1 1\n$/);
  });

  it('spy', () => {
    expect(colt(['spy', '-o', inFolder('a.svg')], { stdin: LARGE }).status).toBe(0);
    expect(fs.readFileSync(inFolder('a.svg'), 'utf8')).toMatch(/^<svg.*8998 non-zeros/s);
  });

  it.each(['inverse', 'eig', 'svd'])('%s does not make a large sparse matrix dense unasked', (name) => {
    expect(colt([name], { stdin: LARGE })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/72000000 bytes.*--dense/),
    });
  });
});

it('det does not make a large sparse complex matrix dense unasked', () => {
  expect(colt(['det', '--type', 'complex'], { stdin: LARGE }).stderr).toMatch(/144000000 bytes.*--dense/);
  expect(json(['det', '3+4i', '--type', 'complex', '--dense'])).toEqual({
    det: [3, 4],
    sign: near([0.6, 0.8]),
    logAbsDet: near(Math.log(5)),
  });
});

describe('-o', () => {
  it('writes one matrix, and prints the facts', () => {
    expect(colt(['solve', '2', '1', '-o', inFolder('x.csv')]).stdout).toMatch(/^method: /);
    expect(fs.readFileSync(inFolder('x.csv'), 'utf8')).toBe('0.5\n');
  });

  it('writes several matrices to a file each, or to one JSON file', () => {
    expect(colt(['lu', '2,1;1,1', '-o', inFolder('f.mtx.gz')]).stdout).toContain('f.U.mtx.gz');
    expect(readMatrix(inFolder('f.L.mtx.gz')).get(1, 0)).toBe(0.5);
    colt(['lu', '2,1;1,1', '-o', inFolder('f.json')]);
    expect(JSON.parse(fs.readFileSync(inFolder('f.json'), 'utf8'))).toEqual(json(['lu', '2,1;1,1']));
  });
});

describe('files', () => {
  it('are not replaced by a report on them', () => {
    fs.writeFileSync(inFolder('in.json'), '[[2]]');
    expect(colt(['info', inFolder('in.json'), '-o', inFolder('in.json')]).stderr).toContain('is the input');
    expect(fs.readFileSync(inFolder('in.json'), 'utf8')).toBe('[[2]]');
  });

  it('of factors stay as they were if one cannot be written', () => {
    fs.writeFileSync(inFolder('g.L.csv'), 'old');
    fs.mkdirSync(inFolder('g.P.csv'));
    expect(colt(['lu', '2,1;1,1', '-o', inFolder('g.csv')]).status).toBe(1);
    expect(fs.readdirSync(folder).filter((name) => /^(g\.|\.colt)/.test(name))).toEqual(['g.L.csv', 'g.P.csv']);
    expect(fs.readFileSync(inFolder('g.L.csv'), 'utf8')).toBe('old');
  });

  it.each(['mat', 'npz'])('in .%s hold all the factors, which --variable picks', (format) => {
    const path = inFolder(`factors.${format}`);
    colt(['lu', '2,1;1,1', '-o', path]);
    expect(colt(['det', path]).stderr).toContain('--variable to one of "L", "U", "P"');
    expect(json(['solve', path, path, '--variable', 'P,U']).x).toEqual([
      [2, 1],
      [0, 0.5],
    ]);
  });

  it('may be nested arrays, or only the output of convert', () => {
    expect(colt(['det', '[[1,2],[3,4]]']).stdout).toBe('-2\n');
    expect(colt(['convert', inFolder('piped.npy')], { stdin: '1,2\n' }).status).toBe(0);
    expect(colt(['convert', inFolder('piped.npy')]).status).toBe(2);
    expect(readMatrix(inFolder('piped.npy')).toArray()).toEqual([[1, 2]]);
  });

  it.skipIf(process.platform === 'win32')('may be /dev/stdout', () => {
    expect(colt(['inverse', '2', '-o', '/dev/stdout']).stdout).toBe('0.5\n');
  });
});

it('--type', () => {
  const complex = (name, ...args) => json([name, '2i,0;0,1', ...args, '--type', 'complex']);
  expect(colt(['det', '1+2i,2;3,4i', '--type', 'complex']).stdout).toBe('-14+4i\n');
  expect(colt(['det', '1e300i,0;0,1e300', '--type', 'complex']).stdout).toBe('0+1e+600i\n');
  expect(colt(['inverse', '2i', '--type', 'complex']).stdout).toBe('0-0.5i\n');
  expect(complex('solve', '2,3i').x.values.map(Number)).toEqual(near([0, -1, 0, 3]));
  expect(complex('lu').U.values.map(Number)).toEqual(near([0, 2, 0, 0, 0, 0, 1, 0]));
  expect(complex('eig')).toEqual({ real: near([0, 1]), imaginary: near([2, 0]) });
  expect(complex('svd').values).toEqual(near([2, 1]));
  expect(complex('info')).toMatchObject({ type: 'complex', nonZeros: 2, hermitian: false, norm1: 2 });
  expect(json(['det', '1,2;3,4', '--type', 'int']).det).toBe(-2);
  expect(colt(['convert', '1', '--type', 'int', '--to', 'mtx']).stdout).toContain('integer');
});

describe('on a terminal', () => {
  it('shows the control characters in names as escapes', () => {
    const stdin = 'a\x1b[31m\x9b,b\n1,2\n';
    expect(colt(['convert', '--to', 'csv'], { stdin, terminal: true }).stdout).toBe('a\\u001b[31m\\u009b,b\n1,2\n');
    expect(colt(['info', '--json'], { stdin, terminal: true }).stdout.trimEnd()).not.toMatch(/\p{Cc}/u);
    expect(colt(['convert', '--to', 'csv'], { stdin }).stdout).toBe(stdin);
  });

  it('cuts a matrix to fit', () => {
    const stdin = JSON.stringify(new DenseDoubleMatrix2D(randomRows(60, 60, 1)));
    const lines = colt(['inverse'], { stdin, terminal: true }).stdout.split('\n');
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(80);
    expect(lines.slice(41)).toEqual(['(cut from 60 x 60; pass -o FILE for the whole)', '']);
  });

  it('shows and erases the stage of long work only', () => {
    expect(colt(['det'], { stdin: LARGE, terminal: true }).stderr).toMatch(/\rfactoring\.\.\.\r {12}\r$/);
    expect(colt(['det'], { stdin: LARGE }).stderr).toBe('');
    expect(colt(['det', '1'], { terminal: true }).stderr).toBe('');
  });

  it('does not wait for typed input', () => {
    expect(colt(['det'], { terminal: true }).status).toBe(2);
  });
});

describe('errors are one line', () => {
  it.each([
    [[], 2, 'give a command'],
    [['dte'], 2, "'dte' is none of the commands"],
    [['det', '--vectors'], 2, 'det has no option --vectors'],
    [['det', '-o'], 2, '-o needs a value'],
    [['det', 'a', 'b'], 2, 'det takes'],
    [['det', '--skip-lines', '-1'], 2, "not '-1'"],
    [['det', '--encoding', 'x'], 2, '--encoding must be'],
    [['det', '--to', 'csv'], 2, 'no matrix'],
    [['solve', '-', '-'], 2, 'only one'],
    [['eig', '--mass', '-'], 2, 'only one'],
    [['lu', '1', '--to', 'csv', '-o', `${folder}/`], 1, 'is a directory'],
    [['convert', '1'], 2, 'needs --to'],
    [['inverse', '1', '-o', inFolder('x.xlsx')], 2, 'cannot write .xlsx'],
    [['spy', '1', '-o', inFolder('a.png')], 2, 'end the name in .svg'],
    [['info', '1', '-o', inFolder('a.mtx')], 2, 'cannot write .mtx'],
    [['convert', '1', '--to', 'csv', '-o', inFolder('a.npy')], 2, 'cannot hold the format csv'],
    [['convert', '1', '--to', 'csv', '-o', inFolder('a.csv.bz2')], 2, 'cannot hold'],
    [['lu', '1', '--json', '-o', inFolder('a.csv')], 2, 'cannot hold the format json'],
    [['det', '1+2i'], 1, 'set --type complex'],
    [['eig', '1', '--type', 'complex', '--largest', '1'], 2, 'real matrices only'],
    [['det', inFolder('absent.csv')], 1, 'absent.csv: no such file or directory'],
    [['det', folder], 1, 'is a directory'],
    [['det', '1,2'], 1, '1 x 2'],
    [['inverse', '1,2;2,4'], 1, 'singular'],
    [['det'], 1, 'standard input: line 1, column 1: "x" is not a number; if this row holds column names, set --header'],
    [['det', '--header', '--max-bytes', '8'], 1, 'raise --max-bytes'],
  ])('%j', (args, status, message) => {
    const result = colt(args, { stdin: 'x,2\n3,4\n' });
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(/^colt: .*\n$/) });
    expect(result.stderr).toContain(message);
  });

  it('but a closed pipe is none', () => {
    const write = () => {
      throw Object.assign(new Error('write EPIPE'), { code: 'EPIPE' });
    };
    expect(colt(['det', '1'], { write })).toMatchObject({ status: 0, stderr: '' });
  });
});

it('passes reading options on', () => {
  const stdin = 'junk 1\n1\t2,5\t\n9\t9\t9\n';
  const args = [
    '--skip-lines',
    '1',
    '--skip-footer',
    '1',
    '--delimiter',
    'tab',
    '--decimal',
    ',',
    '--no-header',
    '--columns',
    '1',
  ];
  expect(colt(['det', ...args], { stdin }).stdout).toBe('2.5\n');
  expect(colt(['det', '--missing', '-1'], { stdin: '1,2\n3,\n' }).stdout).toBe('-7\n');
});

it('has help that fits a terminal, and a version', () => {
  expect(colt(['--version']).stdout).toBe(`${manifest.version}\n`);
  expect(colt(['help', 'eig'])).toEqual(colt(['eig', '-h']));
  for (const name of ['info', 'det', 'solve', 'inverse', 'lu', 'eig', 'svd', 'convert', 'spy']) {
    const text = colt(['--help']).stdout + colt([name, '--help']).stdout;
    expect(text).toContain(`Usage: colt ${name} `);
    expect(text).not.toMatch(/.{81}/);
  }
});
