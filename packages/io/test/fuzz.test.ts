import { gzipSync } from 'node:zlib';
import { ParseError } from '@colt-ts/io';
import { readStream } from '@colt-ts/io/node';
import { AbstractMatrix } from '@colt-ts/matrix';
import { seeded } from '#test/random.js';
import { expect, it } from 'vitest';
import { fixture } from './support.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 600);
const SPLICES = [
  ...'\n\r\t ,;|."\'#%-+e09[]{}():\0\xff',
  '""',
  '99999999999',
  '2147483647',
  '1e999',
  'NaN',
  '-0',
  '\xef\xbb\xbf',
];

function mutate(bytes, random) {
  const pick = (count) => Math.floor(random() * count);
  let text = bytes.toString('latin1');
  for (let edits = 1 + pick(4); edits > 0; edits--) {
    const [at, from] = [pick(text.length + 1), pick(text.length)];
    const inserted = [
      '',
      SPLICES[pick(SPLICES.length)],
      String.fromCharCode(pick(256)),
      text.slice(from, from + pick(20)),
    ];
    text =
      text.slice(0, at) +
      inserted[pick(4)] +
      text.slice(at + [0, 1, pick(8), pick(20) === 0 ? text.length : 0][pick(4)]);
  }
  return Buffer.from(text, 'latin1');
}

const SAMPLES = [
  ...[
    'scipy/coordinate-symmetric.mtx',
    'scipy/array-skew-symmetric.mtx',
    'numpy/i2-big-fortran.npy',
    'numpy/empty.npy',
    'scipy/array-hermitian.mtx',
    'scipy/bsr.npz',
    'numpy/lone.npz',
    'scipy/struct.mat',
    'scipy/logical.mat',
    'json-v2/complex-row-compressed.json',
  ],
  ...['dense-3d', 'hash-3d', 'tridiagonal', 'diagonal-offset', 'column-compressed'].map(
    (name) => `json-v1/${name}.json`,
  ),
].map((name) => [name, name.split('.')[1], fixture(name)]);
SAMPLES.push(
  ['a spreadsheet', 'csv', Buffer.from('Title\n\n;"x";y\nA;1,5;2\n"B";1.000;−4\n')],
  ['a small table', 'csv', Buffer.from('a,b\n1,2\n3,4\n')],
  ['UTF-16', 'csv', Buffer.from('\ufeffa b\n1 2\n3 4\n', 'utf16le')],
  ['Harwell-Boeing', 'hb', fixture('scipy/real.rua')],
  ['Octave text', 'octave', fixture('octave/text.txt'), ['Problem.A', 'cube', 'Z', 'P', 'steps']],
  ['uncompressed .mat', 'mat', fixture('octave/v6.mat'), ['Problem.A', 'cube', 'Z']],
  ['marked rows', 'csv', Buffer.from('% a\n,0,1\n#b,1+2i,2 # c\n,,\n"1",3,4;\n')],
  ['toString', 'csv', Buffer.from('2 x 1 x 2 matrix\n1 2\n\n3 4')],
  ['a literal', 'literal', Buffer.from('[1,2.5;3e2,4]')],
  ['gzip', 'mtx', gzipSync(fixture('scipy/array-general.mtx'))],
);
const OPTIONS = [
  {},
  {},
  { header: true },
  { header: false, missing: 0 },
  { rowLabels: true, decimal: ',' },
  { columns: [1] },
];

it.each(SAMPLES)('mutations of %s give a matrix or a ParseError', (name, format, sample, variables = []) => {
  const random = seeded(name.length + sample.length);
  let refused = 0;
  for (let run = 0; run < RUNS; run++) {
    const bytes = mutate(sample, random);
    const options = {
      ...OPTIONS[run % OPTIONS.length],
      format: random() < 0.5 ? format : undefined,
      maxBytes: 1e6,
      type: run % 5 < 2 ? 'complex' : undefined,
      variable: variables[run % 7],
    };
    let outcome;
    try {
      outcome = readStream(name, [bytes], options).matrix;
    } catch (error) {
      outcome = error;
      refused++;
    }
    const isRefusal =
      outcome instanceof ParseError && outcome.line >= 1 && outcome.column >= 1 && !outcome.message.includes('\n');
    if (!isRefusal && !(outcome instanceof AbstractMatrix)) {
      expect.unreachable(`${JSON.stringify([bytes.toString('latin1'), options])} gave ${outcome.stack}`);
    }
  }
  expect(refused).toBeGreaterThan(0);
  expect(refused).toBeLessThan(RUNS);
});
